// SPDX-License-Identifier: GPL-2.0
/* lcdctl: the command line. */

#include <err.h>
#include <getopt.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "lcdctl.h"

static const char help[] =
	"Usage: lcdctl [-d DISPLAY] COMMAND [OPTION...] [ARGUMENT...]\n"
	"Works a character LCD of the st7066 driver.\n"
	"\n"
	"  status             size, modes, pins, health and a picture of the screen\n"
	"  print [TEXT...]    show the arguments, a file or standard input, a line a row\n"
	"  glyph SLOT [FILE]  define glyph 0 to 7 from a drawing in # and .\n"
	"  bar PERCENT        fill that much of a row\n"
	"  chart [CODE]       find out which ROM the module has, and page through it\n"
	"  doctor             say why there is no text, and show a test pattern\n"
	"\n"
	"  -d, --device NAME    lcd, lcd1, /dev/lcd1 and so on (default: lcd)\n"
	"  -r, --row N          print, bar: start at row N, from 0, and leave the others\n"
	"  -a, --align WHERE    print: left (default), center or right\n"
	"  -f, --file FILE      print: read FILE\n"
	"  -e, --encoding NAME  print, glyph: one of \"iconv -l\" (default: UTF-8, or as a\n"
	"                       byte-order mark says)\n"
	"  -h, --help           this text\n"
	"\n"
	"Put -- before text that starts with a dash.\n";

static const struct command {
	const char *name;
	int (*run)(const struct options *options);
	/* Those that it takes beside -d */
	const char *letters;
	int least_words, most_words;
} commands[] = {
	{ "status", run_status, "", 0, 0 },
	{ "print", run_print, "rafe", 0, INT_MAX },
	{ "glyph", run_glyph, "e", 1, 2 },
	{ "bar", run_bar, "r", 1, 1 },
	{ "chart", run_chart, "", 0, 1 },
	{ "doctor", run_doctor, "", 0, 0 },
};

static enum alignment parse_alignment(const char *word)
{
	if (!strcmp(word, "center") || !strcmp(word, "centre"))
		return ALIGN_CENTER;
	if (!strcmp(word, "right"))
		return ALIGN_RIGHT;
	if (strcmp(word, "left"))
		errx(EXIT_USAGE, "--align takes left, center or right, not \"%s\"", word);
	return ALIGN_LEFT;
}

/* Notes in @given the letter of each option. */
static void parse_options(int argc, char **argv, struct options *options, bool *given)
{
	static const struct option names[] = {
		{ "device", required_argument, NULL, 'd' },
		{ "row", required_argument, NULL, 'r' },
		{ "align", required_argument, NULL, 'a' },
		{ "file", required_argument, NULL, 'f' },
		{ "encoding", required_argument, NULL, 'e' },
		{ "help", no_argument, NULL, 'h' },
		{}
	};
	int letter;

	while ((letter = getopt_long(argc, argv, "d:r:a:f:e:h", names, NULL)) != -1) {
		given[letter] = true;
		switch (letter) {
		case 'd':
			options->display = basename(optarg);
			break;
		case 'r':
			options->row = parse_number("--row", optarg, 10, INT_MAX);
			break;
		case 'a':
			options->alignment = parse_alignment(optarg);
			break;
		case 'f':
			options->file = optarg;
			break;
		case 'e':
			options->encoding = optarg;
			break;
		case 'h':
			fputs(help, stdout);
			exit(EXIT_SUCCESS);
		default:
			errx(EXIT_USAGE, "see lcdctl --help");
		}
	}
}

int main(int argc, char **argv)
{
	struct options options = { .display = "lcd", .row = -1 };
	const struct command *command = commands;
	bool given[UCHAR_MAX] = {};

	parse_options(argc, argv, &options, given);
	if (optind == argc) {
		fputs(help, stderr);
		return EXIT_USAGE;
	}
	while (strcmp(command->name, argv[optind]))
		if (++command == commands + COUNT(commands))
			errx(EXIT_USAGE, "there is no command \"%s\"; see --help", argv[optind]);

	for (const char *letter = "rafe"; *letter; letter++)
		if (given[(int)*letter] && !strchr(command->letters, *letter))
			errx(EXIT_USAGE, "%s does not take -%c", command->name, *letter);

	options.words = &argv[optind + 1];
	options.word_count = argc - optind - 1;
	if (options.word_count < command->least_words || options.word_count > command->most_words)
		errx(EXIT_USAGE, "too %s arguments for %s; see --help",
		     options.word_count < command->least_words ? "few" : "many", command->name);
	return command->run(&options);
}
