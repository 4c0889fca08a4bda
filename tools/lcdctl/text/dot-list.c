// SPDX-License-Identifier: GPL-2.0
/*
 * A glyph as a list of numbers, one for each row of dots, as glyph editors print it for C and
 * Python. The list may stand in its declaration, and have comments.
 */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "text/dot-list.h"

#define ALL_DOTS	((1 << DOTS_ACROSS) - 1)
#define SEPARATORS	L",; \t\n\u00a0"
#define OPENING		L"{[("
#define CLOSING		L"}])"
#define HEX_DIGITS	L"0123456789abcdefABCDEF"

struct dot_list {
	const wchar_t *text;
	unsigned char *dots;
	int count;
};

static int line_of(const struct dot_list *list, const wchar_t *at)
{
	int line = 1;

	while (at > list->text)
		line += *--at == '\n';
	return line;
}

/* Returns the start of the next word or bracket, or the end of the text. */
static const wchar_t *skip_gap(const wchar_t *at)
{
	for (;;) {
		at += wcsspn(at, SEPARATORS);
		if (*at == '#' || !wcsncmp(at, L"//", 2))
			at = wcschrnul(at, '\n');
		else if (!wcsncmp(at, L"/*", 2) && wcsstr(at, L"*/"))
			at = wcsstr(at, L"*/") + 2;
		else
			return at;
	}
}

/* Returns NULL if there is no "=" outside comments. */
static const wchar_t *find_equals(const wchar_t *at)
{
	for (at = skip_gap(at); *at; at = skip_gap(at + 1))
		if (*at == '=')
			return at;
	return NULL;
}

static bool is_one_of(const wchar_t *at, const wchar_t *characters)
{
	return *at && wcschr(characters, *at);
}

static void add_dots(struct dot_list *list, const wchar_t *at, unsigned long dots)
{
	if (dots > ALL_DOTS)
		errx(EXIT_FAILURE, "line %d: a number can be %d at most, for a row of %d dots",
		     line_of(list, at), ALL_DOTS, DOTS_ACROSS);
	if (list->count == DOTS_DOWN)
		errx(EXIT_FAILURE, "line %d: there are more than %d numbers; give one glyph",
		     line_of(list, at), DOTS_DOWN);
	list->dots[list->count++] = dots;
}

/* Takes a word of @length characters: 10, 0x0a, 0b01010, Arduino's B01010, or sixteen digits. */
static void add_word(struct dot_list *list, const wchar_t *word, size_t length)
{
	const wchar_t *digits = word;
	wchar_t *end;
	int base = 10;

	if (length == 2 * DOTS_DOWN && wcsspn(word, HEX_DIGITS) == length) {
		for (; digits < word + length; digits += 2) {
			const wchar_t pair[] = { digits[0], digits[1], 0 };

			add_dots(list, word, wcstoul(pair, NULL, 16));
		}
		return;
	}

	if (!wcsncasecmp(word, L"0x", 2) || !wcsncasecmp(word, L"0b", 2))
		digits += 2;
	else if (!wcsncasecmp(word, L"B", 1))
		digits++;
	if (digits > word)
		base = wcschr(L"xX", digits[-1]) ? 16 : 2;

	/* 00010 might be binary, octal, decimal or hexadecimal. */
	if (base == 10 && length > 1 && *word == '0' && wcsspn(word, L"0") < length)
		errx(EXIT_FAILURE, "line %d: a number that starts with 0 needs 0b or 0x before it",
		     line_of(list, word));
	add_dots(list, word, wcstoul(digits, &end, base));
	if (end == digits || end != word + length)
		errx(EXIT_FAILURE, "line %d: expected a number such as 10, 0x0a, 0b01010 or B01010",
		     line_of(list, word));
}

/* Only 0 and 1 are more likely a drawing, unless there are sixteen of them in a word. */
bool dot_list_is_meant(const wchar_t *text)
{
	const wchar_t *first = skip_gap(text);

	if (wcspbrk(text, L"," OPENING))
		return wcspbrk(text, L"0123456789");
	if (wcsspn(first, HEX_DIGITS) == 2 * DOTS_DOWN)
		return true;
	return is_one_of(first, L"0123456789bB") && wcspbrk(text, L"23456789bBxX");
}

void dot_list_parse(const wchar_t *text, unsigned char dots[DOTS_DOWN])
{
	const wchar_t *equals = find_equals(text);
	const wchar_t *at = skip_gap(equals ? wcspbrk(equals, OPENING) ?: equals + 1 : text);
	struct dot_list list = { text, dots };

	memset(dots, 0, DOTS_DOWN);
	while (is_one_of(at, OPENING))
		at = skip_gap(at + 1);
	while (*at && !is_one_of(at, CLOSING)) {
		size_t length = 1 + wcscspn(at + 1, SEPARATORS CLOSING L"/#");

		add_word(&list, at, length);
		at = skip_gap(at + length);
	}
	if (!list.count)
		errx(EXIT_FAILURE, "the list has no numbers");

	/* The rest of a program may follow, but another glyph would be lost. */
	equals = find_equals(at);
	if (*at && is_one_of(skip_gap(equals ? equals + 1 : at + 1), OPENING))
		errx(EXIT_FAILURE, "line %d: another list starts here; give one glyph",
		     line_of(&list, equals ?: skip_gap(at + 1)));
}
