/* SPDX-License-Identifier: GPL-2.0 */
/* What must hold of lcdctl serve's decoder for any input. The driver's own text/ is the judge. */
#ifndef _SELFTESTS_ORBITAL_CHECKS_H
#define _SELFTESTS_ORBITAL_CHECKS_H

#include <limits.h>

#include "charset/cell.h"
#include "charset/charset.h"
#include "charset/rom.h"
#include "lib/util.h"
#include "screen/parser.h"
#include "serve/picture.h"

/* The driver applies so many bytes of a write whole. */
#define WHOLE_WRITE	4096

static const struct st7066_geometry geometries[] = {
	{ 16, 2, 1, 40 }, { 20, 4, 1, 20 }, { 1, 1, 1, 40 }, { 16, 1, 1, 40, true },
	{ 64, 1, 1, 64 }, { 12, 3, 1, 12 }, { 40, 4, 2, 40 },
};

struct bridge {
	const struct st7066_geometry *geometry;
	const struct st7066_rom *rom;
	struct orbital orbital;
	unsigned int answers, answer_sum;
};

static inline unsigned int rom_count(void)
{
	unsigned int count = 1;

	while (st7066_roms[count])
		count++;
	return count;
}

static inline void note_answer(unsigned char byte, void *data)
{
	struct bridge *bridge = data;

	bridge->answers++;
	bridge->answer_sum = bridge->answer_sum * 257 + byte;
}

static inline void bridge_init(struct bridge *bridge, unsigned int glass, unsigned int rom)
{
	*bridge = (struct bridge){
		.geometry = &geometries[glass % COUNT(geometries)],
		.rom = st7066_roms[rom % rom_count()],
	};
	orbital_init(&bridge->orbital, bridge->geometry->columns, bridge->geometry->rows,
		     note_answer, bridge);
}

static inline bool bridges_agree(const struct bridge *a, const struct bridge *b)
{
	const struct orbital *x = &a->orbital, *y = &b->orbital;

	return !memcmp(&x->picture, &y->picture, sizeof(x->picture)) &&
	       !memcmp(&x->backlight, &y->backlight, sizeof(x->backlight)) &&
	       !memcmp(&x->brightness, &y->brightness, sizeof(x->brightness)) &&
	       !memcmp(&x->contrast, &y->contrast, sizeof(x->contrast)) &&
	       x->wrap == y->wrap && x->scroll == y->scroll &&
	       a->answers == b->answers && a->answer_sum == b->answer_sum;
}

/* The manual names the codes that cannot be reached. */
static inline bool shows_as_promised(const struct st7066_rom *rom, u8 code, u8 shown)
{
	if (code == 0x1b && strcmp(rom->name, "a02") && strcmp(rom->name, "0b"))
		return shown == ' ';
	if (code >= 0x7b && code <= 0x7d && !strcmp(rom->name, "0t"))
		return true;
	return shown == code;
}

static inline const char *compare_frame(const struct bridge *bridge,
					const struct st7066_frame *frame)
{
	const struct orbital_picture *picture = &bridge->orbital.picture;
	bool in_sight = picture->x <= picture->columns && picture->y < picture->rows;
	int cursor = picture->y * picture->columns + min(picture->x, picture->columns - 1);

	for (int cell = 0; cell < picture->columns * picture->rows; cell++) {
		u8 code = picture->codes[cell / picture->columns][cell % picture->columns];

		if (!shows_as_promised(bridge->rom, code, frame->codes[cell]))
			return "a cell has another code";
		if (code < GLYPHS && picture->defined[code] &&
		    memcmp(&frame->glyphs[code * DOTS_DOWN], picture->glyphs[code], DOTS_DOWN))
			return "a glyph has other dots";
	}
	if (!!(frame->modes & ST7066_CURSOR) != (in_sight && picture->underline) ||
	    !!(frame->modes & ST7066_BLINK) != (in_sight && picture->blink))
		return "the cursor has another form";
	if (in_sight && frame->cursor != cursor)
		return "the cursor is elsewhere";
	return NULL;
}

/* Writes the picture to a screen that was in use. Returns what is wrong then, or NULL. */
static inline const char *check_drawing(const struct bridge *bridge, unsigned int user_modes)
{
	static const char *const no_characters[UCHAR_MAX + 1];
	static const char earlier[] = "Łódź\n\033[LC\033[LG0ff;old text";
	const unsigned int cursor_modes = ST7066_CURSOR | ST7066_BLINK;
	struct st7066_charset charset = {};
	struct st7066_parser parser = {};
	struct st7066_screen screen;
	struct st7066_frame frame;
	struct st7066_view view;
	char bytes[WHOLE_WRITE + 1];
	FILE *out = fmemopen(bytes, sizeof(bytes), "w");
	unsigned int modes;
	long length;

	picture_write(out, &bridge->orbital.picture, bridge->rom, no_characters);
	length = ftell(out);
	if (fclose(out) || length >= WHOLE_WRITE)
		return "the frame is too long for one write";

	st7066_screen_init(&screen, bridge->geometry, bridge->rom);
	st7066_screen_set_mode(&screen, user_modes & (ST7066_WRAP | ST7066_SCROLL), true);
	st7066_parser_feed(&parser, &screen, earlier, strlen(earlier));
	modes = screen.modes;
	st7066_parser_feed(&parser, &screen, bytes, length);
	if ((screen.modes ^ modes) & ~cursor_modes || parser.state != ST7066_IN_TEXT)
		return "an escape got through";

	st7066_parser_close(&parser, &screen);
	st7066_screen_view(&screen, &view);
	st7066_charset_translate(&charset, &view, &frame);
	return compare_frame(bridge, &frame);
}

#endif
