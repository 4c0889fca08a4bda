#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Installing on other people's systems: their boot folders, and kernels that cannot be built for.

# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

need device-tree-compiler libevdev-dev libi2c-dev libvterm-dev
staged=$scratch/staged root=$scratch/root
quietly make -C "$top" -f tools/install/Makefile "DESTDIR=$staged"
share=$staged/usr/local/share/st7066

# installs_into ADVICE 'PATH...' 'PREFIX...' [LINE...]: given these files and folders/, and these
# lines in config.txt, the overlays go to the prefixes.
installs_into() {
	local path

	rm -rf "$root"
	for path in $2; do
		mkdir -p "$root/${path%/*}"
		[[ $path = */ ]] || printf '%s\r\n' "${@:4}" >"$root/$path"
	done
	find "$root" -type f >"$scratch/before"
	"$share/overlays" add "$root" >"$scratch/said"
	contains "$scratch/said" "$1"
	find "$root" -name '*st7066-grove.dtbo' -printf '%P\n' | sed 's/st7066-grove.dtbo$//' | sort |
		xargs | diff <(xargs -n 1 <<<"$3" | sort | xargs) -
	"$share/overlays" remove "$root"
	find "$root" -type f | diff "$scratch/before" -
}

# A copy that fails, as on a full partition, leaves the overlay that was there.
survives_a_full_partition() {
	rm -rf "$root"
	mkdir -p "$root/boot/overlays"
	touch "$root/boot/config.txt"
	"$share/overlays" add "$root"
	cp -r "$root" "$scratch/whole"
	if (trap '' XFSZ && ulimit -f 1 && "$share/overlays" add "$root" >/dev/null 2>&1); then false; fi
	diff -r "$scratch/whole" "$root"
}

fw=boot/firmware kept=etc/flash-kernel/dtbs/overlays/
config=$fw/config.txt
check layout.raspberry_pi_os installs_into " /$config" "$config $fw/overlays/ boot/config.txt boot/overlays/" \
	$fw/overlays/
check layout.older_raspberry_pi_os installs_into ' /boot/config.txt' 'boot/config.txt boot/overlays/' \
	boot/overlays/
check layout.ubuntu installs_into " /$config" "$config $fw/current/overlays/" "$fw/current/overlays/ $kept"
check layout.ubuntu_with_an_update_staged installs_into " /$config" \
	"$config $fw/current/overlays/ $fw/new/overlays/" "$fw/current/overlays/ $fw/new/overlays/ $kept"
check layout.older_ubuntu installs_into " /$config" "$config $fw/overlays/ etc/flash-kernel/" \
	"$fw/overlays/ $kept"
check layout.os_prefix installs_into " /$config" "$config $fw/overlays/ $fw/custom/overlays/README" \
	"$fw/overlays/ $fw/custom/overlays/" '[pi4]' os_prefix=custom/
check layout.os_prefix_with_shared_overlays installs_into " /$config" \
	"$config $fw/overlays/ $fw/custom/overlays/" $fw/overlays/ os_prefix=custom/
check layout.both_prefixes installs_into " /$config" "$config $fw/a-o/README" $fw/a-o/ \
	os_prefix=a- overlay_prefix=o/
check layout.volumio installs_into ' /boot/userconfig.txt' 'boot/config.txt boot/overlays/' \
	boot/overlays/ 'include volumioconfig.txt' 'include userconfig.txt'
check layout.pc installs_into 'sudo lcdctl setup' boot/ ''
check layout.another_board installs_into 'This is no Raspberry Pi' boot/overlays/ ''
check layout.full_partition survives_a_full_partition

# pretend BITS MACHINE RELEASE VERSION: also makes every tool that would change something fail.
pretend() {
	local tool

	rm -rf "${scratch:?}/bin"
	mkdir "$scratch/bin"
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
	if "${@:2}" >"$scratch/said" 2>&1; then false; fi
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

# As after rpi-update: apt has no package for this kernel, and nothing may be installed.
has_no_headers() {
	pretend 64 aarch64 6.12.999-v8+ '#1900 SMP PREEMPT'
	printf '#!/bin/sh\nexit 100\n' | tee "$scratch/bin/apt-cache" >"$scratch/bin/apt-get"
	chmod +x "$scratch/bin/apt-cache"
	says_only 'apt has no linux-headers-6.12.999-v8+' "$top/tools/install/install.sh" install
	contains "$scratch/said" rpi-update
}

# cannot_host SENTENCE RELEASE ARCHITECTURE: each of the README's commands stops at once.
cannot_host() {
	local script

	pretend 64 x86_64 6.8.0 '#1'
	printf '#!/bin/sh\necho %s\n' "$3" >"$scratch/bin/dpkg"
	chmod +x "$scratch/bin/dpkg"
	echo "VERSION_CODENAME=$2" >"$scratch/os-release"
	export OS_RELEASE=$scratch/os-release LOGS=$scratch/logs
	for script in selftests/run.sh tools/testing/{demo/demo,lint/run,bench/run}.sh; do
		if "$top/$script" >"$scratch/said" 2>&1; then false; fi
		tail -n 1 "$scratch/said" | grep -F "$1"
	done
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
check system.no_headers has_no_headers
check host.ubuntu cannot_host 'needs Debian 12 or 13' noble amd64
check host.of_32_bits cannot_host 'run it on amd64 or arm64' trixie armhf
finish
