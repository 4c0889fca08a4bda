# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Sourced: a bare Debian for arm64 on a disk, with systemd, udev and Linux 6.1. It has
# no network; what else it may install is in a repository on that disk.

# shellcheck source=tools/testing/rig/guest.sh
. "$(dirname "${BASH_SOURCE[0]}")/guest.sh"
# shellcheck source=tools/testing/rig/apt.sh
. "$rig/apt.sh"

PATH=$PATH:/usr/sbin

release_of() {
	basename "$cache/linux-$1"/root/usr/lib/modules/*
}

# Prints, in the order of loading, the modules that the kernel needs to mount the disk.
disk_modules() {
	depmod -b "$cache/linux-$1/root" "$(release_of "$1")" 2>/dev/null
	modprobe -d "$cache/linux-$1/root" -S "$(release_of "$1")" --show-depends -a virtio_pci \
		virtio_blk crc32c_generic ext4 | awk '$1 == "insmod" && !seen[$2]++ { print $2 }'
}

# boot_debian KERNEL DISK FOLDER INIT: FOLDER appears as /test, and INIT is its first process.
boot_debian() {
	local initramfs=$3.cpio module count=10

	mkdir -p "$3/modules"
	for module in $(disk_modules "$1") "$build/$1/lcd-sim.ko"; do
		count=$((count + 1))
		xzcat -f "$module" >"$3/modules/$count.ko"
	done
	cp "$cache/busybox/root/bin/busybox" "$3"
	cat >"$3/init" <<-INIT
		#!/busybox sh
		/busybox mkdir -p /dev /disk
		/busybox mount -t devtmpfs none /dev
		for module in /modules/*; do /busybox insmod \$module; done
		/busybox mount -t ext4 /dev/vda /disk
		/busybox rm -rf /disk/test
		/busybox mkdir /disk/test
		/busybox cp -r /files/. /disk/test
		/busybox mount --move /dev /disk/dev
		exec /busybox switch_root /disk $4
	INIT
	chmod +x "$3/init"
	(cd "$3" && find . | cpio --quiet -o -H newc -R 0:0) >"$initramfs"

	MEMORY=2G qemu_command "$1" "$initramfs" real 2 systemd.show_status=0 systemd.run=/test/run \
		systemd.run_success_action=poweroff systemd.run_failure_action=poweroff
	timeout --foreground 3600 "${qemu[@]}" -serial stdio </dev/null \
		-drive "file=$2,format=raw,if=virtio,cache=unsafe" | sed -u 's/\r//g'
}

make_debian() {
	local bare=(systemd-sysv udev sudo git make tiny-initramfs linux-image-arm64)

	say "Setting up a Debian guest; this takes some minutes, once"
	download_with_dependencies arm64 "$PWD/root/repository" '?essential' apt mawk mount usr-is-merged
	extract root root/repository/*.deb
	(cd root && ls repository/*.deb) >root/essential
	download_with_dependencies arm64 "$PWD/root/repository" '?essential' apt mawk mount usr-is-merged \
		"${bare[@]}" dkms build-essential debhelper dh-dkms device-tree-compiler libvterm-dev \
		linux-headers-arm64 "linux-headers-$(release_of 6.12)" \
		"$(image_package arm64 "$(release_of 6.12)")"
	(cd root/repository && dpkg-scanpackages . >Packages 2>/dev/null)
	mkdir -p root/dev root/proc
	quietly mke2fs -t ext4 -d root disk 6G
	rm -r root

	mkdir -p boot/files
	cp "$rig/bootstrap.sh" boot/files
	TREE=$build/pi.dtb boot_debian 6.1 disk boot "/bin/bash /test/bootstrap.sh ${bare[*]}" >log
	grep -q '^The guest is set up' log || die "setting up Debian failed:"$'\n'"$(grep -v '^\[' log | tail -n 30)"
}
