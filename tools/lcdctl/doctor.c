// SPDX-License-Identifier: GPL-2.0
/* lcdctl doctor: follows the way from config.txt to the glass, and stops at the first break. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <grp.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "hw/models.h"
#include "lcdctl.h"

static const char symptoms[] =
	"Each row of the display should now count from its own number: 0123..., 1234...\n"
	"\n"
	"Nothing at all      Turn the contrast (V0, pin 3), and check 5 V and ground.\n"
	"                    An ST7032 has the attribute contrast; an OLED needs oled.\n"
	"A row of blocks     The module has power but hears nothing. Check RS, E and the\n"
	"                    data lines, and that R/W (pin 5) is grounded or is pin_rw.\n"
	"Blocks everywhere   The contrast is too high.\n"
	"Half of a 16x1      Add split_row to the dtoverlay line, or take it away.\n"
	"Rows out of place   Set display_width and display_height.\n"
	"Wrong digits        Data lines are swapped or loose, or too long for 3.3 V.\n"
	"Wrong letters       If only letters such as ä or ° are wrong, the ROM is another:\n"
	"                    run \"lcdctl chart\".\n"
	"Digits missing      The controller is slow. Add oscillator=100000.\n";

static const char find_the_address[] =
	"Check the wires, and find the board's address:\n"
	"          sudo apt install i2c-tools; sudo modprobe i2c-dev; sudo i2cdetect -y 1\n"
	"        27 or 3f  a PCF8574 backpack: dtoverlay=st7066-i2c,addr=0x27 or 0x3f\n"
	"        20        Adafruit's: st7066-adafruit or st7066-adafruit-plate\n"
	"        3e        st7066-grove (62 is its light; with 30, add v5), or st7066-st7032\n"
	"        UU        a driver has the chip already";

static int found(const char *fault, const char *remedy)
{
	printf("Fault:  %s\nRemedy: %s\n", fault, remedy);
	return EXIT_FAILURE;
}

/* Returns "" if the device has no driver. */
static const char *driver_of(const char *device)
{
	char *path = realpath(format("%s/driver", device), NULL);

	return path ? basename(path) : "";
}

static bool is_among(const char *compatible, const struct of_device_id *models)
{
	for (; models->compatible; models++)
		if (!strcmp(compatible, models->compatible))
			return true;
	return false;
}

static bool is_display(const char *device)
{
	size_t length;
	const char *names = read_file(format("%s/of_node/compatible", device), &length);

	for (const char *name = names; names && name < names + length; name += strlen(name) + 1)
		if (is_among(name, st7066_gpio_models) || is_among(name, st7066_i2c_models))
			return true;
	return false;
}

/* Returns the sentence of the installed check-system, or NULL if it has no objection. */
static char *check_system(void)
{
	char *self = realpath("/proc/self/exe", NULL), *sentence = NULL;
	size_t size;
	FILE *output;

	if (!self)
		return NULL;
	setenv("CHECK", format("%s/../share/st7066/check-system", dirname(self)), 1);
	output = popen("[ ! -x \"$CHECK\" ] || \"$CHECK\"", "r");
	if (!output)
		return NULL;
	if (getline(&sentence, &size, output) < 0)
		sentence = NULL;
	pclose(output);
	return sentence;
}

static int explain_unbound(const char *device)
{
	struct pin pins[MAX_PINS];
	int count = pins_of(device, pins);

	if (*driver_of(device))
		return found(format("The driver %s has the display.", driver_of(device)),
			     format("Run \"sudo rmmod %s\", then \"sudo rmmod st7066; %s",
				    driver_of(device), "sudo modprobe st7066\"."));
	if (access("/sys/bus/platform/drivers/st7066", F_OK))
		return found("The module st7066 is not loaded.",
			     "Run \"sudo modprobe st7066\". If it is not found, install this kernel's\n"
			     "        headers and run \"sudo dkms autoinstall\".");

	for (const struct pin *pin = pins; pin < pins + count; pin++) {
		if (!pin->chip)
			return found(format("The GPIO chip of the %s line is not there.", pin->use),
				     find_the_address);
		if (pin_holder(pin))
			return found(format("Pin %u, for %s, is taken by %s.", pin->line, pin->use,
					    pin_holder(pin)),
				     "Free it, or move the wire and say so with a pin_ parameter.");
		for (const struct pin *other = pins; other < pin; other++)
			if (other->line == pin->line && !strcmp(other->chip, pin->chip))
				return found(format("Pin %u is given for both %s and %s.",
						    pin->line, other->use, pin->use),
					     "Give each line a pin of its own.");
	}
	return found("The driver refused the display.",
		     "\"sudo dmesg | grep st7066\" names the property that is wrong.");
}

static int explain_absence(const char *name)
{
	const char *objection = check_system();
	glob_t devices = {};
	bool other_works = false;

	if (objection) {
		printf("Fault:  %s", objection);
		return EXIT_FAILURE;
	}

	glob("/sys/bus/{platform,i2c}/devices/*", GLOB_BRACE, NULL, &devices);
	for (size_t i = 0; i < devices.gl_pathc; i++) {
		if (!is_display(devices.gl_pathv[i]))
			continue;
		if (strcmp(driver_of(devices.gl_pathv[i]), "st7066"))
			return explain_unbound(devices.gl_pathv[i]);
		other_works = true;
	}
	if (other_works)
		return found(format("No display is called %s.", name),
			     "Give --device one of the names that \"ls /dev/lcd*\" shows.");
	return found("The device tree has no display: the overlay is missing.",
		     "Add a line to /boot/firmware/config.txt and reboot: dtoverlay=st7066 for\n"
		     "        a module on GPIO pins, or st7066-i2c for the common backpack. The\n"
		     "        others are st7066-adafruit, st7066-adafruit-plate, st7066-grove and\n"
		     "        st7066-st7032.");
}

static int explain_refusal(const char *path, int error)
{
	struct group *group;
	struct stat node;

	if (error == EBUSY)
		return found(format("Another program holds %s, and exclusive is set.", path),
			     format("\"sudo fuser -v %s\" names it.", path));
	if (error != EACCES || stat(path, &node))
		return found(format("Cannot open %s: %s.", path, strerror(error)),
			     "Check that devtmpfs is mounted on /dev.");
	if (!node.st_gid || !(node.st_mode & 0020))
		return found(format("No permission: only root may write to %s.", path),
			     "The udev rule is missing. Run \"sudo make install\" and reboot.");

	group = getgrgid(node.st_gid);
	return found(format("No permission: you are not in the group of %s.", path),
		     format("Run \"sudo adduser $USER %s\" and log in again.",
			    group ? group->gr_name : format("%u", node.st_gid)));
}

static void show_pattern(struct lcd *lcd)
{
	/* Initialised anew, switched on and lit, with no cursor */
	fputs("\033[LI\033[Lc\033[Lb\033[L+", lcd->out);
	for (int y = 0; y < lcd->rows; y++) {
		lcd_start_row(lcd, y);
		for (int x = 0; x < lcd->columns; x++)
			fputc('0' + (x + y) % 10, lcd->out);
	}
	lcd_send(lcd);
}

int run_doctor(const struct options *options)
{
	const char *name = options->display, *path = format("/dev/%s", name), *state;
	struct pin pins[MAX_PINS];
	int fd;

	if (!lcd_get(name, "state"))
		return explain_absence(name);
	fd = open(path, O_WRONLY | O_CLOEXEC);
	if (fd < 0)
		return explain_refusal(path, errno);
	close(fd);

	show_pattern(lcd_find(name));
	state = lcd_get(name, "state");
	printf("The driver has %s, and you may write to it. State: %s.\n%s", path, state, symptoms);
	if (strcmp(state, "no-answer"))
		return EXIT_SUCCESS;
	putchar('\n');
	if (!pins_of(format("/sys/class/misc/%s/device", name), pins))
		return found("No answer from the display.", find_the_address);
	return found("No answer from the display.",
		     "Check its power and wires, R/W above all. If R/W is grounded, take\n"
		     "        busy_poll off the dtoverlay line.");
}
