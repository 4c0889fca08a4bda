// SPDX-License-Identifier: GPL-2.0
/*
 * Letters that neither a ROM nor the font has, each as the nearest letter that one may
 * have. A letter with marks is what its base letter becomes when it is given them one by
 * one, so that composed and decomposed text look the same. U+FFFD is no letter.
 * The digits of other scripts become 0 to 9.
 */

#include <linux/kernel.h>

#include "cell.h"
#include "unicode.h"

static const wchar_t latin_b_and_ipa[] =
	/* 0180 */ L"bBBbBbOCcDDDddEEEFƒGGhIIKkllMNnO"
	/* 01A0 */ L"OoGgPpRSsSstTtTUuUVYyZzZZzz255tw"
	/* 01C0 */ L"II+!DDdLLlNNnAaIiOoUuÜüÜüÜüÜüeÄä"
	/* 01E0 */ L"ĀāÆæGgGgKkOoŌōŽžjDDdGgHWNnÅåÆæØø"
	/* 0200 */ L"AaAaEeEeIiIiOoOoRrRrUuUuȘșȚțYyHh"
	/* 0220 */ L"NdUuZzAaEeÖöÕõOoŌōYylntjdqACcLTs"
	/* 0240 */ L"z''BUVEeJjQqRrYyaaabocddeeeeeeej"
	/* 0260 */ L"ggGguhhhiiIllllmmmnnNoOofrrrrrrr"
	/* 0280 */ L"RRsssssttuuvvwyYzzzz'''cOBeGHjkL"
	/* 02A0 */ L"q''dddtttfllwwhh";

static const wchar_t more_cyrillic[] =
	/* 0460 */ L"ОоЕеЕеЯяЯяЪъЮюКк"
	/* 0470 */ L"ΨψΘθИиИиУуОоОоОо"
	/* 0480 */ L"Сс��������ИиСсРр"
	/* 0490 */ L"ҐґГгГгЖжЗзКкКкКк"
	/* 04A0 */ L"КкНнНнПпОоСсТтYy"
	/* 04B0 */ L"YyХхЦцЧчЧчhhЕеЕе"
	/* 04C0 */ L"IЖжКкЛлНнНнЧчМмl"
	/* 04D0 */ L"АаАаÆæЕеЭэЭэЖжЗз"
	/* 04E0 */ L"ЗзИиИиОоΘθΘθЭэУу"
	/* 04F0 */ L"УуУуЧчГгЫыГгХхХх"
	/* 0500 */ L"ДдДдЗзДдЛлНнСсТт"
	/* 0510 */ L"ЗзЛлЛлРрЯяQqWwКк"
	/* 0520 */ L"ЛлНнПпhhНнДдДдЛл";

static const wchar_t latin_additional[] =
	/* 1E00 */ L"AaBbBbBbÇçDdDdDdDdDdĒēĒēEeEeĔĕFf"
	/* 1E20 */ L"GgHhHhHhHhHhIiÏïKkKkKkLlLlLlLlMm"
	/* 1E40 */ L"MmMmNnNnNnNnÕõÕõŌōŌōPpPpRrRrRrRr"
	/* 1E60 */ L"SsSsŚśŠšSsTtTtTtTtUuUuUuŨũŪūVvVv"
	/* 1E80 */ L"WwWwWwWwWwXxXxYyZzZzZzhtwyaſssẞd"
	/* 1EA0 */ L"AaAaÂâÂâÂâÂâÂâĂăĂăĂăĂăĂăEeEeEeÊê"
	/* 1EC0 */ L"ÊêÊêÊêÊêIiIiOoOoÔôÔôÔôÔôÔôÓóÒòOo"
	/* 1EE0 */ L"ÕõOoUuUuÚúÙùUuŨũUuYyYyYyYyLlVvYy";

static const wchar_t polytonic_greek[] =
	/* 1F00 */ L"ααααάάααΑΑΑΑΆΆΑΑ"
	/* 1F10 */ L"εεεεέέ��ΕΕΕΕΈΈ��"
	/* 1F20 */ L"ηηηηήήηηΗΗΗΗΉΉΗΗ"
	/* 1F30 */ L"ιιιιίίιιΙΙΙΙΊΊΙΙ"
	/* 1F40 */ L"οοοοόό��ΟΟΟΟΌΌ��"
	/* 1F50 */ L"υυυυύύυυ�Υ�Υ�Ύ�Υ"
	/* 1F60 */ L"ωωωωώώωωΩΩΩΩΏΏΩΩ"
	/* 1F70 */ L"αάεέηήιίοόυύωώ��"
	/* 1F80 */ L"ααααάάααΑΑΑΑΆΆΑΑ"
	/* 1F90 */ L"ηηηηήήηηΗΗΗΗΉΉΗΗ"
	/* 1FA0 */ L"ωωωωώώωωΩΩΩΩΏΏΩΩ"
	/* 1FB0 */ L"ααααά�ααΑΑΑΆΑ'ι'"
	/* 1FC0 */ L"''ηηή�ηηΕΈΗΉΗ'''"
	/* 1FD0 */ L"ιιϊΐ��ιϊΙΙΙΊ�'''"
	/* 1FE0 */ L"υυϋΰρρυϋΥΥΥΎΡ'''"
	/* 1FF0 */ L"��ωωώ�ωωΟΌΩΏΩ''�";

static const wchar_t latin_c[] =
	/* 2C60 */ L"LlLPRatHhKkZzAMAAvWwvHhperoEj'SZ";

static const wchar_t latin_d[] =
	/* A720 */ L"''AaAaHhTtTtCcCcFSAaAaAaAaAaAaCc"
	/* A740 */ L"KkKkKkLlLlOoOoOoPpPpPpQqQqRrRrVv"
	/* A760 */ L"VvZzTtTtVvEeIiCc'dlmnrRtuDdFfGGg"
	/* A780 */ L"LlRrSsTt'''''Hl.NnCcchBbFfAaOoUu"
	/* A7A0 */ L"GgKkNnRrSsHEGLIQKTJXBbOoUuAaIiUu"
	/* A7C0 */ L"OoWwCSZDdSs�����Gg�t�wSsSs������";

/* The zero of each script that has decimal digits of its own. The other nine follow it. */
static const u16 zeros[] = {
	0x0660, 0x06f0,						/* Arabic and Persian */
	0x0966, 0x09e6, 0x0a66, 0x0ae6, 0x0b66,			/* Devanagari to Oriya */
	0x0be6, 0x0c66, 0x0ce6, 0x0d66, 0x0de6,			/* Tamil to Sinhala */
	0x0e50, 0x0ed0, 0x0f20, 0x1040, 0x1090, 0x17e0,		/* Thai to Khmer */
	0x1810, 0x1946, 0x19d0, 0x1a80, 0x1a90,			/* Mongolian to Tai Tham */
	0x1b50, 0x1bb0, 0x1c40, 0x1c50,				/* Balinese to Ol Chiki */
	0xa620, 0xa8d0, 0xa900, 0xa9d0, 0xa9f0, 0xaa50, 0xabf0,	/* Vai to Meetei Mayek */
};

#define BLOCK(first, letters...)	{ first, ARRAY_SIZE(letters) - 1, letters }

static const struct {
	u16 first, count;
	const wchar_t *letters;
} blocks[] = {
	BLOCK(0x0180, latin_b_and_ipa),
	BLOCK(0x0460, more_cyrillic),
	BLOCK(0x1e00, latin_additional),
	BLOCK(0x1f00, polytonic_greek),
	BLOCK(0x2c60, latin_c),
	BLOCK(0xa720, latin_d),
};

/* Returns any other character as it is. */
u16 st7066_unicode_fold(u16 character)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(blocks); i++)
		if (character >= blocks[i].first && character - blocks[i].first < blocks[i].count)
			return blocks[i].letters[character - blocks[i].first];
	for (unsigned int i = 0; i < ARRAY_SIZE(zeros) && character >= zeros[i]; i++)
		if (character - zeros[i] <= 9)
			return '0' + character - zeros[i];
	return character;
}
