// SPDX-License-Identifier: GPL-2.0
/* How long lcdctl menu takes from a knob's click to the glass, beyond the frame's own time. */

#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "bench.h"
#include "glass.h"
#include "knob.h"
#include "shell.h"
#include "util.h"

#define CLICKS		24
#define MOST_ADDED_MS	2

static const char *const stations[] = {
	"Radio Paris", "BBC World Service", "Deutschlandfunk", "Jazz 24", "KEXP Seattle", "Off",
};

/* Returns when the glass last changed, once it has come to rest. */
static long long shown_at_ns(struct board *board)
{
	const struct sim_picture *pictures;
	int count;

	sleep_ns(101 * MS);
	pictures = watched_pictures(board, &count);
	if (count < 2)
		give_up("the glass of %s did not change", board->name);
	return pictures[count - 1].shown_at_ns;
}

static void judge_clicks(const char *name)
{
	struct board *board = board_start(name);
	char line[512] = "exec lcdctl menu " KNOB_KEYS, pictures[CLICKS + 1][SIM_MAX_CELLS + 8];
	long long click_ns[CLICKS + 1], worst_ns = 0, most_added_ns = 0;
	pid_t menu;

	/* A refresh that happens to be under way would hold up either kind of frame. */
	set(board, "refresh_ms", "0");
	for (int i = 0; i < COUNT(stations); i++)
		strcat(line, format(" '%s'", stations[i]));
	menu = start_line(line, -1);
	sleep_ns(500 * MS);

	read_screen(board, pictures[0], sizeof(*pictures));
	for (int i = 1; i <= CLICKS; i++) {
		sim(board, "watch 1");
		knob_turn(1);
		click_ns[i] = shown_at_ns(board) - knob_clicked_at_ns();
		read_screen(board, pictures[i], sizeof(*pictures));
	}
	kill(menu, SIGTERM);
	wait_for(menu);

	/* A frame's own time is that of a plain write of the same picture over the same one. */
	put(board, pictures[0]);
	for (int i = 1; i <= CLICKS; i++) {
		long long written_at, added_ns;

		sim(board, "watch 1");
		written_at = now_ns();
		put(board, pictures[i]);
		added_ns = click_ns[i] - (shown_at_ns(board) - written_at);
		if (added_ns > most_added_ns)
			most_added_ns = added_ns;
		if (click_ns[i] > worst_ns)
			worst_ns = click_ns[i];
	}

	printf("%-16s %8.2f %8.2f\n", name, worst_ns / 1e6, most_added_ns / 1e6);
	judge(format("%s: click to glass, beyond the frame: worst ms", name), most_added_ns / 1e6,
	      MOST_ADDED_MS);
	if (!board_remove(board))
		give_up("a rule of the bus was broken");
}

void judge_menu(void)
{
	printf("\n%-16s %8s %8s\n", "Click to glass", "worst ms", "added");
	knob_start();
	judge_clicks("20x4-4-timed");
	judge_clicks("20x4-i2c100");
	knob_unplug(KNOB);
	knob_unplug(ENTER_BUTTON);
}
