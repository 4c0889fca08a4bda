// SPDX-License-Identifier: GPL-2.0
/*
 * A job is a copy of this process. For a command it starts sh and keeps watch over it, so that
 * the command and its children are ended even if lcdctl itself is killed.
 */

#include <err.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "lib/util.h"
#include "pages/job.h"

/* After so much of a command's output, its pipe is closed, as "head" would. */
#define OUTPUT_BYTES	65536

/* Between two values of one job, so that a writer that floods a FIFO is slowed down */
#define REPORT_PAUSE_MS	20

/* How long jobs get to end when lcdctl does */
#define END_SECONDS	0.5

/* In a job, this is the pipe for its report. */
#define REPORT_FD	3

/* A report is shorter than PIPE_BUF, so all jobs can share one pipe. */
static int reports[2];
static bool shows_errors;

struct command {
	pid_t shell;
	/* Its standard output, or -1 */
	int output;
	size_t bytes_read;
	char line[READING_BYTES + 1];
	bool reported, ended, succeeded;
};

int jobs_begin(bool show_errors)
{
	shows_errors = show_errors;
	/* Whoever started us may have ignored it, and then no child could be waited for. */
	signal(SIGCHLD, SIG_DFL);
	if (pipe2(reports, O_CLOEXEC) || fcntl(reports[0], F_SETFL, O_NONBLOCK))
		err(EXIT_FAILURE, "cannot make a pipe");
	return reports[0];
}

bool jobs_take_report(struct report *report)
{
	return read(reports[0], report, sizeof(*report)) == sizeof(*report);
}

/* @text is NULL if there is no value. */
static void send_report(const char *text)
{
	struct report report = { .job = getpid(), .failed = !text };

	if (text)
		memcpy(report.text, text, strcspn(text, "\n"));
	if (write(REPORT_FD, &report, sizeof(report)) < 0)
		return;
}

static void set_all_signals(int how)
{
	sigset_t all;

	sigfillset(&all);
	sigprocmask(how, &all, NULL);
}

/* Returns what fork() does. The child has all signals blocked, and /dev/null as its input. */
static pid_t fork_job(void)
{
	pid_t parent = getpid(), job = fork();

	if (job)
		return job;

	set_all_signals(SIG_BLOCK);
	signal(SIGTERM, SIG_DFL);
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	if (getppid() != parent)
		_exit(EXIT_FAILURE);
	/* Neither Ctrl-C nor "killall -9 lcdctl" may end it before it has ended its command. */
	setsid();
	prctl(PR_SET_NAME, "pages-job");

	/* A job that is stuck on a dead mount must not hold the display or the keys. */
	dup2(reports[1], REPORT_FD);
	fcntl(REPORT_FD, F_SETFD, FD_CLOEXEC);
	syscall(SYS_close_range, REPORT_FD + 1, ~0U, 0);
	close(STDIN_FILENO);
	open("/dev/null", O_RDWR);
	return 0;
}

pid_t job_read(enum outcome (*read)(struct reading *reading), struct reading *reading)
{
	pid_t job = fork_job();
	enum outcome outcome;

	if (job)
		return job < 0 ? 0 : job;

	signal(SIGALRM, SIG_DFL);
	alarm(JOB_SECONDS);
	set_all_signals(SIG_UNBLOCK);
	while ((outcome = read(reading)) == READ_MORE_MAY_COME) {
		send_report(reading->text);
		alarm(0);
		poll(NULL, 0, REPORT_PAUSE_MS);
	}
	if (outcome != READ_TOO_EARLY)
		send_report(outcome == READ_DONE ? reading->text : NULL);
	_exit(EXIT_SUCCESS);
}

/* @output is -1 to leave standard output and error as they are. */
static pid_t start_shell(const char *line, int output)
{
	pid_t shell;

	/* Its children become ours when they lose their parents, even those that are daemons. */
	prctl(PR_SET_CHILD_SUBREAPER, 1);
	shell = fork();
	if (shell < 0)
		_exit(EXIT_FAILURE);
	/* Both set the group, since either may run first. */
	setpgid(shell, shell);
	if (shell)
		return shell;

	if (output >= 0)
		dup2(output, STDOUT_FILENO);
	if (output >= 0 && !shows_errors)
		dup2(STDIN_FILENO, STDERR_FILENO);
	/* systemd has it ignored, and a command that prints for ever would not end. */
	signal(SIGPIPE, SIG_DFL);
	set_all_signals(SIG_UNBLOCK);
	execl("/bin/sh", "sh", "-c", "--", line, NULL);
	_exit(EXIT_FAILURE);
}

static void take_output(struct command *command)
{
	char bytes[4096];
	ssize_t count = read(command->output, bytes, sizeof(bytes));

	for (ssize_t i = 0; i < count && !command->reported; i++) {
		size_t at = command->bytes_read + i;

		command->line[at] = bytes[i];
		command->reported = bytes[i] == '\n' || at == READING_BYTES - 1;
		if (command->reported)
			send_report(command->line);
	}
	if (count > 0)
		command->bytes_read += count;
	if (count <= 0 || command->bytes_read > OUTPUT_BYTES) {
		close(command->output);
		command->output = -1;
	}
}

/* Returns when the shell has ended, at SIGTERM, or at @deadline. */
static void watch_command(struct command *command, double deadline)
{
	/* poll() looks at the output last, so it sees all that came before the shell's end. */
	struct pollfd sources[] = { { .events = POLLIN }, { command->output, POLLIN } };
	struct signalfd_siginfo signal = {};
	sigset_t signals;
	int status;

	sigemptyset(&signals);
	sigaddset(&signals, SIGCHLD);
	sigaddset(&signals, SIGTERM);
	sources[0].fd = signalfd(-1, &signals, 0);

	while (!command->ended && signal.ssi_signo != SIGTERM && seconds_now() < deadline) {
		sources[1].fd = command->output;
		if (poll(sources, COUNT(sources), isinf(deadline) ? -1 : ms_until(deadline)) <= 0)
			continue;
		if (sources[1].revents)
			take_output(command);
		else if (read(sources[0].fd, &signal, sizeof(signal)) > 0)
			command->ended = waitpid(command->shell, &status, WNOHANG) > 0;
	}
	command->succeeded = command->ended && !status;
}

/* Each child that dies hands its own children to us, so this goes on until none is left. */
static void end_command(const struct command *command)
{
	kill(-command->shell, SIGKILL);
	do {
		FILE *children = fopen("/proc/thread-self/children", "re");
		pid_t child;

		if (!children)
			return;
		while (fscanf(children, "%d", &child) == 1)
			kill(child, SIGKILL);
		fclose(children);
	} while (wait(NULL) > 0);
}

pid_t job_run_field(const char *line)
{
	struct command command = {};
	pid_t job = fork_job();
	int ends[2];

	if (job)
		return job < 0 ? 0 : job;

	if (pipe2(ends, O_CLOEXEC))
		_exit(EXIT_FAILURE);
	command.shell = start_shell(line, ends[1]);
	command.output = ends[0];
	close(ends[1]);

	watch_command(&command, seconds_now() + JOB_SECONDS);
	if (!command.reported)
		send_report(command.bytes_read || command.succeeded ? command.line : NULL);
	end_command(&command);
	_exit(EXIT_SUCCESS);
}

pid_t job_run_action(const char *line)
{
	struct command command = { .output = -1 };
	pid_t job = fork_job();

	if (job)
		return job < 0 ? 0 : job;

	command.shell = start_shell(line, -1);
	watch_command(&command, INFINITY);
	if (!command.ended)
		end_command(&command);
	_exit(EXIT_SUCCESS);
}

void jobs_wait(void)
{
	double deadline = seconds_now() + END_SECONDS;
	pid_t job;

	while ((job = waitpid(-1, NULL, WNOHANG)) >= 0 && seconds_now() < deadline)
		if (!job)
			poll(NULL, 0, 1);
}
