#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# "lcdctl doctor" in a guest with one display, from the shipped overlays, and one fault at a time.
# shellcheck disable=SC2016 # the scripts are for the guest's shell

# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

"$rig/fetch.sh" source
build_guest 6.12 WITH_MAINLINE=1 'PROGRAMS=bin/viewer bin/lcdctl'
export TREE=$scratch/tree.dtb

# For the guest. A container is as Docker makes one: its own /dev, and /sys read-only with the
# device tree hidden. Its first argument runs in it before the command does.
helpers='
	probe() { echo $1 >/sys/bus/platform/drivers_probe; }
	sim() { echo $* >/sys/kernel/debug/lcd-sim/sim-pi/control; }
	config() { mkdir -p /boot/firmware; printf "%s\n" "$@" >/boot/firmware/config.txt; }
	container() {
		unshare -m sh -ec "mount -t tmpfs none /dev; mknod -m 666 /dev/null c 1 3
			mount -t tmpfs none /sys/firmware; mount -o remount,bind,ro /sys
			$1; shift; exec \"\$@\"" sh "$@"
	}
	device="mknod /dev/lcd c 10 156"
	mkdir /etc; echo pi:x:1000:1000::/:/bin/sh >/etc/passwd; echo video:x:44: >/etc/group'

# says SCRIPT STATUS TEXT...: runs SCRIPT, and then the doctor through the function run.
# A TEXT that starts with ! must be absent.
says() {
	local text

	run_guest 6.12 counted 1 "$helpers
		run() { \"\$@\"; }
		probe sim-pi; $1
		run lcdctl doctor; echo status \$?
		viewer \${board:-pi} a00 && sh /suites.sh" | tee "$scratch/console"
	grep -qx "status $2" "$scratch/console"
	for text in "${@:3}"; do
		if [[ $text != !* ]]; then
			contains "$scratch/console" "$text"
		elif grep -F -- "${text#!}" "$scratch/console"; then
			false
		fi
	done
}

pattern=('║0123456789012345║' '║1234567890123456║' 'A row of blocks' 'Half of a 16x1')
as_pi='run() { start-stop-daemon -S -c pi -n none -a /bin/env -- "$@"; }'
line=dtoverlay=st7066,pin_rs=7,pin_en=8,pin_d4=25,pin_d5=24,pin_d6=23,pin_d7=18,display_width=20,index=
enforce='rmmod st7066; echo 1 >/sys/module/module/parameters/sig_enforce
	! insmod /modules/st7066.ko || exit'

pi_tree "$TREE"
fdtput -ts "$TREE" /sim-pi-i2c status okay
check doctor.new_device_refused says 'probe sim-pi-i2c
	echo display_height=5 >/sys/module/st7066/parameters/new_device_params
	echo st7066-pcf8574 0x27 >/sys/bus/i2c/devices/i2c-0/new_device' 1 'refused the display'
check doctor.no_pi says : 1 'sudo lcdctl setup' '!config.txt'
check doctor.virtual says 'rmmod st7066; insmod /modules/st7066.ko virtual=20x4
	probe st7066-virtual
	lcdctl status; lcdctl setup' 0 '/dev/lcd is virtual: it has no' 'the display is virtual' \
	'is virtual. Load' '!Turn the contrast'
check doctor.overlay_missing says 'config "#dtoverlay=st7066"' 1 'overlay is missing' \
	'dtoverlay=st7066 to /boot/firmware/config.txt'
check doctor.overlay_not_applied says 'config dtoverlay=st7066' 1 'has not applied it' Reboot
check doctor.overlay_misspelt says 'config dtoverlay=st7735r dtoverlay=st7066-ic2,addr=0x3f' 1 \
	'no such overlay as st7066-ic2, in line 2' 'nearest is st7066-i2c.' '!st7735r'
check doctor.container_on_a_host_without says 'run() { container : "$@"; }' 1 'on the host' '!setup'

pi_tree "$TREE" st7066
# Ours has the 98 characters that fit, and the other long lines are not ours.
check doctor.all_well says "probe auxdisplay; echo 0 >/sys/class/misc/lcd/display
	config '$line'\$'\r' '#$line' dtoverlay=other 'dtparam=$line'" 0 "${pattern[@]}" '!Note:'
check doctor.line_cut says "probe auxdisplay; config '' '${line}1,rom=a02,oled'" 1 \
	'Line 2 of /boot/firmware/config.txt' '98 characters, and drops "1,rom=a02,oled"' dtparam= '!wires'
check doctor.included_line_cut says "config 'include lcd.txt' 'include config.txt'
	printf 'dtoverlay=st7066\ndtparam=%091d' 7 >/boot/firmware/lcd.txt" 1 \
	'Line 2 of /boot/firmware/lcd.txt' 'drops "7"'
check doctor.plain_file says 'echo early >/dev/lcd; probe auxdisplay' 1 'is a plain file' \
	'sudo rm /dev/lcd' '!wires'
check doctor.module_not_loaded says 'rmmod st7066' 1 'not loaded' 'modprobe st7066' '!mokutil'
check doctor.signature_rejected says "$enforce" 1 'mokutil --import /var/lib/dkms/mok.pub'
check doctor.pin_taken says '
	echo $(($(cat /sys/devices/platform/sim-pi/gpio/*/base) + 10)) >/sys/class/gpio/export
	probe auxdisplay' 1 'Pin 10, for enable, is taken by sysfs'
check doctor.no_udev_rule says "probe auxdisplay; $as_pi" 1 'udev rule is missing'
check doctor.not_in_the_group says "probe auxdisplay; $as_pi
	chgrp video /dev/lcd; chmod 660 /dev/lcd" 1 'adduser $USER video'
check doctor.held says 'probe auxdisplay; echo 1 >/sys/class/misc/lcd/exclusive; exec 3>/dev/lcd' \
	1 'Another program holds /dev/lcd'

folder=/sys/devices/platform/auxdisplay/misc/lcd
check doctor.container_without_the_device says 'probe auxdisplay; run() { container : "$@"; }' 1 \
	'--device /dev/lcd' '!devtmpfs'
check doctor.container says 'probe auxdisplay; run() { container "$device" "$@"; }
	run lcdctl status' 0 "${pattern[@]}" "-v $folder:$folder" 'unknown: the device tree'
# The manual's recipe
check doctor.container_with_attributes says 'probe auxdisplay; folder=$(realpath /sys/class/misc/lcd)
	run() { container "$device; mount --bind $folder $folder; mount -o remount,bind,rw $folder" "$@"; }
	run lcdctl print --move --row 1 Wider than the display; viewer pi a00' 0 \
	"${pattern[@]}" '║Wider than the d║' '!Note:'

fdtput -ts "$TREE" /auxdisplay compatible hit,hd44780
check doctor.mainline_bound says 'rmmod st7066; probe auxdisplay' 1 'hd44780 has the display'

pi_tree "$TREE" st7066 busy_poll
check doctor.no_answer says 'sim power 0; probe auxdisplay' 1 'No answer'
pi_tree "$TREE" st7066 pin_d7=8
check doctor.pin_given_twice says 'probe auxdisplay' 1 'Pin 8 is given for both rs and data'
pi_tree "$TREE" st7066 display_height=5
check doctor.bad_parameter says 'probe auxdisplay' 1 'refused the display'
pi_tree "$TREE" st7066 pwm_bl
check doctor.dimmer_has_no_driver says 'rmmod pwm_bl; probe auxdisplay' 1 'lacks pwm_bl'

# A tree of one's own, with RS on an expander that does not answer
pi_tree "$TREE" st7066
fdtput -p -ts "$TREE" /sim-pi-i2c/gpio@20 compatible nxp,pcf8574
fdtput -tx "$TREE" /sim-pi-i2c/gpio@20 reg 20
fdtput -tx "$TREE" /sim-pi-i2c/gpio@20 phandle 7066
fdtput -tx "$TREE" /sim-pi-i2c/gpio@20 '#gpio-cells' 2
fdtput -tx "$TREE" /auxdisplay rs-gpios 7066 0 0
fdtput -ts "$TREE" /sim-pi-i2c status okay
check doctor.expander_has_no_driver says 'rmmod gpio-pcf857x; probe sim-pi-i2c; probe auxdisplay' 1 \
	'lacks gpio-pcf857x' '!wires'
check doctor.expander_elsewhere says 'probe sim-pi-i2c; probe auxdisplay' 1 'is not there' '!lacks'

pi_tree "$TREE" st7066-i2c
check doctor.backpack says 'board=pi-i2c; probe sim-pi-i2c; lcdctl status' 0 "${pattern[@]}" \
	'bus=0 address=0x27 chip=PCF8574' 'rs=0 rw=1 enable=2 data=4,5,6,7 backlight=3 (0-0027)'
pi_tree "$TREE" st7066-i2c addr=0x3f
check doctor.backpack_elsewhere says 'probe sim-pi-i2c' 1 i2cdetect \
	'apt install i2c-tools' 'modprobe i2c-dev' st7066-adafruit

pi_tree "$TREE" st7066 oled
fdtput -ts "$TREE" /sim-pi controller ws0010
check doctor.oled_not_loaded says 'rmmod st7066' 1 'not loaded'
pi_tree "$TREE" st7066-grove
check doctor.grove says 'board=pi-i2c; rmmod leds-pca963x; probe sim-pi-i2c' 0 "${pattern[@]}" \
	'lacks leds-pca963x'
check doctor.grove_not_loaded says 'rmmod st7066; probe sim-pi-i2c' 1 'not loaded'
pi_tree "$TREE" st7066-st7032 addr=0x3c
check doctor.st7032_elsewhere says 'probe sim-pi-i2c' 1 'No answer' '3e  '
finish
