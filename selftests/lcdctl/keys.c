// SPDX-License-Identifier: GPL-2.0
/*
 * Input devices and the terminal, through lcdctl keys, run and serve. Knobs and buttons have
 * the kernel's own drivers; uinput stands in for remote controls, keyboards and mice.
 */

#include <linux/uinput.h>
#include <stdarg.h>
#include <sys/ioctl.h>

#include "pressing.h"

/* A made-up device's abilities: each a type of event and a code */
#define CODE_BITS	16
#define KEY(code)	(EV_KEY << CODE_BITS | (code))
#define REL(code)	(EV_REL << CODE_BITS | (code))
#define ABS(code)	(EV_ABS << CODE_BITS | (code))
#define KERNEL_REPEATS	(EV_REP << CODE_BITS)

#define ABS_POSITIONS	1000

/* The abilities end with 0. */
static int make_device(const char *name, ...)
{
	struct uinput_user_dev device = { .absmax[ABS_WHEEL] = ABS_POSITIONS - 1 };
	int fd = open("/dev/uinput", O_WRONLY | O_CLOEXEC), ability;
	va_list abilities;

	va_start(abilities, name);
	while ((ability = va_arg(abilities, int))) {
		int type = ability >> CODE_BITS, code = ability - (type << CODE_BITS);

		ioctl(fd, UI_SET_EVBIT, type);
		if (type == EV_KEY)
			ioctl(fd, UI_SET_KEYBIT, code);
		else if (type != EV_REP)
			ioctl(fd, type == EV_REL ? UI_SET_RELBIT : UI_SET_ABSBIT, code);
	}
	va_end(abilities);

	snprintf(device.name, sizeof(device.name), "%s", name);
	if (write(fd, &device, sizeof(device)) < 0 || ioctl(fd, UI_DEV_CREATE))
		give_up("cannot make the device %s: %m", name);
	return fd;
}

static void emit(int device, int type, int code, int value)
{
	struct input_event events[] = { { .type = type, .code = code, .value = value }, {} };

	if (write(device, events, sizeof(events)) < 0)
		give_up("cannot send an event: %m");
}

static void tap(int device, int code)
{
	emit(device, EV_KEY, code, 1);
	emit(device, EV_KEY, code, 0);
}

/* Whether another reader of the first device gets its events, as the console would */
static bool others_hear(int device, int code)
{
	int other = open("/dev/input/event0", O_RDONLY | O_NONBLOCK);
	struct input_event event;
	bool hears;

	if (other < 0)
		give_up("there is no input device");
	tap(device, code);
	hears = read(other, &event, sizeof(event)) > 0;
	close(other);
	return hears;
}

/* Whether it has printed these runs of equal lines, such as "3 down 1 enter" */
static bool has_printed_runs(const char *wanted)
{
	settle();
	return !system("uniq -c /tmp/output | xargs >/tmp/runs") &&
	       (!strcmp(read_file("/tmp/runs"), wanted) || complain("%s", read_file("/tmp/runs")));
}

SUITE(keys);

TEST_F(keys, are_the_displays_own_by_default)
{
	struct board *board = board_start("adafruit-plate");
	pid_t child = start_lcdctl("keys");

	press(board, UP);
	EXPECT_TRUE(has_printed("up"));
	for (int key = SELECT; key <= LEFT; key *= 2)
		press(board, key);
	EXPECT_TRUE(has_printed("up enter right down up left"));
	stop(child);

	child = start_lcdctl("keys --once");
	press(board, LEFT);
	EXPECT_TRUE(ends_with(child, 0, "left"));
}

TEST_F(keys, come_from_each_kind_of_knob)
{
	static const char *const knobs[][2] = {
		{ KNOB, "2 up 60 down 55 up" },
		{ ROLLOVER_KNOB, "2 up 60 down 55 up" },
		/* The kernel reports nothing beyond the ends of its 24 steps. */
		{ ABSOLUTE_KNOB, "24 down 24 up" },
	};

	for (int i = 0; i < COUNT(knobs); i++) {
		pid_t child;

		knob_plug(knobs[i][0]);
		child = start_lcdctl(format("keys --keys %s", knobs[i][0]));
		knob_turn(-2);
		knob_turn(60);
		knob_turn(-55);
		EXPECT_TRUE(has_printed_runs(knobs[i][1]));
		stop(child);
		knob_unplug(knobs[i][0]);
	}
}

TEST_F(keys, an_absolute_knob_starts_where_it_stands)
{
	int dial = make_device("dial", ABS(ABS_WHEEL), 0);
	pid_t child;

	emit(dial, EV_ABS, ABS_WHEEL, ABS_POSITIONS - 3);
	child = start_lcdctl("keys --keys dial");
	/* Unlike rotary-encoder's, this axis reaches its maximum before it rolls over. */
	emit(dial, EV_ABS, ABS_WHEEL, ABS_POSITIONS - 1);
	emit(dial, EV_ABS, ABS_WHEEL, 0);
	emit(dial, EV_ABS, ABS_WHEEL, ABS_POSITIONS - 1);
	EXPECT_TRUE(has_printed_runs("3 down 1 up"));
	stop(child);
}

TEST_F(keys, keep_their_order_across_devices)
{
	pid_t child;

	knob_start();
	child = start_lcdctl("keys " KNOB_KEYS);
	kill(child, SIGSTOP);
	settle();
	knob_press(KNOB_ENTER);
	knob_turn(2);
	knob_press(KNOB_ENTER);
	knob_turn(-1);
	kill(child, SIGCONT);
	EXPECT_TRUE(has_printed_runs("1 enter 2 down 1 enter 1 up"));
	stop(child);
}

TEST_F(keys, are_not_lost_while_their_reader_is_slow)
{
	int dial = make_device("dial", REL(REL_DIAL), 0);
	pid_t child;

	knob_start();
	child = start_lcdctl("keys --keys dial " KNOB_KEYS " | { sleep 2; head -n 20801; }");
	/* These fill the pipe, so that lcdctl waits in a write while the knob spins. */
	emit(dial, EV_REL, REL_DIAL, 20000);
	settle();
	knob_turn(-500);
	knob_press(KNOB_ENTER);
	knob_turn(300);
	/* It also ends as soon as its reader has. */
	EXPECT_EQ(0, wait_for(child));
	EXPECT_TRUE(has_printed_runs("20000 down 500 up 1 enter 300 down"));
}

TEST_F(keys, catch_up_after_dropped_events)
{
	int pad = make_device("pad", ABS(ABS_WHEEL), KEY(KEY_LEFT), 0);
	pid_t child = start_lcdctl("keys --keys pad");

	emit(pad, EV_KEY, KEY_LEFT, 1);
	settle();
	kill(child, SIGSTOP);
	settle();
	emit(pad, EV_KEY, KEY_LEFT, 0);
	for (int position = 1; position <= 300; position++)
		emit(pad, EV_ABS, ABS_WHEEL, position);
	kill(child, SIGCONT);
	/* The release was among the dropped events, and yet the key does not repeat. */
	sleep_ns(1000 * MS);
	EXPECT_TRUE(has_printed_runs("1 left 300 down"));
	stop(child);
}

TEST_F(keys, repeat_while_held)
{
	int remote = make_device("remote", KEY(KEY_UP), KERNEL_REPEATS, 0);
	pid_t child;

	/* This press was meant for the program before. */
	knob_plug(DOWN_BUTTON);
	knob_hold(KNOB_DOWN);
	emit(remote, EV_KEY, KEY_UP, 1);
	child = start_lcdctl("keys --keys remote --keys " DOWN_BUTTON);
	sleep_ns(1000 * MS);
	knob_hold(0);
	emit(remote, EV_KEY, KEY_UP, 0);
	EXPECT_TRUE(has_printed(""));

	/* At once, and after 500, 650, 800 and 950 ms */
	knob_hold(KNOB_DOWN);
	sleep_ns(1000 * MS);
	knob_hold(0);
	EXPECT_TRUE(has_printed_runs("5 down"));

	/* The kernel's own repeats are not doubled: at once, and after 600 and 900 ms. */
	emit(remote, EV_REP, REP_DELAY, 600);
	emit(remote, EV_REP, REP_PERIOD, 300);
	emit(remote, EV_KEY, KEY_UP, 1);
	sleep_ns(1100 * MS);
	emit(remote, EV_KEY, KEY_UP, 0);
	EXPECT_TRUE(is_idle(child) && has_printed_runs("5 down 3 up"));
	stop(child);
}

TEST_F(keys, of_a_remote_control_are_grabbed)
{
	/* The kernel gives every remote control two axes. */
	int remote = make_device("remote", KEY(KEY_OK), KEY(KEY_SELECT), KEY(KEY_BACK),
				 KEY(KEY_EXIT), KEY(KEY_MUTE), REL(REL_X), REL(REL_Y), 0);
	pid_t child = start_lcdctl("keys --keys /dev/input/event0");

	EXPECT_FALSE(others_hear(remote, KEY_OK));
	tap(remote, KEY_SELECT);
	tap(remote, KEY_MUTE);
	emit(remote, EV_REL, REL_X, 1);
	tap(remote, KEY_BACK);
	tap(remote, KEY_EXIT);
	EXPECT_TRUE(has_printed("enter enter back back"));
	EXPECT_TRUE(runs("lcdctl keys --keys remote", 1, "another program has remote"));
	stop(child);
	EXPECT_TRUE(others_hear(remote, KEY_OK));
}

TEST_F(keys, of_a_full_keyboard_are_not_grabbed)
{
	int keyboard = make_device("keyboard", KEY(KEY_LEFTCTRL), KEY(KEY_C), KEY(KEY_ESC),
				   KEY(KEY_KPENTER), KEY(KEY_BACKSPACE), 0);
	pid_t child = start_lcdctl("keys --keys keyboard");

	EXPECT_TRUE(others_hear(keyboard, KEY_C));
	tap(keyboard, KEY_ESC);
	tap(keyboard, KEY_KPENTER);
	tap(keyboard, KEY_BACKSPACE);
	EXPECT_TRUE(has_printed("back enter back"));
	stop(child);
}

TEST_F(keys, a_useless_device_is_refused_by_name)
{
	int pad;
	pid_t child;

	make_device("Power Button", KEY(KEY_POWER), 0);
	make_device("Mouse", KEY(BTN_LEFT), REL(REL_X), REL(REL_Y), 0);
	EXPECT_TRUE(runs("lcdctl keys --keys /dev/input/event0", 1,
			 "Power Button (/dev/input/event0) is no knob, and has no arrow"));
	EXPECT_TRUE(runs("lcdctl keys --keys Mouse", 1, "Mouse (/dev/input/event1) is no knob"));
	EXPECT_TRUE(runs("lcdctl keys --keys Mou", 1, "no input device is called \"Mou\""));
	EXPECT_TRUE(runs("setsid lcdctl keys", 1, "no way to get a key"));

	/* Of two devices with one name, the one with keys is taken. */
	pad = make_device("Mouse", KEY(KEY_UP), 0);
	child = start_lcdctl("keys --once --keys Mouse");
	tap(pad, KEY_UP);
	EXPECT_TRUE(ends_with(child, 0, "up"));
}

TEST_F(keys, an_unplugged_device_is_waited_for)
{
	pid_t child;
	int stranger;

	knob_plug(DOWN_BUTTON);
	child = start_lcdctl("keys --keys /dev/input/event0 2>/tmp/errors");
	knob_hold(KNOB_DOWN);
	knob_unplug(DOWN_BUTTON);
	knob_hold(0);
	EXPECT_TRUE(is_idle(child));
	EXPECT_NE(NULL, strstr(read_file("/tmp/errors"), "until " DOWN_BUTTON " is back"));

	/* Another device takes its number meanwhile. */
	stranger = make_device("stranger", KEY(KEY_UP), 0);
	settle();
	knob_plug(DOWN_BUTTON);
	settle();
	tap(stranger, KEY_UP);
	knob_press(KNOB_DOWN);
	EXPECT_TRUE(has_printed("down down") && is_idle(child));
	stop(child);
}

TEST_F(keys, come_from_the_terminal_which_gets_its_modes_back)
{
	struct termios modes;
	int keyboard;
	pid_t child = start_on_terminal("trap : INT; lcdctl keys </dev/null; sleep 9", &keyboard);

	type(keyboard, "\033[A\033OBx\033[1;2C\033[D\033[15~\r\177");
	type(keyboard, "\033");
	EXPECT_TRUE(has_printed("up down right left enter back back"));
	ASSERT_EQ(0, tcgetattr(keyboard, &modes));
	EXPECT_EQ(0, modes.c_lflag & (ICANON | ECHO));

	/* As a shell does for Ctrl-Z and fg */
	modes.c_lflag |= ICANON;
	ASSERT_EQ(0, tcsetattr(keyboard, TCSANOW, &modes));
	kill(-child, SIGCONT);
	settle();
	type(keyboard, "\033[A");
	EXPECT_TRUE(has_printed_runs("1 up 1 down 1 right 1 left 1 enter 2 back 1 up"));

	type(keyboard, "\003");
	ASSERT_EQ(0, tcgetattr(keyboard, &modes));
	EXPECT_EQ(ICANON | ECHO, modes.c_lflag & (ICANON | ECHO));
	stop(child);
}

TEST_F(keys, reach_the_program_of_run)
{
	struct board *board = board_start("knob");
	pid_t child;

	knob_start();
	/* The program switches to the other spelling of arrows after the first. */
	child = start_lcdctl("run " KNOB_KEYS " -- sh -c 'stty raw -echo; head -c 3 | cat -v;"
			     "printf \"\\033[?1h\"; head -c 4 | cat -v'");
	knob_turn(1);
	settle();
	knob_turn(-1);
	knob_press(KNOB_ENTER);
	EXPECT_TRUE(ends_with(child, 0, "") && shows(board, "^[[B^[OA^M"));
}

TEST_F(keys, reach_the_client_of_serve)
{
	char letters[8] = "";
	pid_t child;
	int port;

	board_start("knob");
	knob_start();
	child = start_serve(KNOB_KEYS);
	port = open(PORT, O_RDWR | O_NOCTTY | O_NONBLOCK);
	settle();
	knob_turn(2);
	knob_turn(-1);
	knob_press(KNOB_ENTER);
	EXPECT_EQ(4, read(port, letters, sizeof(letters)));
	EXPECT_STREQ("DDCE", letters);
	EXPECT_EQ(0, stop(child));
}

TEST_HARNESS_MAIN
