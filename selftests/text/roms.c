// SPDX-License-Identifier: GPL-2.0
/* Each ROM against the simulator's chart of it, and the font's promise on each. */

#include "roms.h"
#include "suite.h"

static const char *const promised[] = {
	"!\"#$%&'()*+,-./09:;<=>?@AZ[\\]^_`az{|}~°€←↑→↓▁▂▃▄▅▆▇█▏▍▋▊",
	"ÄÖÜäöüßÀÂÆÇÉÈÊËÎÏÔŒÙÛŸàâæçéèêëî",
	"ïôœùûÿÁÍÑÓÚáíñóú¡¿ÃÕãõÅØåøÐÞÝðþý",
	"ĄĆĘŁŃŚŹŻąćęłńśźżČĎĚŇŘŠŤŮŽčďěňřšťůžĞİŞğış",
};

static struct board *start_with(const char *rom)
{
	struct board *board = board_start("8x1-8-timed");

	set(board, "charset", rom);
	return board;
}

static __u64 look_alone(struct board *board, unsigned int character)
{
	put(board, format("\f%s", to_utf8(character)));
	return look(board)->picture.looks[0];
}

SUITE(rom);

TEST_F(rom, every_character_finds_its_code)
{
	struct board *board = start_with(variant->board);
	unsigned int chart[256];

	ASSERT_TRUE(load_rom("charts", variant->board, chart));
	for (int code = 16; code < 256; code++) {
		unsigned int wanted = chart[code];
		int first = wanted == ' ' ? ' ' : 16;

		if (wanted == NO_CHARACTER)
			continue;
		while (chart[first] != wanted)
			first++;
		EXPECT_EQ(first, look_alone(board, wanted))
			TH_LOG("for U+%04X", wanted);
	}
}

TEST_F(rom, every_code_passes)
{
	struct board *board = start_with(variant->board);

	for (int code = 0x7f; code < 256; code++) {
		put(board, format("\f%c!", code));
		EXPECT_TRUE(shows(board, format("%c!", code)));
	}
}

/* Neither a base letter nor a question mark can pass for the character. */
TEST_F(rom, promised_characters_all_look_different)
{
	struct board *board = start_with(variant->board);
	const char *at = format("%s%s%s%s", promised[0], promised[1], promised[2], promised[3]);
	unsigned int characters[256], count = 0;
	__u64 looks[256];

	for (at = strdup(at); *at; count++) {
		characters[count] = from_utf8(&at);
		looks[count] = look_alone(board, characters[count]);
		EXPECT_TRUE(characters[count] < 0x80 || looks[count] < 0x20 || looks[count] > 0x7d)
			TH_LOG("%s shows as ASCII", to_utf8(characters[count]));
		EXPECT_NE(SIM_GLYPH, looks[count]);
		for (int i = 0; i < count; i++) {
			EXPECT_NE(looks[i], looks[count])
				TH_LOG("U+%04X and U+%04X", characters[i], characters[count]);
		}
	}
}

ON(rom, a00, "a00");
ON(rom, a02, "a02");
ON(rom, 0b, "0b");
ON(rom, 0t, "0t");
ON(rom, us2066, "us2066");

TEST_HARNESS_MAIN
