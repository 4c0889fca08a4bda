#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: picture-pages.sh FILE
# Runs lcdctl pages on a made-up Pi, and draws what the simulated module then holds as SVG.

# shellcheck source=tools/testing/rig/guest.sh
. "$(dirname "$0")/../rig/guest.sh"
# shellcheck source=tools/testing/demo/svg.sh
. "$(dirname "$0")/svg.sh"

board=20x4-4-timed

script() {
	bind_board $board
	cat <<-'SCRIPT'
		hostname raspberrypi
		ip link set lo up
		ip address add 192.168.1.42/24 dev lo
		date -s '2026-01-01 12:34:00' >/dev/null
		mount -t tmpfs none /sys/class/thermal
		cd /sys/class/thermal && mkdir thermal_zone0 && cd thermal_zone0
		echo cpu-thermal >type
		echo 48312 >temp
		printf 'MemTotal: 100 kB\nMemFree: 9 kB\nMemAvailable: 62 kB\n' >meminfo
		mount -o bind meminfo /proc/meminfo
		mkdir /srv && mount -t tmpfs -o size=400k none /srv && fallocate -l 284k /srv/file
		lcdctl pages - <<END &
		{host}{gap}{time}
		{ip}{gap}{temp}°C
		Mem {memory:3}% {bar memory}
		Disk{disk:3 /srv}% {bar disk /srv}
		END
		sleep 2
	SCRIPT
	echo "viewer $board a00 svg"
}

build_guest 6.12 'PROGRAMS=bin/viewer bin/lcdctl'
save_picture "$1" "$(script)"
