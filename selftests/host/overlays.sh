#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The tree that each overlay parameter gives. DTMERGE may name Raspberry Pi's dtmerge.

# shellcheck source=selftests/host/tap.sh
. "$(dirname "$0")/tap.sh"

build_host merge st7066.dtbo st7066-i2c.dtbo
merged=$scratch/merged.dtb
dtc -q -@ -o "$scratch/base.dtb" - <<'TREE'
/dts-v1/;
/ {
	compatible = "brcm,bcm2835";
	gpio: gpio { gpio-controller; #gpio-cells = <2>; };
	i2c_arm: i2c { status = "disabled"; };
	other-i2c { status = "disabled"; };
};
TREE

# Prints the display's properties. Each GPIO is its line, with ! if it is active low.
describe() {
	local chip=/gpio bus property value

	for bus in /i2c /other-i2c; do
		[ "$(fdtget "$merged" $bus status)" = okay ] || continue
		chip=$bus/$(fdtget -l "$merged" $bus)
		echo "chip=$chip:$(fdtget "$merged" "$chip" compatible):$(fdtget "$merged" "$chip" reg)"
	done
	for property in $(fdtget -p "$merged" /auxdisplay | grep -vx phandle); do
		value=$(fdtget "$merged" /auxdisplay "$property")
		[[ $property != *-gpios ]] || value=$(xargs -n 3 <<<"$value" |
			awk -v chip="$(fdtget "$merged" "$chip" phandle)" '
				{ printf "%s%s%s", (NR > 1 ? "," : ""), ($1 == chip ? $2 : "?"),
					($3 == 1 ? "!" : $3 ? "?" : "") }')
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
	"${DTMERGE:-$build/host/merge}" "$scratch/base.dtb" "$merged" "$build/host/$overlay.dtbo" \
		"${parameters[@]}"
	diff <(printf '%s\n' "${tree[@]}" | sort) <(describe | sort)
}

# Reads lines of "PARAMETERS CHANGES": each alone, and then all at once, in both orders.
check_parameters() {
	local parameters changes all='' reversed=''

	check "$overlay.defaults" gives '' ''
	while read -r parameters changes; do
		check "$overlay.$parameters" gives "$parameters" "$changes"
		all+=${all:+,}$parameters reversed=$parameters${reversed:+,}$reversed
	done
	check "$overlay.all_together" gives "$all" "$1"
	check "$overlay.all_in_reverse" gives "$reversed" "$1"
	check "$overlay.all_are_tested" same_names "$(tr , '\n' <<<"$all" | cut -d= -f1)"
	check "$overlay.all_are_documented" same_names "$(sed -n "/^Name: *$overlay\$/,/^Name:/p" \
		"$top/dts/README" | sed -nE '/^Params:/,$s/^(Params: | {8})([a-z][^ ]*).*/\2/p')"
}

same_names() {
	diff <(fdtget -p "$build/host/$overlay.dtbo" /__overrides__ | sort) <(sort -u <<<"$1")
}

common='compatible=sitronix,st7066u display-width-chars=16 display-height-chars=2
	sitronix,character-rom=a00'
common_cases='display_width=40 display-width-chars=40
display_height=4 display-height-chars=4
split_row sitronix,split-row=
rom=raw sitronix,character-rom=raw
oscillator=100000 sitronix,oscillator-hz=100000
busy_poll sitronix,bus-readable='
common_changes=$(cut -d' ' -f2 <<<"$common_cases")

overlay=st7066 defaults="$common rs-gpios=20 enable-gpios=21 data-gpios=6,13,19,26"
check_parameters "$common_changes rs-gpios=2 rw-gpios=3 enable-gpios=4,7 backlight-gpios=18!
	data-gpios=8,9,10,11,14,15,17,27" <<CASES
$common_cases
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
check $overlay.polarity_alone_wires_nothing gives bl_active_low ''
check $overlay.switched_off gives split_row=off,busy_poll=0,pin_bl=12,bl_active_low=no \
	backlight-gpios=12

overlay=st7066-i2c defaults="$common chip=/i2c/gpio@27:nxp,pcf8574:39 rs-gpios=0 rw-gpios=1
	enable-gpios=2 backlight-gpios=3 data-gpios=4,5,6,7"
check_parameters "$common_changes chip=/other-i2c/gpio@3f:nxp,pcf8574:63 rs-gpios=6 -rw-gpios
	enable-gpios=4,5 backlight-gpios=7! data-gpios=0,1,2,3" <<CASES
$common_cases
addr=0x3f chip=/i2c/gpio@3f:nxp,pcf8574:63
i2c-path=/other-i2c chip=/other-i2c/gpio@27:nxp,pcf8574:39
pin_rs=6 rs-gpios=6
pin_rw=5 rw-gpios=5
pin_en=4 enable-gpios=4
pin_en2=5 enable-gpios=2,5 -rw-gpios
pin_d4=0 data-gpios=0,5,6,7
pin_d5=1 data-gpios=4,1,6,7
pin_d6=2 data-gpios=4,5,2,7
pin_d7=3 data-gpios=4,5,6,3
pin_bl=7 backlight-gpios=7
bl_active_low backlight-gpios=3!
CASES

while IFS=, read -ra words; do
	check "manual.$(IFS=, && echo "${words[*]}")" "$build/host/merge" "$scratch/base.dtb" \
		"$merged" "$build/host/${words[0]}.dtbo" "${words[@]:1}"
done < <(grep -rhoP 'dtoverlay=\Kst7066[\w=,-]*' "$top/README.md" "$top/Documentation" | sort -u)
finish
