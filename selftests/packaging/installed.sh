#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: installed.sh STEP[=ARGUMENT]...
# What install.sh has a Debian guest do.

set -euxo pipefail
export DEBIAN_FRONTEND=noninteractive LC_ALL=C.UTF-8
driver=/home/pi/st7066/drivers/auxdisplay/st7066

as_pi() {
	runuser -l pi -c "set -e; export LC_ALL=C.UTF-8; $1"
}

fails() {
	if "$@"; then return 1; fi
}

# finds_none GREP_ARGUMENT...: unlike "fails grep", this fails if grep cannot read its file.
finds_none() {
	grep "$@" && return 1
	[ $? = 1 ]
}

# refuses TEXT COMMAND...
refuses() {
	if (set +x && "${@:2}") >/tmp/output 2>&1; then cat /tmp/output && false; fi
	cat /tmp/output
	grep -qF "$1" /tmp/output
}

# What DKMS runs in place of make. install.sh is the other end.
build_on_host() {
	rm -f /test/status
	tar -cf /test/source.tar --sort=name --mtime=@0 --exclude=make.log --exclude=dkms.conf .
	echo "$1" >/test/request.new
	mv /test/request.new /test/request
	for _ in {1..3600}; do
		[ ! -e /test/status ] || break
		sleep 1
	done
	cat /test/make.log
	[ "$(</test/status)" = 0 ]
	cp /test/st7066.ko .
	exit
}

# check_out new|released: what users get must build without the tests and their tools.
check_out() {
	as_pi "rm -rf st7066; mkdir st7066; tar -xC st7066 -f /test/$1.tar"
	[ "$1" = released ] || rm -r /home/pi/st7066/{selftests,tools/testing}
}

# Optimizing lcdctl would take an emulated processor minutes.
make_install() {
	as_pi 'cd st7066; sudo CFLAGS=-O0 make install'
}

make_deb() {
	as_pi 'cd st7066; DEB_BUILD_OPTIONS=noopt make deb'
}

install_deb() {
	as_pi 'cd st7066; sudo apt-get -y --no-install-recommends install ./build/st7066-dkms_*.deb'
}

# Prints all that is installed, with a checksum for each file.
snapshot() {
	find /usr/local /usr/src/st7066-* /boot/firmware /etc/udev/rules.d /etc/modprobe.d \
		/lib/modules/*/updates \( -type f -exec cksum {} + \) -o -print | sort
	dkms status
}

follow_the_advice() {
	grep -qF /boot/firmware/config.txt /tmp/output
	# apt ends its lines with CR LF.
	grep -o 'dtoverlay=[[:graph:]]*' /tmp/output >/tmp/line
	refuses 'overlay is missing' as_pi 'lcdctl doctor'
	as_pi 'sudo tee -a /boot/firmware/config.txt </tmp/line'
}

by_make() {
	find /usr/local /boot/firmware | sort >/root/before
	mkdir -p /etc/dkms
	# shellcheck disable=SC2016 # for DKMS
	printf '%s\n' 'MAKE[0]="bash /test/installed.sh build_on_host=$kernelver"' CLEAN=true \
		>/etc/dkms/st7066.conf
	check_out new
	refuses 'needs root' as_pi 'make -C st7066 install'
	make_install |& tee /tmp/output
	grep -F '(kernel 1 of 1)' /tmp/output
	follow_the_advice
	dpkg -s linux-headers-arm64 >/dev/null
}

failed_upgrade() {
	snapshot >/tmp/before
	echo '#error this does not compile' >>$driver/main.c
	refuses 'this does not compile' make_install
	snapshot | diff /tmp/before -
	check_out new
}

has_one_version() {
	[ "$(dkms status | cut -d, -f1 | sort -u | wc -l)" = 1 ]
	[ "$(find /usr/src -maxdepth 1 -name 'st7066-*' | wc -l)" = 1 ]
}

# DKMS's hook kills the installer when the module is built, and again when it is half installed.
interrupted_upgrade() {
	local hook

	echo 'MODULE_INFO(upgraded, "yes");' >>$driver/main.c
	printf '#!/bin/sh\ntouch /tmp/interrupted\nkill -KILL 0\n' >/usr/sbin/interrupt
	chmod +x /usr/sbin/interrupt
	cp /etc/dkms/st7066.conf /tmp/dkms.conf
	for hook in POST_BUILD POST_INSTALL; do
		# The path starts at the folder of DKMS's build, or of its source.
		echo "$hook=../../../../../../usr/sbin/interrupt" >>/etc/dkms/st7066.conf
		fails env CFLAGS=-O0 setsid -fw make -C /home/pi/st7066 install
		rm /tmp/interrupted
		cp /tmp/dkms.conf /etc/dkms/st7066.conf
		modinfo st7066
		[ -s /boot/firmware/overlays/st7066.dtbo ]
		lcdctl --version
	done
	make_install
	[ "$(modinfo -F upgraded st7066)" = yes ]
	has_one_version
	check_out new
}

released_by_make() {
	check_out released
	make_install | tee /tmp/output
	grep -o 'dtoverlay=[[:graph:]]*' /tmp/output >>/boot/firmware/config.txt
}

# upgrades COMMAND: to the new module and lcdctl. The old module stays loaded until the reboot.
upgrades() {
	local module version

	module=$(cksum <"$(modinfo -n st7066)")
	version=$(lcdctl --version)
	"$1"
	[ "$(cksum <"$(modinfo -n st7066)")" != "$module" ]
	[ "$(lcdctl --version)" != "$version" ]
	has_one_version
}

upgrade_by_make() {
	check_out new
	upgrades make_install
}

released_package() {
	check_out released
	make_deb
	install_deb | tee /tmp/output
	grep -o 'dtoverlay=[[:graph:]]*' /tmp/output >>/boot/firmware/config.txt
}

upgrade_package() {
	check_out new
	make_deb
	upgrades install_deb
	refuses 'remove it first' make_install
}

# The same package once more, with a build that fails and then with one that works
failed_package_upgrade() {
	cp /etc/dkms/st7066.conf /tmp/dkms.conf
	echo 'MAKE[0]=false' >>/etc/dkms/st7066.conf
	refuses 'stays in use' dpkg --install /home/pi/st7066/build/st7066-dkms_*.deb
	modprobe -r st7066
	modprobe st7066
	shows_text
	cp /tmp/dkms.conf /etc/dkms/st7066.conf
	dpkg --configure st7066-dkms
	[[ $(dkms status) = *': installed' ]]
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
	refuses "adduser \$USER video" runuser -l visitor -c 'lcdctl doctor'
	dmesg >/tmp/log
	finds_none -E 'BUG|WARNING|st7066 auxdisplay' /tmp/log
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

# As a second display, with a ROM that is not the default
set_up_backpack() {
	as_pi 'sudo lcdctl setup --device lcd1 --address 0x27 --rom a02 --yes'
	# Trying a chip out breaks the timing rules. Driving against the controller still counts.
	echo forgive 0xff7f >/sys/kernel/debug/lcd-sim/sim-pi-i2c/control
	/test/viewer pi-i2c a02 | grep -F '║Hello           ║'
}

set_up_by_rule() {
	ln -sfn /test/charts /charts
	set_up_backpack
	[ -s /etc/udev/rules.d/61-st7066-lcd1.rules ]
}

set_up_as_a_pi() {
	echo raspberrypi,4-model-b >/tmp/compatible
	mount --bind /tmp/compatible /sys/firmware/devicetree/base/compatible
	set_up_backpack
	grep '^dtoverlay=st7066-i2c' /boot/firmware/config.txt
	fails test -e /etc/udev/rules.d/61-st7066-lcd1.rules
}

# backpack_is_back BUS: the ROM a00 has another code for the degree sign.
backpack_is_back() {
	udevadm settle
	[ -e "/sys/bus/i2c/devices/$1-0027/misc/lcd1" ]
	as_pi 'echo 21.5°C > /dev/lcd1'
	/test/viewer pi-i2c a02 | grep -F '║21.5°C          ║'
	as_pi 'sudo lcdctl setup --device lcd1' | grep -F 'nothing was changed'
}

replug_adapter() {
	echo sim-pi-i2c >/sys/bus/platform/drivers/lcd-sim/unbind
	fails test -e /dev/lcd1
	echo sim-pi-i2c >/sys/bus/platform/drivers/lcd-sim/bind
}

remove_setup() {
	as_pi 'sudo lcdctl setup --remove --yes'
	fails test -e /dev/lcd1
	replug_adapter
	udevadm settle
	fails test -e /dev/lcd1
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
	install -D -t "/lib/modules/$1/extra" /test/{charlcd,hd44780*}.ko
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
	find / -xdev \( -path /home/pi/st7066 -o -path /test -o -path /etc/dkms/st7066.conf \) -prune -o \
		\( -iname '*st7066*' -o -name '*lcdctl*' \) -print | diff /dev/null -
	finds_none -l st7066 /lib/modules/*/modules.{dep,alias}
}

uninstall_by_make() {
	as_pi 'cd st7066; sudo make uninstall'
	nothing_is_left
	# Nor has root left anything in the user's folder.
	find /home/pi/st7066 ! -user pi | diff /dev/null -
}

purge() {
	# These are address_service's own.
	rm -f /usr/local/bin/{address.sh,ip}
	apt-get -y purge st7066-dkms
	nothing_is_left
}

for step; do
	if [[ $step = *=* ]]; then "${step%%=*}" "${step#*=}"; else "$step"; fi
done
echo Every step has passed
