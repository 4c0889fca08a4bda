// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>

#include "roms.h"

bool load_rom(const char *folder, const char *name, unsigned int characters[256])
{
	char path[256];
	int code = 16;
	FILE *file;

	snprintf(path, sizeof(path), "%s/%s.txt", folder, name);
	file = fopen(path, "r");
	if (!file)
		return false;
	while (fscanf(file, "#%63[^\n]%*[^\n]", path) == 1)
		fgetc(file);
	while (code < 256 && fscanf(file, "%x", &characters[code]) == 1)
		code++;
	fclose(file);
	return code == 256;
}

const char *to_utf8(unsigned int character)
{
	static char bytes[5];
	int trailing = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);

	bytes[trailing + 1] = '\0';
	for (int i = trailing; i > 0; i--, character >>= 6)
		bytes[i] = 0x80 | (character & 0x3f);
	bytes[0] = trailing ? 0xff80 >> trailing | character : character;
	return bytes;
}

unsigned int from_utf8(const char **text)
{
	unsigned char lead = *(*text)++;
	int trailing = (lead >= 0xc0) + (lead >= 0xe0) + (lead >= 0xf0);
	unsigned int character = trailing ? lead & 0x3f >> trailing : lead;

	while (trailing--)
		character = character << 6 | (*(*text)++ & 0x3f);
	return character;
}
