// SPDX-License-Identifier: GPL-2.0
/* What the driver knows of Unicode: widths, accents, kana and look-alikes. */

#include <linux/kernel.h>

#include "cell.h"
#include "unicode.h"

#define KANA_FIRST		0x3001	/* 、 */
#define HIRAGANA_FIRST		0x3041	/* ぁ */
#define HIRAGANA_LAST		0x3096	/* ゖ */
#define KATAKANA_FIRST		0x30a1	/* ァ */
#define KANA_LAST		0x30fc	/* ー */
#define FULL_WIDTH_FIRST	0xff01	/* ！ */
#define FULL_WIDTH_LAST		0xff5e	/* ～ */
#define VOICED			0xff9e	/* ﾞ */
#define SEMI_VOICED		0xff9f	/* ﾟ */

/* Two strings of one length: each character of the first goes with its twin in the second. */
struct pairing {
	const wchar_t *from;
	const wchar_t *to;
};

static const struct {
	u32 first, last;
} invisible[] = {
	{ 0x00ad, 0x00ad },	/* soft hyphen */
	{ 0x1ab0, 0x1aff },	/* rare combining marks */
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

/* Ligatures, and twins of other code points. */
static const struct {
	u16 point;
	const wchar_t *cells;
} spellings[] = {
	{ 0x2103, L"°C" }, { 0x2109, L"°F" },
	{ 0x2126, L"Ω" }, { 0x212a, L"K" }, { 0x212b, L"Å" },
	{ 0xfb00, L"ff" }, { 0xfb01, L"fi" }, { 0xfb02, L"fl" },
};

/* ROM pictures whose code points are too large for a cell, and the cells that stand for them. */
static const struct {
	u32 point;
	u16 cell;
} pictures[] = {
	{ 0x1f514, 0x237e },	/* ⍾ */
	{ 0x1f182, 0x24c8 },	/* Ⓢ */
	{ 0x1f17f, 0x24c5 },	/* Ⓟ */
};

static const struct {
	u16 mark;
	struct pairing half_width;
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
	struct pairing bases;
} accents[] = {
	{ ST7066_GRAVE, { L"ÀÈÌÒÙàèìòùЀЍѐѝ", L"AEIOUaeiouЕИеи" } },
	{ ST7066_ACUTE,
	  { L"ÁĆÉÍĹŃÓŔŚÚÝŹáćéíĺńóŕśúýźΆΈΉΊΌΎΏάέήίόύώЃЌѓќ",
	    L"ACEILNORSUYZaceilnorsuyzΑΕΗΙΟΥΩαεηιουωГКгк" } },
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
};

/* Letters that are more than a base letter and one mark. */
static const struct pairing other_bases[] = {
	{ L"ÆæÐðĐđĦħıŁłØøŒœẞßÞþƠơƯưªºµҐґЄє",
	  L"AaDdDdHhiLlOoOoSsTtOoUuaouГгЕе" },
	{ L"ẠạẢảẤấẦầẨẩẪẫẬậẮắẰằẲẳẴẵẶặ",
	  L"AaAaAaAaAaAaAaAaAaAaAaAa" },
	{ L"ẸẹẺẻẼẽẾếỀềỂểỄễỆệỈỉỊịỌọỎỏ",
	  L"EeEeEeEeEeEeEeEeIiIiOoOo" },
	{ L"ỐốỒồỔổỖỗỘộỚớỜờỞởỠỡỢợỤụỦủ",
	  L"OoOoOoOoOoOoOoOoOoOoUuUu" },
	{ L"ỨứỪừỬửỮữỰựỲỳỴỵỶỷỸỹ",
	  L"UuUuUuUuUuYyYyYyYy" },
};

/* The best match for a character comes first. */
static const struct pairing look_alikes[] = {
	/* Spaces, dashes, quotes */
	{ L"\x00a0\x2000\x2001\x2002\x2003\x2004\x2005", L"       " },
	{ L"\x2006\x2007\x2008\x2009\x200a\x202f\x205f\x3000", L"        " },
	{ L"‐‑‒–—―−─━═│┃║¦", L"---------=||||" },
	{ L"‘’‚‛′´ʼ“”„‟″‹›", L"'''''''\"\"\"\"\"<>" },
	/* Signs */
	{ L"µμ°ẞ∑∆∏•∙⋅×⁄∕∗", L"μµﾟßΣΔΠ···x//*" },
	{ L"ßẞ·•∙⋅", L"ββ････" },
	{ L"￥￡￠〜∼˜►◄▸◂⏎⬆⬇⬅➡❤♫",
	  L"¥£¢~~~▶◀▶◀↵↑↓←→♥♬" },
	/* Five dots across cannot show eight widths. */
	{ L"▎▌▉", L"▏▋▊" },
	/* Cyrillic and Greek */
	{ L"АВЕКМНОРСТХЬЅІЈЁЇ", L"ABEKMHOPCTXbSIJËÏ" },
	{ L"аеорсухѕіјёї", L"aeopcyxsijëï" },
	{ L"ГПФΓΠΦ", L"ΓΠΦГПФ" },
	{ L"ФΦ", L"ØØ" },
	{ L"ΑΒΕΖΗΙΚΜΝΟΡΤΥΧοςĐ", L"ABEZHIKMNOPTYXoσÐ" },
};

/* Returns 0 if @from does not hold the character. */
static u16 twin(const wchar_t *from, const wchar_t *to, u16 character)
{
	int i = st7066_find_cell(from, character);

	return i < 0 ? 0 : to[i];
}

static u16 paired_with(const struct pairing *pairing, u16 character)
{
	return twin(pairing->from, pairing->to, character);
}

static unsigned int spell_kana(u16 character, u16 cells[2])
{
	if (character >= HIRAGANA_FIRST && character <= HIRAGANA_LAST)
		character += KATAKANA_FIRST - HIRAGANA_FIRST;

	for (unsigned int i = 0; i < ARRAY_SIZE(katakana); i++) {
		cells[0] = paired_with(&katakana[i].half_width, character);
		cells[1] = katakana[i].mark;
		if (cells[0])
			return cells[1] ? 2 : 1;
	}
	return 0;
}

/* Returns the number of cells that a code point takes. @kana says that the ROM has them. */
unsigned int st7066_unicode_spell(u32 point, bool kana, u16 cells[2])
{
	if (kana && point >= KANA_FIRST && point <= KANA_LAST) {
		unsigned int count = spell_kana(point, cells);

		if (count)
			return count;
	}

	for (unsigned int i = 0; i < ARRAY_SIZE(invisible); i++)
		if (point >= invisible[i].first && point <= invisible[i].last)
			return 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(spellings); i++) {
		if (point == spellings[i].point) {
			cells[0] = spellings[i].cells[0];
			cells[1] = spellings[i].cells[1];
			return cells[1] ? 2 : 1;
		}
	}

	if (point >= FULL_WIDTH_FIRST && point <= FULL_WIDTH_LAST)
		point -= FULL_WIDTH_FIRST - '!';
	for (unsigned int i = 0; i < ARRAY_SIZE(pictures); i++)
		if (point == pictures[i].point)
			point = pictures[i].cell;
	cells[0] = point > U16_MAX ? ST7066_REPLACEMENT : point;
	return 1;
}

u32 st7066_unicode_point(u16 character)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(pictures); i++)
		if (character == pictures[i].cell)
			return pictures[i].point;
	return character;
}

/* Returns @letter itself if it does not take the mark. */
u16 st7066_unicode_compose(u16 letter, u16 mark)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(accents); i++) {
		const struct pairing *bases = &accents[i].bases;
		u16 composed = accents[i].mark == mark ? twin(bases->to, bases->from, letter) : 0;

		if (composed)
			return composed;
	}
	return letter;
}

/* Returns the letter under the accent, or 0 if there is no accent. */
u16 st7066_unicode_decompose(u16 letter, u16 *mark)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(accents); i++) {
		u16 base = paired_with(&accents[i].bases, letter);

		if (base) {
			*mark = accents[i].mark;
			return base;
		}
	}
	return 0;
}

/* Returns 0 if there is no plainer letter. */
u16 st7066_unicode_base_letter(u16 letter)
{
	u16 mark, base = st7066_unicode_decompose(letter, &mark);

	for (unsigned int i = 0; !base && i < ARRAY_SIZE(other_bases); i++)
		base = paired_with(&other_bases[i], letter);
	return base;
}

/* Returns anything but a small Cyrillic letter as it is. */
u16 st7066_unicode_cyrillic_capital(u16 character)
{
	if (character >= 0x0430 && character <= 0x044f)	/* а to я */
		return character - 0x20;
	if (character >= 0x0450 && character <= 0x045f)	/* ѐ to џ */
		return character - 0x50;
	return character;
}

/* Returns the next look-alike, or 0 after the last. *@tried starts at 0. */
u16 st7066_unicode_look_alike(u16 character, unsigned int *tried)
{
	while (*tried < ARRAY_SIZE(look_alikes)) {
		u16 other = paired_with(&look_alikes[(*tried)++], character);

		if (other)
			return other;
	}
	return 0;
}
