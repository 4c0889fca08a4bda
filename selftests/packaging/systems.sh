#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Installing on other people's systems: their boot folders, and kernels that cannot be built for.

# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

need device-tree-compiler libvterm-dev
staged=$scratch/staged root=$scratch/root
quietly make -C "$top" -f tools/install/Makefile "DESTDIR=$staged"
share=$staged/usr/local/share/st7066

# installs_into CONFIG 'FOLDER...' 'FOLDER...': given the first folders, the second get overlays.
installs_into() {
	local folder

	rm -rf "$root"
	for folder in $2; do
		mkdir -p "$root/$folder"
	done
	"$share/overlays" add "$root" >"$scratch/said"
	contains "$scratch/said" "$1"
	diff <(xargs -n 1 <<<"$3" | sort) <(cd "$root" && find . -name st7066-grove.dtbo -printf '%P\n' |
		xargs -r dirname | sort | grep . || echo)
	"$share/overlays" remove "$root"
	[ -z "$(find "$root" -type f)" ]
}

kept=etc/flash-kernel/dtbs/overlays
check layout.raspberry_pi_os installs_into ' /boot/firmware/config.txt' \
	'boot/firmware/overlays boot/overlays' boot/firmware/overlays
check layout.older_raspberry_pi_os installs_into ' /boot/config.txt' boot/overlays boot/overlays
check layout.ubuntu installs_into ' /boot/firmware/config.txt' boot/firmware/current/overlays \
	"boot/firmware/current/overlays $kept"
check layout.ubuntu_with_an_update_staged installs_into ' /boot/firmware/config.txt' \
	'boot/firmware/current/overlays boot/firmware/new/overlays' \
	"boot/firmware/current/overlays boot/firmware/new/overlays $kept"
check layout.older_ubuntu installs_into ' /boot/firmware/config.txt' \
	'boot/firmware/overlays etc/flash-kernel' "boot/firmware/overlays $kept"
check layout.none installs_into 'This is no Raspberry Pi' boot ''

# pretend BITS MACHINE RELEASE VERSION: also makes every tool that would change something fail.
pretend() {
	local tool

	mkdir -p "$scratch/bin"
	printf '#!/bin/sh\necho %s\n' "$1" >"$scratch/bin/getconf"
	# shellcheck disable=SC2016 # for the script
	printf '#!/bin/sh\ncase $1 in -m) echo %q;; -r) echo %q;; -v) echo %q;; esac\n' "${@:2}" \
		>"$scratch/bin/uname"
	printf '#!/bin/sh\necho 0\n' >"$scratch/bin/id"
	printf '#!/bin/sh\nexit 1\n' >"$scratch/bin/ischroot"
	for tool in apt-get dkms dpkg-query make tar; do
		printf '#!/bin/sh\necho %s was run >&2; exit 1\n' $tool >"$scratch/bin/$tool"
	done
	chmod +x "$scratch"/bin/*
	PATH=$scratch/bin:$PATH
}

# says_only SENTENCE COMMAND...: it fails with that one line.
says_only() {
	! "${@:2}" >"$scratch/said" 2>&1 || false
	contains "$scratch/said" "$1"
	[ "$(wc -l <"$scratch/said")" = 1 ]
}

# is_refused SENTENCE SYSTEM...: by "make install", the package and the doctor.
is_refused() {
	pretend "${@:2}"
	says_only "$1" "$top/tools/install/install.sh" install
	says_only "$1" sh "$scratch/control/preinst" install
	says_only "$1" sh "$scratch/control/preinst" upgrade 1.0
	says_only "$1" "$staged/usr/local/bin/lcdctl" -d lcd9 doctor
}

is_accepted() {
	pretend "$@"
	"$share/check-system"
	sh "$scratch/control/preinst" upgrade 1.0
}

"$top/tools/install/deb.sh" "$scratch" >/dev/null
dpkg-deb --control "$scratch"/st7066-dkms_*.deb "$scratch/control"
pi='#1 SMP PREEMPT Debian 1'
check system.32_bits_on_64 is_refused 'add arm_64bit=0' 32 aarch64 6.12.25+rpt-rpi-v8 "$pi:6.12.25-1"
check system.early_bookworm is_refused 'Linux 6.1.54 is too old' 64 aarch64 6.1.0-rpi4-rpi-v8 \
	"$pi:6.1.54-1+rpt2 (2023-10-05)"
check system.bullseye is_refused 'apt full-upgrade' 32 armv7l 5.15.84-v7+ '#1613 SMP'
check system.ubuntu_6_2 is_refused 'Linux 6.2.0 is too old' 64 aarch64 6.2.0-1004-raspi '#5-Ubuntu'
check system.debian_6_1 is_accepted 64 aarch64 6.1.0-40-arm64 '#1 SMP Debian 6.1.153-1'
check system.pi_zero is_accepted 32 armv6l 6.12.25+rpt-rpi-v6 '#1 Raspbian 1:6.12.25-1+rpt1'
check system.ubuntu is_accepted 64 aarch64 7.0.0-1003-raspi '#3-Ubuntu SMP'
finish
