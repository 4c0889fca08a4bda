#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# "lcdctl doctor" in a guest with one display, from the shipped overlays, and one fault at a time.

# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

"$rig/fetch.sh" source
build_guest 6.12 WITH_MAINLINE=1 'PROGRAMS=bin/viewer bin/lcdctl'
export TREE=$scratch/tree.dtb

# says SCRIPT TEXT...: runs SCRIPT and then the doctor.
says() {
	local text

	run_guest 6.12 counted 1 "
		probe() { echo \$1 >/sys/bus/platform/drivers_probe; }
		sim() { echo \$* >/sys/kernel/debug/lcd-sim/sim-pi/control; }
		mkdir /etc; echo pi:x:1000:1000::/:/bin/sh >/etc/passwd; echo video:x:44: >/etc/group
		probe sim-pi; user=; $1
		\$user sh -c 'lcdctl doctor'; echo status \$?
		viewer \${board:-pi} a00 && sh /suites.sh" >"$scratch/console" ||
		{ cat "$scratch/console" && false; }
	for text in "${@:2}"; do
		contains "$scratch/console" "$text"
	done
}

pattern=('status 0' '║0123456789012345║' '║1234567890123456║' 'A row of blocks' 'Half of a 16x1')
as_pi='user="start-stop-daemon -S -c pi -n none -a /bin/env --"'

pi_tree "$TREE"
check doctor.overlay_missing says : 'overlay is missing' dtoverlay=st7066 'status 1'

pi_tree "$TREE" st7066
check doctor.all_well says 'probe auxdisplay; echo 0 >/sys/class/misc/lcd/display' "${pattern[@]}"
check doctor.module_not_loaded says 'rmmod st7066' 'not loaded' 'modprobe st7066' 'status 1'
# shellcheck disable=SC2016 # for the guest's shell
check doctor.pin_taken says '
	echo $(($(cat /sys/devices/platform/sim-pi/gpio/*/base) + 10)) >/sys/class/gpio/export
	probe auxdisplay' 'Pin 10, for enable, is taken by sysfs' 'status 1'
check doctor.no_udev_rule says "probe auxdisplay; $as_pi" 'udev rule is missing' 'status 1'
check doctor.not_in_the_group says "probe auxdisplay; $as_pi
	chgrp video /dev/lcd; chmod 660 /dev/lcd" "adduser \$USER video" 'status 1'
check doctor.held says 'probe auxdisplay; echo 1 >/sys/class/misc/lcd/exclusive; exec 3>/dev/lcd' \
	'Another program holds /dev/lcd' 'status 1'

fdtput -ts "$TREE" /auxdisplay compatible hit,hd44780
check doctor.mainline_bound says 'rmmod st7066; probe auxdisplay' 'hd44780 has the display' \
	'status 1'

pi_tree "$TREE" st7066 busy_poll
check doctor.no_answer says 'sim power 0; probe auxdisplay' 'No answer' 'status 1'
pi_tree "$TREE" st7066 pin_d7=8
check doctor.pin_given_twice says 'probe auxdisplay' 'Pin 8 is given for both rs and data'
pi_tree "$TREE" st7066 display_height=5
check doctor.bad_parameter says 'probe auxdisplay' 'refused the display' 'status 1'

pi_tree "$TREE" st7066-i2c
check doctor.backpack says 'board=pi-i2c; probe sim-pi-i2c; probe auxdisplay' "${pattern[@]}"
pi_tree "$TREE" st7066-i2c addr=0x3f
check doctor.backpack_elsewhere says 'probe sim-pi-i2c; probe auxdisplay' i2cdetect \
	'apt install i2c-tools' 'modprobe i2c-dev' st7066-adafruit 'status 1'

pi_tree "$TREE" st7066 oled && fdtput -ts "$TREE" /sim-pi controller ws0010
check doctor.oled_not_loaded says 'rmmod st7066' 'not loaded' 'status 1'
pi_tree "$TREE" st7066-grove
check doctor.grove says 'board=pi-i2c; probe sim-pi-i2c' "${pattern[@]}"
check doctor.grove_not_loaded says 'rmmod st7066; probe sim-pi-i2c' 'not loaded' 'status 1'
pi_tree "$TREE" st7066-st7032 addr=0x3c
check doctor.st7032_elsewhere says 'probe sim-pi-i2c' 'No answer' '3e  ' 'status 1'
finish
