// SPDX-License-Identifier: GPL-2.0
/* lcdctl doctor: follows the way from config.txt to the glass, and stops at the first break. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <grp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands.h"
#include "config/boards.h"
#include "lib/config-txt.h"
#include "lib/files.h"
#include "lib/lcd.h"
#include "lib/pins.h"
#include "lib/system.h"
#include "lib/typos.h"
#include "lib/util.h"
#include "panel/models.h"

#define GPIO_OVERLAY	"st7066"

/* With more, the name could be that of another display's overlay, such as st7735r. */
#define MOST_TYPOS	2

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
	"Check the wires, and run \"sudo lcdctl setup\" or find the board's address:\n"
	"          sudo apt install i2c-tools; sudo modprobe i2c-dev; sudo i2cdetect -y 1\n"
	"        27 or 3f  a PCF8574 backpack: dtoverlay=st7066-i2c,addr=0x27 or 0x3f\n"
	"        20        Adafruit's: st7066-adafruit or st7066-adafruit-plate\n"
	"        3c or 3d  a character OLED, st7066-us2066; or a graphic one, which is not ours\n"
	"        3e        st7066-grove (62 is its backlight; with 30, add v5), or st7066-st7032\n"
	"        UU        a driver has the chip already";

/* Prints the fault that was found, and returns the exit status. */
static int found(const char *fault, const char *remedy)
{
	printf("Fault:  %s\nRemedy: %s\n", fault, remedy);
	return EXIT_FAILURE;
}

static bool is_among(const char *device, const struct of_device_id *models)
{
	for (; models->compatible; models++)
		if (device_is_compatible(device, models->compatible))
			return true;
	return false;
}

/* A display that was made through new_device has only a name. */
static bool is_display(const char *device)
{
	return board_with_id(file_line(device, "name")) || is_among(device, st7066_gpio_models) ||
	       is_among(device, st7066_board_compatibles);
}

static bool is_loaded(void)
{
	return !access("/sys/bus/platform/drivers/st7066", F_OK);
}

static int explain_unloaded(void)
{
	if (system_enforces_signatures())
		return found("st7066 is not loaded, and this kernel rejects modules that are not\n"
			     "        signed with a key that it trusts.",
			     "If \"sudo modprobe st7066\" says that the key was rejected, enrol DKMS's:\n"
			     "          sudo mokutil --import /var/lib/dkms/mok.pub\n"
			     "        (on Ubuntu, /var/lib/shim-signed/mok/MOK.der). Reboot, and confirm it.");
	return found("The module st7066 is not loaded.",
		     "Run \"sudo modprobe st7066\". If it is not found, install this kernel's\n"
		     "        headers and run \"sudo dkms autoinstall\".");
}

static const char *how_to_get(const char *module)
{
	return format("Run \"sudo modprobe %s\". If it is not found, this kernel\n"
		      "        was built without it: the manual's page on installing says what to do.",
		      module);
}

static int explain_missing_chip(const struct pin *pin)
{
	const char *module = system_missing_module(CHIP_FOR_GPIO);

	if (module)
		return found(format("The kernel lacks %s, the driver of the display's GPIO chip.",
				    module), how_to_get(module));
	return found(format("The GPIO chip of the pin for %s is not there.", pin->use),
		     find_the_address);
}

static int explain_unbound(const char *device)
{
	const char *driver = device_driver(device), *module;
	struct pin pins[MAX_PINS];
	int count = pins_of(device, pins);

	if (*driver)
		return found(format("The driver %s has the display.", driver),
			     format("Run \"sudo rmmod %s\", then \"sudo rmmod st7066; %s", driver,
				    "sudo modprobe st7066\"."));
	if (!is_loaded())
		return explain_unloaded();

	for (const struct pin *pin = pins; pin < pins + count; pin++) {
		if (!pin->chip)
			return explain_missing_chip(pin);
		if (pin_holder(pin))
			return found(format("Pin %u, for %s, is taken by %s.", pin->number,
					    pin->use, pin_holder(pin)),
				     "Free it, or move the wire and say so with a pin_ parameter.");
		for (const struct pin *other = pins; other < pin; other++)
			if (other->number == pin->number && !strcmp(other->chip, pin->chip))
				return found(format("Pin %u is given for both %s and %s.",
						    pin->number, other->use, pin->use),
					     "Give each signal a pin of its own.");
	}

	module = system_missing_module(CHIP_FOR_DIMMING);
	if (module && !access(format("%s/of_node/backlight", device), F_OK))
		return found(format("The kernel lacks %s, the driver of the display's dimmer.",
				    module), how_to_get(module));
	return found("The driver refused the display.",
		     "\"sudo dmesg | grep st7066\" names the property that is wrong.");
}

static size_t indent_of(const struct config_line *line)
{
	return strspn(line->bytes, " \t");
}

/* Returns config.txt's first line for our overlays that is longer than @length, or NULL. */
static const struct config_line *find_overlay_line(size_t length)
{
	/* A dtparam line belongs to the overlay before it. */
	bool ours = false;

	for (const struct config_line *line = config_read(); line; line = line->next) {
		if (starts_with(line->text, "dtoverlay="))
			ours = starts_with(line->text, "dtoverlay=" GPIO_OVERLAY);
		else if (!starts_with(line->text, "dtparam="))
			continue;
		if (ours && indent_of(line) + strlen(line->text) > length)
			return line;
	}
	return NULL;
}

static const char *nearest_overlay(const char *name)
{
	const char *nearest = GPIO_OVERLAY;

	for (const struct i2c_device_id *id = st7066_board_ids; id->name; id++) {
		const struct st7066_board *board = board_with_id(id->name);

		for (; board; board = board->hand_wired)
			if (typos_between(name, board->overlay) < typos_between(name, nearest))
				nearest = board->overlay;
	}
	return nearest;
}

/* Returns 0 unless config.txt names an overlay that is meant as one of ours, and is not there. */
static int explain_misspelling(void)
{
	for (const struct config_line *line = config_read(); line; line = line->next) {
		const char *nearest;
		char name[CONFIG_LINE_MAX];

		if (sscanf(line->text, "dtoverlay=%97[^,: \t]", name) != 1)
			continue;
		nearest = nearest_overlay(name);
		if (!strcasecmp(name, nearest) || config_has_overlay(name))
			continue;
		if (starts_with(name, GPIO_OVERLAY) || typos_between(name, nearest) <= MOST_TYPOS)
			return found(format("There is no such overlay as %s, in line %d of %s.",
					    name, line->number, line->path),
				     format("The nearest is %s. Correct the line, and reboot.",
					    nearest));
	}
	return 0;
}

static int explain_no_display(void)
{
	const struct config_line *line = find_overlay_line(0);
	const char *lasting = config_lasting_file(config_read());

	if (!is_loaded() && system_enforces_signatures())
		return explain_unloaded();
	if (line)
		return found(format("%s names the overlay, but the firmware has not applied it.",
				    line->path),
			     "Reboot. If you have, see that the line is under [all], install again if\n"
			     "        os_prefix has changed, and read \"sudo vclog -m\".");
	if (!file_exists(config_path()))
		return found("No display has been set up.",
			     "For one on I2C, run \"sudo lcdctl setup\". One on GPIO pins needs a\n"
			     "        node in the device tree: see the manual's page on overlays.");
	return found("The device tree has no display: the overlay is missing.",
		     format("For a display on I2C, run \"sudo lcdctl setup\". For one on GPIO\n"
			    "        pins, add dtoverlay=st7066 to %s and reboot.%s",
			    lasting ?: config_path(),
			    lasting ? "" : "\n        But the system writes that file anew."));
}

static int explain_absence(const char *name)
{
	const char *objection = system_objection();
	glob_t devices = {};
	bool other_works = false;

	if (objection) {
		printf("Fault:  %s", objection);
		return EXIT_FAILURE;
	}
	if (access("/sys/class", F_OK))
		return found("There is no /sys here, so the display's size cannot be read.",
			     "Mount it in this container; read-only is enough.");
	/* Containers hide the device tree and config.txt. */
	if (system_is_container())
		return found(format("This is a container, and its host has no display called %s.",
				    name), "Run \"lcdctl doctor\" on the host.");

	glob("/sys/bus/{platform,i2c}/devices/*", GLOB_BRACE, NULL, &devices);
	for (size_t i = 0; i < devices.gl_pathc; i++) {
		if (!is_display(devices.gl_pathv[i]))
			continue;
		if (strcmp(device_driver(devices.gl_pathv[i]), "st7066"))
			return explain_unbound(devices.gl_pathv[i]);
		other_works = true;
	}
	if (explain_misspelling())
		return EXIT_FAILURE;
	if (other_works)
		return found(format("No display is called %s.", name),
			     "Give --device one of the names that \"ls /dev/lcd*\" shows.");
	return explain_no_display();
}

static int explain_no_device(const char *path, const struct stat *node)
{
	if (S_ISDIR(node->st_mode))
		return found(format("%s is a folder, as a container's -v makes one.", path),
			     format("Remove it on the host, reboot, and use --device %s.", path));
	return found(format("%s is a plain file: something wrote to it before the driver\n"
			    "        was loaded. Text that goes there never reaches the display.",
			    path),
		     format("Run \"sudo rm %s\" and reboot. Have that program wait until\n"
			    "        \"test -c %s\" succeeds.", path, path));
}

static int explain_cut_line(const struct config_line *line)
{
	return found(format("Line %d of %s is too long. The firmware reads\n"
			    "        %d characters, and drops \"%s\".", line->number, line->path,
			    CONFIG_LINE_MAX, line->text + CONFIG_LINE_MAX - indent_of(line)),
		     "Move the last parameters to a dtparam= line straight after it, and reboot.");
}

static int explain_refusal(const char *path, int error)
{
	struct group *group;
	struct stat node;

	if (error == EBUSY)
		return found(format("Another program holds %s, and exclusive is set.", path),
			     format("\"sudo fuser -v %s\" names it.", path));
	if ((error == ENOENT || error == EPERM) && system_is_container())
		return found(format("This container has not been given %s.", path),
			     format("Start it with --device %s.", path));
	if (error != EACCES || stat(path, &node))
		return found(format("Cannot open %s: %s.", path, strerror(error)),
			     "Check that devtmpfs is mounted on /dev.");
	if (!node.st_gid || !(node.st_mode & 0020))
		return found(format("No permission: only root may write to %s.", path),
			     "The udev rule is missing. Run \"sudo make install\" and reboot.");

	if (system_is_container())
		return found(format("No permission: you are not in the group of %s.", path),
			     format("Start this container with --group-add %u.", node.st_gid));
	group = getgrgid(node.st_gid);
	return found(format("No permission: you are not in the group of %s.", path),
		     format("Run \"sudo adduser $USER %s\" and log in again.",
			    group ? group->gr_name : format("%u", node.st_gid)));
}

static int explain_silence(const char *device)
{
	static const char fault[] = "No answer from the display.";
	static const char check_rw[] =
		"Check its power and wires, R/W above all. If R/W is grounded, take\n"
		"        busy_poll off the dtoverlay line.";

	if (system_is_container())
		return found(fault, "Run \"lcdctl doctor\" on the host.");
	if (!device_is_on_i2c(device))
		return found(fault, check_rw);
	if (access(format("%s/of_node/sitronix,bus-readable", device), F_OK))
		return found(fault, find_the_address);
	return found(fault, format("%s\n        %s", check_rw, find_the_address));
}

static void show_pattern(struct lcd *lcd)
{
	/* If it does not answer, the doctor says so itself. */
	lcd->warned = true;
	/* Initialised anew, switched on and lit, with no cursor */
	fputs("\033[LI\033[Lc\033[Lb\033[L+", lcd->out);
	for (int y = 0; y < lcd->rows; y++) {
		lcd_start_row(lcd, y);
		for (int x = 0; x < lcd->columns; x++)
			fputc('0' + (x + y) % 10, lcd->out);
	}
	lcd_send(lcd);
}

/* Notes are for faults that do not keep text from showing. */
static void print_notes(const char *name)
{
	const char *module = system_missing_module(CHIP_FOR_COLOURS);
	const char *folder = realpath(lcd_path(name, "."), NULL);

	if (module)
		printf("\nNote:   The kernel lacks %s, so the colours stay dark.\n        %s\n",
		       module, how_to_get(module));
	if (folder && system_is_read_only(folder))
		printf("\nNote:   /sys is read-only in this container. To write attributes, add\n"
		       "        -v %s:%s\n", folder, folder);
}

static int run_doctor(const struct invocation *invocation)
{
	const char *name = invocation->display, *path = format("/dev/%s", name), *state;
	const struct config_line *cut = find_overlay_line(CONFIG_LINE_MAX);
	struct stat node;
	int fd;

	if (!stat(path, &node) && !S_ISCHR(node.st_mode))
		return explain_no_device(path, &node);
	/* The pins that are cut off get their defaults, so the driver binds but shows nothing. */
	if (cut)
		return explain_cut_line(cut);
	if (!lcd_get(name, "state"))
		return explain_absence(name);
	fd = open(path, O_WRONLY | O_CLOEXEC);
	if (fd < 0)
		return explain_refusal(path, errno);
	close(fd);

	if (device_is_virtual(lcd_path(name, "device"))) {
		printf("%s is virtual: it has no hardware, and \"lcdctl watch\" shows it.\n", path);
		puts("For a real display there, load st7066 without its parameter virtual.");
		return EXIT_SUCCESS;
	}

	show_pattern(lcd_find(name));
	state = lcd_get(name, "state");
	printf("The driver has %s, and you may write to it. State: %s.\n%s", path, state, symptoms);
	print_notes(name);
	if (strcmp(state, "no-answer"))
		return EXIT_SUCCESS;
	putchar('\n');
	return explain_silence(lcd_path(name, "device"));
}

const struct command doctor_command = {
	.name = "doctor",
	.summary = "say why there is no text, and show a test pattern",
	.run = run_doctor,
};
