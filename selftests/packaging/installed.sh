#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: installed.sh STEP[=ARGUMENT]...
# What host/install.sh has a Debian guest do.

set -euxo pipefail
export DEBIAN_FRONTEND=noninteractive LC_ALL=C.UTF-8

as_pi() {
	runuser -l pi -c "set -e; export LC_ALL=C.UTF-8; $1"
}

fails() {
	if "$@"; then return 1; fi
}

# says TEXT COMMAND...: whatever its exit status.
says() {
	"${@:2}" >/tmp/output 2>&1 || true
	cat /tmp/output
	grep -qF "$1" /tmp/output
}

clone() {
	chown -R pi /test/st7066.git
	as_pi 'git clone file:///test/st7066.git'
	find /usr/local /boot/firmware | sort >/root/before
}

follow_the_advice() {
	grep -qF /boot/firmware/config.txt /tmp/output
	# apt ends its lines with CR LF.
	grep -o 'dtoverlay=[[:graph:]]*' /tmp/output >/tmp/line
	says 'overlay is missing' as_pi 'lcdctl doctor'
	as_pi 'sudo tee -a /boot/firmware/config.txt </tmp/line'
}

by_make() {
	says 'needs root' as_pi 'make -C st7066 install'
	# Twice, as for an upgrade
	as_pi 'cd st7066; sudo make install'
	as_pi 'cd st7066; sudo make install' >/tmp/output
	follow_the_advice
	dpkg -s linux-headers-arm64 >/dev/null
}

by_package() {
	as_pi 'cd st7066; make deb'
	as_pi 'cd st7066; sudo apt-get -y install ./build/st7066-dkms_*.deb' >/tmp/output
	follow_the_advice
	says 'remove it first' as_pi 'cd st7066; sudo make install'
}

released_package() {
	apt-get -y --no-install-recommends install linux-headers-arm64
	as_pi 'cd st7066; git checkout df5da66; make deb'
	as_pi 'cd st7066; sudo apt-get -y install ./build/st7066-dkms_*.deb' >/tmp/output
	follow_the_advice
}

upgrade_package() {
	shows_text
	fails has_rows
	as_pi 'cd st7066; make clean; git checkout -; make deb'
	as_pi 'cd st7066; sudo apt-get -y install ./build/st7066-dkms_*.deb'
	[ "$(dkms status st7066 | wc -l)" = 1 ]
	# The new lcdctl has the old module until the reboot.
	shows_text
}

has_rows() {
	as_pi 'echo by row > /sys/class/misc/lcd/row1' &&
		/test/viewer pi a00 | grep -F '║by row          ║'
}

shows_text() {
	udevadm settle
	ln -sfn /test/charts /charts
	as_pi "echo 21.5°C > /dev/lcd; lcdctl print -r 1 -a right $(uname -r | cut -c1-4)"
	/test/viewer pi a00 | tee /tmp/glass
	grep -qF '║21.5°C          ║' /tmp/glass
	grep -qF " $(uname -r | cut -c1-4)║" /tmp/glass

	as_pi 'echo by attribute > /sys/class/misc/lcd/message'
	fails runuser -u visitor -- sh -c 'echo no > /dev/lcd'
	fails runuser -u visitor -- sh -c 'echo no > /sys/class/misc/lcd/message'
	fails as_pi 'echo add > /sys/class/misc/lcd/uevent'
	/test/viewer pi a00 | grep -F '║by attribute    ║'
	says "adduser \$USER video" runuser -l visitor -c 'lcdctl doctor'
	fails grep -E 'BUG|WARNING|st7066 auxdisplay' <(dmesg)
}

# The manual's recipe, as an ordinary user's service
address_service() {
	cp /test/home/address.sh /usr/local/bin
	cp /test/home/lcd-address.service /etc/systemd/system
	cp /test/busybox /usr/local/bin/ip
	ip address add 192.168.1.42/24 dev lo
	systemctl enable --now lcd-address
	for _ in {1..60}; do
		! /test/viewer pi a00 | grep -F '║192.168.1.42    ║' || return 0
		sleep 1
	done
	systemctl status lcd-address
	false
}

add_kernel() {
	# The repository has one image of each release, whose name may end in -unsigned.
	apt-get -y --no-install-recommends install "linux-image-$1*" "linux-headers-$1"
	modinfo -k "$1" st7066
}

remove_kernel() {
	apt-get -y purge "linux-image-$1*" "linux-headers-$1"
}

add_mainline() {
	install -D -t "/lib/modules/$1/extra" /test/*.ko
	depmod "$1"
}

mainline_loses() {
	fails test -e /sys/module/hd44780
	modprobe -r st7066
	modprobe hd44780
	[ "$(basename "$(readlink /sys/devices/platform/auxdisplay/driver)")" = st7066 ]
}

nothing_is_left() {
	: >/boot/firmware/config.txt
	find /usr/local /boot/firmware | sort | diff /root/before -
	fails grep . <(find / -xdev \( -path /home/pi/st7066 -o -path /test \) -prune -o \
		\( -iname '*st7066*' -o -name '*lcdctl*' \) -print)
	fails grep -l st7066 /lib/modules/*/modules.{dep,alias}
}

uninstall_by_make() {
	as_pi 'cd st7066; sudo make uninstall; git status --short --ignored' >/tmp/output
	fails grep -E '^(\?\?|!!)' /tmp/output
	nothing_is_left
}

purge() {
	apt-get -y purge st7066-dkms
	nothing_is_left
}

for step; do
	if [[ $step = *=* ]]; then "${step%%=*}" "${step#*=}"; else "$step"; fi
done
echo Every step has passed
