// SPDX-License-Identifier: GPL-2.0
/* lcdctl serve's decoder: what each command does, and its properties on seeded random input. */

#include <kselftest_harness.h>

#include "orbital-checks.h"

#define ROUNDS		20000
#define STREAM_BYTES	300

#define FEED(bridge, text)	orbital_feed(&(bridge)->orbital, text, sizeof(text) - 1)
#define GIVES(text, rows)	gives(text, sizeof(text) - 1, rows)

/* On a 16x2. The rows are parted by a slash, and their last blanks are left out. */
static bool gives(const char *bytes, size_t count, const char *rows)
{
	const struct orbital_picture *picture;
	struct bridge bridge;
	char wanted[33];

	bridge_init(&bridge, 0, 0);
	orbital_feed(&bridge.orbital, bytes, count);
	picture = &bridge.orbital.picture;
	snprintf(wanted, sizeof(wanted), "%-16.*s%-16s", (int)strcspn(rows, "/"), rows,
		 strchr(rows, '/') + 1);
	return !memcmp(picture->codes[0], wanted, 16) &&
	       !memcmp(picture->codes[1], wanted + 16, 16);
}

TEST(places_text)
{
	EXPECT_TRUE(GIVES("old\376Xnew\376G\3\2two", "new/  two"));
	EXPECT_TRUE(GIVES("old\ntext\fx", "x/"));
	EXPECT_TRUE(GIVES("abc\376Hx\376My\376L\376Lz", "xzy/"));
	EXPECT_TRUE(GIVES("abc\b\rx\ny\nz", "zb/y"));
	EXPECT_TRUE(GIVES("\376Lx", "/               x"));
	EXPECT_TRUE(GIVES("abc\376G\0\0x", "xbc/"));
	EXPECT_TRUE(GIVES("\376G\21\1off\376G\1\3off\376G\1\1on", "on/"));
	EXPECT_TRUE(GIVES("\t\v\16\17", "\1\3\6\7/"));
}

TEST(wraps_and_scrolls)
{
	EXPECT_TRUE(GIVES("\376G\17\1abcd", "              ab/cd"));
	EXPECT_TRUE(GIVES("\376D\376G\17\1abcd", "              ab/"));
	EXPECT_TRUE(GIVES("\376D\376C\376G\17\2abcd", "cd/              ab"));
	EXPECT_TRUE(GIVES("\376Q\376G\17\2ab", "/              ab"));
	EXPECT_TRUE(GIVES("\376Q\376G\17\2abcd", "              ab/cd"));
	EXPECT_TRUE(GIVES("\376Q\376Ra\nb\nc", "c/b"));
}

TEST(keeps_arguments_out_of_the_text)
{
	EXPECT_TRUE(GIVES("\376P\376a\376B\376b\376\231\376c\376\300\1\376d\376\301\1e", "abcde/"));
	EXPECT_TRUE(GIVES("\376N\1\376X\f\n\r\b\0\33a\376N\377XXXXXXXXb", "ab/"));
	EXPECT_TRUE(GIVES("\376|1234a\376=12b\376o123c\376U1d\376~1e", "abcde/"));
	EXPECT_TRUE(GIVES("\37631a\376412b\37691c\376:12d\376\2231e\376\30312f", "abcdef/"));
	EXPECT_TRUE(GIVES("\376@0123456789abcdef0123456789abcdefa\376\302123456789b", "ab/"));
	/* LCDd's types "lkd" and "lcd" */
	EXPECT_TRUE(GIVES("\376V\1\376W\6a\376V\376G\3\1b\376Wc", "a bc/"));
}

TEST(survives_broken_commands)
{
	EXPECT_TRUE(GIVES("a\376\1b\376\377c", "abc/"));
	EXPECT_TRUE(GIVES("old\376\376Xa", "a/"));
	EXPECT_TRUE(GIVES("old\376G\5\376Xa", "a/"));
}

TEST(passes_a_setting_on_once_for_each_client)
{
	struct bridge bridge;
	struct orbital_setting *backlight = &bridge.orbital.backlight;

	bridge_init(&bridge, 0, 0);
	FEED(&bridge, "text");
	EXPECT_FALSE(backlight->changed);
	FEED(&bridge, "\376F");
	EXPECT_TRUE(backlight->changed && !backlight->value);

	backlight->changed = false;
	FEED(&bridge, "\376F\376\231\0\376\230\0\376Y\0");
	EXPECT_FALSE(backlight->changed);
	orbital_new_client(&bridge.orbital);
	FEED(&bridge, "\376F");
	EXPECT_TRUE(backlight->changed);
}

/* After each code comes each that could join it in UTF-8 or in an escape. */
TEST(every_code_reaches_every_rom)
{
	static const u8 followers[] = { 0x80, 0xb0, 0xbf, '[', 'c', ' ' };
	struct bridge bridge;
	const u8 *codes = bridge.orbital.picture.codes[0];

	for (unsigned int rom = 0; rom < rom_count(); rom++) {
		for (int code = 0x10; code <= 0xff; code++) {
			for (size_t i = 0; i < COUNT(followers) && code != ORBITAL_PREFIX; i++) {
				u8 text[] = { code, followers[i], followers[i], followers[i] };

				bridge_init(&bridge, 0, rom);
				orbital_feed(&bridge.orbital, text, sizeof(text));
				ASSERT_EQ(0, memcmp(codes, text, sizeof(text)));
				ASSERT_EQ(NULL, check_drawing(&bridge, 0))
					TH_LOG("code %#x on %s", code, bridge.rom->name);
			}
		}
	}
}

/* Commands, small numbers, escapes and UTF-8 are more frequent than chance would have them. */
static size_t random_stream(u8 bytes[STREAM_BYTES])
{
	static const char letters[] = "GGGNNXHLMJKSTCDQRBFPVW567@\231\300";
	static const char *const texts[] = {
		"\033c", "\033[2J", "\033[L-", "\033[Ld", "\033]0;", "~\\`{", "text",
		"é", "€", "😀",
	};
	size_t count = 0, most = random() % (STREAM_BYTES - 8);

	while (count < most) {
		switch (random() % 4) {
		case 0:
			bytes[count++] = ORBITAL_PREFIX;
			bytes[count++] = letters[random() % strlen(letters)];
			break;
		case 1:
			bytes[count++] = random() % (random() % 2 ? 5 : 42);
			break;
		case 2:
			count += sprintf(&bytes[count], "%s", texts[random() % COUNT(texts)]);
			break;
		default:
			bytes[count++] = random();
		}
	}
	return count;
}

TEST(text_stays_text)
{
	u8 bytes[STREAM_BYTES];
	struct bridge bridge;

	for (int seed = 1; seed <= ROUNDS; seed++) {
		const char *fault;

		srandom(seed);
		bridge_init(&bridge, seed, random());
		orbital_feed(&bridge.orbital, bytes, random_stream(bytes));
		fault = check_drawing(&bridge, random());
		ASSERT_EQ(NULL, fault)
			TH_LOG("seed %d: %s", seed, fault);
	}
}

TEST(splitting_changes_nothing)
{
	struct bridge whole, split;
	u8 bytes[STREAM_BYTES];

	for (int seed = 1; seed <= ROUNDS; seed++) {
		size_t count, piece;

		srandom(seed);
		count = random_stream(bytes);
		bridge_init(&whole, seed, 0);
		bridge_init(&split, seed, 0);
		orbital_feed(&whole.orbital, bytes, count);
		for (size_t done = 0; done < count; done += piece) {
			piece = min((size_t)random() % 6, count - done);
			orbital_feed(&split.orbital, &bytes[done], piece);
		}
		ASSERT_TRUE(bridges_agree(&whole, &split))
			TH_LOG("seed %d", seed);
	}
}

TEST(next_client_is_understood_whatever_came_before)
{
	static const char start[] = "\376X\376C\376R\376K\376T\376G\1\1next";
	struct bridge used, fresh;
	u8 bytes[STREAM_BYTES];

	for (int seed = 1; seed <= ROUNDS; seed++) {
		struct orbital_picture *picture = &used.orbital.picture;

		srandom(seed);
		bridge_init(&used, seed, 0);
		bridge_init(&fresh, seed, 0);
		orbital_feed(&used.orbital, bytes, random_stream(bytes));
		orbital_new_client(&used.orbital);
		FEED(&used, start);
		FEED(&fresh, start);

		/* Glyphs outlast a client. */
		memset(picture->glyphs, 0, sizeof(picture->glyphs));
		memset(picture->defined, 0, sizeof(picture->defined));
		ASSERT_EQ(0, memcmp(picture, &fresh.orbital.picture, sizeof(*picture)))
			TH_LOG("seed %d", seed);
	}
}

TEST_HARNESS_MAIN
