#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The host's processor time for building the module as users do, beside mainline's three modules.

# shellcheck source=tools/testing/rig/common.sh
. "$(dirname "$0")/../rig/common.sh"

MOST_RATIO=2
RUNS=3
work=$build/bench-build

# Prints the seconds that it takes to build a fresh copy of FOLDER.
time_build() {
	local TIMEFORMAT='%U %S'

	rm -rf "$work/copy"
	cp -r "$1" "$work/copy"
	{ time quietly "$cache/linux-6.12/make" -s "M=$work/copy" modules; } 2>"$work/time" ||
		die "$(<"$work/time")"
	awk '{ print $1 + $2 }' "$work/time"
}

"$rig/fetch.sh" source 6.12
rm -rf "$work"
mkdir -p "$work"/{ours,mainline}
(cd "$top/drivers/auxdisplay/st7066" && git ls-files -co --exclude-standard |
	xargs cp --parents -t "$work/ours")
cp "$cache"/source/drivers/auxdisplay/{charlcd.[ch],hd44780_common.[ch],hd44780.c} "$work/mainline"
echo 'obj-m := charlcd.o hd44780_common.o hd44780.o' >"$work/mainline/Kbuild"

# In turns, and the least of each, so that a busy host treats both alike.
for _ in $(seq $RUNS); do
	echo "$(time_build "$work/ours") $(time_build "$work/mainline")"
done | awk -v most=$MOST_RATIO -v runs=$RUNS '
	NF == 2 { timed++ }
	!ours || $1 < ours { ours = $1 }
	!mainline || $2 < mainline { mainline = $2 }
	END {
		if (timed != runs)
			exit 1
		printf "\nBuilding the module: %.1f s, and mainline'\''s %.1f s\n", ours, mainline
		printf "%-64s %9.3f  <= %-7g %s\n", "the one over the other", ours / mainline, most,
			ours <= most * mainline ? "met" : "MISSED"
		exit ours > most * mainline
	}'
