# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Sourced: the guest that the demo and the manual's examples share. It has Debian's bash,
# Python and a C compiler, and the manual's recipes in its home folder.

# shellcheck source=tools/testing/rig/guest.sh
. "$(dirname "${BASH_SOURCE[0]}")/../rig/guest.sh"

export WITH_PROGRAMS=1
DEFAULT_BOARD=16x2-4-timed
DESK_SHELL='/usr/bin/env -C /root HOME=/root PATH=/usr/bin:/bin LANG=C.UTF-8 TERM=xterm /usr/bin/bash'

build_desk() {
	build_guest 6.12 'PROGRAMS=bin/viewer bin/lcdctl'
}

# The boards on I2C need those.
build_mainline_drivers() {
	"$rig/fetch.sh" source
	build_guest 6.12 WITH_MAINLINE=1
}

# unpack_manual FOLDER: see blocks.awk.
unpack_manual() {
	mkdir -p "$1"/{blocks,boards,home}
	awk -v "folder=$1" -f "$top/tools/testing/demo/blocks.awk" "$top"/Documentation/admin-guide/st7066/*.rst
	export GUEST_HOME=$1/home
}

# viewer_of BOARD: prints the command that draws it.
viewer_of() {
	printf 'viewer %q %q' "$1" "$(fdtget -d a00 "$build/boards.dtb" "/lcd-$1" sitronix,character-rom)"
}

# type_block FILE AFTERWARDS: prints what a guest runs to type the commands of a console block
# at 12:34, on a board of its own. Then it runs the viewer, with the words AFTERWARDS.
type_block() {
	local board=$DEFAULT_BOARD line

	[ ! -e "${1/\/blocks\///boards/}" ] || board=$(<"${1/\/blocks\///boards/}")
	bind_board "$board"
	echo "date -s '2026-01-01 12:34:00' >/dev/null; cat >/tmp/typed <<'END_OF_BLOCK'"
	echo "echo '== ${1##*/}'"
	while read -r line; do
		printf 'printf "%%s\\n" %q\n%s\n' "$line" "${line#$ }"
	done < <(grep '^\$ ' "$1")
	echo "$(viewer_of "$board") $2; echo '== '"
	# This ends what the block left running.
	echo "trap '' TERM; kill 0; wait; sleep 0.2"
	echo END_OF_BLOCK
	echo "setsid $DESK_SHELL /tmp/typed </dev/null"
	unbind_board "$board"
}
