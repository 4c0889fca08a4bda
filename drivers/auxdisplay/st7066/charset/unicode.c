// SPDX-License-Identifier: GPL-2.0
/* What the driver knows of Unicode: widths, accents, kana and emoji. */

#include <linux/kernel.h>

#include "cell.h"
#include "unicode.h"

#define LATIN_FIRST		0x00ae	/* ® */
#define LATIN_LAST		0x017f	/* ſ */
#define GREEK_FIRST		0x0388	/* Έ */
#define CYRILLIC_LAST		0x045f	/* џ */
#define KANA_FIRST		0x3001	/* 、 */
#define HIRAGANA_FIRST		0x3041	/* ぁ */
#define HIRAGANA_LAST		0x3096	/* ゖ */
#define KATAKANA_FIRST		0x30a1	/* ァ */
#define KANA_LAST		0x30fc	/* ー */
#define FULL_WIDTH_FIRST	0xff01	/* ！ */
#define FULL_WIDTH_LAST		0xff5e	/* ～ */
#define VOICED			0xff9e	/* ﾞ */
#define SEMI_VOICED		0xff9f	/* ﾟ */

static const struct {
	u32 first, last;
} invisible[] = {
	{ 0x00ad, 0x00ad },	/* soft hyphen */
	{ 0x061c, 0x061c },	/* the direction mark before an Arabic minus */
	{ 0x0483, 0x0489 },	/* rare combining marks */
	{ 0x1ab0, 0x1aff },
	{ 0x1dc0, 0x1dff },
	{ 0x200b, 0x200f },	/* joiners and direction marks */
	{ 0x202a, 0x202e },
	{ 0x2060, 0x206f },
	{ 0x20d0, 0x20ff },	/* combining marks for symbols */
	{ 0x3099, 0x309a },	/* voicing marks, where there are no kana */
	{ 0xfe00, 0xfe0f },	/* variation selectors */
	{ 0xfeff, 0xfeff },	/* byte-order mark */
	{ 0x1f3fb, 0x1f3ff },	/* skin tones */
	{ 0xe0000, 0xe01ef },	/* tags */
};

/* Code points that are shown as others: ligatures, fractions, and duplicates in Unicode */
static const struct {
	u16 point;
	const wchar_t *cells;
} spellings[] = {
	{ 0x2103, L"°C" }, { 0x2109, L"°F" },
	{ 0x2126, L"Ω" }, { 0x212a, L"K" }, { 0x212b, L"Å" },
	{ 0x0340, L"\x0300" }, { 0x0341, L"\x0301" }, { 0x0344, L"\x0308\x0301" },
	{ 0x0374, L"'" }, { 0x037e, L";" }, { 0x0387, L"·" }, { 0x2113, L"l" },
	{ 0xfb00, L"ff" }, { 0xfb01, L"fi" }, { 0xfb02, L"fl" }, { 0xfb03, L"ffi" },
	{ 0xfb04, L"ffl" }, { 0xfb05, L"st" }, { 0xfb06, L"st" },
	/* The font has the five common fractions. These could not be read in five dots. */
	{ 0x2150, L"1/7" }, { 0x2151, L"1/9" }, { 0x2155, L"1/5" }, { 0x2156, L"2/5" },
	{ 0x2157, L"3/5" }, { 0x2158, L"4/5" }, { 0x2159, L"1/6" }, { 0x215a, L"5/6" },
	{ 0x215b, L"1/8" }, { 0x215c, L"3/8" }, { 0x215d, L"5/8" }, { 0x215e, L"7/8" },
};

/* Emoji, whose code points are too large for a cell. A read gives these back as they came. */
static const struct {
	u32 point;
	u16 cell;
} pictures[] = {
	{ 0x1f514, 0x237e },	/* ⍾ */
	{ 0x1f182, 0x24c8 },	/* Ⓢ */
	{ 0x1f17f, 0x24c5 },	/* Ⓟ */
	{ 0x1f321, ST7066_THERMOMETER }, { 0x1f4a7, ST7066_DROP }, { 0x1f4a8, ST7066_WIND },
	{ 0x1f50a, ST7066_SPEAKER }, { 0x1f50b, ST7066_BATTERY }, { 0x1faab, ST7066_LOW_BATTERY },
	{ 0x1f512, ST7066_LOCK }, { 0x1f513, ST7066_OPEN_LOCK },
};

/* Emoji that are stored, shown and read back as a sign that they resemble */
static const struct {
	u32 first, last;
	u16 cell;
} emoji[] = {
	{ 0x1f302, 0x1f302, 0x2602 },	/* ☂ */
	{ 0x1f311, 0x1f311, 0x25cb },	/* ○ */
	{ 0x1f315, 0x1f315, 0x25cf },	/* ● */
	{ 0x1f312, 0x1f31d, 0x263e },	/* ☾ */
	{ 0x1f31e, 0x1f31e, 0x2600 },	/* ☀ */
	{ 0x1f31f, 0x1f31f, 0x2605 },	/* ★ */
	{ 0x1f323, 0x1f323, 0x2600 },	/* ☀ */
	{ 0x1f324, 0x1f325, 0x26c5 },	/* ⛅ */
	{ 0x1f326, 0x1f327, 0x26c6 },	/* ⛆ */
	{ 0x1f328, 0x1f328, 0x2744 },	/* ❄ */
	{ 0x1f329, 0x1f329, 0x26c8 },	/* ⛈ */
	{ 0x1f32a, 0x1f32a, ST7066_WIND },
	{ 0x1f32b, 0x1f32b, 0x2261 },	/* ≡ */
	{ 0x1f32c, 0x1f32c, ST7066_WIND },
	{ 0x1f3b5, 0x1f3b5, 0x266a },	/* ♪ */
	{ 0x1f3b6, 0x1f3b6, 0x266c },	/* ♬ */
	{ 0x1f3e0, 0x1f3e1, 0x2302 },	/* ⌂ */
	{ 0x1f493, 0x1f49c, 0x2665 },	/* ♥ */
	{ 0x1f4a6, 0x1f4a6, ST7066_DROP },
	{ 0x1f508, 0x1f509, ST7066_SPEAKER },
	{ 0x1f50f, 0x1f510, ST7066_LOCK },
	{ 0x1f534, 0x1f535, 0x25cf },	/* ● */
	{ 0x1f550, 0x1f567, 0x23f0 },	/* ⏰ */
	{ 0x1f570, 0x1f570, 0x23f0 },	/* ⏰ */
	{ 0x1f5f2, 0x1f5f2, 0x26a1 },	/* ⚡ */
	{ 0x1f5f4, 0x1f5f7, 0x2717 },	/* ✗ */
	{ 0x1f5f8, 0x1f5f9, 0x2713 },	/* ✓ */
	{ 0x1f6a8, 0x1f6a8, 0x26a0 },	/* ⚠ */
	{ 0x1f6ce, 0x1f6ce, 0x237e },	/* ⍾ */
	{ 0x1f7e0, 0x1f7e4, 0x25cf },	/* ● */
};

static const struct {
	u16 mark;
	struct st7066_pairing half_width;
} katakana[] = {
	{ 0, { L"アイウエオカキクケコサシスセソ",
	       L"ｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ" } },
	{ 0, { L"タチツテトナニヌネノハヒフヘホ",
	       L"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎ" } },
	{ 0, { L"マミムメモヤユヨラリルレロワヲン",
	       L"ﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜｦﾝ" } },
	{ 0, { L"ァィゥェォャュョッヮヵヶヰヱ",
	       L"ｧｨｩｪｫｬｭｮｯﾜｶｹｲｴ" } },
	{ 0, { L"。「」、・ー゛゜\x3099\x309a", L"｡｢｣､･ｰﾞﾟﾞﾟ" } },
	{ VOICED, { L"ガギグゲゴザジズゼゾダヂヅデド",
		    L"ｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄ" } },
	{ VOICED, { L"バビブベボヴヷヺ", L"ﾊﾋﾌﾍﾎｳﾜｦ" } },
	{ SEMI_VOICED, { L"パピプペポ", L"ﾊﾋﾌﾍﾎ" } },
};

static const struct {
	u16 mark;
	struct st7066_pairing bases;
} accents[] = {
	{ ST7066_GRAVE, { L"ÀÈÌÒÙàèìòùЀЍѐѝ", L"AEIOUaeiouЕИеи" } },
	{ ST7066_ACUTE,
	  { L"ÁĆÉÍĹŃÓŔŚÚÝŹáćéíĺńóŕśúýźΆΈΉΊΌΎΏάέήίόύώ",
	    L"ACEILNORSUYZaceilnorsuyzΑΕΗΙΟΥΩαεηιουω" } },
	{ ST7066_ACUTE, { L"ЃЌѓќΐΰ", L"ГКгкϊϋ" } },
	{ ST7066_CIRCUMFLEX,
	  { L"ÂĈÊĜĤÎĴÔŜÛŴŶâĉêĝĥîĵôŝûŵŷ",
	    L"ACEGHIJOSUWYaceghijosuwy" } },
	{ ST7066_TILDE, { L"ÃĨÑÕŨãĩñõũ", L"AINOUainou" } },
	{ ST7066_MACRON, { L"ĀĒĪŌŪāēīōū", L"AEIOUaeiou" } },
	{ ST7066_BREVE, { L"ĂĔĞĬŎŬăĕğĭŏŭЙЎйў", L"AEGIOUaegiouИУиу" } },
	{ ST7066_DOT, { L"ĊĖĠİŻċėġż", L"CEGIZcegz" } },
	{ ST7066_DIAERESIS, { L"ÄËÏÖÜŸäëïöüÿЁЇёїΪΫϊϋ",
			      L"AEIOUYaeiouyЕІеіΙΥιυ" } },
	{ ST7066_RING, { L"ÅŮåů", L"AUau" } },
	{ ST7066_DOUBLE_ACUTE, { L"ŐŰőű", L"OUou" } },
	{ ST7066_CARON, { L"ČĎĚĽŇŘŠŤŽčďěľňřšťž", L"CDELNRSTZcdelnrstz" } },
	{ ST7066_COMMA, { L"ȘȚșț", L"STst" } },
	{ ST7066_CEDILLA, { L"ÇĢĶĻŅŖŞŢçģķļņŗşţ", L"CGKLNRSTcgklnrst" } },
	{ ST7066_OGONEK, { L"ĄĘĮŲąęįų", L"AEIUaeiu" } },
	{ ST7066_STROKE, { L"≠", L"=" } },
};

static unsigned int unicode_spell_kana(u16 character, u16 *cells)
{
	if (character >= HIRAGANA_FIRST && character <= HIRAGANA_LAST)
		character += KATAKANA_FIRST - HIRAGANA_FIRST;

	for (unsigned int i = 0; i < ARRAY_SIZE(katakana); i++) {
		cells[0] = st7066_paired_with(&katakana[i].half_width, character);
		cells[1] = katakana[i].mark;
		if (cells[0])
			return cells[1] ? 2 : 1;
	}
	return 0;
}

static u16 unicode_emoji_cell(u32 point)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(pictures); i++)
		if (point == pictures[i].point)
			return pictures[i].cell;
	for (unsigned int i = 0; i < ARRAY_SIZE(emoji); i++)
		if (point >= emoji[i].first && point <= emoji[i].last)
			return emoji[i].cell;
	return ST7066_REPLACEMENT;
}

/* Returns the number of cells that a code point takes. @kana says that the ROM has them. */
unsigned int st7066_unicode_spell(u32 point, bool kana, u16 cells[ST7066_SPELLING_MAX])
{
	unsigned int count = 0;

	/* The common alphabets need none of the tables. */
	if ((point >= LATIN_FIRST && point <= LATIN_LAST) ||
	    (point >= GREEK_FIRST && point <= CYRILLIC_LAST)) {
		cells[0] = point;
		return 1;
	}

	if (kana && point >= KANA_FIRST && point <= KANA_LAST)
		count = unicode_spell_kana(point, cells);
	if (count)
		return count;

	for (unsigned int i = 0; i < ARRAY_SIZE(invisible); i++)
		if (point >= invisible[i].first && point <= invisible[i].last)
			return 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(spellings); i++) {
		if (point != spellings[i].point)
			continue;
		for (; spellings[i].cells[count]; count++)
			cells[count] = spellings[i].cells[count];
		return count;
	}

	if (point >= FULL_WIDTH_FIRST && point <= FULL_WIDTH_LAST)
		point -= FULL_WIDTH_FIRST - '!';
	cells[0] = point > U16_MAX ? unicode_emoji_cell(point) : st7066_unicode_fold(point);
	return 1;
}

/* Returns the code point that a read gives for a cell. */
u32 st7066_unicode_point(u16 character)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(pictures); i++)
		if (character == pictures[i].cell)
			return pictures[i].point;
	return character;
}

/* Returns 0 if @letter does not take the mark. */
static u16 unicode_add_mark(u16 letter, u16 mark)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(accents); i++) {
		const struct st7066_pairing *bases = &accents[i].bases;
		int index = accents[i].mark == mark ? st7066_find_cell(bases->to, letter) : -1;

		if (index >= 0)
			return bases->from[index];
	}
	return 0;
}

static bool unicode_is_below(u16 mark)
{
	return mark >= ST7066_COMMA && mark <= ST7066_OGONEK;
}

/* Returns @letter itself if it does not take the mark. */
u16 st7066_unicode_compose(u16 letter, u16 mark)
{
	u16 composed = unicode_add_mark(letter, mark), base, old_mark;

	/* Marks above and below may come in either order. Only one fits, so the lower one wins. */
	if (!composed && unicode_is_below(mark)) {
		base = st7066_unicode_decompose(letter, &old_mark);
		if (base && !unicode_is_below(old_mark))
			composed = unicode_add_mark(base, mark);
	}
	return composed ? composed : letter;
}

/* Returns the letter under the accent, or 0 if there is no accent. */
u16 st7066_unicode_decompose(u16 letter, u16 *mark)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(accents); i++) {
		u16 base = st7066_paired_with(&accents[i].bases, letter);

		if (base) {
			*mark = accents[i].mark;
			return base;
		}
	}
	return 0;
}
