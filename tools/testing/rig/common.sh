# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Sourced by every script that runs on the host: folders, locks, and which hosts will do.

# shellcheck source=tools/install/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../install/common.sh"

# shellcheck disable=SC2034 # for the scripts that source this one
rig=$top/tools/testing/rig build=$top/build
cache=${ST7066_CACHE:-${XDG_CACHE_HOME:-~/.cache}/st7066}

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

# build_host FILE...: under build/host, by the rules of tools/testing/rig/host.mk.
build_host() {
	need make gcc libc6-dev libfdt-dev device-tree-compiler
	locked "$build/host" quietly make -s -C "$top" -f tools/testing/rig/host.mk "CACHE=$cache" \
		"${@/#/build/host/}"
}
