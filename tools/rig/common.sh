# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Sourced by every script that runs on the host: folders, packages and locks.

set -euo pipefail

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# shellcheck disable=SC2034 # for the scripts that source this one
rig=$top/tools/rig build=$top/build
cache=${ST7066_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/st7066}
mkdir -p "$cache"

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

# locked NAME COMMAND...: runs side by side share the cache.
locked() (
	exec 9>"$cache/$1.lock"
	flock -w 3600 9 || die "$cache/$1.lock has been held for an hour"
	"${@:2}"
)

# once DIR COMMAND...: fills DIR, from within it, unless an earlier run finished that.
once() {
	[ -e "$1/.done" ] || locked "${1##*/}" fill "$@"
}

fill() {
	[ ! -e "$1/.done" ] || return 0
	rm -rf "$1"
	mkdir -p "$1"
	cd "$1"
	"${@:2}"
	touch "$1/.done"
}

# need PACKAGE...: installs those that the host lacks.
need() {
	local package missing=()

	command -v dpkg-query >/dev/null || die "this needs a Debian host"
	for package; do
		[ "$(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
			missing+=("$package")
	done
	[ ${#missing[@]} = 0 ] || locked apt install_packages "${missing[@]}"
}

install_packages() {
	say "Installing $*"
	as_root apt-get -qq update || say "Going on with the package lists that are there"
	quietly as_root env DEBIAN_FRONTEND=noninteractive \
		apt-get -y --no-install-recommends -o DPkg::Lock::Timeout=300 install "$@"
}

# apt_for ARCH apt-get|apt-cache ARGUMENT...: the host's sources with a state of our own,
# so that the host's apt never learns of a foreign architecture.
apt_for() {
	local state=$cache/apt-$1

	mkdir -p "$state/lists/partial" "$state/cache/archives/partial"
	touch "$state/status"
	"$2" -o "APT::Architecture=$1" -o "APT::Architectures=$1" -o "Dir::State=$state" \
		-o "Dir::State::status=$state/status" -o "Dir::Cache=$state/cache" \
		-o "APT::Sandbox::User=$(id -un)" "${@:3}"
}

# Versions move, so the lists are renewed before a download unless they are minutes old.
update_lists() {
	local stamp=$cache/apt-$1/updated

	[ -z "$(find "$stamp" -mmin -10 2>/dev/null)" ] || return 0
	apt_for "$1" apt-get -qq update || say "Going on with the package lists that are there"
	touch "$stamp"
}

# unpack ARCH PACKAGE...: downloads packages and unpacks them into ./root.
unpack() {
	local deb

	locked "apt-$1" update_lists "$1"
	quietly apt_for "$1" apt-get download "${@:2}"
	for deb in ./*.deb; do
		dpkg -x "$deb" root
		rm "$deb"
	done
}

# build_host FILE...: under build/host, by the rules of tools/host/Makefile.
build_host() {
	need make gcc libc6-dev libfdt-dev device-tree-compiler
	locked build quietly make -s -C "$top" -f tools/host/Makefile "CACHE=$cache" \
		"${@/#/build/host/}"
}
