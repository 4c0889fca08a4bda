#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# "make install" and the package, from a clone of the last commit to text on the glass,
# in a Debian guest, and the upgrade from the released package. This script is the Pi's
# firmware; installed.sh has the steps.

# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"
# shellcheck source=tools/testing/rig/debian.sh
. "$rig/debian.sh"
# shellcheck source=tools/testing/demo/desk.sh
. "$top/tools/testing/demo/desk.sh"

need git kmod e2fsprogs dpkg-dev
"$rig/fetch.sh" source
build_guest 6.1
build_guest 6.12 WITH_MAINLINE=1 PROGRAMS=bin/viewer
build_host merge
once "$cache/debian" make_debian

disk=$scratch/disk
export TREE=$scratch/tree.dtb

# Applies the installed overlay if config.txt on the disk asks for it.
read_config() {
	cp "$build/pi.dtb" "$TREE"
	debugfs -R 'cat /boot/firmware/config.txt' "$disk" | grep -qx dtoverlay=st7066 || return 0
	debugfs -R 'cat /boot/firmware/overlays/st7066.dtbo' "$disk" >"$scratch/st7066.dtbo"
	"$build/host/merge" "$build/pi.dtb" "$TREE" "$scratch/st7066.dtbo" "${pi_wiring[@]}"
	[ -z "${COMPATIBLE-}" ] || fdtput -ts "$TREE" /auxdisplay compatible "$COMPATIBLE"
}

# boot KERNEL STEP...
boot() {
	local files=$scratch/initramfs/files

	rm -rf "$scratch/initramfs"
	mkdir -p "$files"
	git clone -q --bare "$top" "$files/st7066.git"
	cp -r "$top/selftests/packaging/installed.sh" "$top/selftests/text/charts" "$build/guest/bin/viewer" \
		"$build"/6.12/{charlcd,hd44780*}.ko "$cache/busybox/root/bin/busybox" "$files"
	unpack_manual "$files"
	printf '#!/bin/sh\nexec bash /test/installed.sh %s >/dev/console 2>&1\n' "${*:2}" >"$files/run"
	chmod +x "$files/run"
	read_config
	boot_debian "$1" "$disk" "$scratch/initramfs" /sbin/init | tee "$scratch/console"
	grep -qx 'Every step has passed' "$scratch/console"
}

# Each boot builds on the one before.
step() {
	check "install.$1" boot "${@:2}"
	[ $failures = 0 ] || { finish; exit; }
}

cp --sparse=always "$cache/debian/disk" "$disk"
step upgrade.installs_the_released_package 6.1 clone released_package
step upgrade.upgrades_while_it_shows_text 6.1 upgrade_package
step upgrade.shows_text_afterwards 6.1 shows_text has_rows address_service

cp --sparse=always "$cache/debian/disk" "$disk"
step make.installs 6.1 clone by_make
step make.shows_text 6.1 shows_text "add_kernel=$(release_of 6.12)" "add_mainline=$(release_of 6.12)"
step make.on_a_new_kernel 6.12 shows_text
COMPATIBLE=hit,hd44780 step make.wins_over_mainline 6.12 shows_text mainline_loses
step make.uninstalls 6.12 uninstall_by_make "remove_kernel=$(release_of 6.1)"
step deb.installs 6.12 by_package
COMPATIBLE=hit,hd44780 step deb.wins_over_mainline 6.12 shows_text mainline_loses \
	"add_kernel=$(release_of 6.1)"
step deb.on_a_new_kernel_and_purges 6.1 shows_text purge
finish
