// SPDX-License-Identifier: GPL-2.0
/* The driver's text half against Unicode's own data, from Debian's unicode-data. */

#include <kselftest_harness.h>

#include "charset/charset.h"
#include "charset/font.h"
#include "charset/rom.h"
#include "charset/unicode.h"
#include "screen/parser.h"

#define UNICODE_DATA	"/usr/share/unicode/UnicodeData.txt"
#define FONT_PICTURE	"selftests/text/font.txt"
#define GLYPHS_ACROSS	14
#define POINTS		0x10000

static const struct st7066_geometry geometry = { 20, 4, 1, 20 };

static struct {
	char *name;
	bool is_letter;
	/* '0' to '9' if it is a decimal digit */
	char digit;
	int combining_class;
	/* Its canonical decomposition, one step of it */
	unsigned int parts[2];
} points[POINTS];

static void load_unicode(void)
{
	FILE *file = fopen(UNICODE_DATA, "r");
	char line[512];

	while (file && fgets(line, sizeof(line), file)) {
		char *rest = line, *fields[7];
		unsigned int point;

		for (int i = 0; i < ARRAY_SIZE(fields); i++)
			fields[i] = strsep(&rest, ";");
		point = strtoul(fields[0], NULL, 16);
		if (point >= POINTS)
			break;
		points[point].name = strdup(fields[1]);
		points[point].is_letter = *fields[2] == 'L';
		points[point].digit = *fields[6];
		points[point].combining_class = atoi(fields[3]);
		if (sscanf(fields[5], "%x %x", points[point].parts, points[point].parts + 1) < 1)
			points[point].parts[0] = 0;
	}
}

static char *append_utf8(char *at, unsigned int point)
{
	int trailing = (point >= 0x80) + (point >= 0x800) + (point >= 0x10000);

	*at++ = trailing ? 0xff80 >> trailing | point >> 6 * trailing : point;
	while (trailing--)
		*at++ = 0x80 | (point >> 6 * trailing & 0x3f);
	*at = '\0';
	return at;
}

/* With @full, the user's own glyphs take every slot. */
static struct st7066_frame show(const struct st7066_rom *rom, const char *text, bool full)
{
	struct st7066_charset charset = {};
	struct st7066_parser parser = {};
	struct st7066_frame frame = {};
	struct st7066_screen screen;
	struct st7066_view view;

	st7066_screen_init(&screen, &geometry, rom);
	if (full)
		st7066_parser_feed(&parser, &screen, "\033[4H\0\1\2\3\4\5\6\7\033[H", 15);
	st7066_parser_feed(&parser, &screen, text, strlen(text));
	st7066_pending_view(&screen, &view);
	st7066_charset_translate(&charset, &view, &frame);
	return frame;
}

static struct st7066_frame show_point(const struct st7066_rom *rom, unsigned int point, bool full)
{
	char text[8];

	append_utf8(text, point);
	return show(rom, text, full);
}

static bool look_the_same(struct st7066_frame a, struct st7066_frame b)
{
	return !memcmp(a.codes, b.codes, sizeof(a.codes)) &&
	       !memcmp(a.glyphs, b.glyphs, sizeof(a.glyphs));
}

/* The blocks that alphabets use, and not those of phonetics, mathematics or old manuscripts */
static bool is_in_an_alphabet(unsigned int point)
{
	static const unsigned int blocks[][2] = {
		{ 0x00c0, 0x02af }, { 0x0386, 0x03ce }, { 0x0400, 0x052f }, { 0x1e00, 0x1fff },
		{ 0x2c60, 0x2c7f }, { 0xa720, 0xa7df },
	};

	for (int i = 0; i < ARRAY_SIZE(blocks); i++)
		if (point >= blocks[i][0] && point <= blocks[i][1])
			return points[point].is_letter;
	return false;
}

static int decompose(unsigned int point, unsigned int *parts)
{
	int count = 0;

	if (!points[point].parts[0]) {
		parts[0] = point;
		return 1;
	}
	for (int i = 0; i < 2 && points[point].parts[i]; i++)
		count += decompose(points[point].parts[i], parts + count);
	return count;
}

static const char *spell(const unsigned int *parts, int count)
{
	static char text[64];
	char *at = text;

	for (int i = 0; i < count; i++)
		at = append_utf8(at, parts[i]);
	return text;
}

FIXTURE(rom) { const struct st7066_rom *rom; };
FIXTURE_VARIANT(rom) { const char *name; };
FIXTURE_VARIANT_ADD(rom, a00) { "a00" };
FIXTURE_VARIANT_ADD(rom, a02) { "a02" };
FIXTURE_VARIANT_ADD(rom, 0b) { "0b" };
FIXTURE_VARIANT_ADD(rom, 0t) { "0t" };
FIXTURE_VARIANT_ADD(rom, st7032) { "st7032" };
FIXTURE_VARIANT_ADD(rom, us2066) { "us2066" };
FIXTURE_TEARDOWN(rom) {}

FIXTURE_SETUP(rom)
{
	self->rom = st7066_rom_by_name(variant->name);
	load_unicode();
}

TEST_F(rom, no_letter_is_a_question_mark)
{
	int letters = 0;

	for (unsigned int point = 0; point < POINTS; point++) {
		for (int full = 0; full < 2 && is_in_an_alphabet(point); full++) {
			u8 code = show_point(self->rom, point, full).codes[0];

			letters++;
			EXPECT_TRUE(code != '?' && code != ' ')
				TH_LOG("U+%04X, %s", point, points[point].name);
		}
	}
	EXPECT_LT(2 * 1500, letters);
}

TEST_F(rom, composed_and_decomposed_look_the_same)
{
	int letters = 0;

	for (unsigned int point = 0; point < POINTS; point++) {
		unsigned int parts[8];
		struct st7066_frame whole;
		int count;

		if (!is_in_an_alphabet(point) || !points[point].parts[0])
			continue;
		letters++;
		count = decompose(point, parts);
		whole = show_point(self->rom, point, false);
		EXPECT_TRUE(look_the_same(whole, show(self->rom, spell(parts, count), false)))
			TH_LOG("U+%04X, %s", point, points[point].name);

		/* Half composed, and with marks above and below in the other order */
		count = points[point].parts[1] ? 2 : 1;
		EXPECT_TRUE(look_the_same(whole, show(self->rom, spell(points[point].parts, count),
						      false)))
			TH_LOG("U+%04X in part", point);
		if (decompose(point, parts) != 3 ||
		    points[parts[1]].combining_class == points[parts[2]].combining_class)
			continue;
		parts[3] = parts[1];
		parts[1] = parts[0];
		EXPECT_TRUE(look_the_same(whole, show(self->rom, spell(parts + 1, 3), false)))
			TH_LOG("U+%04X reordered", point);
	}
	EXPECT_LT(750, letters);
}

/* Each has a look of its own, so none has been given up for a stand-in. */
static bool all_differ(const struct st7066_rom *rom, const wchar_t *letters)
{
	for (const wchar_t *a = letters; *a; a++) {
		struct st7066_frame first = show_point(rom, *a, false);

		for (const wchar_t *b = letters; b < a; b++) {
			if (look_the_same(first, show_point(rom, *b, false))) {
				printf("# U+%04X looks like U+%04X\n", *a, *b);
				return false;
			}
		}
	}
	return true;
}

#define CAPITALS_A_TO_J		L"АБВГҐЃДЂЕЁЄЖЗЅИЍІЇЙЈ"
#define CAPITALS_K_TO_YA	L"КЌЛЉМНЊОПРСТЋУЎФХЦЧЏШЩЪЫЬЭЮЯ"
#define SMALL_A_TO_J		L"абвгґѓдђеёєжзѕиѝіїйј"
#define SMALL_K_TO_YA		L"кќлљмнњопрстћуўфхцчџшщъыьэюя"
#define SMALL_GREEK		L"αάβγδεέζηήθιίϊΐκλμνξοόπρσςτυύϋΰφχψωώ"

#define NUMBERS	L"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻₀₁₂₃₄₅₆₇₈₉½¼¾⅓⅔"
#define WEATHER	L"☀⛅☁🌧❄⛈⚡🌡💧💨🌫🌙☂"
#define PLAYERS	L"▶⏸⏹⏭⏮⏩⏪⏯⏏♪♫🔊"
#define STATUS	L"✔✗★☆⚠🔋🪫🔔⏰⌛🔒🔓"
#define MONEY	L"€£₽₴₹₿₩₺₪₫₱฿₦₸"
#define DATES	L"年月日火水木金土"
#define SUITS	L"♥♠♣♦"
#define BOXES	L"┌┐└┘├┤┬┴┼"

TEST_F(rom, alphabets_are_drawn)
{
	static const wchar_t *const alphabets[] = {
		L"?3DGLNRUVWZ" CAPITALS_A_TO_J CAPITALS_K_TO_YA,
		L"?3dfgklmntuz" SMALL_A_TO_J SMALL_K_TO_YA,
		L"?DFGLSΑΆΒΓΔΕΈΖΗΉΘΙΊΪΚΛΜΝΞΟΌΠΡΣΤΥΎΫΦΧΨΩΏ",
		L"?abdeiklnptuxz" SMALL_GREEK,
	};

	for (int i = 0; i < ARRAY_SIZE(alphabets); i++)
		EXPECT_TRUE(all_differ(self->rom, alphabets[i]));
}

TEST_F(rom, signs_are_drawn_and_have_a_stand_in)
{
	static const wchar_t signs[] = L"?‰≈™№" NUMBERS WEATHER PLAYERS STATUS BOXES
				       MONEY DATES SUITS;

	EXPECT_TRUE(all_differ(self->rom, signs));
	for (const wchar_t *sign = signs + 1; *sign; sign++) {
		struct st7066_frame drawn = show_point(self->rom, *sign, false);
		struct st7066_frame plain = show_point(self->rom, *sign, true);

		EXPECT_TRUE((drawn.codes[0] < ' ' || drawn.codes[0] > '~') && drawn.codes[1] == ' ')
			TH_LOG("U+%04X is not drawn in one cell", *sign);
		EXPECT_TRUE(plain.codes[0] != '?' && plain.codes[0] >= ST7066_GLYPH_CODES)
			TH_LOG("U+%04X has no stand-in", *sign);
	}
}

/* So has everything else that can be drawn, and all of Unicode's boxes. */
TEST_F(rom, nothing_turns_into_a_question_mark_when_slots_run_out)
{
	for (unsigned int point = 0xa0; point < 0x1fb00; point++) {
		bool is_box = point >= 0x2500 && point <= 0x257f;

		if ((point >= 0xd800 && point < 0xe000) || point == L'¿' ||
		    (!is_box && show_point(self->rom, point, false).codes[0] >= ST7066_SLOTS))
			continue;
		EXPECT_NE('?', show_point(self->rom, point, true).codes[0])
			TH_LOG("U+%04X", point);
	}
}

TEST_F(rom, digits_of_every_script_have_their_value)
{
	int digits = 0;

	for (unsigned int point = 0; point < POINTS; point++) {
		/* N'Ko starts with the byte DF, which is kept for the degree sign. */
		if (!points[point].digit || !strncmp(points[point].name, "NKO", 3))
			continue;
		digits++;
		EXPECT_EQ(points[point].digit, show_point(self->rom, point, true).codes[0])
			TH_LOG("U+%04X, %s", point, points[point].name);
	}
	EXPECT_LE(360, digits);
}

TEST_F(rom, no_currency_is_a_question_mark)
{
	/* The block Currency Symbols, as of Unicode 15 */
	for (unsigned int point = 0x20a0; point <= 0x20c0; point++) {
		EXPECT_NE('?', show_point(self->rom, point, true).codes[0])
			TH_LOG("U+%04X", point);
	}
}

TEST_F(rom, twins_share_a_glyph)
{
	static const char *const twins[][2] = {
		{ "☀", "☀\ufe0f" }, { "☀", "🌞" }, { "🌧", "🌦" }, { "❄", "🌨" },
		{ "✓", "✔" }, { "✓", "✅" }, { "✗", "❌" }, { "★", "⭐" },
		{ "▶", "►" }, { "♪", "🎵" }, { "⏰", "🕒" }, { "┌", "╔" },
		{ "┘", "╯" }, { "≠", "=\u0338" }, { "⅛", "1/8" },
	};

	for (int i = 0; i < ARRAY_SIZE(twins); i++) {
		EXPECT_TRUE(look_the_same(show(self->rom, twins[i][0], false),
					  show(self->rom, twins[i][1], false)))
			TH_LOG("%s", twins[i][1]);
	}
}

static void draw_glyphs(FILE *out, const u16 *characters, int count)
{
	u8 rows[ST7066_SLOT_ROWS];
	char name[8];

	fputc('\n', out);
	for (int i = 0; i < count; i++) {
		append_utf8(name, st7066_unicode_point(characters[i]));
		fprintf(out, i ? "      %s" : "%s", name);
	}
	fputc('\n', out);

	for (int y = 0; y < ST7066_SLOT_ROWS; y++) {
		for (int i = 0; i < count; i++) {
			st7066_font_draw(characters[i], rows);
			fputs(i ? "  " : "", out);
			for (int dot = 0x10; dot; dot >>= 1)
				fputc(rows[y] & dot ? '#' : '.', out);
		}
		fputc('\n', out);
	}
}

/*
 * The other tests take a glyph's dots from the font, so they cannot see two letters swapped.
 * After a change to the font, look at the picture that this leaves, and copy it over the old.
 */
TEST(font_is_as_pictured)
{
	u16 characters[GLYPHS_ACROSS];
	u8 rows[ST7066_SLOT_ROWS];
	int count = 0;
	FILE *out;

	/* The first line is the licence. */
	ASSERT_EQ(0, system("head -n 1 " FONT_PICTURE " >build/font.txt"));
	out = fopen("build/font.txt", "a");
	ASSERT_NE(NULL, out);
	for (u16 character = 1; character; character++) {
		if (st7066_font_draw(character, rows))
			characters[count++] = character;
		if (count == GLYPHS_ACROSS || (count && character == U16_MAX)) {
			draw_glyphs(out, characters, count);
			count = 0;
		}
	}
	ASSERT_EQ(0, fclose(out));
	EXPECT_EQ(0, system("diff -U9 " FONT_PICTURE " build/font.txt"));
}

TEST_HARNESS_MAIN
