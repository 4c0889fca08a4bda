#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: picture-lcdproc.sh FILE
# Runs LCDd with the manual's settings and a client, and draws what the simulated module holds as SVG.

# shellcheck source=tools/testing/rig/guest.sh
. "$(dirname "$0")/../rig/guest.sh"
# shellcheck source=tools/testing/demo/svg.sh
. "$(dirname "$0")/svg.sh"

export WITH_LCDPROC=1
board=20x4-4-timed

script() {
	bind_board $board
	cat <<-'SCRIPT'
		mkdir -p /etc /run/lcdctl-lcd
		echo nobody:x:65534:65534::/:/bin/sh >/etc/passwd
		sed -n '/^   # .etc.LCDd.conf/,/^[^ ]/s/^   //p' /lcdproc.rst >/etc/LCDd.conf
		ip link set lo up
		lcdctl serve --link /run/lcdctl-lcd/port &
		sleep 1
		/usr/sbin/LCDd
		{ cat; sleep 9; } <<END | nc 127.0.0.1 13666 >/dev/null &
		hello
		screen_add s
		screen_set s -priority foreground -heartbeat off
		widget_add s title title
		widget_set s title LCDproc
		widget_add s text string
		widget_set s text 1 2 "Up 12 days, 3:45"
		widget_add s cpu string
		widget_set s cpu 1 3 "CPU 42%"
		widget_add s cpu-bar hbar
		widget_set s cpu-bar 9 3 26
		widget_add s memory string
		widget_set s memory 1 4 "Mem 80%"
		widget_add s memory-bar hbar
		widget_set s memory-bar 9 4 48
		END
		sleep 2
	SCRIPT
	echo "viewer $board a00 svg"
}

build_guest 6.12 'PROGRAMS=bin/viewer bin/lcdctl'
save_picture "$1" "$(script)"
