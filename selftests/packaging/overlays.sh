#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The tree that each overlay parameter gives. DTMERGE may name Raspberry Pi's dtmerge.

# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

overlays=$(cd "$top/dts" && printf '%s\n' *-overlay.dts | sed 's/-overlay.dts//')
need libi2c-dev libvterm-dev
build_host merge tables
# As they are installed
quietly make -C "$top" -f tools/install/Makefile "DESTDIR=$scratch"
installed=$scratch/usr/local/share/st7066
merge=${DTMERGE:-$build/host/merge}
merged=$scratch/merged.dtb
dtc -q -@ -o "$scratch/base.dtb" - <<'TREE'
/dts-v1/;
/ {
	compatible = "brcm,bcm2835";
	gpio: gpio { gpio-controller; #gpio-cells = <2>; };
	i2c_arm: i2c { status = "disabled"; };
	pwm: pwm { #pwm-cells = <3>; status = "disabled"; };
	other-i2c { status = "disabled"; };
};
TREE

# child_with PHANDLE PARENT
child_with() {
	local child

	for child in $(fdtget -l "$merged" "$2"); do
		[ "$(fdtget -d none "$merged" "${2%/}/$child" phandle)" != "$1" ] || echo "$child"
	done
}

# describe_dimmer PHANDLE: prints NAME:PIN:FUNCTION:CHANNEL.
describe_dimmer() {
	local dimmer pins

	dimmer=$(child_with "$1" /)
	pins=/gpio/$(child_with "$(fdtget "$merged" "/$dimmer" pinctrl-0)" /gpio)
	echo "$dimmer:$(fdtget "$merged" "$pins" brcm,pins):$(fdtget "$merged" "$pins" brcm,function):$(
		fdtget "$merged" "/$dimmer" pwms | cut -d' ' -f2)"
}

# Prints the display's node and properties. Each GPIO is its line, with ! if it is active low.
describe() {
	local chip=/gpio node bus property value size

	node=/$(fdtget -l "$merged" / | grep '^auxdisplay' || true)
	for bus in /i2c /other-i2c; do
		[ "$(fdtget "$merged" $bus status)" = okay ] || continue
		size=$node
		node=$bus/$(fdtget -l "$merged" $bus | grep -v '^leds')
		[ "$size" = / ] || echo "size=$size:$(fdtget "$merged" "$size" display-width-chars)x$(
			fdtget "$merged" "$size" display-height-chars)"
		for value in $(fdtget -l "$merged" $bus | grep '^leds'); do
			[ "$(fdtget "$merged" "$bus/$value" status)" != okay ] ||
				echo "rgb=$bus/$value:$(fdtget -tx "$merged" "$bus/$value" reg)"
		done
	done
	[ "$node" = /auxdisplay ] || echo "node=$node"
	[ "$(fdtget "$merged" /pwm status)" != okay ] || echo pwm=okay

	for property in $(fdtget -p "$merged" "$node" | grep -vxE 'phandle|reg'); do
		value=$(fdtget "$merged" "$node" "$property")
		[[ $property != *-gpios || -z $value ]] || value=$(xargs -n 3 <<<"$value" |
			awk -v chip="$(fdtget "$merged" "$chip" phandle)" '
				{ printf "%s%s%s", (NR > 1 ? "," : ""), ($1 == chip ? $2 : "?"),
					($3 == 1 ? "!" : $3 ? "?" : "") }')
		[[ $property != *-ports ]] || value=${value// /,}
		[ "$property" != backlight ] || value=$(describe_dimmer "$value")
		echo "$property=$value"
	done
}

# gives PARAMETERS CHANGES: a change is PROPERTY=VALUE, or -PROPERTY.
gives() {
	local -A tree
	local item parameters

	for item in $defaults $2; do
		if [[ $item = -* ]]; then unset "tree[${item#-}]"; else tree[${item%%=*}]=$item; fi
	done
	IFS=, read -ra parameters <<<"$1"
	if [ "${APPLY-}" = fdtoverlay ]; then
		fdtoverlay -i "$scratch/base.dtb" -o "$merged" "$installed/$overlay.dtbo"
	else
		"$merge" "$scratch/base.dtb" "$merged" "$installed/$overlay.dtbo" "${parameters[@]}"
	fi
	diff <(printf '%s\n' "${tree[@]}" | sort) <(describe | sort)
}

# Reads lines of "PARAMETERS CHANGES": each alone, and then all at once, in both orders.
check_parameters() {
	local parameters changes all='' reversed=''

	check "$overlay.defaults" gives '' ''
	APPLY=fdtoverlay check "$overlay.with_fdtoverlay" gives '' ''
	tested+=("$overlay")
	while read -r parameters changes; do
		check "$overlay.$parameters" gives "$parameters" "$changes"
		all+=${all:+,}$parameters reversed=$parameters${reversed:+,}$reversed
	done
	check "$overlay.all_together" gives "$all" "$1"
	check "$overlay.all_in_reverse" gives "$reversed" "$1"
	check "$overlay.all_are_tested" same_names "$(tr , '\n' <<<"$all${ALSO_TESTED:+,$ALSO_TESTED}" | cut -d= -f1)"
	check "$overlay.all_are_documented" same_names "$(documented | cut -d' ' -f1)"
	for parameters in $(documented | awk '/\(default o(n|ff)\)/ { print $1 }'); do
		check "$overlay.$parameters.is_a_switch" is_a_switch "$parameters"
	done
}

# Prints a line for each parameter in the README: its name and its text.
# shellcheck disable=SC2016 # the dollar is sed's
documented() {
	sed -n "/^Name: *$overlay\$/,/^\$/p" "$top/dts/README" |
		sed -nE '/^Params:/,${s/^(Params: | {8})([a-z])/;;\2/; p}' | tr -s ' \n' ' ' |
		sed 's/;;/\n/g' | grep .
}

# tree_with PARAMETER...
tree_with() {
	"$merge" "$scratch/base.dtb" "$merged" "$installed/$overlay.dtbo" "$@"
	dtc -q -s -O dts "$merged"
}

# Each word for on gives the tree of the bare name. Each word for off gives one other tree,
# even after the name, and the README says which of the two is the default.
is_a_switch() {
	local word before=()

	[ "$overlay.$1" != st7066.bl_active_low ] || before=(pin_bl=12)
	tree_with "${before[@]}" "$1" >"$scratch/on"
	tree_with "${before[@]}" "$1=off" >"$scratch/off"
	if cmp "$scratch/on" "$scratch/off"; then false; fi
	tree_with "${before[@]}" |
		diff "$scratch/$(documented | sed -nE "s/^$1 .*\(default (on|off)\).*/\1/p")" -
	for word in on true yes y 1; do
		tree_with "${before[@]}" "$1=$word" | diff "$scratch/on" -
	done
	for word in off false no n 0; do
		tree_with "${before[@]}" "$1" "$1=$word" | diff "$scratch/off" -
	done
}

same_names() {
	diff <(fdtget -p "$installed/$overlay.dtbo" /__overrides__ | sort) <(sort -u <<<"$1")
}

common='compatible=sitronix,st7066u display-width-chars=16 display-height-chars=2
	sitronix,character-rom=a00'
common_cases='display_width=40 display-width-chars=40
display_height=4 display-height-chars=4
split_row sitronix,split-row=
rom=raw sitronix,character-rom=raw
oscillator=100000 sitronix,oscillator-hz=100000'
common_changes=$(cut -d' ' -f2 <<<"$common_cases")
polled='busy_poll sitronix,bus-readable='
oled='oled compatible=winstar,ws0010'
index='index=2 label=lcd2 node=/auxdisplay2'
dimmer='pwm_bl=19 pwm=okay backlight=lcd-backlight:19:2:1'
tested=()

overlay=st7066 defaults="$common rs-gpios=20 enable-gpios=21 data-gpios=6,13,19,26"
check_parameters "$common_changes rs-gpios=2 rw-gpios=3 enable-gpios=4,7 backlight-gpios=18!
	data-gpios=8,9,10,11,14,15,17,27 ${polled#* } ${oled#* } ${index#* } pwm=okay
	backlight=lcd2-backlight:19:2:1" <<CASES
$common_cases
$polled
$oled
$index
$dimmer
pin_rs=2 rs-gpios=2
pin_rw=3 rw-gpios=3
pin_en=4 enable-gpios=4
pin_en2=7 enable-gpios=21,7
pin_d0=8 data-gpios=8,23,24,25,6,13,19,26
pin_d1=9 data-gpios=22,9,24,25,6,13,19,26
pin_d2=10 data-gpios=22,23,10,25,6,13,19,26
pin_d3=11 data-gpios=22,23,24,11,6,13,19,26
pin_d4=14 data-gpios=14,13,19,26
pin_d5=15 data-gpios=6,15,19,26
pin_d6=17 data-gpios=6,13,17,26
pin_d7=27 data-gpios=6,13,19,27
pin_bl=18 backlight-gpios=18
pin_bl=18,bl_active_low backlight-gpios=18!
CASES
check $overlay.pwm_on_12 gives pwm_bl 'pwm=okay backlight=lcd-backlight:12:4:0'
check $overlay.pwm_on_13 gives pwm_bl=13 'pwm=okay backlight=lcd-backlight:13:4:1'
check $overlay.pwm_on_18 gives pwm_bl=18 'pwm=okay backlight=lcd-backlight:18:2:0'
check $overlay.polarity_alone_wires_nothing gives bl_active_low ''
check $overlay.switched_off gives split_row=off,busy_poll=0,oled=off,pin_bl=12,bl_active_low=no \
	backlight-gpios=12

# The node at the top has a backpack's size too.
backpack_cases="$(sed '/^display_width/s|$| size=/auxdisplay:40x2|
	/^display_height/s|$| size=/auxdisplay:16x4|' <<<"$common_cases")
max_write=2 sitronix,max-write=2
$dimmer"
backpack_changes="$common_changes sitronix,max-write=2 label=lcd2 size=/auxdisplay2:40x4
	pwm=okay backlight=lcd2-backlight:19:2:1"
backpack="$common size=/auxdisplay:16x2"
index='index=2 label=lcd2 size=/auxdisplay2:16x2'
oled='oled sitronix,controller=winstar,ws0010'
rs=sitronix,rs-port rw=sitronix,rw-port enable=sitronix,enable-ports data=sitronix,data-ports
light=sitronix,backlight-port low=sitronix,backlight-active-low

overlay=st7066-i2c defaults="$backpack compatible=sitronix,st7066-pcf8574 node=/i2c/lcd@27
	$rs=0 $rw=1 $enable=2 $light=3 $data=4,5,6,7"
check_parameters "$backpack_changes node=/other-i2c/lcd@3f $rs=6 -$rw $enable=4,5 $light=7 $low=
	$data=0,1,2,3 ${polled#* } ${oled#* }" <<CASES
$backpack_cases
$polled
$oled
$index
addr=0x3f node=/i2c/lcd@3f
i2c-path=/other-i2c node=/other-i2c/lcd@27
pin_rs=6 $rs=6
pin_rw=5 $rw=5
pin_en=4 $enable=4
pin_en2=5 $enable=2,5 -$rw
pin_d4=0 $data=0,5,6,7
pin_d5=1 $data=4,1,6,7
pin_d6=2 $data=4,5,2,7
pin_d7=3 $data=4,5,6,3
pin_bl=7 $light=7
bl_active_low $low=
CASES

overlay=st7066-adafruit defaults="$backpack compatible=sitronix,st7066-mcp23008 node=/i2c/lcd@20
	$rs=1 $enable=2 $data=3,4,5,6 $light=7"
check_parameters "$backpack_changes node=/other-i2c/lcd@21 $rs=4 $rw=5 $enable=7 $light=6 $low=
	$data=0,1,2,3" <<CASES
$backpack_cases
$index
addr=0x21 node=/i2c/lcd@21
i2c-path=/other-i2c node=/other-i2c/lcd@20
pin_rs=4 $rs=4
pin_rw=5 $rw=5
pin_en=7 $enable=7
pin_d4=0 $data=0,4,5,6
pin_d5=1 $data=3,1,5,6
pin_d6=2 $data=3,4,2,6
pin_d7=3 $data=3,4,5,3
pin_bl=6 $light=6
bl_active_low $low=
CASES

trigger=sitronix,backlight-trigger
overlay=st7066-adafruit-plate defaults="$backpack compatible=sitronix,st7066-mcp23017
	node=/i2c/lcd@20 $rs=15 $rw=14 $enable=13 $data=12,11,10,9 sitronix,colour-ports=6,7,8
	sitronix,key-ports=0,1,2,3,4 $trigger=lcd-backlight"
check_parameters "$backpack_changes ${polled#* } $trigger=lcd2-backlight
	node=/other-i2c/lcd@21" <<CASES
$backpack_cases
$polled
$index $trigger=lcd2-backlight
addr=0x21 node=/i2c/lcd@21
i2c-path=/other-i2c node=/other-i2c/lcd@20
CASES

overlay=st7066-mcp23017 defaults="$backpack compatible=sitronix,st7066-mcp23017 node=/i2c/lcd@20
	$rs=1 $enable=2 $data=3,4,5,6"
check_parameters "$backpack_changes node=/other-i2c/lcd@21 $rs=8 $rw=9 $enable=10,11 $light=0 $low=
	$data=12,13,14,15 ${polled#* } ${oled#* }" <<CASES
$backpack_cases
$polled
$oled
$index
addr=0x21 node=/i2c/lcd@21
i2c-path=/other-i2c node=/other-i2c/lcd@20
pin_rs=8 $rs=8
pin_rw=9 $rw=9
pin_en=10 $enable=10
pin_en2=11 $enable=2,11
pin_d4=12 $data=12,4,5,6
pin_d5=13 $data=3,13,5,6
pin_d6=14 $data=3,4,14,6
pin_d7=15 $data=3,4,5,15
pin_bl=0 $light=0
bl_active_low $low=
CASES

own_i2c_cases="$common_cases
max_write=2 sitronix,max-write=2
$dimmer
addr=0x3c node=/i2c/lcd@3c
i2c-path=/other-i2c node=/other-i2c/lcd@3e"
own_i2c_changes="$common_changes sitronix,max-write=2 node=/other-i2c/lcd@3c label=lcd1
	pwm=okay backlight=lcd1-backlight:19:2:1"

overlay=st7066-st7032 defaults="$common compatible=sitronix,st7032 node=/i2c/lcd@3e
	sitronix,character-rom=st7032 sitronix,booster="
check_parameters "$own_i2c_changes -sitronix,booster" <<CASES
$own_i2c_cases
index=1 label=lcd1
booster=off -sitronix,booster
CASES

overlay=st7066-us2066 defaults="$common compatible=wisechip,us2066 node=/i2c/lcd@3c
	sitronix,character-rom=us2066"
check_parameters "${own_i2c_changes/3c/3d} sitronix,flip= sitronix,sequential-segments=" <<CASES
$(sed 's/3c/3d/g; s/3e/3c/' <<<"$own_i2c_cases")
index=1 label=lcd1
flip sitronix,flip=
seg_sequential sitronix,sequential-segments=
CASES

# v5 and no_rgb each hide what rgb_addr does.
overlay=st7066-grove defaults="$common compatible=wuxi,aip31068 node=/i2c/lcd@3e
	rgb=/i2c/leds@62:62 $trigger=lcd-backlight"
ALSO_TESTED=v5,no_rgb check_parameters "$own_i2c_changes $trigger=lcd1-backlight
	rgb=/other-i2c/leds@60:60" <<CASES
$own_i2c_cases rgb=/other-i2c/leds@62:62
index=1 label=lcd1 $trigger=lcd1-backlight
rgb_addr=0x60 rgb=/i2c/leds@60:60
CASES
check $overlay.v5 gives v5 rgb=/i2c/leds@30:30
for parameters in no_rgb no_rgb,v5 v5,no_rgb no_rgb,v5=off; do
	check $overlay.$parameters gives $parameters "-rgb -$trigger"
done
check $overlay.no_rgb,index gives no_rgb,index=1 "-rgb -$trigger label=lcd1"
check every_overlay_is_tested diff <(sort <<<"$overlays") <(printf '%s\n' "${tested[@]}" | sort)

# The driver's own tables. The overlays, their README and the binding must say the same.
"$build/host/tables" >"$scratch/tables"

# rows KIND: prints those rows of the tables, less their first word.
rows() {
	sed -n "s/^$1 //p" "$scratch/tables"
}

# new_device takes each parameter of the overlay but those for what needs a device tree.
new_device_takes_the_parameters() {
	fdtget -p "$installed/$overlay.dtbo" /__overrides__ | grep -vxE 'addr|i2c-path|rgb_addr|v5|pwm_bl' |
		sort | comm -23 - <(rows "parameter $overlay" | cut -d' ' -f1 | sort) | diff /dev/null -
}

# Each parameter of the table is one of some overlay, which makes the same property of it.
overlays_have_the_parameters() {
	local overlay name value property

	rows parameter | while read -r overlay name value property; do
		"$merge" "$scratch/base.dtb" "$merged" "$installed/$overlay.dtbo" "$name=$value" >&2 ||
			continue
		echo "$name"
		[ -n "$property" ] || continue
		describe | grep -x "$property=${value#on}" >&2 ||
			die "$overlay: $name does not set $property"
		grep -q "^  $property:" "$top"/Documentation/devicetree/bindings/auxdisplay/*.yaml ||
			die "the binding lacks $property"
	done >"$scratch/found"
	diff <(rows parameter | cut -d' ' -f2 | sort -u) <(sort -u "$scratch/found")
}

# Giving the table's defaults changes nothing in the overlay, and its README names them.
has_the_defaults() {
	local defaults default

	tree_with >"$scratch/default"
	mapfile -t defaults < <(rows "default $overlay")
	for default in "${defaults[@]}"; do
		# The plate's wiring is fixed, so it has no parameters for it.
		documented | grep -q "^${default%=*} " || continue
		tree_with "$default" | diff "$scratch/default" -
		documented | grep "^${default%=*} .*(default ${default#*=})"
	done
	tree_with >/dev/null
	describe | grep -E '^(compatible|sitronix,(rs|rw|enable|data|backlight)-ports?)=' | sort |
		diff <(rows "property $overlay" | sort) -
}

check tables.have_every_overlay diff <(grep -vx st7066 <<<"$overlays" | sort) \
	<(rows property | cut -d' ' -f1 | sort -u)
check tables.parameters overlays_have_the_parameters
for overlay in $(rows property | cut -d' ' -f1 | sort -u); do
	check "tables.$overlay.parameters" new_device_takes_the_parameters
	check "tables.$overlay.defaults" has_the_defaults
done

# two_displays FIRST SECOND: each is a line of config.txt. The first keeps all that it has alone.
two_displays() {
	local first second

	IFS=, read -ra first <<<"$1"
	IFS=, read -ra second <<<"$2"
	"$merge" "$scratch/base.dtb" "$scratch/one.dtb" "$installed/${first[0]}.dtbo" "${first[@]:1}"
	"$merge" "$scratch/one.dtb" "$merged" "$installed/${second[0]}.dtbo" "${second[@]:1}"
	properties_of "$scratch/one.dtb" | grep -vE '^/(other-i2c|i2c|pwm) status' >"$scratch/one"
	properties_of "$merged" >"$scratch/both"
	[ "$(grep -c character-rom "$scratch/both")" = 2 ]
	comm -23 "$scratch/one" "$scratch/both" | diff /dev/null -
}

# Prints each property of a tree after its node's path.
properties_of() {
	dtc -q -O dts "$1" | awk '
		/ \{$/ { depth++; path[depth] = depth > 1 ? path[depth - 1] "/" $1 : ""; next }
		/^\t*\};$/ { depth--; next }
		depth && NF { $1 = $1; print path[depth], $0 }' | sort
}

two_dimmers() {
	two_displays st7066,pwm_bl \
		st7066,index=1,pwm_bl=13,pin_rs=2,pin_en=3,pin_d4=4,pin_d5=5,pin_d6=7,pin_d7=8
	[ "$(describe_dimmer "$(fdtget "$merged" /auxdisplay backlight)")" = lcd-backlight:12:4:0 ]
	[ "$(describe_dimmer "$(fdtget "$merged" /auxdisplay1 backlight)")" = lcd1-backlight:13:4:1 ]
}

# refuses NAME=VALUE
refuses() {
	if "$merge" "$scratch/base.dtb" "$merged" "$installed/st7066.dtbo" "$1"; then
		false
	fi >"$scratch/said" 2>&1
	contains "$scratch/said" "no match for '${1#*=}'"
}

# The firmware reads 98 characters of a line.
manual_line_applies() {
	local words

	IFS=, read -ra words <<<"${1#dtoverlay=}"
	((${#1} <= 98))
	"$merge" "$scratch/base.dtb" "$merged" "$installed/${words[0]}.dtbo" "${words[@]:1}"
}

for one in $overlays; do
	for other in $overlays; do
		path=,i2c-path=/other-i2c
		[ "$other" != st7066 ] || path=
		check "two.$one.$other" two_displays "$one" "$other,index=3$path"
	done
done
check two.backpacks_on_one_bus two_displays st7066-i2c st7066-i2c,index=1,addr=0x3f
check two.one_without_colours two_displays st7066-grove st7066-grove,index=1,addr=0x3c,no_rgb
check two.dimmers two_dimmers
check st7066.index_4 refuses index=4
check st7066.pwm_on_5 refuses pwm_bl=5

# The suite ends here if the search finds nothing.
lines=$(grep -rhoP 'dtoverlay=st7066[\w=,-]*' "$top/README.md" "$top/Documentation" | sort -u)
for line in $lines; do
	check "manual.${line#*=}" manual_line_applies "$line"
done
finish
