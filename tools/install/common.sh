# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Sourced by the installer, and by the tests too: messages, and packages from apt.

set -euo pipefail

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

# What a calling make was told is not meant for the kernel's makefiles.
unset MAKEFLAGS MAKELEVEL MFLAGS KDIR ARCH CROSS_COMPILE

say() {
	printf '%s\n' "$*" >&2
}

die() {
	say "${0##*/}: $*"
	exit 1
}

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# quietly COMMAND...: shows the output only if the command fails.
quietly() {
	local output

	output=$("$@" 2>&1) || die "$* failed:"$'\n'"$output"
}

is_installed() {
	[ "$(dpkg-query -Wf '${db:Status-Status}' "$1" 2>/dev/null)" = installed ]
}

# Some names are only provided: libelf1 on Debian 13, and gcc-aarch64-linux-gnu on arm64.
is_provided() {
	grep -qE "^installed (.*, )?${1//+/\\+}( |,|\$)" <<<"$(dpkg-query -Wf '${db:Status-Status} ${Provides}\n')"
}

# need PACKAGE...: installs those that the host lacks.
need() {
	local package missing=()

	command -v dpkg-query >/dev/null ||
		die "this needs Debian 12 or 13; on another system, run it in a container of Debian 13"
	for package; do
		is_installed "$package" || is_provided "$package" || missing+=("$package")
	done
	[ ${#missing[@]} = 0 ] || install_packages "${missing[@]}"
}

# Locks this file, so that "make install" leaves no cache behind.
install_packages() (
	exec 9<"$top/tools/install/common.sh"
	flock -w 3600 9 || die "another run has been installing packages for an hour"
	say "Installing $*"
	as_root apt-get -qq update || say "Going on with the package lists that are there"
	quietly as_root env DEBIAN_FRONTEND=noninteractive \
		apt-get -y --no-remove --no-install-recommends -o DPkg::Lock::Timeout=300 install "$@"
)
