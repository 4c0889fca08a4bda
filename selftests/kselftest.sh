#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Prints the folder that holds kselftest's lib.mk and harness. That is in KSRC, or else in the
# first of these: the running kernel's sources or headers, a tree in /usr/src, the rig's cache.
# Debian's headers lack those files, so there they are taken from the source package.

# shellcheck source=tools/testing/rig/common.sh
. "$(dirname "$0")/../tools/testing/rig/common.sh"

folder=tools/testing/selftests

print_first() {
	local tree

	for tree; do
		# The suites need the harness of Linux 6.9 or later.
		[ -f "$tree/$folder/lib.mk" ] || continue
		grep -qs FIXTURE_TEARDOWN_PARENT "$tree/$folder/kselftest_harness.h" || continue
		echo "$tree/$folder"
		exit
	done
}

# shellcheck disable=SC2317 # "once" calls it
extract_kselftest() {
	local archive package

	archive=$(printf '%s\n' /usr/src/linux-source-*.tar.* | sort -V | tail -n 1)
	if [[ ! -f $archive || $archive = *-6.1.tar.* ]]; then
		command -v apt-get >/dev/null || die "give KSRC=, the path of Linux 6.9 or later"
		package=$(apt-cache pkgnames linux-source- | grep -xE '[a-z-]+[0-9.]+' | sort -V |
			tail -n 1)
		say "Downloading $package, for kselftest's files"
		quietly apt-get download "$package"
		dpkg -x ./*.deb package
		archive=$(find package -type f -name 'linux-source-*.tar.*')
	fi
	tar -xf "$archive" --strip-components=1 --wildcards "*/$folder/kselftest*" "*/$folder/lib.mk"
	rm -rf package ./*.deb
}

if [ -n "${KSRC-}" ]; then
	print_first "$KSRC"
	die "$KSRC has no $folder of Linux 6.9 or later"
fi
print_first "/lib/modules/$(uname -r)"/{source,build} /usr/src/linux* "$cache/source"
once "$cache/kselftest" extract_kselftest
print_first "$cache/kselftest"
die "the kernel source at hand is older than Linux 6.9; give KSRC="
