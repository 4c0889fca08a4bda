#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Prints the device-tree source of every board that a test or the demo can ask for.
#
# A board NAME is two nodes: sim-NAME, the simulated module, and lcd-NAME, for the
# driver. The guest binds only those that are wanted. Most names are
# GLASS-BITS-PACING, such as 20x4-4-polled.

set -euo pipefail

# gpios LINE...: in the numbering of tools/testing/sim/state.h
gpios() {
	local line list=

	for line; do
		list+="${list:+, }<&$chip $line ${flags:-0}>"
	done
	echo "$list"
}

# node NAME LABEL PROPERTY...: a later property replaces an earlier one of its name.
node() {
	local property

	printf '/ { %s: %s {}; };\n' "$2" "$1"
	for property in "${@:3}"; do
		printf '&%s { %s; };\n' "$2" "$property"
	done
}

# glass NAME COLUMNS ROWS BITS PACING: starts the board that sim and lcd then add to.
glass() {
	name=$1 chip=sim_${1//-/_}
	sim 'compatible = "linux,lcd-sim"' gpio-controller '#gpio-cells = <2>' \
		"columns = <$2>" "rows = <$3>" "data-lines = <$4>"
	lcd 'compatible = "hit,hd44780"' 'sitronix,character-rom = "a00"' \
		"display-width-chars = <$2>" "display-height-chars = <$3>" \
		"rs-gpios = $(gpios 8)" "rw-gpios = $(gpios 9)" "enable-gpios = $(gpios 10)" \
		"backlight-gpios = $(gpios 12)" "data-gpios = $(gpios 4 5 6 7)"
	[ "$4" = 4 ] || lcd "data-gpios = $(gpios 0 1 2 3 4 5 6 7)"
	[ "$5" = timed ] || lcd sitronix,bus-readable
	if (($2 * $3 > 80)); then
		sim 'chips = <2>'
		lcd "enable-gpios = $(gpios 10 11)"
	fi
}

sim() {
	node "sim-$name" "sim_${name//-/_}" "$@"
}

lcd() {
	node "lcd-$name" "lcd_${name//-/_}" "$@"
}

split_row() {
	sim split-row
	lcd sitronix,split-row
}

# st7066u ROM INSTRUCTION_US DATA_US HOME_US
st7066u() {
	sim "instruction-us = <$2>" "data-us = <$3>" "home-us = <$4>" 'status-delay-us = <80>'
	lcd 'compatible = "sitronix,st7066u"' "sitronix,character-rom = \"$1\""
}

# on_i2c HZ FRONT: makes the simulator an I2C adapter.
on_i2c() {
	sim "clock-frequency = <$1>" "front = \"$2\"" '#address-cells = <1>' '#size-cells = <0>' \
		'/delete-property/ gpio-controller' '/delete-property/ #gpio-cells'
}

# adafruit NAME CHIP RS E DB4 DB5 DB6 DB7
adafruit() {
	glass "$1" 16 2 4 timed
	on_i2c 100000 "$2"
	chip=mcp_${name//-/_}
	sim "$chip: gpio@20 { compatible = \"microchip,$2\"; reg = <0x20>;
		gpio-controller; #gpio-cells = <2>; }"
	lcd "$(shipped compatible)" sitronix,volatile-lines "rs-gpios = $(gpios "$3")" \
		"enable-gpios = $(gpios "$4")" "data-gpios = $(gpios "${@:5}")" \
		'/delete-property/ rw-gpios' '/delete-property/ backlight-gpios'
}

# colours SYNTAX RED GREEN BLUE: three LED nodes, with the number of each put into SYNTAX.
colours() {
	local colour

	# The kernel's numbers for red, green and blue
	for colour in 1 2 3; do
		echo "${1//@/${*:colour+1:1}} color = <$colour>; function = \"backlight\";
			linux,default-trigger = \"lcd-backlight\"; };" | tr % @
	done
}

# As the overlay has them: select, right, down, up and left
plate_keys() {
	local pin codes=(28 106 108 103 105)

	echo "&$chip { pinctrl-names = \"default\"; pinctrl-0 = <&${chip}_pull_ups>;
		${chip}_pull_ups: keys-pins { bias-pull-up;
			pins = \"gpio0\", \"gpio1\", \"gpio2\", \"gpio3\", \"gpio4\"; }; };
		/ { keys-$name { compatible = \"gpio-keys-polled\"; poll-interval = <50>;"
	for pin in "${!codes[@]}"; do
		echo "key-$pin { gpios = <&$chip $pin 1>; linux,code = <${codes[pin]}>; };"
	done
	echo '}; };'
}

# own_i2c NAME HZ COMPATIBLE ROM US PROPERTY...: here the driver's node is the adapter's child.
own_i2c() {
	name=$1
	sim 'compatible = "linux,lcd-sim"' "controller = \"${3#*,}\"" "instruction-us = <$5>" \
		"data-us = <$5>"
	on_i2c "$2" i2c
	sim "lcd_${name//-/_}: lcd@3e { compatible = \"$3\"; reg = <0x3e>;
		display-width-chars = <16>; display-height-chars = <2>;
		sitronix,character-rom = \"$4\"; ${*:6} }"
}

grove() {
	own_i2c "$1" "$2" wuxi,aip31068 a00 43 'sitronix,backlight-trigger = "lcd-backlight";'
	sim 'rgb-address = <0x62>' "leds@62 { compatible = \"nxp,pca9633\"; reg = <0x62>;
		#address-cells = <1>; #size-cells = <0>; $(colours 'led%@ { reg = <@>;' 2 1 0) }"
}

# oled NAME COLUMNS ROWS BITS
oled() {
	glass "$@" timed
	sim 'controller = "ws0010"' 'instruction-us = <50>' 'data-us = <50>' 'home-us = <6200>'
	lcd 'compatible = "winstar,ws0010"' '/delete-property/ backlight-gpios'
}

# backpack HZ RS RW E LED DB4 DB5 DB6 DB7: the PCF8574's port for each line.
backpack() {
	local ports=() lines=(8 9 10 12 4 5 6 7) index=0 port

	for port in "${@:2}"; do
		ports[port]=${lines[index++]}
	done
	chip=pcf_${name//-/_}
	on_i2c "$1" pcf8574
	sim "ports = <${ports[*]}>" "$chip: gpio@27 { compatible = \"nxp,pcf8574\"; reg = <0x27>;
			gpio-controller; #gpio-cells = <2>; }"
	lcd "rs-gpios = $(gpios "$2")" "rw-gpios = $(gpios "$3")" "enable-gpios = $(gpios "$4")" \
		"backlight-gpios = $(gpios "$5")" "data-gpios = $(gpios "${@:6}")"
}

# odd NAME PROPERTY...: a 16x2 with these changes to the driver's node.
odd() {
	glass "$1" 16 2 4 timed
	lcd "${@:2}"
}

# shipped PROPERTY: as the overlays set it.
shipped() {
	sed -n '/lcd: auxdisplay/,$p' "$(dirname "$0")/../../../dts/st7066.dtsi" | grep -om1 "$1 = [^;]*"
}

for bits in 4 8; do
	for pacing in timed polled; do
		wiring=$bits-$pacing
		for size in 8x1 8x2 16x1 16x2 16x4 20x2 20x4 24x2 40x2 40x4; do
			glass "$size-$wiring" "${size%x*}" "${size#*x}" "$bits" "$pacing"
		done
		glass "16x1split-$wiring" 16 1 "$bits" "$pacing"
		split_row

		# The five modules, with the figures of their datasheets
		glass "016n001a-$wiring" 16 1 "$bits" "$pacing"
		split_row
		st7066u 0b 39 43 1530
		glass "016n002a-$wiring" 16 2 "$bits" "$pacing"
		st7066u 0b 39 43 1530
		glass "008n002a1-$wiring" 8 2 "$bits" "$pacing"
		st7066u 0b 37 37 1520
		glass "c1602a-$wiring" 16 2 "$bits" "$pacing"
		st7066u 0t 37 37 1520
		glass "lcm1602h-$wiring" 16 2 "$bits" "$pacing"
		st7066u a00 38 38 1520
		lcd '/delete-property/ backlight-gpios'
	done

	for size in 16x2 20x4; do
		glass "$size-$bits-st7066u" "${size%x*}" "${size#*x}" "$bits" polled
		st7066u a00 37 37 1520
	done
done

# Trees as written for mainline's driver, two of each so that both drivers can run at once,
# and a third with the overlays' settings
for size in 8x2 16x1 16x2 16x4 20x4 40x2; do
	for twin in ours peer; do
		glass "$size-$twin" "${size%x*}" "${size#*x}" 4 timed
		lcd '/delete-property/ sitronix,character-rom'
	done
	glass "$size-shipped" "${size%x*}" "${size#*x}" 4 timed
	lcd "$(shipped compatible)" "$(shipped sitronix,character-rom)"
done

for khz in 100 400; do
	for size in 16x2 20x4; do
		glass "$size-i2c$khz" "${size%x*}" "${size#*x}" 4 timed
		backpack "${khz}000" 0 1 2 3 4 5 6 7
	done
	glass "mjkdz-i2c$khz" 20 4 4 timed
	backpack "${khz}000" 6 5 4 7 0 1 2 3
	glass "polled-i2c$khz" 20 4 4 polled
	backpack "${khz}000" 0 1 2 3 4 5 6 7
done

adafruit adafruit mcp23008 1 2 3 4 5 6
lcd "backlight-gpios = $(gpios 7)"
for plate in adafruit-plate adafruit-plate-polled; do
	adafruit $plate mcp23017 15 13 12 11 10 9
	lcd "rw-gpios = $(gpios 14)" 'sitronix,backlight-trigger = "lcd-backlight"'
	echo "/ { leds-$plate { compatible = \"gpio-leds\";
		$(colours "led-@ { gpios = <&$chip @ 1>;" 6 7 8) }; };"
	plate_keys
done
lcd sitronix,bus-readable

grove grove 100000
grove grove-400 400000
own_i2c st7032 100000 sitronix,st7032 st7032 27 'sitronix,booster;'
own_i2c st7032-400 400000 sitronix,st7032 st7032 27 'sitronix,booster;'
own_i2c st7032-5v 100000 sitronix,st7032 st7032 27
own_i2c unknown-speed 1000000 wuxi,aip31068 a00 43
sim '/delete-property/ clock-frequency' 'true-frequency = <1000000>'

oled oled 16 2 4
oled oled-8 16 2 8
oled oled-i2c 20 4 4
backpack 100000 0 1 2 3 4 5 6 7
oled bad-oled 16 2 4
lcd sitronix,bus-readable

odd no-rw '/delete-property/ rw-gpios'
sim rw-grounded
odd slow 'sitronix,oscillator-hz = <100000>'
odd sleeping sitronix,bus-readable
sim sleeping
odd output-only sitronix,bus-readable
sim output-only sleeping
flags=1 odd active-low sitronix,bus-readable
sim 'inverted-lines = <0x1fff>'
odd switched 'vdd-supply = <&sim_switched>' 'backlight = <&sim_switched>' sitronix,bus-readable \
	'/delete-property/ backlight-gpios'
sim switched-supply dimmer
glass wide-buffer 16 4 4 timed
sim 'fold = <20>'
lcd 'internal-buffer-width = <20>'
odd labelled 'label = "lcd3"'
odd aliased
echo '/ { aliases { lcd2 = &lcd_aliased; }; };'

odd bad-width 'display-width-chars = <0>'
odd bad-wide 'display-width-chars = <41>'
odd bad-no-width '/delete-property/ display-width-chars'
odd bad-height 'display-height-chars = <5>'
odd bad-data
lcd "data-gpios = $(gpios 3 4 5 6 7)"
odd bad-no-rs '/delete-property/ rs-gpios'
odd bad-no-enable '/delete-property/ enable-gpios'
odd bad-readable sitronix,bus-readable '/delete-property/ rw-gpios'
odd bad-rom 'sitronix,character-rom = "klingon"'
odd bad-split sitronix,split-row
odd bad-oscillator 'sitronix,oscillator-hz = <0>'
odd bad-one-enable 'display-width-chars = <40>' 'display-height-chars = <4>'
odd bad-buffer 'display-height-chars = <4>' 'internal-buffer-width = <30>'
