#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Prints the device-tree source of every board that a test or the demo can ask for.
#
# A board NAME is two nodes: sim-NAME, the simulated module, and lcd-NAME, for the
# driver. The guest binds only those that are wanted. Most names are
# GLASS-BITS-PACING, such as 20x4-4-polled. On I2C, the driver's node is the first one's child.

set -euo pipefail

# gpios LINE...: in the numbering of tools/testing/sim/state.h
gpios() {
	local line list=

	for line; do
		list+="${list:+, }<&$chip $line ${flags:-0}>"
	done
	echo "$list"
}

# amend LABEL PROPERTY...: a later property replaces an earlier one of its name.
amend() {
	local property

	for property in "${@:2}"; do
		printf '&%s { %s; };\n' "$1" "$property"
	done
}

# module NAME: starts the board that sim and lcd then add to.
module() {
	name=$1
	echo "/ { sim_${name//-/_}: sim-$name { compatible = \"linux,lcd-sim\"; }; };"
}

# glass NAME COLUMNS ROWS BITS PACING: a module on GPIO lines
glass() {
	module "$1"
	chip=sim_${1//-/_}
	echo "/ { lcd_${name//-/_}: lcd-$name {}; };"
	sim gpio-controller '#gpio-cells = <2>' \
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
	amend "sim_${name//-/_}" "$@"
}

lcd() {
	amend "lcd_${name//-/_}" "$@"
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

# adafruit_as_gpio NAME CHIP RS E DB4 DB5 DB6 DB7: as a tree written for a release has it.
adafruit_as_gpio() {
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

# Select, right, down, up and left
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

# client ADDRESS COMPATIBLE COLUMNS ROWS: the driver's node, on the simulator's I2C.
client() {
	sim "columns = <$3>" "rows = <$4>" "lcd_${name//-/_}: lcd@$1 { reg = <0x$1>; }"
	lcd "compatible = \"$2\"" "display-width-chars = <$3>" "display-height-chars = <$4>" \
		'sitronix,character-rom = "a00"'
}

# own_i2c NAME HZ COMPATIBLE ROM US PROPERTY...
own_i2c() {
	module "$1"
	sim "controller = \"${3#*,}\"" "instruction-us = <$5>" "data-us = <$5>"
	on_i2c "$2" i2c
	client "$([ "$4" = us2066 ] && echo 3c || echo 3e)" "$3" 16 2
	lcd "sitronix,character-rom = \"$4\"" "${@:6}"
}

# wire RS RW E LED DB4 DB5 DB6 DB7: an expander's port for each line, or - for none.
wire() {
	local ports=(13 13 13 13 13 13 13 13) lines=(8 9 10 12 4 5 6 7) index=0 port

	[[ $name != *mcp23017* ]] || ports+=("${ports[@]}")
	for port; do
		[ "$port" = - ] || ports[port]=${lines[index]}
		index=$((index + 1))
	done
	sim "ports = <${ports[*]}>"
}

# expander NAME CHIP COLUMNS ROWS HZ RS RW E LED DB4 DB5 DB6 DB7: one that the driver owns.
expander() {
	module "$1"
	on_i2c "$5" "$2"
	client "$([ "$2" = pcf8574 ] && echo 27 || echo 20)" "sitronix,st7066-$2" "$3" "$4"
	[[ $2 = mcp23017 && $1 != *mcp23017* ]] || wire "${@:6}"
	lcd "sitronix,rs-port = <$6>" "sitronix,enable-ports = <$8>" \
		"sitronix,data-ports = <${*:10}>"
	[ "$7" = - ] || lcd "sitronix,rw-port = <$7>"
	[ "$9" = - ] || lcd "sitronix,backlight-port = <$9>"
}

# backpack NAME COLUMNS ROWS HZ: the common one
backpack() {
	expander "$1" pcf8574 "${@:2}" 0 1 2 3 4 5 6 7
}

adafruit() {
	expander "$1" mcp23008 "${@:2}" 1 - 2 7 3 4 5 6
}

plate() {
	expander "$1" mcp23017 16 2 100000 15 14 13 - 12 11 10 9
	lcd 'sitronix,colour-ports = <6 7 8>' 'sitronix,key-ports = <0 1 2 3 4>' \
		'sitronix,backlight-trigger = "lcd-backlight"'
}

grove() {
	own_i2c "$1" "$2" wuxi,aip31068 a00 43 'sitronix,backlight-trigger = "lcd-backlight"'
	sim 'rgb-address = <0x62>' "leds@62 { compatible = \"nxp,pca9633\"; reg = <0x62>;
		#address-cells = <1>; #size-cells = <0>; $(colours 'led%@ { reg = <@>;' 2 1 0) }"
}

# us2066 NAME COLUMNS ROWS HZ PROPERTY...
us2066() {
	own_i2c "$1" "$4" wisechip,us2066 us2066 43 "display-width-chars = <$2>" \
		"display-height-chars = <$3>" "${@:5}"
	sim "columns = <$2>" "rows = <$3>"
}

ws0010() {
	sim 'controller = "ws0010"' 'instruction-us = <50>' 'data-us = <50>' 'home-us = <6200>'
}

# oled NAME COLUMNS ROWS BITS
oled() {
	glass "$@" timed
	ws0010
	lcd 'compatible = "winstar,ws0010"' '/delete-property/ backlight-gpios'
}

# backpack_as_gpio NAME PACING HZ: a 20x4, as a tree written for a release or for mainline has it.
backpack_as_gpio() {
	glass "$1" 20 4 4 "$2"
	chip=pcf_${name//-/_}
	on_i2c "$3" pcf8574
	sim "$chip: gpio@27 { compatible = \"nxp,pcf8574\"; reg = <0x27>;
			gpio-controller; #gpio-cells = <2>; }"
	lcd "rs-gpios = $(gpios 0)" "rw-gpios = $(gpios 1)" "enable-gpios = $(gpios 2)" \
		"backlight-gpios = $(gpios 3)" "data-gpios = $(gpios 4 5 6 7)"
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
	backpack "16x2-i2c$khz" 16 2 "${khz}000"
	backpack "20x4-i2c$khz" 20 4 "${khz}000"
	backpack "polled-i2c$khz" 20 4 "${khz}000"
	lcd sitronix,bus-readable
	expander "mjkdz-i2c$khz" pcf8574 20 4 "${khz}000" 6 5 4 7 0 1 2 3
	sim 'inverted-lines = <0x1000>'
	lcd sitronix,backlight-active-low
	backpack_as_gpio "20x4-gpio-i2c$khz" timed "${khz}000"
done
backpack_as_gpio polled-gpio-i2c100 polled 100000
backpack 16x2-polled-i2c400 16 2 400000
lcd sitronix,bus-readable
backpack unstated-i2c 20 4 400000
sim '/delete-property/ clock-frequency' 'true-frequency = <400000>'
backpack bytewise-i2c 20 4 400000
lcd 'sitronix,max-write = <1>'
expander 40x4-i2c400 pcf8574 40 4 400000 0 - 2 3 4 5 6 7
sim 'chips = <2>' 'ports = <8 11 10 12 4 5 6 7>'
lcd 'sitronix,enable-ports = <2 1>'

adafruit adafruit 16 2 100000
adafruit adafruit-20x4 20 4 100000
expander wide-hk-i2c mcp23008 16 2 400000 4 5 7 6 0 1 2 3
plate adafruit-plate
plate adafruit-plate-polled
lcd sitronix,bus-readable

# By hand: the backlight on the bus's bank, or on the other
expander mcp23017-a-i2c mcp23017 16 2 100000 1 - 2 7 3 4 5 6
expander mcp23017-b-i2c mcp23017 20 4 100000 8 - 9 0 12 13 14 15
expander mcp23017-polled-i2c mcp23017 20 4 400000 7 6 5 9 3 2 1 0
sim 'inverted-lines = <0x1000>'
lcd sitronix,bus-readable sitronix,backlight-active-low

adafruit_as_gpio adafruit-gpio mcp23008 1 2 3 4 5 6
lcd "backlight-gpios = $(gpios 7)"
adafruit_as_gpio adafruit-plate-gpio mcp23017 15 13 12 11 10 9
lcd "rw-gpios = $(gpios 14)" 'sitronix,backlight-trigger = "lcd-backlight"'
echo "/ { leds-$name { compatible = \"gpio-leds\";
	$(colours "led-@ { gpios = <&$chip @ 1>;" 6 7 8) }; };"
plate_keys

# encoder NODE [PROPERTY...] and button NODE LINE CODE: as Raspberry Pi's overlays rotary-encoder
# and gpio-key make them, on the lines of tools/testing/sim/knob.c
encoder() {
	echo "/ { $1 { compatible = \"rotary-encoder\"; gpios = <&knob 0 0>, <&knob 1 0>;
		rotary-encoder,steps = <24>; ${*:2} }; };"
}

button() {
	echo "/ { $1 { compatible = \"gpio-keys\";
		key { gpios = <&knob $2 1>; linux,code = <$3>; }; }; };"
}

glass knob 16 2 4 timed
echo '/ { knob: keys-knob { compatible = "linux,knob-sim"; gpio-controller; #gpio-cells = <2>; }; };'
encoder rotary@11 'rotary-encoder,relative-axis;'
encoder rotary-absolute
encoder rotary-rollover 'rotary-encoder,rollover;'
button button@16 2 28
button button@17 3 108

# These have no node for the driver, and no stated speed. tools/testing/sim/plain.c has the same.
for front in pcf8574 mcp23008 mcp23017; do
	module plain-$front
	sim "front = \"$front\""
done
module plain-aip31068
sim 'front = "i2c"' 'controller = "aip31068"' 'instruction-us = <43>' 'data-us = <43>'
module plain-st7032
sim 'front = "i2c"' 'controller = "st7032"' 'instruction-us = <27>' 'data-us = <27>'
module plain-mjkdz
sim 'front = "pcf8574"' 'columns = <20>' 'rows = <4>' 'inverted-lines = <0x1000>'
wire 6 5 4 7 0 1 2 3

# plain NAME CHIP COLUMNS ROWS RS RW E LED DB4 DB5 DB6 DB7: more such, for lcdctl setup to find
plain() {
	module "plain-$1"
	sim "front = \"$2\"" "columns = <$3>" "rows = <$4>"
	wire "${@:5}"
}

plain lcm1602 pcf8574 16 2 0 1 2 3 4 5 6 7
sim 'inverted-lines = <0x1000>'
plain lcdxio pcf8574 16 4 4 5 6 7 0 1 2 3
sim 'inverted-lines = <0x1000>'
plain joy-it pcf8574 20 4 4 5 7 - 0 1 2 3
plain wide-hk mcp23008 20 2 4 5 7 6 0 1 2 3
plain jeelabs mcp23008 8 2 4 - 6 7 0 1 2 3
plain 16x1split pcf8574 16 1 0 1 2 3 4 5 6 7
sim split-row
plain 40x4 pcf8574 40 4
sim 'chips = <2>' 'ports = <8 11 10 12 4 5 6 7>'
module plain-grove
sim 'front = "i2c"' 'controller = "aip31068"' 'rgb-address = <0x62>'
plain mcp23017-b mcp23017 20 4 8 - 9 0 12 13 14 15
module plain-us2066
sim 'front = "i2c"' 'controller = "us2066"' 'instruction-us = <43>' 'data-us = <43>'
plain relays pcf8574 16 2
plain mcp-relays mcp23008 16 2

grove grove 100000
grove grove-400 400000
own_i2c st7032 100000 sitronix,st7032 st7032 27 sitronix,booster
own_i2c st7032-400 400000 sitronix,st7032 st7032 27 sitronix,booster
own_i2c st7032-5v 100000 sitronix,st7032 st7032 27
own_i2c unknown-speed 1000000 wuxi,aip31068 a00 43
sim '/delete-property/ clock-frequency' 'true-frequency = <1000000>'

us2066 us2066 16 2 100000
us2066 us2066-20x2 20 2 400000
us2066 us2066-20x3 20 3 100000
us2066 us2066-20x4 20 4 100000
us2066 us2066-other 16 2 100000 sitronix,flip sitronix,sequential-segments
sim 'direction = <5>' 'segments = <0>'
us2066 bad-us2066 24 2 100000

oled oled 16 2 4
oled oled-8 16 2 8
oled oled-20x4 20 4 4
oled oled-40x2 40 2 8
oled oled-16x1 16 1 4
backpack oled-i2c 20 4 100000
ws0010
lcd 'sitronix,controller = "winstar,ws0010"'
oled bad-oled 16 2 4
lcd sitronix,bus-readable

odd no-rw '/delete-property/ rw-gpios'
sim rw-grounded
odd slow 'sitronix,oscillator-hz = <100000>'
odd sleeping sitronix,bus-readable
sim sleeping
odd sleeping-timed
sim sleeping
odd output-only sitronix,bus-readable
sim output-only sleeping
odd open-drain
lcd "rs-gpios = $(flags=6 gpios 8)" "data-gpios = $(flags=6 gpios 4 5 6 7)"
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
backpack bad-port 16 2 100000
lcd 'sitronix,rs-port = <8>'
backpack bad-twice 16 2 100000
lcd 'sitronix,backlight-port = <4>'
adafruit bad-max-write 16 2 100000
lcd 'sitronix,max-write = <1>'
adafruit bad-no-rw 16 2 100000
lcd sitronix,bus-readable
plate bad-banks
lcd 'sitronix,rs-port = <5>'
