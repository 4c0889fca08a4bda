# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Sourced: a bare Debian for arm64 on a disk, with systemd, udev and Linux 6.1. It has
# no network; what else it may install is in a repository on that disk.
#
# An emulated processor is slow to unpack, index and compile. So the packages lose what the
# guest never reads, and modules are compiled on the host.

# shellcheck source=tools/testing/rig/guest.sh
. "$(dirname "${BASH_SOURCE[0]}")/guest.sh"
# shellcheck source=tools/testing/rig/apt.sh
. "$rig/apt.sh"

PATH=$PATH:/usr/sbin

BARE=(systemd-sysv udev sudo make python3 no-initramfs linux-image-arm64)
AVAILABLE=(dkms build-essential debhelper dh-dkms device-tree-compiler libevdev-dev libi2c-dev
	libvterm-dev pkgconf)

release_of() {
	basename "$cache/linux-$1"/root/usr/lib/modules/*
}

# Prints, in the order of loading, the modules that the kernel needs for the disk and for /test.
boot_modules() {
	local root=$cache/linux-$1/root

	[ -e "$root/usr/lib/modules/$(release_of "$1")/modules.dep" ] ||
		depmod -b "$root" "$(release_of "$1")" 2>/dev/null
	modprobe -d "$root" -S "$(release_of "$1")" --show-depends -a virtio_pci virtio_blk \
		crc32c_generic ext4 9pnet_virtio 9p | awk '$1 == "insmod" && !seen[$2]++ { print $2 }'
}

# boot_debian KERNEL DISK FOLDER INIT: FOLDER is shared as /test, and INIT is the first process.
boot_debian() {
	local initramfs=$3.initramfs module count=10

	rm -rf "$initramfs"
	mkdir -p "$initramfs/modules"
	for module in $(boot_modules "$1") "$build/$1/lcd-sim.ko"; do
		count=$((count + 1))
		xzcat -f "$module" >"$initramfs/modules/$count.ko"
	done
	cp "$cache/busybox/root/bin/busybox" "$initramfs"
	cat >"$initramfs/init" <<-INIT
		#!/busybox sh
		/busybox mkdir -p /dev /disk
		/busybox mount -t devtmpfs none /dev
		for module in /modules/*; do /busybox insmod \$module; done
		/busybox mount -t ext4 /dev/vda /disk
		/busybox mount -t 9p -o trans=virtio test /disk/test
		/busybox mount --move /dev /disk/dev
		exec /busybox switch_root /disk $4
	INIT
	chmod +x "$initramfs/init"
	(cd "$initramfs" && find . | cpio --quiet -o -H newc -R 0:0) >"$initramfs.cpio"

	MEMORY=2G qemu_command "$1" "$initramfs.cpio" real 1 mitigations=off init_on_alloc=0 \
		systemd.show_status=0 systemd.run=/test/run systemd.run_success_action=poweroff-force \
		systemd.run_failure_action=poweroff-force
	# Work is timed in instructions, so that a busy host trips none of systemd's timeouts.
	timeout --foreground 7200 "${qemu[@]}" -icount shift=0 -serial stdio </dev/null \
		-virtfs "local,path=${3//,/,,},mount_tag=test,security_model=none" \
		-drive "file=${2//,/,,},format=raw,if=virtio,cache=unsafe" | sed -u 's/\r//g'
}

# repack FOLDER: makes a package of it in the guest's repository.
repack() {
	quietly dpkg-deb --root-owner-group -Zzstd -z1 --build "$1" root/repository
	rm -rf "$1"
}

# empty_package NAME FIELD
empty_package() {
	mkdir -p package/DEBIAN
	printf '%s\n' "Package: $1" 'Version: 1' 'Architecture: arm64' 'Maintainer: none' \
		'Description: for the tests' "$2" >package/DEBIAN/control
	repack package
}

slim_package() {
	dpkg-deb --raw-extract "$1" package
	find package -type f ! -name 'i2c-dev.ko*' \( -regex 'package/usr/share/\(doc\|locale\|man\)/.*' \
		-o -regex 'package/usr/src/linux-headers-[^/]*/\(arch\|include\)/.*' \
		-o -name '*.ko' -o -name '*.ko.xz' -o -name '*.dtb' -o -name 'lib*san.*' \
		-o -name cc1plus -o -name lto1 -o -name '*lto-dump*' \) -delete
	repack package
}

make_debian() {
	local source kernel packages=() deb essential=('?essential' apt mawk mount usr-is-merged)

	say "Setting up a Debian guest; this takes some minutes, once"
	umask 022
	source=$(stock_source arm64)
	mkdir -p root/{repository,dev,proc,test}
	download_with_dependencies "$source" "$PWD/debs" "${essential[@]}"
	extract root debs/*.deb
	(cd debs && printf '%s\n' *.deb) | sed 's|_.*|_*.deb|; s|^|/repository/|' >root/essential

	for kernel in "$(release_of 6.1)" "$(release_of 6.12)"; do
		packages+=("$(image_package "$source" "$kernel")" "linux-headers-$kernel")
	done
	download_with_dependencies "$source" "$PWD/debs" "${essential[@]}" systemd-sysv udev sudo \
		python3 tiny-initramfs "${AVAILABLE[@]}" "${packages[@]}"
	for deb in debs/*.deb; do
		slim_package "$deb"
	done
	# Debian's own may have moved on to a release that the host has no headers for.
	empty_package linux-image-arm64 "Depends: ${packages[0]}"
	empty_package linux-headers-arm64 "Depends: ${packages[1]}"
	empty_package no-initramfs 'Provides: linux-initramfs-tool'
	(cd root/repository && dpkg-scanpackages --hash sha256 . >Packages 2>/dev/null)
	quietly mke2fs -t ext4 -O ^has_journal -d root disk 4G
	rm -rf root debs

	mkdir test
	cp "$rig/bootstrap.sh" test
	TREE=$build/pi.dtb boot_debian 6.1 disk "$PWD/test" "/bin/bash /test/bootstrap.sh ${BARE[*]}" >log
	grep -q '^The guest is set up' log ||
		die "setting up Debian failed:"$'\n'"$(grep -v '^\[' log | tail -n 30)"
}

# The disk is made anew when its recipe or a kernel has changed.
fetch_debian() {
	local recipe

	need kmod e2fsprogs dpkg-dev
	recipe=$({ cat "$rig"/{debian,bootstrap}.sh && release_of 6.1 && release_of 6.12; } | cksum)
	grep -qsxF "$recipe" "$cache/debian/recipe" || rm -f "$cache/debian/.done"
	once "$cache/debian" make_debian
	echo "$recipe" >"$cache/debian/recipe"
}
