# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Sourced: the guest that the demo and the manual's examples share. It has Debian's bash,
# Python, Mosquitto and a C compiler, and the manual's recipes in its home folder.

# shellcheck source=tools/testing/rig/guest.sh
. "$(dirname "${BASH_SOURCE[0]}")/../rig/guest.sh"

export WITH_PROGRAMS=1 WITH_MOSQUITTO=1
DEFAULT_BOARD=16x2-4-timed
DESK_ENVIRONMENT='HOME=/root PATH=/usr/bin:/bin LANG=C.UTF-8 TERM=xterm'
# shellcheck disable=SC2034 # for demo.sh
DESK_SHELL="/usr/bin/env -C /root $DESK_ENVIRONMENT /usr/bin/bash"

# quote WORD: for the guest's shell, which is not bash.
quote() {
	printf "'%s'" "${1//\'/\'\\\'\'}"
}

build_desk() {
	build_guest 6.12 'PROGRAMS=bin/viewer bin/lcdctl'
}

# The boards on I2C need those.
build_mainline_drivers() {
	"$rig/fetch.sh" source
	build_guest 6.12 WITH_MAINLINE=1
}

# unpack_pages FOLDER PAGE...: see blocks.awk.
unpack_pages() {
	mkdir -p "$1"/{blocks,boards,home}
	awk -v "folder=$1" -f "$top/tools/testing/demo/blocks.awk" "${@:2}"
}

# unpack_manual FOLDER
unpack_manual() {
	unpack_pages "$1" "$top"/Documentation/admin-guide/st7066/*.rst
	export GUEST_HOME=$1/home
}

board_of_block() {
	cat "${1%/blocks/*}/boards/${1##*/}" 2>/dev/null || echo $DEFAULT_BOARD
}

# viewer_of BOARD: prints the command that draws it.
viewer_of() {
	printf 'viewer %q %q' "$1" "$(fdtget -d a00 "$build/boards.dtb" "/lcd-$1" sitronix,character-rom)"
}

# type_block FILE AFTERWARDS [SHELL [FOLDER]]: prints what a guest runs to type the commands of a
# console block at 12:34, on a board of its own. Then it runs the viewer, with the words AFTERWARDS.
# SHELL is bash, dash or busybox, and is also the "sh" that starts a recipe.
type_block() {
	local board line shell=/usr/bin/${3:-bash} path=/usr/bin:/bin

	board=$(board_of_block "$1")
	[ "${3-}" != busybox ] || shell=/bin/busybox path=/bin:/usr/bin
	bind_board "$board"
	echo "mkdir -p /tmp/bin; ln -sf $shell /tmp/bin/sh"
	echo "date -s '2026-01-01 12:34:00' >/dev/null; cat >/tmp/typed <<'END_OF_BLOCK'"
	while read -r line; do
		printf 'printf "%%s\\n" %s\n%s\n' "$(quote "$line")" "${line#$ }"
		echo '[ $? = 0 ] || echo That failed.'
	done < <(grep '^\$ ' "$1")
	echo "$(viewer_of "$board") $2 || echo The viewer failed.; echo '== '"
	# This ends what the block left running.
	echo "trap '' TERM; kill 0; wait; sleep 0.2"
	echo END_OF_BLOCK
	echo "setsid /usr/bin/env -C /root/${4-} $DESK_ENVIRONMENT PATH=/tmp/bin:$path sh /tmp/typed </dev/null"
	echo 'ip address flush dev lo scope global'
	unbind_board "$board"
}
