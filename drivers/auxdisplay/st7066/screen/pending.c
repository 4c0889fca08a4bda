// SPDX-License-Identifier: GPL-2.0
/*
 * A character that is half written.
 *
 * The last bytes of a write may be ROM codes, which have to show at once, or the start of a
 * UTF-8 character whose other bytes come with the next write. So they are shown as codes, but
 * only on a copy of the screen, and the character can still arrive as though it were whole.
 *
 * If another writer changes the screen first, the codes are "settled": they are put on the
 * screen itself. Should the other bytes still come, the character replaces them in their cells.
 */

#include "../charset/cell.h"
#include "../charset/unicode.h"
#include "pending.h"

/**
 * st7066_pending_settle() - put the codes of a half-written character on the screen for good
 * @screen: the screen, which need not have such a character
 *
 * Call this before anything but a parser changes the screen or moves its cursor.
 *
 * Context: Any. The caller guards @screen and the parsers that write to it.
 */
void st7066_pending_settle(struct st7066_screen *screen)
{
	struct st7066_pending *pending = screen->pending;

	for (; pending && pending->settled < pending->utf8.count; pending->settled++) {
		st7066_screen_put(screen, st7066_raw_cell(pending->utf8.bytes[pending->settled]));
		pending->cells[pending->settled] = screen->last_cell;
	}
	screen->pending = NULL;
}

/**
 * st7066_pending_preview() - copy a screen as it would be if it were settled now
 * @screen: the screen, which does not change
 * @copy: where the copy goes. Its marquees point to the same cells as those of @screen.
 *
 * Context: Any. The caller guards @screen and the parsers that write to it.
 */
void st7066_pending_preview(const struct st7066_screen *screen, struct st7066_screen *copy)
{
	const struct st7066_pending *pending = screen->pending;

	*copy = *screen;
	if (!pending)
		return;

	for (unsigned int i = pending->settled; i < pending->utf8.count; i++)
		st7066_screen_put(copy, st7066_raw_cell(pending->utf8.bytes[i]));
}

/**
 * st7066_pending_view() - take the view of a screen, with the codes of a half-written character
 * @screen: the screen, which does not change
 * @view: where the view goes
 *
 * Context: Any. The caller guards @screen and the parsers that write to it.
 */
void st7066_pending_view(const struct st7066_screen *screen, struct st7066_view *view)
{
	if (screen->pending) {
		struct st7066_screen copy;

		st7066_pending_preview(screen, &copy);
		st7066_screen_view(&copy, view);
	} else {
		st7066_screen_view(screen, view);
	}
}

/* Puts a character where its settled codes are, unless they have been overwritten since. */
static void pending_replace_settled(struct st7066_pending *pending, const u16 *cells,
				    unsigned int count)
{
	for (unsigned int i = 0; i < pending->settled; i++) {
		u16 *cell = pending->cells[i];

		if (cell && *cell == st7066_raw_cell(pending->utf8.bytes[i]))
			*cell = i < count && !st7066_unicode_is_mark(cells[i]) ? cells[i] : 0;
	}
}

/* Puts what the decoder has just given, but for the cells that are on the screen already. */
static void pending_put(struct st7066_pending *pending, struct st7066_screen *screen,
			const u16 *cells, unsigned int count)
{
	unsigned int first = pending->settled;

	/* The character is still not whole. */
	if (!count && pending->utf8.count)
		return;

	if (!count || !st7066_is_raw(cells[0]))
		pending_replace_settled(pending, cells, count);
	pending->settled = 0;
	for (unsigned int i = first; i < count; i++)
		st7066_screen_put(screen, cells[i]);
}

/* Takes a byte of text, and puts on the screen whatever that completes. */
void st7066_pending_add(struct st7066_pending *pending, struct st7066_screen *screen, u8 byte)
{
	u16 cells[ST7066_UTF8_MAX];
	unsigned int count = st7066_utf8_decode(&pending->utf8, screen->rom, byte, cells);

	pending_put(pending, screen, cells, count);
}

/* Stops waiting for the other bytes of a character. Those that have come are ROM codes. */
void st7066_pending_flush(struct st7066_pending *pending, struct st7066_screen *screen)
{
	u16 cells[ST7066_UTF8_MAX];
	unsigned int count = st7066_utf8_flush(&pending->utf8, cells);

	pending_put(pending, screen, cells, count);
}
