// SPDX-License-Identifier: GPL-2.0
/* Lays lines of characters out in rows: widths, word wrap and alignment. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "charset/unicode.h"
#include "text/decode.h"
#include "text/layout.h"
#include "text/plain.h"

/* Adds nothing if there is no room for all of @bytes. */
void row_append(struct row *row, const char *bytes)
{
	size_t length = strlen(bytes);

	if (row->length + length > LINE_BYTES)
		return;
	memcpy(row->bytes + row->length, bytes, length);
	row->length += length;
}

void row_append_character(struct row *row, wchar_t character)
{
	if (!plain_is_glyph(character))
		row_append(row, text_to_utf8(character));
	else if (row->length < LINE_BYTES)
		row->bytes[row->length++] = character - FIRST_GLYPH;
}

/* Gives back the characters that were appended to @row. */
void row_characters(const struct row *row, wchar_t line[LINE_BYTES + 1])
{
	size_t count = text_from_utf8(row->bytes, row->length, line);

	for (size_t i = 0; i < count; i++)
		if (line[i] < GLYPHS)
			line[i] += FIRST_GLYPH;
	line[count] = '\0';
}

int layout_cells(const struct lcd *lcd, wchar_t character)
{
	u16 cells[ST7066_SPELLING_MAX];
	int count = st7066_unicode_spell(character, lcd->kana, cells);

	return count && st7066_unicode_is_mark(cells[0]) ? 0 : count;
}

int layout_width(const struct lcd *lcd, const wchar_t *line)
{
	int width = 0;

	while (*line)
		width += layout_cells(lcd, *line++);
	return width;
}

/* Returns how many of @room spare cells go on the left. */
static int indent_for(int room, enum alignment alignment)
{
	if (room < 0 || alignment == ALIGN_LEFT)
		return 0;
	return alignment == ALIGN_RIGHT ? room : room / 2;
}

/*
 * Makes controls harmless. While the charset is raw, all but ASCII becomes a question mark too.
 * Returns the first character that was lost in that way, or 0.
 */
wchar_t layout_clean(const struct lcd *lcd, wchar_t *line)
{
	wchar_t lost = 0;

	for (; *line; line++) {
		if (plain_is_control(*line)) {
			*line = *line == '\t' ? ' ' : '?';
		} else if (lcd->raw && *line > '~' && !plain_is_glyph(*line)) {
			lost = lost ?: *line;
			*line = '?';
		}
	}
	return lost;
}

/* The same, but a character that would be lost is an error. */
void layout_insist_on_clean(const struct lcd *lcd, wchar_t *line)
{
	wchar_t lost = layout_clean(lcd, line);

	if (lost)
		errx(EXIT_FAILURE, "cannot show \"%s\" while the charset is raw; %s",
		     text_to_utf8(lost), "\"lcdctl chart\" helps to choose one");
}

/* Returns how many characters fit in a row: at least one, or wrapping would never end. */
static size_t count_fitting(const struct lcd *lcd, const wchar_t *line)
{
	size_t count = 0, most = CHARACTERS_A_CELL * lcd->columns;
	int room = lcd->columns;

	for (; line[count] && count < most; count++) {
		room -= layout_cells(lcd, line[count]);
		if (room < 0 && count)
			break;
	}
	return count;
}

/* A word that is wider than the row is broken at the edge. */
static size_t back_up_to_space(const wchar_t *line, size_t count)
{
	size_t indent = wcsspn(line, L" "), end = count;

	if (!line[count])
		return count;
	while (end > indent && line[end] != ' ')
		end--;
	while (end > indent && line[end - 1] == ' ')
		end--;
	return end > indent ? end : count;
}

static size_t count_movable(const wchar_t *line)
{
	size_t count = 0, bytes = 0;

	while (line[count] && (bytes += strlen(text_to_utf8(line[count]))) <= LINE_BYTES)
		count++;
	return count;
}

/* Fills @row from the start of a clean line. Returns the rest, or NULL if that is blank. */
wchar_t *layout_row(const struct lcd *lcd, wchar_t *line, const struct layout *layout,
		    struct row *row)
{
	size_t count = count_fitting(lcd, line), spaces = wcsspn(line + count, L" ");
	int room = lcd->columns;

	if (layout->move && line[count + spaces])
		count = count_movable(line);
	else if (layout->wrap)
		count = back_up_to_space(line, count);

	for (size_t i = 0; i < count; i++)
		room -= layout_cells(lcd, line[i]);

	row->length = 0;
	for (int indent = indent_for(room, layout->alignment); indent; indent--)
		row_append(row, " ");
	for (size_t i = 0; i < count; i++)
		row_append_character(row, line[i]);

	spaces = wcsspn(line + count, L" ");
	if (!line[count + spaces])
		return NULL;
	return line + count + (layout->wrap ? spaces : 0);
}
