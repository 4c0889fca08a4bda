#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Each shipped overlay in a guest, with the kernel's own drivers for what it names.

# shellcheck disable=SC2016 # the quoted scripts are for the guest
# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

"$rig/fetch.sh" source
build_guest 6.12 WITH_MAINLINE=1 PROGRAMS=bin/viewer
export TREE=$scratch/tree.dtb

# For the guest. An assignment keeps the viewer's verdict on the bus, which "echo $(viewer)" drops.
helpers='
	sim() { echo $* >/sys/kernel/debug/lcd-sim/sim-pi-i2c/control; }
	top_row() { seen=$(viewer $1 a00); echo "$seen" | sed -n "2s/\(.*║\).*/$1 \1/p"; }
	light() { sleep 0.1; seen=$(viewer $1 a00 light); echo "$2 $seen"; }
	attribute() { seen=$(cat misc/lcd/$1); echo "$1 $seen"; }'

# gives SCRIPT LINE...: the kernel binds all that the tree has, and SCRIPT prints these whole lines.
gives() {
	local line

	# Debian's arm64 kernel or Raspberry Pi's lacks these three.
	run_guest 6.12 counted 1 "$helpers
		rmmod gpio-pcf857x pinctrl-mcp23s08_i2c gpio_keys_polled
		echo 1 >/sys/bus/platform/drivers_autoprobe
		for device in /sys/bus/platform/devices/sim-* /sys/bus/platform/devices/lcd* \\
			/sys/bus/platform/devices/auxdisplay*; do
			[ ! -e \$device ] || echo \${device##*/} >/sys/bus/platform/drivers_probe
		done
		sleep 2; set -e; cd /sys/class; $1; sh /suites.sh" | tee "$scratch/console"
	for line in "${@:2}"; do
		grep -qxF -- "$line" "$scratch/console" || { echo "There is no line: $line" && false; }
	done
}

rgb_at() {
	fdtput -tx "$TREE" /sim-pi-i2c rgb-address "$1"
}

hello='echo 21°C >/dev/lcd; top_row pi-i2c'
greeted='pi-i2c ║21°C            ║'
colours='light pi-i2c white
	echo 0 >leds/green:backlight/brightness; light pi-i2c purple
	echo 0 >misc/lcd/backlight; light pi-i2c off; echo 1 >misc/lcd/backlight; light pi-i2c again'
coloured=('white 255 255 255 255' 'purple 255 255 0 255' 'off 0 0 0 0' 'again 255 255 0 255')

pi_tree "$TREE" st7066-i2c
check shipped.backpack gives "$hello; light pi-i2c lit; attribute state
	for node in devices/platform/auxdisplay/of_node firmware/devicetree/base/auxdisplay; do
		echo size \$(cat /sys/\$node/display-*-chars | od -An -tu1)
	done | uniq -c | xargs" "$greeted" 'lit 255 0 0 0' 'state unverified' '2 size 0 0 0 2 0 0 0 16'

pi_tree "$TREE" st7066-adafruit
check shipped.adafruit gives "$hello; light pi-i2c lit" "$greeted" 'lit 255 0 0 0'

pi_tree "$TREE" st7066-adafruit-plate busy_poll
check shipped.plate gives "$hello; attribute state; $colours" "$greeted" 'state ok' "${coloured[@]}"
# An event's type, code and value are the last of its twelve words.
check shipped.plate_keys gives '
	od -An -v -tu2 -w24 -N 480 /dev/input/event0 >/tmp/events & sleep 0.2
	for key in 1 2 4 8 16; do sim keys $key; sleep 0.2; sim keys 0; sleep 0.2; done; wait
	echo pressed $(awk "\$9 == 1 && \$11 == 1 { print \$10 }" /tmp/events)' \
	'pressed 28 106 108 103 105'

pi_tree "$TREE" st7066-grove
check shipped.grove_without_its_light gives "$hello" "$greeted"
rgb_at 62
check shipped.grove gives "$hello; $colours" "$greeted" "${coloured[@]}"
pi_tree "$TREE" st7066-grove rgb_addr=0x60
rgb_at 60
check shipped.waveshare gives "$hello; $colours" "$greeted" "${coloured[@]}"
pi_tree "$TREE" st7066-grove v5
rgb_at 30
check shipped.grove_v5 gives "$hello; $colours" "$greeted" "${coloured[@]//255/191}"

pi_tree "$TREE" st7066-st7032
check shipped.st7032 gives "$hello; attribute contrast" 'pi-i2c ║21₀C            ║' 'contrast 40'

pi_tree "$TREE" st7066-us2066
check shipped.us2066 gives "$hello; attribute contrast" 'pi-i2c ║21₀C            ║' 'contrast 31'

pi_tree "$TREE" st7066-mcp23017 pin_bl=15
check shipped.mcp23017 gives "$hello; light pi-i2c lit" "$greeted" 'lit 255 0 0 0'

pi_tree "$TREE" st7066 oled
fdtput -ts "$TREE" /sim-pi controller ws0010
check shipped.oled gives 'echo 21°C >/dev/lcd; top_row pi' 'pi ║21°C            ║'

# dims NAME PARAMETER...
dims() {
	pi_tree "$TREE" st7066 pwm_bl "${@:2}"
	# The simulator has no pin controller to ask for the pin.
	fdtput -d "$TREE" "/$1-backlight" pinctrl-0 pinctrl-names
	fdtput -d "$TREE" "/auxdisplay${1#lcd}" backlight-gpios
	gives "light pi full; echo 64 >backlight/$1-backlight/brightness; light pi dim
		echo 0 >misc/$1/backlight; light pi off; printf '\033[L+' >/dev/$1; light pi again" \
		'full 255 0 0 0' 'dim 64 0 0 0' 'off 0 0 0 0' 'again 64 0 0 0'
}

check shipped.pwm_bl dims lcd
check shipped.pwm_bl_of_a_further_display dims lcd1 index=1

# The simulated PWM is that of the other module, which has no driver here.
dims_on_i2c() {
	pi_tree "$TREE" "$1" pwm_bl
	fdtput -d "$TREE" /lcd-backlight pinctrl-0 pinctrl-names
	gives "light pi full; echo 64 >misc/lcd/device/dimmer/brightness; light pi dim
		printf '\033[L-' >/dev/lcd; light pi off; echo 21 >/dev/lcd; top_row pi-i2c" \
		'full 255 0 0 0' 'dim 64 0 0 0' 'off 0 0 0 0' 'pi-i2c ║21              ║'
}

check shipped.pwm_bl_on_a_backpack dims_on_i2c st7066-i2c
check shipped.pwm_bl_on_native_i2c dims_on_i2c st7066-st7032

for second in st7066-i2c st7066-adafruit-plate st7066-st7032; do
	pi_tree "$TREE" st7066
	add_overlay "$TREE" $second index=2
	check "shipped.second_is_$second" gives 'echo one >/dev/lcd; echo two >/dev/lcd2
		top_row pi; top_row pi-i2c' 'pi ║one             ║' 'pi-i2c ║two             ║'
done
pi_tree "$TREE" st7066-grove
add_overlay "$TREE" st7066 index=1
check shipped.first_is_on_i2c gives 'echo one >/dev/lcd; echo two >/dev/lcd1
	top_row pi; top_row pi-i2c' 'pi ║two             ║' 'pi-i2c ║one             ║'
finish
