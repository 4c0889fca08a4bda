#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: demo.sh [BOARD]
# A shell below a live picture of a simulated display; with no terminal, a short script.

# shellcheck source=tools/testing/demo/desk.sh
. "$(dirname "$0")/desk.sh"

board=${1:-$DEFAULT_BOARD}
say "Building the driver, the simulator and lcdctl. The first time, this takes a few minutes."
build_desk
fdtget "$build/boards.dtb" "/sim-$board" compatible &>/dev/null ||
	die "there is no board $board; try 20x4-4-polled, 20x4-i2c100, adafruit, adafruit-plate," \
		"grove, st7032 or oled, or see tools/testing/rig/boards.sh"
if fdtget "$build/boards.dtb" "/sim-$board" front &>/dev/null; then
	say "Building the kernel's own drivers for the other chips on this board"
	build_mainline_drivers
fi
say "Starting Linux in QEMU"

if ! [ -t 0 ] || ! [ -t 1 ]; then
	script="set -e; $(bind_board "$board")"
	for line in 'echo 21.5°C > /dev/lcd' 'echo Tea 2€ ▂▄▆ > /dev/lcd'; do
		script+="; echo '$ $line'; $line"
	done
	WITH_PROGRAMS='' run_guest 6.12 real 1 "$script; $(viewer_of "$board")"
	exit
fi

read -r rows columns < <(stty size)
((rows >= 14)) || rows=24 columns=80
work=$(mktemp -d "$build/demo.XXXXXX")
trap 'rm -r "$work"; printf "\033[r\033[%dH\n" "$rows"' EXIT
unpack_manual "$work"
echo "PS1='$ '" >"$GUEST_HOME/.bashrc"
make_initramfs 6.12 "$work/initramfs" "$(bind_board "$board")
	stty rows $rows cols $columns iutf8
	printf '\033[2J\033[8r\033[8H'
	echo 'Try: echo 21.5°C > /dev/lcd'
	echo '     lcdctl bar --row 1 42'
	echo '     sh clock.sh &          (ls shows the other recipes)'
	echo 'exit ends the demo.'
	$(viewer_of "$board") live &
	setsid -c $DESK_SHELL </dev/ttyAMA0 >/dev/ttyAMA0 2>&1
	dmesg -n 1; poweroff -f"
qemu_command 6.12 "$work/initramfs" real 1
# Ctrl-C is for the guest's shell.
"${qemu[@]}" -chardev stdio,id=console,signal=off -serial chardev:console
