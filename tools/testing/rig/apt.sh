# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Sourced: downloads Debian's packages without installing them.
#
# A SOURCE is an architecture, for the host's own release, or ARCH-RELEASE, for
# another release from the same mirrors.

# shellcheck source=tools/testing/rig/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# Only this release has both 6.1 and 6.12. So every host tests the same kernels.
STOCK_RELEASE=bookworm
NEWEST_RELEASE=trixie

need_debian
host_arch=$(dpkg --print-architecture)

# stock_source ARCH: the SOURCE of the stock kernels, and of the guest that they are installed in.
stock_source() {
	if [ "$(host_release)" = $STOCK_RELEASE ]; then echo "$1"; else echo "$1-$STOCK_RELEASE"; fi
}

# apt_for SOURCE apt-get|apt-cache ARGUMENT...: with a state of our own, so that the
# host's apt never learns of a foreign architecture.
apt_for() {
	local state=$cache/apt-$1 arch=${1%-*} sources=()

	mkdir -p "$state/lists/partial" "$state/cache/archives/partial"
	touch "$state/status"
	[[ $1 != *-* ]] || sources=(-o "Dir::Etc::SourceList=$state/sources.list"
		-o Dir::Etc::SourceParts=/dev/null)
	"$2" -o "APT::Architecture=$arch" -o "APT::Architectures=$arch" -o "Dir::State=$state" \
		-o "Dir::State::status=$state/status" -o "Dir::Cache=$state/cache" \
		-o "APT::Sandbox::User=$(id -un)" "${sources[@]}" "${@:3}"
}

# mirror_of LABEL: prints nothing if the host's apt has no lists with that label.
mirror_of() {
	# shellcheck disable=SC2016 # apt's own variable
	apt-get indextargets --format '$(REPO_URI)' "Label: $1" | sed -n 1p
}

# sources_of RELEASE: prints its lines for sources.list.
sources_of() {
	local deb='deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]' mirror security

	[ -n "$(mirror_of Debian)" ] || as_root apt-get -qq update >&2
	mirror=$(mirror_of Debian)
	security=$(mirror_of Debian-Security)
	[ -n "$mirror" ] || die "the host's apt names no Debian mirror; add one to its sources"
	[ -n "$security" ] ||
		die "the host's apt does not name Debian's security updates; add them to its sources"
	echo "$deb $mirror $1 main"
	echo "$deb $security $1-security main"
	[ "$1" != $NEWEST_RELEASE ] || echo "$deb $mirror $1-backports main"
}

renew_lists() {
	local stamp=$cache/apt-$1/updated

	[ -z "$(find "$stamp" -mmin -10 2>/dev/null)" ] || return 0
	mkdir -p "$cache/apt-$1"
	[[ $1 != *-* ]] || sources_of "${1#*-}" >"$cache/apt-$1/sources.list"
	apt_for "$1" apt-get -qq update || say "Going on with the package lists that are there"
	touch "$stamp"
}

# Versions move, so the lists are renewed before a download unless they are minutes old.
update_lists() {
	locked "$cache/apt-$1" renew_lists "$1"
}

# download_with_dependencies SOURCE FOLDER PACKAGE...
download_with_dependencies() {
	update_lists "$1"
	mkdir -p "$2/partial"
	quietly apt_for "$1" apt-get -yd --no-install-recommends -o "Dir::Cache::archives=$2" \
		install "${@:3}"
	rm -r "$2/partial" "$2/lock"
}

# extract ROOT DEB...: into a tree with a merged /usr.
extract() {
	local name deb

	for name in bin sbin lib lib64; do
		mkdir -p "$1/usr/$name"
		ln -sfn "usr/$name" "$1/$name"
	done
	for deb in "${@:2}"; do
		dpkg-deb --fsys-tarfile "$deb" | tar -xC "$1" --keep-directory-symlink
	done
}

# unpack SOURCE PACKAGE...: downloads packages and unpacks them into ./root.
unpack() {
	update_lists "$1"
	quietly apt_for "$1" apt-get download "${@:2}"
	extract root ./*.deb
	rm ./*.deb
}

# has_package SOURCE PACKAGE
has_package() {
	grep -qxF "$2" <<<"$(apt_for "$1" apt-cache pkgnames "$2")"
}

# image_package SOURCE RELEASE: a signed image comes later than its headers, and may outlast them.
image_package() {
	local package

	for package in "linux-image-$2" "linux-image-$2-unsigned"; do
		if has_package "$1" "$package"; then
			echo "$package"
			return
		fi
	done
	return 1
}

# kbuild_package SOURCE RELEASE
kbuild_package() {
	apt_for "$1" apt-cache depends "linux-headers-$2" | grep -o 'linux-kbuild-[^>]*' | sort -u
}

# newest_whole_kernel SOURCE SERIES FLAVOUR: the parts of a release are not published together.
newest_whole_kernel() {
	local releases release

	releases=$(apt_for "$1" apt-cache pkgnames "linux-headers-$2." |
		sed -nE "s/^linux-headers-([0-9.]+(-[0-9]+|\+deb[0-9+]+)-$3)\$/\1/p" | sort -rV)
	for release in $releases; do
		image_package "$1" "$release" >/dev/null || continue
		has_package "$1" "linux-headers-${release%"$3"}common" || continue
		has_package "$(stock_source "$host_arch")" "$(kbuild_package "$1" "$release")" || continue
		echo "$release"
		return
	done
	die "the host's apt sources have no Linux $2 for $1 with its image, headers and kbuild"
}
