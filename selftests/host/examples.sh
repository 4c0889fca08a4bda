#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Runs each console block of the manual, and of the released one, on a fresh 16x2. It expects
# the block back: the commands, their output, and the glass if the block ends with a picture.

# shellcheck source=selftests/host/tap.sh
. "$(dirname "$0")/tap.sh"

board=16x2-4-timed
build_guest 6.12 'PROGRAMS=bin/viewer bin/lcdctl'

mkdir "$scratch/blocks"
awk -v "folder=$scratch/blocks" -f "$top/selftests/host/blocks.awk" \
	"$top"/Documentation/admin-guide/st7066/*.rst
for block in "$top"/selftests/released/manual/*; do
	cp "$block" "$scratch/blocks/released.${block##*/}"
done

script() {
	local block line

	for block in "$scratch"/blocks/*; do
		bind_board $board
		echo "echo '== ${block##*/}'; cd /tmp"
		while read -r line; do
			printf 'printf "%%s\\n" %s\n%s\n' "'${line//\'/\'\\\'\'}'" "${line#$ }"
		done < <(grep '^\$ ' "$block")
		echo "viewer $board a00 $(grep -q '^╔' "$block" || echo '>/dev/null')"
		echo "echo lcd-$board >/sys/bus/platform/drivers/st7066/unbind"
		echo "echo sim-$board >/sys/bus/platform/drivers/lcd-sim/unbind"
	done
	echo "echo '== end'; sh /suites.sh"
}

run_all() {
	run_guest 6.12 counted 1 "$(script)" >"$scratch/console"
}

gives_what_it_shows() {
	diff <(sed 's/ *$//' "$1") <(awk -v name="${1##*/}" '
		/^== / { inside = $2 == name; next }
		inside && /[^ ]/ { sub(/ *$/, ""); print }' "$scratch/console")
}

check examples.run run_all
for block in "$scratch"/blocks/*; do
	check "examples.${block##*/}" gives_what_it_shows "$block"
done
finish
