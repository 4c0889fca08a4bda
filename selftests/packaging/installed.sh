#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: installed.sh STEP[=ARGUMENT]...
# What install.sh has a Debian guest do.

set -euxo pipefail
export DEBIAN_FRONTEND=noninteractive LC_ALL=C.UTF-8
driver=/home/pi/st7066/drivers/auxdisplay/st7066
parameters=/sys/module/st7066/parameters/new_device_params
# Optimizing lcdctl would take an emulated processor minutes.
compiler=(CFLAGS=-O0 CC=/test/cc-once)
ln -sfn /test/charts /charts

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

# within SECONDS COMMAND...
within() {
	local limit=$((SECONDS + $1))

	until (set +x && "${@:2}") >/dev/null; do
		((SECONDS < limit)) || { "${@:2}"; return; }
		sleep 0.2
	done
}

# glass_has BOARD ROM ROW: the viewer also fails if the module has seen a breach.
glass_has() {
	/test/viewer "$1" "$2" | tee /tmp/glass && grep -qF "║$3" /tmp/glass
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

make_install() {
	as_pi 'cd st7066; sudo make install'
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

# Prints the bits of the breaches that setup causes while it probes a chip's wiring.
probing_breaches() {
	sed -n '/^enum sim_breach/,/^}/s/^\tSIM_//p' /test/state.h |
		awk '/^(ADDRESS_|DATA_|BUSY)/ { bits += 2 ^ (NR - 1) } END { print bits }'
}

has_open() {
	find "/proc/$1/fd" -lname "$2" | grep -q .
}

# Setup locks the parameters before it binds. Holding that lock lets us forgive only the probing.
# shellcheck disable=SC2094 # has_open only takes its name
consent() {
	local setup

	setup=$(pidof lcdctl)
	{
		flock 8
		echo y
		within 20 has_open "$setup" $parameters
		echo "forgive $(probing_breaches)" >/sys/kernel/debug/lcd-sim/sim-pi-i2c/control
	} 8<$parameters
}

# Reads the terminal, and answers setup's questions by the glass. Its ROM is not the default.
answer() {
	local text

	while IFS= read -r -d ']' text; do
		case $text in
		*'the display? ['*) consent ;;
		*'and so on? ['*) glass_has pi-i2c a02 '...4...8..12..16║' >&2 && echo y ;;
		*'backlight on? ['*) [ "$(/test/viewer pi-i2c a02 light)" = '255 0 0 0' ] && echo y ;;
		*'the size? ['*) echo 16x2 ;;
		*'at the right? ['*) glass_has pi-i2c a02 '[2-------------]║' >&2 && echo y ;;
		*'ROM is it? ['*) glass_has pi-i2c a02 '[И][' >&2 && echo a02 ;;
		*'after a reboot? ['*) echo ;;
		*'is to change'*) echo ;;
		*'? ['*) false ;;
		esac || printf '\003'
	done
}

# types LINE: into the user's bash, on a terminal, in the clone. /tmp/output gets what shows.
types() {
	rm -f /tmp/keys
	mkfifo /tmp/keys
	printf '%s\n' "$1" >/tmp/typed
	{
		as_pi 'cd st7066; script -qec "bash /tmp/typed" /dev/null' <&7 |
			tee /tmp/output /dev/console | (set +x && answer) >&7
	} 7<>/tmp/keys
}

# first_screen N: prints the README's Nth command.
first_screen() {
	# shellcheck disable=SC2016 # these are Markdown's backquotes
	tar -xOf /test/new.tar README.md | sed -n '/^```sh/,/^```/{/^```/!p}' | sed -n "$1p"
}

first_text_shows() {
	types "$(first_screen 3)"
	within 2 glass_has pi-i2c a02 '21.5°C          ║'
}

first_setup() {
	types "$(first_screen 2)"
	grep -F "$(first_screen 4)" /tmp/output
	finds_none adduser /tmp/output
	glass_has pi-i2c a02 'Hello           ║'
	first_text_shows
	as_pi 'lcdctl watch --once' | grep -F 21.5
}

# Root imports the module too, since its Python leaves a compiled copy that removal has to find.
has_all_parts() {
	as_pi 'python3 -c "from st7066 import CharLCD"'
	python3 -c 'import st7066'
	refuses 'not an input device' lcdctl keys --keys /dev/null
}

by_make() {
	find /usr/local /boot/firmware | sort >/root/before
	mkdir -p /etc/dkms
	# shellcheck disable=SC2016 # for DKMS
	printf '%s\n' 'MAKE[0]="bash /test/installed.sh build_on_host=$kernelver"' CLEAN=true \
		>/etc/dkms/st7066.conf
	printf '%s\n' "${compiler[@]}" >/etc/compiler
	echo 'Defaults env_file=/etc/compiler' >/etc/sudoers.d/compiler
	check_out new
	refuses 'needs root' as_pi 'make -C st7066 install'

	types "$(first_screen 1)"
	grep -F '(kernel 1 of 1)' /tmp/output
	grep -F /boot/firmware/config.txt /tmp/output
	grep -o 'dtoverlay=[[:graph:]]*' /tmp/output >/root/advice
	dpkg -s linux-headers-arm64 >/dev/null
	refuses 'overlay is missing' as_pi 'lcdctl doctor'

	first_setup
	[ -s /etc/udev/rules.d/61-st7066-lcd.rules ]
	has_all_parts
}

become_a_pi() {
	echo raspberrypi,4-model-b >/tmp/compatible
	mount --bind /tmp/compatible /sys/firmware/devicetree/base/compatible
}

first_screen_on_a_pi() {
	become_a_pi
	types "$(first_screen 1)"
	first_setup
	grep '^dtoverlay=st7066-i2c' /boot/firmware/config.txt
	fails test -e /etc/udev/rules.d/61-st7066-lcd.rules
}

# backpack_is_back BUS: with the default ROM, the degree sign would be wrong.
backpack_is_back() {
	udevadm settle
	[ -e "/sys/bus/i2c/devices/$1-0027/misc/lcd" ]
	first_text_shows
	types 'sudo lcdctl setup'
	grep -F 'othing was changed' /tmp/output
}

save_settings() {
	refuses sudo as_pi 'lcdctl set --save backlight 0'
	as_pi 'sudo lcdctl set --save backlight 0'
	as_pi "sudo lcdctl set --save shutdown_message \$'a\nb'"
	# A bad line costs no other.
	sed -i '1i nonsense' /etc/lcdctl/lcd.conf
	settings_are_back
}

settings_are_back() {
	[ "$(/test/viewer pi-i2c a02 light)" = '0 0 0 0' ]
	[ "$(</sys/class/misc/lcd/shutdown_message)" = $'a\nb' ]
}

is_left_alone() {
	{
		printf '\fbefore ' >&8
		udevadm trigger --settle -c add -s i2c
		echo after >&8
	} 8>/dev/lcd
	within 2 glass_has pi-i2c a02 'before after    ║'
}

reload_module() {
	modprobe -r st7066
	modprobe st7066
	# The module's event makes one for the adapter, and that one makes the display's.
	udevadm settle
}

replug_adapter() {
	echo sim-pi-i2c >/sys/bus/platform/drivers/lcd-sim/unbind
	fails test -e /dev/lcd
	echo sim-pi-i2c >/sys/bus/platform/drivers/lcd-sim/bind
}

remove_setup() {
	as_pi 'sudo lcdctl setup --remove --yes'
	fails test -e /dev/lcd
	replug_adapter
	udevadm settle
	fails test -e /dev/lcd
}

# From the next boot, /dev/lcd is the display on GPIO pins, by the line that the installer gave.
move_to_gpio() {
	as_pi 'sudo lcdctl setup --remove --yes'
	rm -r /etc/lcdctl
	as_pi 'sudo tee -a /boot/firmware/config.txt' </root/advice
}

further_display_by_rule() {
	types 'sudo lcdctl setup --device lcd1'
	[ -s /etc/udev/rules.d/61-st7066-lcd1.rules ]
}

further_display_on_a_pi() {
	become_a_pi
	types 'sudo lcdctl setup --device lcd1'
	umount /sys/firmware/devicetree/base/compatible
	grep '^dtoverlay=st7066-i2c.*index=1' /boot/firmware/config.txt
}

further_display_is_back() {
	as_pi 'echo 21.5°C > /dev/lcd1'
	within 2 glass_has pi-i2c a02 '21.5°C          ║'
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
		fails env "${compiler[@]}" setsid -fw make -C /home/pi/st7066 install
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
	has_all_parts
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

pages_process() {
	systemctl show --value -p MainPID lcdctl-pages@lcd
}

# The built-in pages take 20 s, and the first has the host's name.
pages_show() {
	within 20 systemctl is-active lcdctl-pages@lcd
	within 30 glass_has pi a00 localhost
	[ "$(stat -c %u "/proc/$(pages_process)")" != 0 ]
}

enable_pages() {
	types "$(first_screen 4)"
	pages_show
}

pages_run_from_boot() {
	pages_show
	systemctl list-dependencies --after lcdctl-pages@lcd >/tmp/output
	finds_none -E 'network(-online)?\.target' /tmp/output

	echo auxdisplay >/sys/bus/platform/drivers/st7066/unbind
	within 20 fails systemctl is-active lcdctl-pages@lcd
	echo auxdisplay >/sys/bus/platform/drivers/st7066/bind
	pages_show
}

pages_follow_changes() {
	local process

	process=$(pages_process)
	mkdir -p /etc/lcdctl
	printf '{run echo ran}\n{ip lo}\n' >/etc/lcdctl/lcd.pages
	within 3 glass_has pi a00 'ran             ║'
	/test/busybox ip address flush dev lo
	/test/busybox ip address add 192.168.1.42/24 dev lo
	within 3 glass_has pi a00 '192.168.1.42    ║'
	systemctl reload lcdctl-pages@lcd
	sleep 1
	[ "$(pages_process)" = "$process" ]

	systemctl stop lcdctl-pages@lcd
	/test/viewer pi a00 | tee /tmp/glass
	[ "$(grep -c '║                ║' /tmp/glass)" = 2 ]
}

# As "systemctl edit" gives them, with a quoted word among them
pages_take_options() {
	local folder=/run/systemd/system/lcdctl-pages@lcd.service.d

	mkdir -p $folder
	printf '%s\n' '[Service]' \
		"Environment=\"OPTIONS=--row 1 --night 23:00-07:00 '/run/my pages'\"" >$folder/override.conf
	echo paged >'/run/my pages'
	printf '\fmine' >/dev/lcd
	date -s 23:30
	systemctl daemon-reload
	systemctl start lcdctl-pages@lcd
	within 10 glass_has pi a00 'paged           ║'
	glass_has pi a00 'mine            ║'
	[ "$(/test/viewer pi a00 light)" = '0 0 0 0' ]
	systemctl stop lcdctl-pages@lcd
	printf '\f' >/dev/lcd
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
	fails pidof lcdctl
	finds_none lcdctl /boot/firmware/config.txt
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
	apt-get -y purge st7066-dkms
	# The user's own file has stayed.
	rm /etc/lcdctl/lcd.pages
	rmdir /etc/lcdctl
	nothing_is_left
}

for step; do
	if [[ $step = *=* ]]; then "${step%%=*}" "${step#*=}"; else "$step"; fi
done
echo Every step has passed
