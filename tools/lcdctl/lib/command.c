// SPDX-License-Identifier: GPL-2.0
/* Reads a command line by a command's table of options, and prints its help from that too. */

#include <ctype.h>
#include <err.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>

#include "lib/command.h"
#include "lib/util.h"

#define SECONDS_MAX	86400

/* getopt_long() gives an option's letter, or a value from here on if it has none. */
#define FIRST_UNLETTERED	(UCHAR_MAX + 1)

/* One command's options in the form that getopt_long() takes, and the words that it has passed */
struct parser {
	const char *letters;
	struct option *spellings;
	int spelling_count, unlettered_count;
	const struct command_option *options[2 * FIRST_UNLETTERED];
	struct invocation invocation;
};

static const char *device;
static bool wants_help, wants_version;

static const struct command_option common_options[] = {
	{ "device", 'd', "NAME", "lcd (default), lcd1, /dev/lcd1 and so on", .text = &device },
	{ "help", 'h', NULL, "print this text", .flag = &wants_help },
	{ "version", 'V', NULL, "print the version", .flag = &wants_version },
	{}
};

static void print_options(FILE *out, const struct command_option *option)
{
	for (; option && option->name; option++)
		fprintf(out, "  %s--%-16s %s\n",
			option->letter ? format("-%c, ", option->letter) : "    ",
			format("%s %s", option->name, option->argument ?: ""), option->help);
}

static void print_help(FILE *out, const struct command *command)
{
	fprintf(out, "Usage: lcdctl %s [OPTION...] %s\n", command->name, command->usage ?: "");
	fprintf(out, "%c%s.\n\n", toupper(*command->summary), command->summary + 1);
	print_options(out, common_options);
	print_options(out, command->options);
	if (command->more_help) {
		fputc('\n', out);
		command->more_help(out);
	}
}

/*
 * getopt_long() refuses an abbreviation that two options share, but takes the first name that
 * matches exactly. So every abbreviation is entered as a name.
 */
static void add_options(struct parser *parser, const struct command_option *option)
{
	for (; option && option->name; option++) {
		int value = option->letter ?: FIRST_UNLETTERED + parser->unlettered_count++;
		int has_argument = option->argument ? required_argument : no_argument;
		size_t length = strlen(option->name), room = parser->spelling_count + length + 1;

		parser->options[value] = option;
		if (option->letter)
			parser->letters = format("%s%c%s", parser->letters, option->letter,
						 option->argument ? ":" : "");

		parser->spellings = need(realloc(parser->spellings, room * sizeof(struct option)));
		for (; length; length--)
			parser->spellings[parser->spelling_count++] = (struct option){
				need(strndup(option->name, length)), has_argument, NULL, value
			};
		parser->spellings[parser->spelling_count] = (struct option){};
	}
}

static void start_parser(struct parser *parser, const struct command *command, int argc,
			 char **argv)
{
	*parser = (struct parser){ .letters = "+:" };
	parser->invocation.words = need(calloc(argc + 1, sizeof(*argv)));
	add_options(parser, common_options);
	add_options(parser, command->options);

	/* This makes getopt forget the last command line, and leaves optind at 1. */
	optind = 0;
	getopt(1, argv, parser->letters);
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
static int next_option(struct parser *parser, int argc, char **argv)
{
	struct invocation *invocation = &parser->invocation;
	int value;

	while (optind < argc && is_text(argv[optind]))
		invocation->words[invocation->word_count++] = argv[optind++];

	value = getopt_long(argc, argv, parser->letters, parser->spellings, NULL);
	while (value == -1 && optind < argc)
		invocation->words[invocation->word_count++] = argv[optind++];
	return value;
}

/*
 * Options may come before the command, and their arguments may look like one, as in
 * "lcdctl --label print bar 5". So a command is named if, read with its own options, the first
 * word is its name.
 */
bool command_is_named(const struct command *command, int argc, char **argv)
{
	struct parser parser;
	int value;

	start_parser(&parser, command, argc, argv);
	do {
		value = next_option(&parser, argc, argv);
	} while (!parser.invocation.word_count && value != -1 && parser.options[value]);
	return parser.invocation.word_count && !strcmp(*parser.invocation.words, command->name);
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

static void take_option(const struct command_option *option)
{
	const char *name = format("--%s", option->name);

	if (option->flag)
		*option->flag = true;
	else if (option->text)
		*option->text = optarg;
	else if (option->number)
		*option->number = parse_number(name, optarg, 10, INT_MAX);
	else if (option->seconds)
		*option->seconds = parse_seconds(name, optarg);
	else
		option->take(optarg);
}

/* @value is getopt_long()'s '?' or ':', and @word the last one that it has passed. */
static void refuse_option(const struct parser *parser, const struct command *command, int value,
			  const char *word)
{
	if (value == ':')
		errx(EXIT_USAGE, "%s needs an argument", word);
	/* An unknown letter may stand among others, in a word that getopt has not passed yet. */
	if (optopt && optopt < FIRST_UNLETTERED && !parser->options[(unsigned char)optopt])
		word = format("-%c", optopt);
	errx(EXIT_USAGE, "%s does not take %s; see its --help",
	     command->run ? command->name : "lcdctl", word);
}

/* Reads the command line for @command, and runs that. Returns the exit status. */
int command_run(const struct command *command, int argc, char **argv)
{
	struct parser parser;
	struct invocation *invocation = &parser.invocation;
	int value;

	start_parser(&parser, command, argc, argv);
	while (!wants_help && !wants_version && (value = next_option(&parser, argc, argv)) != -1) {
		if (!parser.options[value])
			refuse_option(&parser, command, value, argv[optind - 1]);
		take_option(parser.options[value]);
	}
	if (wants_version) {
		puts("lcdctl " VERSION);
		return EXIT_SUCCESS;
	}
	if (wants_help || !invocation->word_count) {
		print_help(wants_help ? stdout : stderr, command);
		return wants_help ? EXIT_SUCCESS : EXIT_USAGE;
	}
	if (!command->run || strcmp(*invocation->words, command->name))
		errx(EXIT_USAGE, "there is no command \"%s\"; see --help", *invocation->words);

	invocation->words++;
	invocation->word_count--;
	if (invocation->word_count < command->least_words)
		errx(EXIT_USAGE, "too few arguments; see lcdctl %s --help", command->name);
	if (invocation->word_count > command->most_words)
		errx(EXIT_USAGE, "too many arguments, from \"%s\" on; see lcdctl %s --help",
		     invocation->words[command->most_words], command->name);

	invocation->display = device ? basename(device) : "lcd";
	invocation->display_given = device;
	return command->run(invocation);
}
