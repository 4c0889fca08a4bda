#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: demo.sh [BOARD]
# A shell below a live picture of a simulated display; with no terminal, a short script.

# shellcheck source=tools/rig/guest.sh
. "$(dirname "$0")/../rig/guest.sh"

board=${1:-16x2-4-timed}
build_guest 6.12 'PROGRAMS=bin/viewer bin/lcdctl'
fdtget "$build/boards.dtb" "/lcd-$board" compatible &>/dev/null ||
	die "there is no board $board; try 20x4-4-polled, or see tools/rig/boards.sh"
rom=$(fdtget -d a00 "$build/boards.dtb" "/lcd-$board" sitronix,character-rom)
viewer=$(printf 'viewer %q %q' "$board" "$rom")

if ! [ -t 0 ] || ! [ -t 1 ]; then
	script="set -e; $(bind_board "$board")"
	for line in 'echo 21.5°C > /dev/lcd' 'echo Tea 2€ ▂▄▆ > /dev/lcd'; do
		script+="; echo '$ $line'; $line"
	done
	run_guest 6.12 real 1 "$script; $viewer"
	exit
fi

read -r rows columns < <(stty size)
((rows >= 12)) || rows=24 columns=80
initramfs=$(mktemp "$build/initramfs.XXXXXX")
trap 'rm "$initramfs"; printf "\033[r\033[%dH\n" "$rows"' EXIT
make_initramfs 6.12 "$initramfs" "$(bind_board "$board")
	stty rows $rows cols $columns
	printf '\033[2J\033[8r\033[8H'
	echo 'Try: echo Hello > /dev/lcd'
	echo '     echo 1 > /sys/class/misc/lcd/cursor'
	echo '     lcdctl bar 42'
	echo 'exit ends the demo.'
	$viewer live &
	LANG=C.UTF-8 PS1='$ ' setsid -c sh </dev/ttyAMA0 >/dev/ttyAMA0 2>&1
	dmesg -n 1; poweroff -f"
qemu_command 6.12 "$initramfs" real 1
# Ctrl-C is for the guest's shell.
"${qemu[@]}" -chardev stdio,id=console,signal=off -serial chardev:console
