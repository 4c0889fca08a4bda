#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: install.sh install|uninstall

# shellcheck source=tools/testing/rig/common.sh
. "$(dirname "$0")/../testing/rig/common.sh"

share=/usr/local/share/st7066
# Each file that was installed and each folder that was made, parents first.
manifest=$share/manifest
umask 022

# The running kernel's headers, and the packages that will bring those of its successors.
need_headers() {
	local flavour

	[ -e "/lib/modules/$(uname -r)/build" ] || need "linux-headers-$(uname -r)"
	for flavour in $("$top/tools/install/flavours.sh"); do
		(need "linux-headers-$flavour") ||
			say "Without linux-headers-$flavour, a new $flavour kernel will lack the module"
	done
}

uninstall() {
	local paths path

	mapfile -t paths < <(tac "$manifest")
	"$share/overlays" remove
	for path in "${paths[@]}"; do
		[[ $path != /usr/src/st7066-*/dkms.conf ]] || forget_module "${path%/*}"
	done
	rm "$manifest"
	for path in "${paths[@]}"; do
		if [ -d "$path" ]; then rmdir --ignore-fail-on-non-empty "$path"; else rm -f "$path"; fi
	done
}

forget_module() {
	local module=st7066/${1##*st7066-}

	[ -z "$(dkms status "$module")" ] || quietly dkms remove "$module" --all
}

install_all() {
	local path paths=() source headers kernel

	"$top/tools/install/check-system" >&2
	if command -v dpkg-query >/dev/null; then
		! is_installed st7066-dkms || die "the package st7066-dkms is installed; remove it first"
		need dkms gcc libc6-dev libvterm-dev device-tree-compiler
		need_headers
	fi
	staged=$(mktemp -d)
	trap 'rm -rf "$staged"' EXIT
	quietly make -C "$top" -f tools/install/Makefile "DESTDIR=$staged"
	[ ! -e "$manifest" ] || uninstall

	while read -r path; do
		[ -d "$path" ] || paths+=("$path")
	done < <(find "$staged" -mindepth 1 -printf '/%P\n')
	tar -cC "$staged" . | tar -xC / --no-overwrite-dir --keep-directory-symlink
	printf '%s\n' "${paths[@]}" >"$manifest"

	source=$(echo "$staged"/usr/src/st7066-*)
	for headers in /lib/modules/*/build; do
		kernel=$(basename "${headers%/build}")
		say "Building the module for Linux $kernel"
		# Only the running kernel is sure to be needed.
		(quietly dkms install "st7066/${source##*st7066-}" -k "$kernel") ||
			[ "$kernel" != "$(uname -r)" ]
	done
	modinfo st7066 &>/dev/null || die "there is no module for Linux $(uname -r); see above"
	"$share/overlays" add
}

[ "$(id -u)" = 0 ] || die "this needs root: sudo make ${1-install}"
case ${1-} in
install)
	install_all
	;;
uninstall)
	[ -e "$manifest" ] || die "\"make install\" has installed nothing here"
	uninstall
	say "Removed. Take the dtoverlay line out of config.txt, and reboot."
	;;
*)
	die "usage: install.sh install|uninstall"
	;;
esac
