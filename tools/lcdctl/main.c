// SPDX-License-Identifier: GPL-2.0
/* lcdctl: the command line. */

#include <ctype.h>
#include <err.h>
#include <getopt.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "lcdctl.h"

#define SECONDS_MAX	86400

static const char help[] =
	"Usage: lcdctl [-d DISPLAY] COMMAND [OPTION...] [ARGUMENT...]\n"
	"Works a character LCD of the st7066 driver.\n"
	"\n"
	"  print [TEXT...]    show the arguments, a file or standard input, a line a row\n"
	"  follow             show each line of the input as it comes\n"
	"  big [TEXT...]      show digits and : . - ° two or four rows high\n"
	"  bar PERCENT        fill that much of a row\n"
	"  run -- COMMAND...  run a terminal program on the display\n"
	"  serve --link PATH  be a Matrix Orbital serial display, for LCDd and lcd4linux\n"
	"  glyph SLOT [FILE]  define glyph 0 to 7 from a drawing in # and .\n"
	"  status             size, modes, pins, health and a picture of the screen\n"
	"  chart [CODE]       find out which ROM the module has, and page through it\n"
	"  doctor             say why there is no text, and show a test pattern\n"
	"  setup              find a display on I2C and make it last; has its own --help\n"
	"\n"
	"  -d, --device NAME    lcd, lcd1, /dev/lcd1 and so on (default: lcd)\n"
	"  -r, --row N          print, follow, big, bar: use row N, counted from 0, and\n"
	"                       leave the other rows\n"
	"  -a, --align WHERE    print, follow, big: left (default), center or right\n"
	"  -w, --wrap           print, follow: break lines at spaces\n"
	"  -m, --move           print, follow: let wide lines move\n"
	"  -p, --page SECONDS   print: show long text a screen at a time\n"
	"  -t, --for SECONDS    print, big, bar: an alert that covers the screen so long\n"
	"  -n, --now            with --for: replace an alert that is showing\n"
	"  -l, --label TEXT     bar: text before the bar\n"
	"  -H, --height ROWS    big: 2 or 4 (default: the most that fit)\n"
	"  -f, --file FILE      print, follow: read FILE\n"
	"  -e, --encoding NAME  of the input, one of \"iconv -l\" (default: UTF-8, or as a\n"
	"                       byte-order mark says)\n"
	"  -F, --fallback NAME  the encoding of those lines that are not UTF-8\n"
	"  -L, --link PATH      serve: where the serial port is to appear\n"
	"  -k, --keys DEVICE    serve: pass on the keys of this input device\n"
	"  -V, --version        print the version\n"
	"  -h, --help           this text\n"
	"\n"
	"Put -- before text that starts with a dash and a letter.\n";

static const struct option names[] = {
	{ "row", required_argument, NULL, 'r' },
	{ "align", required_argument, NULL, 'a' },
	{ "wrap", no_argument, NULL, 'w' },
	{ "move", no_argument, NULL, 'm' },
	{ "page", required_argument, NULL, 'p' },
	{ "for", required_argument, NULL, 't' },
	{ "now", no_argument, NULL, 'n' },
	{ "label", required_argument, NULL, 'l' },
	{ "height", required_argument, NULL, 'H' },
	{ "file", required_argument, NULL, 'f' },
	{ "encoding", required_argument, NULL, 'e' },
	{ "fallback", required_argument, NULL, 'F' },
	{ "link", required_argument, NULL, 'L' },
	{ "keys", required_argument, NULL, 'k' },
	{ "device", required_argument, NULL, 'd' },
	{ "version", no_argument, NULL, 'V' },
	{ "help", no_argument, NULL, 'h' },
	/* These were short for --file, --label and --help before other options began like them. */
	{ "f", required_argument, NULL, 'f' },
	{ "l", required_argument, NULL, 'l' },
	{ "h", no_argument, NULL, 'h' },
	{ "he", no_argument, NULL, 'h' },
	{}
};

static const struct command {
	const char *name;
	int (*run)(const struct options *options);
	/* The options that it takes beside -d */
	const char *letters;
	int least_words, most_words;
} commands[] = {
	{ "print", run_print, "rawmptnfeF", 0, INT_MAX },
	{ "follow", run_follow, "rawmfeF", 0, 0 },
	{ "big", run_big, "ratnHeF", 0, INT_MAX },
	{ "bar", run_bar, "rtnleF", 1, 1 },
	{ "run", run_terminal, "", 1, INT_MAX },
	{ "serve", run_serve, "Lk", 0, 0 },
	{ "glyph", run_glyph, "eF", 1, 2 },
	{ "status", run_status, "", 0, 0 },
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

static double parse_seconds(const char *what, const char *word)
{
	char *end;
	double seconds = strtod(word, &end);

	if (end == word || *end || !(seconds > 0 && seconds <= SECONDS_MAX))
		errx(EXIT_USAGE, "%s takes seconds above 0 and up to %d, such as 2.5, not \"%s\"",
		     what, SECONDS_MAX, word);
	return seconds;
}

static void take_option(int letter, struct options *options)
{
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
	case 'w':
		options->wrap = true;
		break;
	case 'm':
		options->move = true;
		break;
	case 'p':
		options->page_seconds = parse_seconds("--page", optarg);
		break;
	case 't':
		options->alert_seconds = parse_seconds("--for", optarg);
		break;
	case 'n':
		options->now = true;
		break;
	case 'l':
		options->label = optarg;
		break;
	case 'H':
		if (strcmp(optarg, "2") && strcmp(optarg, "4"))
			errx(EXIT_USAGE, "--height takes 2 or 4, not \"%s\"", optarg);
		options->height = atoi(optarg);
		break;
	case 'f':
		options->file = optarg;
		break;
	case 'e':
		options->encoding = text_encoding_named(optarg);
		break;
	case 'F':
		options->fallback = text_encoding_named(optarg);
		break;
	case 'L':
		options->link = optarg;
		break;
	case 'k':
		if (options->key_device_count == MAX_KEY_DEVICES)
			errx(EXIT_USAGE, "--keys can be given %d times at most", MAX_KEY_DEVICES);
		options->key_devices[options->key_device_count++] = optarg;
		break;
	case 'V':
		puts("lcdctl " VERSION);
		exit(EXIT_SUCCESS);
	case 'h':
		fputs(help, stdout);
		exit(EXIT_SUCCESS);
	default:
		errx(EXIT_USAGE, "see lcdctl --help");
	}
}

static const struct command *find_command(const char *name)
{
	for (size_t i = 0; i < COUNT(commands); i++)
		if (!strcmp(commands[i].name, name))
			return &commands[i];
	errx(EXIT_USAGE, "there is no command \"%s\"; see --help", name);
}

static void check_options(const struct command *command, const struct options *options,
			  const bool *given)
{
	for (const struct option *option = names; option->val != 'd'; option++)
		if (given[option->val] && !strchr(command->letters, option->val))
			errx(EXIT_USAGE, "%s does not take -%c (--%s)", command->name, option->val,
			     option->name);

	if (options->word_count < command->least_words || options->word_count > command->most_words)
		errx(EXIT_USAGE, "too %s arguments for %s; see --help",
		     options->word_count < command->least_words ? "few" : "many", command->name);
	if (options->wrap && options->move)
		errx(EXIT_USAGE, "a wide line can --wrap or --move, not both");
	if (options->now && !options->alert_seconds)
		errx(EXIT_USAGE, "--now is for an alert; give --for SECONDS too");
	text_check_encodings(options);
}

/* No option looks like -3.5°C, -> or --:--. */
static bool is_text(const char *word)
{
	unsigned char after_dashes = word[strspn(word, "-")];

	if (!strcmp(word, "--") || !strcmp(word, "-?"))
		return false;
	return *word != '-' || !isalpha(after_dashes);
}

/* Like getopt_long(), but adds what is no option to the words. */
static int next_option(int argc, char **argv, struct options *options)
{
	int letter;

	while (optind < argc && is_text(argv[optind]))
		options->words[options->word_count++] = argv[optind++];

	letter = getopt_long(argc, argv, "+d:r:a:wmp:t:nl:H:f:e:F:L:k:Vh", names, NULL);
	while (letter == -1 && optind < argc)
		options->words[options->word_count++] = argv[optind++];
	return letter;
}

int main(int argc, char **argv)
{
	struct options options = { .display = "lcd", .row = -1 };
	bool given[UCHAR_MAX] = {};
	const struct command *command;
	int letter;

	if (is_setup(argc, argv))
		return run_setup(argc, argv);

	options.words = need(calloc(argc + 1, sizeof(*argv)));
	while ((letter = next_option(argc, argv, &options)) != -1) {
		given[letter] = true;
		take_option(letter, &options);
	}
	if (!options.word_count) {
		fputs(help, stderr);
		return EXIT_USAGE;
	}

	command = find_command(*options.words++);
	options.word_count--;
	check_options(command, &options, given);
	return command->run(&options);
}
