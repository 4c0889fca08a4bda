#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Types each console block of the manual, and of the released ones, into bash, dash and busybox
# in the demo's guest. It expects the block back: the commands, their output, and the glass if it
# ends with a picture. "examples:manual.PAGE" types only the blocks of that page.

# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"
# shellcheck source=tools/testing/demo/desk.sh
. "$top/tools/testing/demo/desk.sh"

need shellcheck
build_desk
build_mainline_drivers
unpack_manual "$scratch/manual"
for page in "$top"/selftests/released/*/manual.txt; do
	release=$(basename "${page%/*}")
	unpack_pages "$scratch/$release" "$page"
	cp -r "$scratch/$release/home" "$GUEST_HOME/$release"
done

# Prints a block with its board and the recipes that it names.
describe_block() {
	local recipe

	cat "$1"
	board_of_block "$1"
	for recipe in "${1%/blocks/*}"/home/*.*; do
		! grep -qF "${recipe##*/}" "$1" || cat "$recipe"
	done
}

# Prints "NAME SHELL BLOCK" for each run. A released block that is still the same runs only once,
# and so does one that only starts Python or C.
list_runs() {
	local block sum shell shells manual
	local -A seen

	for block in "$scratch"/manual/blocks/* "$scratch"/*/blocks/*; do
		sum=$(describe_block "$block" | cksum)
		[ -z "${seen[$sum]-}" ] || continue
		seen[$sum]=1
		manual=$(basename "${block%/blocks/*}")
		shells='bash dash busybox'
		! grep -qE '^\$ (python3|cc) ' "$block" || shells=bash
		for shell in $shells; do
			echo "$manual.${block##*/}.$shell $shell $block"
		done
	done
}

script() {
	local name shell block folder

	while read -r name shell block; do
		folder=${name%%.*}
		echo "echo '== $name'"
		type_block "$block" "$(grep -q '^╔' "$block" || echo '>/dev/null')" "$shell" \
			"${folder#manual}"
	done <"$scratch/runs"
	echo "sh /suites.sh"
}

run_all() {
	run_guest 6.12 counted 1 "$(script)" | tee "$scratch/console"
}

# gives_what_it_shows NAME BLOCK
gives_what_it_shows() {
	diff <(sed 's/ *$//' "$2") <(awk -v "name=$1" '
		/^== / { inside = $2 == name; next }
		inside && /[^ ]/ { sub(/ *$/, ""); print }' "$scratch/console")
}

every_recipe_is_run() {
	local file

	for file in "$GUEST_HOME"/*.*; do
		grep -qF "${file##*/}" "$scratch"/manual/blocks/*
	done
}

picture_is_current() {
	"$top/tools/testing/demo/picture.sh" "$scratch/radio.svg"
	cmp "$scratch/radio.svg" "$top/Documentation/admin-guide/st7066/radio.svg"
	"$top/tools/testing/demo/picture-lcdproc.sh" "$scratch/lcdproc.svg"
	cmp "$scratch/lcdproc.svg" "$top/Documentation/admin-guide/st7066/lcdproc.svg"
	"$top/tools/testing/demo/picture-pages.sh" "$scratch/pages.svg"
	cmp "$scratch/pages.svg" "$top/Documentation/admin-guide/st7066/pages.svg"
}

page=
[[ $only_check != *.* ]] || page=$only_check only_check=
list_runs | awk -v "page=$page" 'substr($1, 1, length(page)) == page' >"$scratch/runs"
[ -s "$scratch/runs" ] || die "no block's name starts with $page"
check examples.run run_all
while read -r name _ block; do
	check "examples.$name" gives_what_it_shows "$name" "$block"
done <"$scratch/runs"
[ -z "$page" ] || only_check=none
check examples.every_recipe_is_run every_recipe_is_run
check examples.recipes_pass_shellcheck shellcheck --shell=sh "$GUEST_HOME"/*.sh
check examples.picture_is_current picture_is_current
finish
