// SPDX-License-Identifier: GPL-2.0
/*
 * What may be shown in a character's place. A look-alike is as good as the character
 * itself, and is taken before a slot is. A plainer character is for when no slot is free.
 */

#include <linux/kernel.h>

#include "cell.h"
#include "likeness.h"
#include "unicode.h"

/* The best match for a character comes first. */
static const struct st7066_pairing look_alikes[] = {
	/* Spaces, dashes, quotes */
	{ L"\x00a0\x2000\x2001\x2002\x2003\x2004\x2005", L"       " },
	{ L"\x2006\x2007\x2008\x2009\x200a\x202f\x205f\x3000", L"        " },
	{ L"‐‑‒–—―−⁃¦", L"--------|" },
	{ L"‘’‚‛′´ʼʻʹ΄“”„‟″‹›", L"''''''''''\"\"\"\"\"<>" },
	/* Signs */
	{ L"µμ°ẞ∑∆∏•∙⋅×⁄∕∗˚◦", L"μµﾟßΣΔΠ···x//*°○" },
	{ L"ßẞ·•∙⋅˚", L"ββ････ﾟ" },
	{ L"￥￡￠￦₤〜∼˜≃≅⩽⩾", L"¥£¢₩£~~~≈≈≤≥" },
	/* Arabic's decimal point, thousands' mark, comma and percent sign */
	{ L"\x066b\x066c\x060c\x066a", L".,,%" },
	{ L"⏎⬆⬇⬅➡➜➔", L"↵↑↓←→→→" },
	{ L"⇐⇑⇒⇓", L"←↑→↓" },
	{ L"❤♡⚫⬤⚪◯⬛◼▪⬜◻▫", L"♥♥●●○○■■■□□□" },
	{ L"♤♧♢◆◇", L"♠♣♦♦♦" },
	/* Weather */
	{ L"☼☉☔❅❆☃⛄☇↯☽", L"☀☀☂❄❄❄❄⚡⚡☾" },
	/* Players */
	{ L"►▸▷⏵◄◂◁⏴", L"▶▶▶▶◀◀◀◀" },
	{ L"⏶▴△⏷▾▽", L"▲▲▲▼▼▼" },
	{ L"⏹⏺‖♫♩", L"■●⏸♬♪" },
	/* Status */
	{ L"✔✅☑✘✕✖❌❎☒", L"✓✓✓✗✗✗✗✗✗" },
	{ L"⭐✨✦✶✩❗❕❓❔⌚⏱⏲◷⏳", L"★★★★☆!!??⏰⏰⏰⏰⌛" },
	/* Five dots across cannot show eight widths, nor more than one kind of line. */
	{ L"▎▌▉", L"▏▋▊" },
	{ L"─━┄┅┈┉╌╍╴╶╸╺╼╾═╱╲╳", L"--------------=/\\X" },
	{ L"│┃┆┇┊┋╎╏║╵╷╹╻╽╿", L"|||||||||||||||" },
	{ L"┍┎┏╒╓╔╭", L"┌┌┌┌┌┌┌" },
	{ L"┑┒┓╕╖╗╮", L"┐┐┐┐┐┐┐" },
	{ L"┕┖┗╘╙╚╰", L"└└└└└└└" },
	{ L"┙┚┛╛╜╝╯", L"┘┘┘┘┘┘┘" },
	{ L"┝┞┟┠┡┢┣╞╟╠", L"├├├├├├├├├├" },
	{ L"┥┦┧┨┩┪┫╡╢╣", L"┤┤┤┤┤┤┤┤┤┤" },
	{ L"┭┮┯┰┱┲┳╤╥╦", L"┬┬┬┬┬┬┬┬┬┬" },
	{ L"┵┶┷┸┹┺┻╧╨╩", L"┴┴┴┴┴┴┴┴┴┴" },
	{ L"┽┾┿╀╁╂╃╄╅", L"┼┼┼┼┼┼┼┼┼" },
	{ L"╆╇╈╉╊╋╪╫╬", L"┼┼┼┼┼┼┼┼┼" },
	/* Cyrillic and Greek */
	{ L"АВЕКМНОРСТХЬЅІЈЁЇЀ", L"ABEKMHOPCTXbSIJËÏÈ" },
	{ L"аеорсухѕіјёїѐ", L"aeopcyxsijëïè" },
	{ L"ГПФΓΠΦκкĸ", L"ΓΠΦГПФкκк" },
	{ L"ФΦ", L"ØØ" },
	{ L"ΑΒΕΖΗΙΚΜΝΟΡΤΥΧΪΫοόνϊĐ", L"ABEZHIKMNOPTYXÏŸoóvïÐ" },
};

/* An accent that is not named here is simply left off. */
static const struct {
	enum st7066_loss loss;
	struct st7066_pairing pairs;
} plainer[] = {
	/* A capital or another letter that looks the same, or nearly */
	{ ST7066_LOSES_STYLE, { L"вкмнтьЗзУ", L"BKMHTb33Y" } },
	{ ST7066_LOSES_STYLE, { L"κιρυχηςµμĸ", L"kipuxnσuuk" } },
	{ ST7066_LOSES_STYLE, { L"⁰¹²³⁴⁵⁶⁷⁸⁹", L"0123456789" } },
	{ ST7066_LOSES_STYLE, { L"₀₁₂₃₄₅₆₇₈₉", L"0123456789" } },
	{ ST7066_LOSES_STYLE, { L"⁺⁻⁼⁽⁾ⁿⁱˣªºʰʲʳʷʸ", L"+-=()nixaohjrwy" } },
	{ ST7066_LOSES_STYLE, { L"₊₋₌₍₎", L"+-=()" } },
	{ ST7066_LOSES_STYLE, { L"ₐₑₒₓₕₖₗₘₙₚₛₜ", L"aeoxhklmnpst" } },
	{ ST7066_LOSES_STYLE, { L"┌┐└┘├┤┬┴┼", L"+++++++++" } },
	{ ST7066_LOSES_STYLE, { L"«»¡¿…·", L"\"\"!?.." } },
	/* Letters that are more than a base letter and one mark */
	{ ST7066_LOSES_ACCENT, { L"ÆæÐðĐđĦħı", L"AaDdDdHhi" } },
	{ ST7066_LOSES_ACCENT, { L"ŁłØøŒœẞßÞþ", L"LlOoOoSsTt" } },
	{ ST7066_LOSES_ACCENT, { L"ĲĳĿŀŉŊŋŦŧſƒҐґЄє", L"YyLlnNnTtsfГгЕе" } },
	/* The Latin letter of the sound */
	{ ST7066_LOSES_SHAPE, { L"БГДИЛПФЭбгдилпфэ", L"BGDILPFEbgdilpfe" } },
	{ ST7066_LOSES_SHAPE, { L"ΓΔΛΠΣΦΩαβγδελπστφω", L"GDLPSFOabgdelpstfo" } },
	/* The same where it takes more than one to spell it */
	{ ST7066_LOSES_SOUND, { L"ЖЦЧШЩЪЫЮЯЂЉЊЋЏ", L"ZCCSS'YUADLNCD" } },
	{ ST7066_LOSES_SOUND, { L"жцчшщъыюяђљњћџ", L"zccss'yuadlncd" } },
	{ ST7066_LOSES_SOUND, { L"ΘΞΨζθξψ", L"TXPztxp" } },
	/* Signs */
	{ ST7066_LOSES_MEANING, { L"°¢£¥€₽₴₹§©®™№‰", L"ocLYERHRScRTN%" } },
	{ ST7066_LOSES_MEANING, { L"₿₩₺₪₫₱฿₦₸", L"BWLSdPBNT" } },
	{ ST7066_LOSES_MEANING, { L"円元원¤", L"¥¥₩*" } },
	{ ST7066_LOSES_MEANING, { L"₠₡₢₣₥₧₨₭₮₯₰₲", L"ECCFmPRKTDdG" } },
	{ ST7066_LOSES_MEANING, { L"₳₵₶₷₻₼₾\x20c0֏៛৳", L"AClSMMLcDRT" } },
	/* Units of time, and the days of the week, by their initials in English */
	{ ST7066_LOSES_MEANING, { L"年月日時时分秒火水木金土", L"YMDhhmsTWTFS" } },
	{ ST7066_LOSES_MEANING, { L"년월일시분초", L"YMDhms" } },
	{ ST7066_LOSES_MEANING, { L"½¼¾⅓⅔±÷≤≥≠≈≡√∞", L"/////+/<>#==V8" } },
	{ ST7066_LOSES_MEANING, { L"←↑→↓↔↕↖↗↘↙↵", L"<^>v-I^^vv<" } },
	{ ST7066_LOSES_MEANING, { L"▲▼▶◀●○■□♥♪♬", L"^v><*o#o*dd" } },
	{ ST7066_LOSES_MEANING, { L"♠♣♦", L"SCD" } },
	{ ST7066_LOSES_MEANING, { L"☀☁⛅⛆☂❄⚡⛈☾", L"*ooiT*!!C" } },
	{ ST7066_LOSES_MEANING, { L"⏸⏭⏮⏩⏪⏯⏏", L"\"><><>^" } },
	{ ST7066_LOSES_MEANING, { L"✓✗★☆⚠⍾⏰⌛⌂", L"vx**!A@X^" } },
	{ ST7066_LOSES_MEANING, { L"▁▂▃▄▅▆▇█▀▔", L"___==###\"-" } },
	{ ST7066_LOSES_MEANING, { L"▏▍▋▊▐▕░▒▓", L"II##]].:#" } },
};

/* The same for the pictures that have no code point of their own in a cell */
static const char plain_pictures[] = {
	[ST7066_THERMOMETER - ST7066_FIRST_PICTURE] = 'T',
	[ST7066_DROP - ST7066_FIRST_PICTURE] = 'o',
	[ST7066_WIND - ST7066_FIRST_PICTURE] = '=',
	[ST7066_SPEAKER - ST7066_FIRST_PICTURE] = '<',
	[ST7066_BATTERY - ST7066_FIRST_PICTURE] = 'B',
	[ST7066_LOW_BATTERY - ST7066_FIRST_PICTURE] = 'b',
	[ST7066_LOCK - ST7066_FIRST_PICTURE] = 'L',
	[ST7066_OPEN_LOCK - ST7066_FIRST_PICTURE] = 'U',
};

/* Returns the next look-alike, or 0 after the last. *@tried starts at 0. */
u16 st7066_look_alike(u16 character, unsigned int *tried)
{
	while (*tried < ARRAY_SIZE(look_alikes)) {
		u16 other = st7066_paired_with(&look_alikes[(*tried)++], character);

		if (other)
			return other;
	}
	return 0;
}

/* Returns a character that is a little plainer, or 0 if there is none. */
u16 st7066_plainer(u16 character, enum st7066_loss *loss)
{
	unsigned int picture = character - ST7066_FIRST_PICTURE, tried = 0;
	u16 other, mark;

	for (unsigned int i = 0; i < ARRAY_SIZE(plainer); i++) {
		other = st7066_paired_with(&plainer[i].pairs, character);
		*loss = plainer[i].loss;
		if (other)
			return other;
	}

	*loss = ST7066_LOSES_MEANING;
	if (picture < ARRAY_SIZE(plain_pictures))
		return plain_pictures[picture];

	*loss = ST7066_LOSES_ACCENT;
	other = st7066_unicode_decompose(character, &mark);
	if (other)
		return other;

	*loss = ST7066_NO_LOSS;
	return st7066_look_alike(character, &tried);
}

/* Returns anything but a small Cyrillic letter as it is. */
u16 st7066_cyrillic_capital(u16 character)
{
	if (character >= 0x0430 && character <= 0x044f)	/* а to я */
		return character - 0x20;
	if (character >= 0x0450 && character <= 0x045f)	/* ѐ to џ */
		return character - 0x50;
	return character == 0x0491 ? 0x0490 : character;	/* ґ */
}
