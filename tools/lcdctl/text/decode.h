/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_DECODE_H
#define _LCDCTL_DECODE_H

#include <stdbool.h>
#include <wchar.h>

#define DOS_END_OF_FILE		0x1a

/* The most that any encoding gives: a Tamil syllable in TSCII */
#define CHARACTERS_A_BYTE	4

/* What the options below have named, as iconv spells it; each NULL if it was not given */
extern const char *text_encoding, *text_fallback;

#define OPTION_ENCODING { "encoding", 'e', "NAME", \
			  "of the input, one of \"iconv -l\" (default: UTF-8)", \
			  .take = text_take_encoding }
#define OPTION_FALLBACK { "fallback", 'F', "NAME", "the encoding of the lines that are not UTF-8", \
			  .take = text_take_fallback }

void text_take_encoding(const char *name);
void text_take_fallback(const char *name);

const char *text_marked_encoding(const char *bytes, size_t length);
bool text_has_inner_nul(const char *bytes, size_t length);
size_t text_unit_of(const char *encoding);
bool text_decode_line(const char *bytes, size_t length, wchar_t *line);

/* These exit if the text is not in its encoding. */
wchar_t text_from_byte(char byte);
wchar_t *text_from_argument(const char *text);
wchar_t *text_from_input(char **words, const char *path);
wchar_t *text_read_file(const char *path);

wchar_t *text_take_line(wchar_t **text);
const char *text_to_utf8(wchar_t character);
size_t text_from_utf8(const char *bytes, size_t length, wchar_t *characters);

#endif
