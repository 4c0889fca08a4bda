// SPDX-License-Identifier: GPL-2.0
/*
 * The screen's lock. Taking it may sleep, as with a mutex, but whoever holds it must not.
 *
 * Three things are asked of it. Nobody may see the screen with half of a write on it. A writer
 * of low priority that is preempted must not hold up the others, which rules out a mutex. And
 * preemption must not be off for long, which rules out one spinlock around a whole write: 4096
 * bytes can take 4 ms to parse.
 *
 * So a write is parsed under a spinlock in short slices, and the spinlock is dropped between
 * them. Meanwhile the display points to what is left of the write. Whoever takes the lock and
 * finds such a write finishes it first, in slices too, and need not wait for its writer to run.
 * That is why taking the lock may sleep, and why the spinlock is never taken directly.
 */

#include <linux/sched.h>

#include "screen-lock.h"
#include "screen/parser.h"

/* The bytes in a slice. The slowest ones take 0.1 ms to parse. */
#define SCREEN_LOCK_SLICE	96

/* What is left of a write. It lies on the stack of the writer, who waits until it is used up. */
struct st7066_chunk {
	struct st7066_parser *parser;
	const u8 *bytes;
	size_t count;
};

static void screen_lock_take_spinlock(struct st7066_display *display)
{
	spin_lock(&display->screen_lock);
	__release(&display->screen_lock);
}

/* Parses a slice of the chunk. If more is left, it then drops the spinlock for a moment. */
static void screen_lock_apply_slice(struct st7066_display *display)
{
	struct st7066_chunk *chunk = display->chunk;
	size_t count = min_t(size_t, chunk->count, SCREEN_LOCK_SLICE);
	struct st7066_cover *cover = chunk->parser->cover;
	bool was_covering = cover->in_use;

	lockdep_assert_held(&display->screen_lock);

	st7066_parser_feed(chunk->parser, &display->screen, chunk->bytes, count);
	display->writers += was_covering - cover->in_use;
	if (display->screen.cover_replaced)
		wake_up_all(&display->poll_waiters);
	display->screen.cover_replaced = false;

	chunk->bytes += count;
	chunk->count -= count;
	if (!chunk->count) {
		display->chunk = NULL;
		return;
	}

	st7066_screen_unlock(display);
	cond_resched();
	screen_lock_take_spinlock(display);
}

/**
 * st7066_screen_lock() - take the screen's lock, with no write half applied
 * @display: the display
 *
 * Use it through guard(st7066_screen).
 *
 * Context: May sleep. Returns with a spinlock held.
 */
void st7066_screen_lock(struct st7066_display *display)
{
	might_sleep();
	screen_lock_take_spinlock(display);
	while (display->chunk)
		screen_lock_apply_slice(display);
}

/**
 * st7066_screen_apply() - apply the bytes of a write to the screen, all or none
 * @display: the display
 * @parser: that of the writer's open file
 * @bytes: in the kernel's memory, since another task may parse them
 * @count: their number
 *
 * Context: May sleep. Takes and releases the screen's lock.
 * Return: 0 once they are all on the screen, or -ENODEV if the display has stopped.
 */
int st7066_screen_apply(struct st7066_display *display, struct st7066_parser *parser,
			const u8 *bytes, size_t count)
{
	struct st7066_chunk chunk = { parser, bytes, count };

	guard(st7066_screen)(display);

	if (display->stopped)
		return -ENODEV;
	display->chunk = &chunk;
	while (display->chunk == &chunk)
		screen_lock_apply_slice(display);
	return 0;
}
