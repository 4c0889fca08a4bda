#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Types each console block of the manual, and of the released one, into the demo's guest. It
# expects the block back: the commands, their output, and the glass if it ends with a picture.

# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"
# shellcheck source=tools/testing/demo/desk.sh
. "$top/tools/testing/demo/desk.sh"

need shellcheck
build_desk
build_mainline_drivers
unpack_manual "$scratch"
for block in "$top"/selftests/released/manual/*; do
	cp "$block" "$scratch/blocks/released.${block##*/}"
done

script() {
	local block

	for block in "$scratch"/blocks/*; do
		type_block "$block" "$(grep -q '^╔' "$block" || echo '>/dev/null')"
	done
	echo "sh /suites.sh"
}

run_all() {
	run_guest 6.12 counted 1 "$(script)" >"$scratch/console"
}

gives_what_it_shows() {
	diff <(sed 's/ *$//' "$1") <(awk -v name="${1##*/}" '
		/^== / { inside = $2 == name; next }
		inside && /[^ ]/ { sub(/ *$/, ""); print }' "$scratch/console")
}

# The service is run by the suite "install", which has systemd.
every_recipe_is_run() {
	local file

	for file in "$GUEST_HOME"/*; do
		[[ $file = *.service ]] || grep -qF "${file##*/}" "$scratch"/blocks/*
	done
}

picture_is_current() {
	"$top/tools/testing/demo/picture.sh" "$scratch/radio.svg"
	cmp "$scratch/radio.svg" "$top/Documentation/admin-guide/st7066/radio.svg"
	"$top/tools/testing/demo/picture-lcdproc.sh" "$scratch/lcdproc.svg"
	cmp "$scratch/lcdproc.svg" "$top/Documentation/admin-guide/st7066/lcdproc.svg"
}

check examples.run run_all
for block in "$scratch"/blocks/*; do
	check "examples.${block##*/}" gives_what_it_shows "$block"
done
check examples.every_recipe_is_run every_recipe_is_run
check examples.recipes_pass_shellcheck shellcheck --shell=sh "$GUEST_HOME"/*.sh
check examples.picture_is_current picture_is_current
finish
