#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: fetch.sh WHAT...
#
# Puts into the cache, from Debian's packages:
#   busybox    the guest's shell and tools, and lcdctl's libraries
#   programs   other people's programs, as an archive to add to a guest
#   lcdproc    LCDproc and lcd4linux, as another such archive
#   mosquitto  the MQTT broker and its clients, as a third
#   source     the kernel's source, for checkpatch, kselftest and mainline's drivers
#   dt-schema  the tools that check a binding
#   6.1, 6.12  a stock arm64 kernel
#   newest     the same from the latest release's backports, with its compiler
#   armhf      a stock 32-bit kernel, with its busybox
#   rpi        the same for a Pi Zero
#   amd64      the same for a PC, which has no device tree
#   debug      a small kernel with the sanitizers, built from that source
#
# The stock kernels, their source and busybox are Debian 12's on any host. Libraries and programs
# are of the host's release, since its cross-compiler links against that C library.
#
# A kernel is the folder linux-NAME, with Image and a script, make, that runs its kbuild.

# shellcheck source=tools/testing/rig/apt.sh
. "$(dirname "$0")/apt.sh"

PROGRAMS=(bash coreutils dash dialog gawk grep libc-bin lua5.4 mawk ncurses-base ncurses-bin
	libc6-dev perl-base procps python3 sed tcc)

# write_make ARGUMENT...
write_make() {
	printf '#!/bin/bash\nexec make%s "$@"\n' "$(printf ' %q' "$@")" >./make
	chmod +x make
}

# stock SERIES DEBIAN_ARCH FLAVOUR KERNEL_ARCH TRIPLET
stock() {
	local guest host release headers

	guest=$(stock_source "$2")
	host=$(stock_source "$host_arch")
	update_lists "$guest"
	update_lists "$host"
	release=$(newest_whole_kernel "$guest" "$1" "$3")
	say "Downloading Linux $release"
	headers=linux-headers-$release
	unpack "$guest" "$(image_package "$guest" "$release")" "$headers" "${headers%"$3"}common"
	unpack "$host" "$(kbuild_package "$guest" "$release")"

	sed -i "s|/usr/src/|$PWD/root/usr/src/|" "root/usr/src/$headers/Makefile"
	ln -s "root/boot/vmlinuz-$release" Image
	# Module BTF would need pahole and the kernel's vmlinux.
	write_make -C "$PWD/root/usr/src/$headers" "ARCH=$4" "CROSS_COMPILE=$5-" \
		CONFIG_DEBUG_INFO_BTF_MODULES=
}

# stock_32_bits SERIES DEBIAN_ARCH FLAVOUR TRIPLET
# The host's modpost knows only the host's layout of a device table, so the guest's is run.
stock_32_bits() {
	local kbuild modpost

	stock "$1" "$2" "$3" arm "$4"
	kbuild=$(basename root/usr/lib/linux-kbuild-*)
	mkdir native
	(cd native && unpack "$(stock_source "$2")" "$kbuild")
	modpost=$(find "$PWD/native" -name modpost -o -name modpost.real-lsb-32 | sort | tail -n 1)
	printf '#!/bin/bash\nexec qemu-arm -L /usr/%s %q "$@"\n' "$4" "$modpost" \
		>"root/usr/lib/$kbuild/scripts/mod/modpost"
}

# Its headers need a newer compiler and C library, so its make runs in a tree of that release.
newest() {
	local guest=arm64-$NEWEST_RELEASE backports=(-t "$NEWEST_RELEASE-backports")
	local packages kernel tools headers

	update_lists "$guest"
	packages=$(apt_for "$guest" apt-get -s "${backports[@]}" --no-install-recommends install \
		linux-image-arm64 linux-headers-arm64 | awk '/^Inst/ { print $2 }')
	mapfile -t kernel < <(grep -E '^linux-(binary|headers)-[0-9]' <<<"$packages")
	mapfile -t tools < <(grep -E '^(linux-kbuild-|gcc-[0-9]+-aarch64)' <<<"$packages")
	headers=$(grep -E '^linux-headers-[0-9].*arm64$' <<<"$packages")

	say "Downloading Linux ${headers#linux-headers-}"
	unpack "$guest" "${backports[@]}" "${kernel[@]}"
	download_with_dependencies "$host_arch-$NEWEST_RELEASE" "$PWD" \
		"${backports[@]}" '?essential' mawk make "${tools[@]}"
	extract root ./*.deb
	rm ./*.deb
	ln -s mawk root/usr/bin/awk
	ln -s "$(find root -type f -name 'vmlinuz*' | sed -n 1p)" Image
	cat >./make <<-SCRIPT
		#!/bin/bash
		exec bwrap --bind ${PWD@Q}/root / --dev /dev --bind "\$PWD" "\$PWD" make \\
			-C /usr/src/$headers ARCH=arm64 CONFIG_DEBUG_INFO_BTF_MODULES= "\$@"
	SCRIPT
	chmod +x make
}

kernel_source() {
	say "Downloading the kernel's source"
	unpack "$(stock_source arm64)" linux-source-6.12
	tar -xf root/usr/src/linux-source-6.12.tar.xz --strip-components=1
	rm -r root
	# The two lines that put the driver's folder into a kernel tree.
	sed -i '/^endif # AUXDISPLAY/i source "drivers/auxdisplay/st7066/Kconfig"' \
		drivers/auxdisplay/Kconfig
	echo "obj-\$(CONFIG_ST7066) += st7066/" >>drivers/auxdisplay/Makefile
}

debug_kernel() {
	local option

	say "Building the debug kernel; this takes some minutes, once"
	rm -rf "$cache/source/drivers/auxdisplay/st7066"
	cp -rT "$top/drivers/auxdisplay/st7066" "$cache/source/drivers/auxdisplay/st7066"
	write_make -C "$cache/source" "O=$PWD/objects" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu-
	quietly ./make KCONFIG_ALLCONFIG="$rig/debug.config" allnoconfig
	while read -r option; do
		grep -qxF "$option" objects/.config || die "the debug kernel did not take $option"
	done < <(grep '^CONFIG' "$rig/debug.config")
	quietly ./make -j"$(nproc)" Image modules
	ln -s objects/arch/arm64/boot/Image Image
	cp "$rig/debug.config" .
}

programs() {
	say "Downloading programs for the guest"
	download_with_dependencies arm64 "$PWD" "${PROGRAMS[@]}"
	extract root ./*.deb
	rm -r ./*.deb root/usr/share/{doc,info,locale,man}
	rm -rf root/usr/lib/*/{gconv,libdb-*,libssl.*,libsqlite3.*,libstdc++.*,libm-*.a} \
		root/usr/lib/*/libc.a root/usr/lib/python3*/{test,pydoc_data,lib2to3}
	# Debian 13's coreutils need it.
	[ "$(host_release)" != bookworm ] || rm -f root/usr/lib/*/libcrypto.*
	ln -s tcc root/usr/bin/cc
	# The guest has a /bin and a /lib of its own.
	rm root/{bin,sbin,lib,lib64}
	mkdir root/lib
	ln -s /usr/lib/aarch64-linux-gnu/ld-linux-aarch64.so.1 /usr/lib/terminfo root/lib
	(cd root && find lib usr | cpio --quiet -o -H newc -R 0:0) >programs.cpio
	rm -r root
	echo "${PROGRAMS[*]}" >list
}

# copy_with_libraries FILE...: from ./all to ./root.
copy_with_libraries() {
	local file library

	for file; do
		[ ! -e "root/$file" ] || continue
		install -D "all/$file" "root/$file"
		for library in $(aarch64-linux-gnu-objdump -p "all/$file" | awk '$1 == "NEEDED" { print $2 }'); do
			copy_with_libraries "usr/lib/aarch64-linux-gnu/$library"
		done
	done
}

# pack_programs ARCHIVE FILE...: of the packages here, only these and the libraries that they load.
pack_programs() {
	extract all ./*.deb
	copy_with_libraries "${@:2}"
	mkdir root/lib
	ln -s /usr/lib/aarch64-linux-gnu/ld-linux-aarch64.so.1 root/lib
	(cd root && find lib usr | cpio --quiet -o -H newc -R 0:0) >"$1"
	rm -r ./*.deb all root
}

# lcdproc's dependencies serve its set-up alone.
lcdproc() {
	say "Downloading LCDproc and lcd4linux for the guest"
	download_with_dependencies arm64 "$PWD" lcd4linux libusb-1.0-0
	quietly apt_for arm64 apt-get download lcdproc lcdproc-extra-drivers
	pack_programs lcdproc.cpio usr/sbin/{LCDd,lcd4linux} usr/bin/lcdproc \
		usr/lib/aarch64-linux-gnu/lcdproc/{MtxOrb,hd44780}.so
}

mosquitto() {
	say "Downloading Mosquitto for the guest"
	download_with_dependencies arm64 "$PWD" mosquitto mosquitto-clients
	pack_programs mosquitto.cpio usr/sbin/mosquitto usr/bin/mosquitto_{pub,sub}
}

# The stock kernels' headers ask for gcc 12 by name, and W=1 runs kernel-doc.
need make gcc gcc-12 perl libc6-dev xz-utils libelf1 gcc-aarch64-linux-gnu
[ "$host_arch" = arm64 ] || need gcc-12-aarch64-linux-gnu
for what; do
	case $what in
	busybox)
		once "$cache/busybox" unpack "$(stock_source arm64)" busybox-static
		once "$cache/libraries" unpack arm64 libc6 libvterm-dev
		once "$cache/libi2c" unpack arm64 libi2c-dev
		once "$cache/libevdev" unpack arm64 libevdev-dev
		;;
	programs)
		need cpio
		grep -qsxF "${PROGRAMS[*]}" "$cache/programs/list" || rm -f "$cache/programs/.done"
		once "$cache/programs" programs
		;;
	lcdproc | mosquitto)
		# An older cache lacks this driver.
		grep -qs hd44780.so "$cache/lcdproc/lcdproc.cpio" || rm -f "$cache/lcdproc/.done"
		need cpio
		once "$cache/$what" "$what"
		;;
	source)
		once "$cache/source" kernel_source
		;;
	dt-schema)
		need yamllint device-tree-compiler flex bison
		if [ "$(host_release)" = bookworm ]; then
			need dt-schema
		else
			# Debian 13 has it only in its backports, which the host may not have.
			need python3-{jsonschema,libfdt,rfc3987,ruamel.yaml}
			once "$cache/dt-schema" unpack "$host_arch-$NEWEST_RELEASE" dt-schema
		fi
		;;
	6.1 | 6.12)
		once "$cache/linux-$what" stock "$what" arm64 arm64 arm64 aarch64-linux-gnu
		;;
	newest)
		need bubblewrap debian-archive-keyring
		once "$cache/linux-newest" newest
		;;
	armhf)
		need gcc{,-12}-arm-linux-gnueabihf libc6-dev-armhf-cross qemu-user
		once "$cache/linux-armhf" stock_32_bits 6.12 armhf armmp arm-linux-gnueabihf
		once "$cache/busybox-armhf" unpack "$(stock_source armhf)" busybox-static
		;;
	rpi)
		need gcc{,-12}-arm-linux-gnueabi libc6-armel-cross qemu-user
		once "$cache/linux-rpi" stock_32_bits 6.1 armel rpi arm-linux-gnueabi
		once "$cache/busybox-armel" unpack "$(stock_source armel)" busybox-static
		;;
	amd64)
		[ "$host_arch" = amd64 ] || need gcc{,-12}-x86-64-linux-gnu libc6-dev-amd64-cross
		once "$cache/linux-amd64" stock 6.12 amd64 amd64 x86 x86_64-linux-gnu
		once "$cache/busybox-amd64" unpack "$(stock_source amd64)" busybox-static
		;;
	debug)
		need flex bison bc
		once "$cache/source" kernel_source
		cmp -s "$rig/debug.config" "$cache/linux-debug/debug.config" ||
			rm -f "$cache/linux-debug/.done"
		once "$cache/linux-debug" debug_kernel
		;;
	*)
		die "nothing is called $what; the head of this script lists what is"
		;;
	esac
done
