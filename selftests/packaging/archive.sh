#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Which kernel the guests get while Debian has published only some parts of a release.

# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"
# shellcheck source=tools/testing/rig/apt.sh
. "$rig/apt.sh"

old=6.12.99+deb12 new=6.12.100+deb12

# Stands in for apt-cache, with the packages of the array published.
apt_for() {
	local release=${4#linux-headers-}

	case $3 in
	pkgnames) printf '%s\n' "${published[@]}" | awk -v "start=$4" 'index($0, start) == 1' ;;
	depends) echo "  Depends: linux-kbuild-${release%-arm64}" ;;
	esac
}

# takes IMAGE PACKAGE...: the old release is whole, and these are published beside it.
takes() {
	local published=("linux-image-$old-arm64" "linux-headers-$old-"{arm64,common}
		"linux-kbuild-$old" "${@:2}")

	[ "$(image_package arm64 "$(newest_whole_kernel arm64 6.12 arm64)")" = "$1" ]
}

names_the_cause() {
	local published=("linux-image-$old-arm64" "linux-headers-$new-arm64")

	(newest_whole_kernel arm64 6.12 arm64) 2>"$scratch/error" && return 1
	contains "$scratch/error" "no Linux 6.12 for arm64 with its image, headers and kbuild"
}

image=linux-image-$new-arm64 headers=linux-headers-$new-arm64
common=linux-headers-$new-common kbuild=linux-kbuild-$new
older=linux-image-$old-arm64

check archive.whole takes "$image" "$image"{,-unsigned} "$headers" "$common" "$kbuild"
check archive.not_yet_signed takes "$image-unsigned" "$image-unsigned" "$headers" "$common" "$kbuild"
check archive.no_image takes "$older" "$image-dbg" "$headers" "$common" "$kbuild"
check archive.no_headers takes "$older" "$image" "$common" "$kbuild"
check archive.no_common_headers takes "$older" "$image" "$headers" "$kbuild"
check archive.no_kbuild takes "$older" "$image" "$headers" "$common"
check archive.nothing_whole names_the_cause
finish
