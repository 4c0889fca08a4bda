// SPDX-License-Identifier: GPL-2.0
/* What status pages cost: lcdctl pages, beside LCDd with its own client. */

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench.h"
#include "board.h"
#include "shell.h"
#include "util.h"

#define MINUTE_NS	(60000 * MS)
#define WARM_UP_NS	(10000 * MS)
#define LONG_MINUTES	5

/* The facts of the screens C, M and U, and a disk */
#define PAGE	"Up {uptime}{gap}{time %T}\\nCPU {cpu:3}% {bar cpu}\\n" \
		"Mem {memory:3}% {bar memory}\\nLoad {load}{gap}Disk {disk}%\\n"
/* Each of these fields takes a process. */
#define JOBS	"{time %T}\\n{disk /tmp}\\n{file /proc/uptime}\\n{run echo song}\\n"

static void prepare(const char *line)
{
	if (!runs(line, 0, ""))
		give_up("cannot set up the status pages");
}

/* Of the whole guest, the idle kernel included. The glass must change, and show @text. */
static double ms_a_minute(struct board *board, const char *text)
{
	unsigned int cell_writes;
	bool has_shown = false;
	long long used;

	sleep_ns(WARM_UP_NS);
	cell_writes = look(board)->counters.cell_writes;
	used = processor_ns();
	sleep_ns(MINUTE_NS);
	used = processor_ns() - used;
	cell_writes = look(board)->counters.cell_writes - cell_writes;

	for (int tries = 0; !has_shown && tries < 30; tries++) {
		sleep_ns(1000 * MS);
		has_shown = memmem(look(board)->codes, SIM_MAX_CELLS, text, strlen(text));
	}
	if (!has_shown || (*text && cell_writes < 60))
		give_up("the status pages do not show");
	return 1.0 * used / MS;
}

static double resident_kib(pid_t pid)
{
	return atof(strstr(read_file(format("/proc/%d/status", pid)), "VmRSS:") + strlen("VmRSS:"));
}

static void stop(pid_t pid)
{
	kill(pid, SIGTERM);
	wait_for(pid);
}

/* With the manual's settings, through lcdctl serve */
static double measure_lcdd(struct board *board)
{
	static const char *const lines[] = {
		"exec lcdctl serve --link /run/lcdctl-lcd/port",
		"exec /usr/sbin/LCDd -f",
		"exec /usr/bin/lcdproc -f -s 127.0.0.1 C M U",
	};
	pid_t pids[COUNT(lines)];
	double ms;

	prepare("mkdir -p /etc /run/lcdctl-lcd && ip link set lo up");
	prepare("echo nobody:x:65534:65534::/: >/etc/passwd");
	prepare("sed -n '/^   # .etc.LCDd.conf/,/^[^ ]/s/^   //p' /lcdproc.rst >/etc/LCDd.conf");
	for (int i = 0; i < COUNT(lines); i++) {
		pids[i] = start_line(lines[i], -1);
		sleep_ns(2000 * MS);
	}
	ms = ms_a_minute(board, "SYSTEM UPTIME");
	for (int i = COUNT(lines) - 1; i >= 0; i--)
		stop(pids[i]);
	return ms;
}

/* Returns the processor's time, and judges the memory. */
static double measure_pages(struct board *board, const char *title, const char *page,
			    const char *text)
{
	double ms, kib;
	pid_t pages;

	prepare(format("printf %%b '%s' >/tmp/bench.pages", page));
	pages = start_line("exec lcdctl pages /tmp/bench.pages", -1);
	ms = ms_a_minute(board, text);
	kib = resident_kib(pages);
	sleep_ns(LONG_MINUTES * MINUTE_NS);
	judge(format("%s: resident MB", title), kib * 1024 / 1e6, 2);
	judge(format("%s: KiB more after %d minutes", title, LONG_MINUTES),
	      resident_kib(pages) - kib, 0);
	stop(pages);
	return ms;
}

void judge_pages(void)
{
	struct board *board = board_start("20x4-i2c100");
	double idle = ms_a_minute(board, ""), lcdd = measure_lcdd(board);
	double pages = measure_pages(board, "lcdctl pages", PAGE, "CPU");
	double jobs = measure_pages(board, "lcdctl pages with slow fields", JOBS, "song");

	printf("\nStatus pages on a 20x4 backpack, ms of processor time a minute\n");
	printf("%-52s %6.1f\n", "No program", idle);
	printf("%-52s %6.1f\n", "LCDd, lcdproc C M U and lcdctl serve", lcdd);
	printf("%-52s %6.1f\n", "lcdctl pages: time, uptime, cpu, memory, load, disk", pages);
	printf("%-52s %6.1f\n", "lcdctl pages: time, disk PATH, file, run", jobs);
	judge("lcdctl pages over LCDd, processor time", pages / lcdd, 1.0 / 6);
	if (!board_remove(board))
		give_up("a rule of the bus was broken");
}
