#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: install.sh install|uninstall
#
# The new source goes beside the old one, under a DKMS version of its own. Nothing that is
# installed changes until it has been built, and each step can be run again.

# shellcheck source=tools/install/common.sh
. "$(dirname "$0")/common.sh"

share=/usr/local/share/st7066
# It lists each file that was installed and each folder that was made, parents first.
manifest=$share/manifest
running=$(uname -r)
PATH=$PATH:/usr/sbin:/sbin
umask 022

apt_knows() {
	apt-cache show "$1" &>/dev/null
}

need_running_headers() {
	local package=linux-headers-$running

	[ ! -e "/lib/modules/$running/build" ] || return 0
	apt_knows "$package" || apt-get -qq update || true
	apt_knows "$package" || die "Linux $running has no headers, and apt has no $package." \
		"Such a kernel is from rpi-update, built by hand, or outdated. Boot a packaged one" \
		"(\"sudo apt full-upgrade\"; after rpi-update, \"sudo apt reinstall raspi-firmware\")," \
		"or link its source at /lib/modules/$running/build."
	need "$package"
}

# The packages that will bring the headers of later kernels
need_later_headers() {
	local flavour

	for flavour in $("$top/tools/install/flavours.sh"); do
		(need "linux-headers-$flavour") ||
			say "Without linux-headers-$flavour, a new $flavour kernel will lack the module"
	done
}

paths_in() {
	find "$1" -mindepth 1 -printf '/%P\n'
}

read_manifest() {
	[ ! -e "$manifest" ] || cat "$manifest"
}

# write_manifest PATH...
write_manifest() {
	mkdir -p "$share"
	printf '%s\n' "$@" | awk '!seen[$0]++' >"$manifest.new"
	sync "$manifest.new"
	mv "$manifest.new" "$manifest"
}

# place FOLDER: copies it over /. The manifest is written first, in case the copying is interrupted.
place() {
	local path paths

	mapfile -t paths < <(read_manifest)
	while read -r path; do
		[ -d "$path" ] || paths+=("$path")
	done < <(paths_in "$1")
	write_manifest "${paths[@]}"
	tar -cC "$1" . | tar -xC / --no-overwrite-dir --keep-directory-symlink
}

forget_module() {
	local module=st7066/${1##*st7066-}

	[ -z "$(dkms status "$module")" ] || quietly dkms remove "$module" --all
}

# remove_paths PATH...: leaves a folder that holds anything else.
remove_paths() {
	local path

	while read -r path; do
		if [ -d "$path" ]; then rmdir --ignore-fail-on-non-empty "$path"; else rm -f "$path"; fi
	done < <(printf '%s\n' "$@" | tac)
}

# keep_only LIST: removes what else the manifest has.
keep_only() {
	local path kept stale

	mapfile -t kept < <(read_manifest | grep -xF -e "$1")
	mapfile -t stale < <(read_manifest | grep -vxF -e "$1")
	for path in "${stale[@]}"; do
		[[ $path != /usr/src/st7066-*/dkms.conf ]] || forget_module "${path%/*}"
		# Python leaves a compiled copy of the module when root imports it.
		[[ $path != */st7066.py ]] || remove_paths "${path%/*}"/__pycache__{,/st7066.*.pyc}
	done
	remove_paths "${stale[@]}"
	if [ ${#kept[@]} != 0 ]; then
		write_manifest "${kept[@]}"
	else
		rm -f "$manifest" "$manifest.new"
		remove_paths "${stale[@]}"
	fi
}

# Lays out $staged/source and $staged/rest, and sets module to DKMS's name for that source.
stage() {
	local source version

	quietly make -C "$top" -f tools/install/Makefile "DESTDIR=$staged/rest"
	source=$(echo "$staged"/rest/usr/src/st7066-*)
	version=${source##*st7066-}+$(cd "$source" && find . -type f | LC_ALL=C sort | xargs cat |
		sha256sum | cut -c1-8)
	sed -i "s/^PACKAGE_VERSION=.*/PACKAGE_VERSION=\"$version\"/" "$source/dkms.conf"
	mkdir -p "$staged/source/usr/src" "$staged/source$share"
	mv "$source" "$staged/source/usr/src/st7066-$version"
	module=st7066/$version
}

# is_active KERNEL
is_active() {
	[[ $(dkms status "$module" -k "$1") = *': installed'* ]]
}

# is_needed KERNEL: whether it is the running one, or has a module that it would otherwise lose.
is_needed() {
	[ "$1" = "$running" ] || { [ -d "/lib/modules/$1/kernel" ] && modinfo -k "$1" st7066 &>/dev/null; }
}

# build_for KERNEL WHICH_OF_HOW_MANY
build_for() {
	! is_active "$1" || return 0
	say "Building the module for Linux $1 (kernel $2)"
	# DKMS stumbles over what an interrupted build has left.
	rm -rf "/var/lib/dkms/$module/$1"
	(quietly dkms build "$module" -k "$1") && return
	grep -s -m 20 -iE 'error|\*\*\*' "/var/lib/dkms/$module/build/make.log" >&2
	return 1
}

# Sets built to the kernels that it built for.
build_modules() {
	local before kernel kernels=() count=0

	before=$(read_manifest)
	place "$staged/source"
	for kernel in "$running" $(find /lib/modules/ -mindepth 1 -maxdepth 1 ! -name "$running" -printf '%P\n'); do
		[ -e "/lib/modules/$kernel/build" ] || is_needed "$kernel" || continue
		kernels+=("$kernel")
	done
	for kernel in "${kernels[@]}"; do
		if build_for "$kernel" "$((++count)) of ${#kernels[@]}"; then
			built+=("$kernel")
		elif is_needed "$kernel"; then
			keep_only "$before"
			[ "$kernel" = "$running" ] || say "If you no longer boot Linux $kernel, remove it."
			die "the module did not build for Linux $kernel; what was installed is unchanged"
		else
			say "Going on without Linux $kernel"
		fi
	done
}

install_all() {
	local kernel module built=()

	"$top/tools/install/check-system" >&2
	if command -v dpkg-query >/dev/null; then
		! is_installed st7066-dkms || die "the package st7066-dkms is installed; remove it first"
		need_running_headers
		need dkms gcc libc6-dev libevdev-dev libi2c-dev libvterm-dev device-tree-compiler
		need_later_headers
	fi
	staged=$(mktemp -d)
	trap 'rm -rf "$staged"' EXIT
	stage
	build_modules

	for kernel in "${built[@]}"; do
		is_active "$kernel" || quietly dkms install --force "$module" -k "$kernel"
		# An interrupted run may have stopped short of this.
		modinfo -k "$kernel" st7066 &>/dev/null || depmod "$kernel"
	done
	place "$staged/rest"
	keep_only "$(paths_in "$staged/source" && paths_in "$staged/rest")"
	"$share/overlays" add
	sync
}

uninstall() {
	local lcdctl=/usr/local/bin/lcdctl

	[ -e "$manifest" ] || die "\"make install\" has installed nothing here"
	# An earlier release or an interrupted install may lack any of these programs.
	if [ -x "$share/undo-settings" ]; then
		"$share/undo-settings"
	elif [[ $("$lcdctl" --help 2>/dev/null) = *$'\n  setup'* ]]; then
		"$lcdctl" setup --remove --yes || say "Going on; what \"lcdctl setup\" wrote is yours to remove"
	fi
	[ ! -x "$share/overlays" ] || "$share/overlays" remove
	keep_only ''
	say "Removed. If you put a dtoverlay line into config.txt, take it out. Then reboot."
}

[ "$(id -u)" = 0 ] || die "this needs root: sudo make ${1-install}"
case ${1-} in
install)
	install_all
	;;
uninstall)
	uninstall
	;;
*)
	die "usage: install.sh install|uninstall"
	;;
esac
