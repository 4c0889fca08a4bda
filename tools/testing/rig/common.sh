# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Sourced by every script that runs on the host: folders, packages and locks.

set -euo pipefail

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/../../.." && pwd)
# shellcheck disable=SC2034 # for the scripts that source this one
rig=$top/tools/testing/rig build=$top/build
cache=${ST7066_CACHE:-${XDG_CACHE_HOME:-~/.cache}/st7066}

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

# locked PATH COMMAND...: for what jobs that run side by side share, in the cache or in build.
locked() (
	mkdir -p "${1%/*}"
	exec 9>"$1.lock"
	flock -w 3600 9 || die "$1.lock has been held for an hour"
	"${@:2}"
)

# once DIR COMMAND...: fills DIR, from within it, unless an earlier run finished that.
once() {
	[ -e "$1/.done" ] || locked "$1" fill "$@"
}

fill() {
	[ ! -e "$1/.done" ] || return 0
	rm -rf "$1"
	mkdir -p "$1"
	cd "$1"
	"${@:2}"
	touch "$1/.done"
}

# Prints the code name of the host's release, such as bookworm.
host_release() {
	sed -n 's/^VERSION_CODENAME=//p' "${OS_RELEASE:-/etc/os-release}" 2>/dev/null
}

# The guests are made of Debian's packages, which the host's apt must be able to fetch.
need_debian() {
	[[ $(host_release) = @(bookworm|trixie) ]] ||
		die "this needs Debian 12 or 13; on another system, run it in a container of Debian 13"
	[[ $(dpkg --print-architecture) = @(amd64|arm64) ]] ||
		die "this needs the cross-compilers of a 64-bit Debian; run it on amd64 or arm64"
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

	command -v dpkg-query >/dev/null || need_debian
	for package; do
		is_installed "$package" || is_provided "$package" || missing+=("$package")
	done
	[ ${#missing[@]} = 0 ] || install_packages "${missing[@]}"
}

# Locks this file, so that "make install" leaves no cache behind.
install_packages() (
	exec 9<"$rig/common.sh"
	flock -w 3600 9 || die "another run has been installing packages for an hour"
	say "Installing $*"
	as_root apt-get -qq update || say "Going on with the package lists that are there"
	quietly as_root env DEBIAN_FRONTEND=noninteractive \
		apt-get -y --no-remove --no-install-recommends -o DPkg::Lock::Timeout=300 install "$@"
)

# build_host FILE...: under build/host, by the rules of tools/testing/rig/host.mk.
build_host() {
	need make gcc libc6-dev libfdt-dev device-tree-compiler
	locked "$build/host" quietly make -s -C "$top" -f tools/testing/rig/host.mk "CACHE=$cache" \
		"${@/#/build/host/}"
}
