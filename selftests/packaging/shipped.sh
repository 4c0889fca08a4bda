#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Each shipped overlay in a guest, with the kernel's own drivers for what it names.

# shellcheck disable=SC2016 # the quoted scripts are for the guest
# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

"$rig/fetch.sh" source
build_guest 6.12 WITH_MAINLINE=1 PROGRAMS=bin/viewer
export TREE=$scratch/tree.dtb

# gives SCRIPT TEXT...: the kernel binds all that the tree has, and then SCRIPT runs.
gives() {
	local text

	run_guest 6.12 counted 1 "
		sim() { echo \$* >/sys/kernel/debug/lcd-sim/sim-pi-i2c/control; }
		echo 1 >/sys/bus/platform/drivers_autoprobe
		for device in /sys/bus/platform/devices/sim-* /sys/bus/platform/devices/lcd* \\
			/sys/bus/platform/devices/auxdisplay*; do
			[ ! -e \$device ] || echo \${device##*/} >/sys/bus/platform/drivers_probe
		done
		sleep 2; set -e; cd /sys/class; $1; sh /suites.sh" >"$scratch/console" ||
		{ cat "$scratch/console" && false; }
	for text in "${@:2}"; do
		contains "$scratch/console" "$text"
	done
}

rgb_at() {
	fdtput -tx "$TREE" /sim-pi-i2c rgb-address "$1"
}

hello='echo 21°C >/dev/lcd; viewer pi-i2c a00'
colours='light() { sleep 0.1; echo $1 $(viewer pi-i2c a00 light); }; light white
	echo 0 >leds/green:backlight/brightness; light purple
	echo 0 >misc/lcd/backlight; light off; echo 1 >misc/lcd/backlight; light again'

pi_tree "$TREE" st7066-adafruit
check shipped.adafruit gives "$hello; viewer pi-i2c a00 light" '║21°C    ' '255 0 0 0'

pi_tree "$TREE" st7066-adafruit-plate busy_poll
check shipped.plate gives "$hello; cat misc/lcd/state; $colours" '║21°C    ' $'ok' \
	'white 255 255 255 255' 'purple 255 255 0 255' 'off 0 0 0 0' 'again 255 255 0 255'
# An event's type, code and value are the last of its twelve words.
check shipped.plate_keys gives '
	od -An -v -tu2 -w24 -N 480 /dev/input/event0 >/tmp/events & sleep 0.2
	for key in 1 2 4 8 16; do sim keys $key; sleep 0.2; sim keys 0; sleep 0.2; done; wait
	echo pressed $(awk "\$9 == 1 && \$11 == 1 { print \$10 }" /tmp/events).' \
	'pressed 28 106 108 103 105.'

pi_tree "$TREE" st7066-grove && rgb_at 62
check shipped.grove gives "$hello; $colours" '║21°C    ' 'white 255 255 255 255' \
	'purple 255 255 0 255' 'off 0 0 0 0' 'again 255 255 0 255'
pi_tree "$TREE" st7066-grove v5 && rgb_at 30
check shipped.grove_v5 gives "$hello; $colours" '║21°C    ' 'white 191 191 191 191' \
	'purple 191 191 0 191' 'off 0 0 0 0' 'again 191 191 0 191'
pi_tree "$TREE" st7066-grove
check shipped.grove_without_its_light gives "$hello" '║21°C    '

pi_tree "$TREE" st7066-st7032
check shipped.st7032 gives "$hello; echo contrast \$(cat misc/lcd/contrast)" '║21₀C    ' \
	'contrast 40'

pi_tree "$TREE" st7066 oled && fdtput -ts "$TREE" /sim-pi controller ws0010
check shipped.oled gives 'echo 21°C >/dev/lcd; viewer pi a00' '║21°C    '

# The simulator has no pin controller to ask for the pin.
pi_tree "$TREE" st7066 pwm_bl
fdtput -d "$TREE" /sim-pi pinctrl-0 pinctrl-names && fdtput -d "$TREE" /auxdisplay backlight-gpios
check shipped.pwm_bl gives 'light() { echo $1 $(viewer pi a00 light); }; light full
	echo 64 >backlight/lcd-backlight/brightness; light dim
	echo 0 >misc/lcd/backlight; light off; printf "\033[L+" >/dev/lcd; light again' \
	'full 255 ' 'dim 64 ' 'off 0 ' 'again 64 '

for second in st7066-i2c st7066-adafruit-plate st7066-st7032; do
	pi_tree "$TREE" st7066 && add_overlay "$TREE" $second index=2
	check "shipped.second_is_$second" gives 'echo one >/dev/lcd; echo two >/dev/lcd2
		echo pins $(viewer pi a00); echo i2c $(viewer pi-i2c a00)' \
		'pins ╔════════════════╗ ║one ' 'i2c ╔════════════════╗ ║two '
done
pi_tree "$TREE" st7066-grove && add_overlay "$TREE" st7066 index=1
check shipped.first_is_on_i2c gives 'echo one >/dev/lcd; echo two >/dev/lcd1
	echo pins $(viewer pi a00); echo i2c $(viewer pi-i2c a00)' \
	'pins ╔════════════════╗ ║two ' 'i2c ╔════════════════╗ ║one '
finish
