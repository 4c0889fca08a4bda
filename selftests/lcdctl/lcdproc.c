// SPDX-License-Identifier: GPL-2.0
/* Debian's LCDproc and lcd4linux on lcdctl serve, with the manual's settings. */

#include <arpa/inet.h>
#include <pty.h>

#include "serving.h"

#define LCDD_PORT	13666
#define FULL		"\xff"
#define G		ANY_GLYPH
#define LOW_SEVEN	" " G G "\n  " G
#define TALL_SEVEN	G G G "\n " G "\n " G "\n " G

/* Saves the manual's block for that file, with @edits for sed. */
static bool configure(const char *file, const char *edits)
{
	const char *block = format("sed -n '/^   # .etc.%s/,/^[^ ]/s/^   //p' " PAGE, file);

	return runs("mkdir -p /etc /var/lock /var/run; ip link set lo up", 0, "") &&
	       runs("echo nobody:x:65534:65534::/: >/etc/passwd", 0, "") &&
	       runs(format("umask 77; %s | sed \"%s\" >/etc/%s", block, edits, file), 0, "");
}

static bool row_has(struct board *board, int y, const char *text)
{
	return memmem(&look(board)->codes[y * board->columns], board->columns, text, strlen(text));
}

/* Shows the glass if the text does not come. */
static bool appears(struct board *board, int y, const char *text)
{
	return SOON(row_has(board, y, text)) || complain("row %d lacks %s", y, text) ||
	       shows(board, "\x7f");
}

/* A glyph whose lowest @height rows have these dots */
static bool shows_bar(struct board *board, int x, int y, int dots, int height)
{
	unsigned char rows[8] = {};

	memset(&rows[8 - height], dots, height);
	return shows_glyph(board, x, y, rows, 8);
}

static pid_t start_lcdd_with(struct board *board, const char *edits)
{
	pid_t child;

	edits = format("s/20x4/%dx%d/; %s", board->columns, board->rows, edits);
	if (!configure("LCDd.conf", edits))
		give_up("cannot configure LCDd");
	child = start_line("exec /usr/sbin/LCDd -f >/tmp/LCDd 2>&1", -1);
	if (!appears(board, 1, "Cli"))
		give_up("LCDd says: %s", read_file("/tmp/LCDd"));
	return child;
}

static pid_t start_lcdd(struct board *board)
{
	return start_lcdd_with(board, "");
}

/* Returns the socket of a client whose empty screen, s, is on show. */
static int connect_client(void)
{
	struct sockaddr_in address = { AF_INET, htons(LCDD_PORT), { htonl(INADDR_LOOPBACK) } };
	int fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);

	if (connect(fd, (struct sockaddr *)&address, sizeof(address)))
		give_up("cannot connect to LCDd: %m");
	dprintf(fd, "hello\nscreen_add s\nscreen_set s -priority foreground -heartbeat off\n");
	return fd;
}

/* Replaces the screen's only widget. */
static void show_widget(int client, const char *kind, const char *values)
{
	dprintf(client, "widget_del s w\nwidget_add s w %s\nwidget_set s w %s\n", kind, values);
}

SUITE(client);

ON(client, 16x2, "16x2-4-timed");
ON(client, 20x4, "20x4-4-polled");
ON(client, backpack, "20x4-i2c100");

TEST_F_TIMEOUT(client, of_lcdd, 120)
{
	static const unsigned char open_heart[] = { 31, 21, 0, 0, 0, 17, 27, 31 };
	struct board *board = board_start(variant->board);
	pid_t serve = start_serve(LCDD_OPTIONS), lcdd = start_lcdd(board);
	int client = connect_client(), corner = board->columns - 1;
	const __u64 *heart = &board->state.picture.looks[corner];
	unsigned int cell_writes;

	show_widget(client, "string", "1 2 \"K\374che 21\260C \351\33c\"");
	EXPECT_TRUE(soon_shows(board, "\nK\365che 21\337C " G " c"));

	/* 13 dots across, and 11 up */
	show_widget(client, "hbar", "1 1 13");
	EXPECT_TRUE(soon_shows(board, FULL FULL G) && shows_bar(board, 2, 0, 0x1c, 8));
	show_widget(client, "vbar", "2 2 11");
	EXPECT_TRUE(soon_shows(board, " " G "\n " FULL) && shows_bar(board, 1, 0, 0x1f, 3));

	/* LCDd has a 7 for each height, with a stroke of its own width at the upper right. */
	show_widget(client, "num", "1 7");
	EXPECT_TRUE(soon_shows(board, board->rows == 2 ? LOW_SEVEN : TALL_SEVEN));
	EXPECT_TRUE(shows_bar(board, 2, 0, board->rows == 2 ? 0x1c : 0x18, 8));

	/* The heart fills and empties, and the text beside it is left alone. */
	show_widget(client, "string", "1 1 steady");
	dprintf(client, "screen_set s -heartbeat on\n");
	EXPECT_TRUE(soon_shows(board, format("%-*s" G, corner, "steady")));
	set(board, "refresh_ms", "0");
	cell_writes = look(board)->counters.cell_writes;
	EXPECT_TRUE(SOON(look(board) && sim_glyph_row(*heart, 3) == 0x0e));
	EXPECT_TRUE(SOON(look(board) && sim_glyph_row(*heart, 3) == 0) && !fsync(board->fd));
	EXPECT_TRUE(shows_glyph(board, corner, 0, open_heart, 8));
	EXPECT_EQ(cell_writes, board->state.counters.cell_writes);

	dprintf(client, "screen_set s -cursor under -cursor_x 3 -cursor_y 2\nbacklight off\n");
	EXPECT_TRUE(SOON(!look(board)->brightness && board->state.cursor == board->columns + 2));
	dprintf(client, "backlight on\n");
	EXPECT_TRUE(SOON(look(board)->brightness));

	close(client);
	stop(lcdd);
	EXPECT_TRUE(appears(board, board->rows / 2 - 1, "Thanks for using"));
	EXPECT_EQ(0, stop(serve));
}

TEST_F_TIMEOUT(client, lcd4linux, 120)
{
	static const char bars[] =
		"Widget East {\nclass 'Bar'\nexpression 13\nmax 20\nlength 4\ndirection 'E'\n}\n"
		"Widget North {\nclass 'Bar'\nexpression 11\nmax 16\nlength 2\ndirection 'N'\n}\n"
		"Layout Main {\nRow2.Col1 'East'\nRow1.Col9 'North'\n}\n"
		"Display Lcd {\nBacklight 0\n}\n";
	struct board *board = board_start(variant->board);
	pid_t serve = start_serve(""), lcd4linux;
	const char *model = format("$(sed -n 's/^%dx%d *..\\(.*\\)../\\1/p' " PAGE ")",
				   board->columns, board->rows);

	ASSERT_TRUE(configure("lcd4linux.conf", format("s/LK204-25/%s/", model)));
	ASSERT_LT(0, dprintf(open("/etc/lcd4linux.conf", O_WRONLY | O_APPEND), bars));
	lcd4linux = start_line("exec /usr/sbin/lcd4linux -Fqv >/tmp/lcd4linux 2>&1", -1);

	EXPECT_TRUE(soon_shows(board, "Linux   " G "\n" FULL FULL G "     " FULL))
		TH_LOG("%s", read_file("/tmp/lcd4linux"));
	EXPECT_TRUE(shows_bar(board, 2, 1, 0x1c, 8) && shows_bar(board, 8, 0, 0x1f, 3));
	EXPECT_EQ(0, board->state.brightness);
	EXPECT_EQ(0, stop(lcd4linux));
	EXPECT_TRUE(soon_shows(board, ""));
	EXPECT_TRUE(runs("grep 'display reports model' /tmp/lcd4linux", 0, "LK"));
	EXPECT_EQ(0, stop(serve));
}

SUITE(lcdd);

TEST_F_TIMEOUT(lcdd, menu_follows_the_plates_keys, 120)
{
	struct board *board = board_start("adafruit-plate");
	pid_t serve = start_serve(PLATE_KEYS), lcdd = start_lcdd(board);

	press(board, LEFT);
	EXPECT_TRUE(appears(board, 1, "Options"));
	press(board, SELECT);
	EXPECT_TRUE(appears(board, 1, "Heartbeat"));
	press(board, DOWN);
	EXPECT_TRUE(appears(board, 1, "Backlight"));
	press(board, LEFT);
	press(board, LEFT);
	EXPECT_TRUE(appears(board, 1, "Cli"));
	stop(lcdd);
	EXPECT_EQ(0, stop(serve));
}

TEST_F_TIMEOUT(lcdd, dims_the_backlight, 120)
{
	struct board *board = board_start("switched");
	pid_t serve = start_serve(LCDD_OPTIONS);
	pid_t lcdd = start_lcdd_with(board, "s/^Brightness=.*/Brightness=400\\nOffBrightness=100/");
	int client = connect_client();

	dprintf(client, "backlight on\n");
	EXPECT_TRUE(SOON(look(board)->brightness == 102));
	dprintf(client, "backlight off\n");
	EXPECT_TRUE(SOON(look(board)->brightness == 25));

	/* LCDd repeats its level with each picture, which must not undo the user's. */
	EXPECT_TRUE(runs("lcdctl set brightness 100; sleep 1", 0, ""));
	EXPECT_EQ(255, look(board)->brightness);
	stop(lcdd);
	EXPECT_EQ(0, stop(serve));
	EXPECT_STREQ("", read_file("/tmp/serve"));
}

/* Returns the codes between < and > that LCDd's hd44780 driver has sent to @pty, or NULL. */
static const char *codes_from(int pty)
{
	static char sent[65536];
	static size_t length;
	ssize_t count = read(pty, sent + length, sizeof(sent) - length);
	char *start, *end;

	length += count > 0 ? count : 0;
	start = memrchr(sent, '<', length);
	end = start ? memchr(start, '>', sent + length - start) : NULL;
	return end ? format("%.*s", (int)(end + 1 - start), start) : NULL;
}

/* One LCDd works both drivers. Its own sends a module's codes bare, to a serial adapter. */
TEST_F_TIMEOUT(lcdd, shows_the_same_letters_as_with_its_own_driver, 120)
{
	const char *section = "\n[hd44780]\nConnectionType=picanlcd\nSize=20x4\nDevice=%s\n";
	struct board *board = board_start("20x4-4-timed");
	pid_t serve = start_serve(LCDD_OPTIONS), lcdd;
	int pty, adapter;

	ASSERT_EQ(0, openpty(&pty, &adapter, NULL, NULL, NULL) || fcntl(pty, F_SETFL, O_NONBLOCK));
	ASSERT_TRUE(configure("LCDd.conf", "s/^Driver=MtxOrb/&\\nDriver=hd44780/"));
	ASSERT_LT(0, dprintf(open("/etc/LCDd.conf", O_WRONLY | O_APPEND), section,
			     ttyname(adapter)));
	lcdd = start_line("exec /usr/sbin/LCDd -f >/tmp/LCDd 2>&1", -1);
	ASSERT_TRUE(appears(board, 1, "Cli"))
		TH_LOG("%s", read_file("/tmp/LCDd"));

	/* <Küche_21°C_äößñµ¥¢> */
	show_widget(connect_client(), "string",
		    "1 1 <K\374che_21\260C_\344\366\337\361\265\245\242>");
	ASSERT_TRUE(SOON(codes_from(pty)));
	EXPECT_TRUE(soon_shows(board, codes_from(pty)));
	EXPECT_TRUE(row_has(board, 0, "<K\365che_21\337C_"));
	stop(lcdd);
	EXPECT_EQ(0, stop(serve));
}

TEST_F_TIMEOUT(lcdd, comes_back_and_shows_its_own_client, 120)
{
	struct board *board = board_start("20x4-4-timed");
	pid_t serve = start_serve(LCDD_OPTIONS), lcdd = start_lcdd(board), lcdproc;

	kill(lcdd, SIGKILL);
	wait_for(lcdd);
	put(board, "\f");
	lcdd = start_lcdd(board);
	lcdproc = start_line("exec /usr/bin/lcdproc -f -s 127.0.0.1 U", -1);
	EXPECT_TRUE(appears(board, 0, "SYSTEM UPTIME") && appears(board, 3, "Linux"));

	/* The driver repairs what LCDd would never send again. */
	sim(board, "scramble-ddram");
	EXPECT_FALSE(row_has(board, 0, "SYSTEM UPTIME"));
	EXPECT_TRUE(appears(board, 0, "SYSTEM UPTIME"));
	stop(lcdproc);
	stop(lcdd);
	EXPECT_EQ(0, stop(serve));
}

TEST_HARNESS_MAIN
