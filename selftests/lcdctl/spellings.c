// SPDX-License-Identifier: GPL-2.0
/* lcdctl's command line: each released spelling of an option, in any place, and the help. */

#include "shell.h"
#include "suite.h"

struct spelling {
	/* The shortest abbreviation that was released, the whole name, and the letter */
	const char *shortest, *name, *letter;
	const char *argument, *command, *rest;
	/* What shows that the option was taken */
	const char *glass;
	int status;
	const char *output;
};

#define SPELLING(name, ...) ON(spelling, name, "16x2-4-timed", &(struct spelling){ __VA_ARGS__ })

SUITE(spelling);

SPELLING(row, "r", "row", "r", "1", "print", "x", "old\nx");
SPELLING(align, "a", "align", "a", "centre", "print", "ab", "       ab");
SPELLING(wrap, "w", "wrap", "w", NULL, "print", "0123456789 abcdefgh", "0123456789\nabcdefgh");
SPELLING(move, "m", "move", "m", NULL, "follow", "-w", "old", 2, "--wrap or --move");
SPELLING(page, "p", "page", "p", "0.01", "print", "'a\nb\nc'", "c");
SPELLING(alert, "fo", "for", "t", "0.01", "big", "1", "old");
SPELLING(now, "n", "now", "n", NULL, "bar", "1", "old", 2, "--now is for an alert");
SPELLING(label, "l", "label", "l", "print", "bar", "0", "print");
SPELLING(height, "hei", "height", "H", "4", "big", "1", "old", 1, "need 4 rows");
SPELLING(file, "f", "file", "f", "/sys/class/misc/lcd/columns", "print", "", "16");
SPELLING(followed_file, "f", "file", "f", "/sys/class/misc/lcd/rows", "follow", "", "2");
SPELLING(encoding, "e", "encoding", "e", "latin1", "print", "\xf6", "\xef");
SPELLING(fallback, "fa", "fallback", "F", "latin1", "print", "\xf6", "\xef");
SPELLING(link, "li", "link", "L", "/tmp", "serve", "", "old", 1, "/tmp exists");
SPELLING(keys, "k", "keys", "k", "run", "serve", "-L /tmp/port", "old", 1, "\"run\"");
SPELLING(device, "d", "device", "d", "lcd7", "status", "", "old", 1, "no /dev/lcd7");
SPELLING(version, "v", "version", "V", NULL, "chart", "", "old", 0, "lcdctl 1.");
SPELLING(help, "h", "help", "h", NULL, "big", "", "old", 0, "Usage: lcdctl big");

static bool takes(struct board *board, const struct spelling *spelling, const char *before,
		  const char *after)
{
	put(board, "\fold");
	return runs(format("lcdctl %s %s %s %s", before, spelling->command, spelling->rest, after),
		    spelling->status, spelling->output ?: "") && shows(board, spelling->glass);
}

TEST_F(spelling, means_what_it_did)
{
	const struct spelling *spelling = variant->data;
	const char *argument = spelling->argument ?: "", *equals = spelling->argument ? "=" : "";
	struct board *board = board_start(variant->board);

	EXPECT_TRUE(takes(board, spelling, format("-%s %s", spelling->letter, argument), ""));
	EXPECT_TRUE(takes(board, spelling, "", format("-%s%s", spelling->letter, argument)));
	for (int length = strlen(spelling->shortest); length <= strlen(spelling->name); length++) {
		const char *name = format("--%.*s", length, spelling->name);

		EXPECT_TRUE(takes(board, spelling, format("%s %s", name, argument), ""));
		EXPECT_TRUE(takes(board, spelling, "", format("%s%s%s", name, equals, argument)));
	}
}

SUITE(command_line);

TEST_F(command_line, takes_a_command_for_text_and_text_for_no_command)
{
	struct board *board = board_start("16x2-4-timed");

	EXPECT_TRUE(runs("lcdctl print bar big", 0, "") && shows(board, "bar big"));
	EXPECT_TRUE(runs("lcdctl print bar print", 0, "") && shows(board, "bar print"));
	EXPECT_TRUE(runs("lcdctl -- print -r 1", 0, "") && shows(board, "-r 1"));
	EXPECT_TRUE(runs("lcdctl -wr1 print setup", 0, "") && shows(board, "-r 1\nsetup"));
	EXPECT_TRUE(runs("lcdctl paint print", 2, "no command \"paint\""));
	EXPECT_TRUE(runs("lcdctl COMMAND", 2, "no command \"COMMAND\""));
}

TEST_F(command_line, names_the_option_that_is_wrong)
{
	EXPECT_TRUE(runs("lcdctl -a right bar 5", 2, "bar does not take -a"));
	EXPECT_TRUE(runs("lcdctl print --row=1 -xw", 2, "print does not take -x"));
	EXPECT_TRUE(runs("lcdctl print --rows 1", 2, "print does not take --rows"));
	EXPECT_TRUE(runs("lcdctl print --wrap=1", 2, "print does not take --wrap=1"));
	EXPECT_TRUE(runs("lcdctl print x --row", 2, "--row needs an argument"));
	EXPECT_TRUE(runs("lcdctl status now", 2, "too many arguments, from \"now\" on"));
}

TEST_F(command_line, each_command_has_its_own_help)
{
	const char *commands = "lcdctl --help | sed -n 's/^  \\([a-z]\\+\\).*/\\1/p'";
	const char *check = "lcdctl $c --help | grep -q \"^Usage: .*lcdctl $c \" || exit";

	EXPECT_TRUE(runs(format("for c in $(%s); do %s; done; echo $c", commands, check), 0,
			 "setup"));
	EXPECT_TRUE(runs("lcdctl bar --help", 0, "-l, --label TEXT"));
	EXPECT_TRUE(runs("lcdctl bar --help | grep -e --align -e print.*TEXT", 1, ""));
	EXPECT_TRUE(runs("lcdctl 2>&1 >/dev/null", 2, "Usage: lcdctl COMMAND"));
}

TEST_HARNESS_MAIN
