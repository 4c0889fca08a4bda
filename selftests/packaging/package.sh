#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The package builds and is lintian-clean; lcdctl's manual and completion; which headers
# "make install" asks for. install.sh tests the installing itself.

# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

need lintian
PATH=$scratch/root/usr/bin:$PATH

is_lintian_clean() {
	"$top/tools/install/deb.sh" "$scratch"
	lintian --fail-on error,warning "$scratch"/*.changes
	dpkg -x "$scratch"/st7066-dkms_*.deb "$scratch/root"
}

services_are_there_and_off() {
	[ "$(find "$scratch/root" -path '*/lib/systemd/system/lcdctl-*@.service' | wc -l)" = 2 ]
	dpkg-deb --control "$scratch"/st7066-dkms_*.deb "$scratch/control"
	cat "$scratch"/control/{pre,post}inst >"$scratch/scripts"
	! grep lcdctl- "$scratch/scripts"
}

# Each command and option has an entry of its own, and is not merely mentioned.
manual_has_all_of_the_help() {
	local word words commands

	lcdctl --help >"$scratch/help"
	commands=$(grep -oP '^  \K[a-z]+' "$scratch/help")
	for word in $commands; do
		lcdctl "$word" --help | grep -E '^ +-' >>"$scratch/help"
	done
	zcat "$scratch/root/usr/share/man/man1/lcdctl.1.gz" | sed 's/\\f[BIRP]//g; s/\\-/-/g' >"$scratch/manual"
	sed -n '/^\.T[PQ]/{n;p}' "$scratch/manual" | sed -E 's/^\.[BIR]+ //; s/"//g' >"$scratch/entries"
	words=$(grep -oP '^  \K[a-z]+|^  +(-\w, )?\K--[a-z-]+' "$scratch/help")
	for word in $words; do
		grep -qE -- "^(-\w ?, +)?$word( |=|\$)" "$scratch/entries" || { echo "No entry: $word" && false; }
	done
	contains "$scratch/manual" 'EXIT STATUS'
}

manual_has_the_boards() {
	diff <(lcdctl setup --help | sed -n '/^Boards/,$s/^/   /p') \
		<(sed -n '/^   Boards, with/,/^$/{/./p}' "$top/Documentation/admin-guide/st7066/setup.rst")
}

# completes EXPECTED WORD...
completes() {
	# shellcheck source=tools/lcdctl/lcdctl.bash
	. "$top/tools/lcdctl/lcdctl.bash"
	COMP_WORDS=(lcdctl "${@:2}") COMP_CWORD=$(($# - 1))
	_lcdctl lcdctl "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
	diff <(echo "$1") <(echo "${COMPREPLY[*]}")
}

# finds_flavours EXPECTED ARCHITECTURE PACKAGE...: with a dpkg that has these packages.
finds_flavours() {
	mkdir -p "$scratch/bin"
	printf '#!/bin/sh\necho %s\n' "$2" >"$scratch/bin/dpkg"
	printf '#!/bin/sh\ncat %q\n' "$scratch/packages" >"$scratch/bin/dpkg-query"
	printf '%s\n' "${@:3}" >"$scratch/packages"
	chmod +x "$scratch"/bin/*
	diff <(echo "$1") <(PATH=$scratch/bin:$PATH "$top/tools/install/flavours.sh" | xargs)
}

check flavours.debian finds_flavours 'arm64 6.12-arm64' arm64 \
	'installed arm64 linux-image-'{arm64,arm64-dbg,6.1.0-59-arm64,6.12-arm64} \
	'config-files arm64 linux-image-rt-arm64'
check flavours.pi_of_32_bits finds_flavours 'rpi-v6 rpi-v7' armhf \
	'installed armhf linux-image-'{rpi-v6,rpi-v7,6.12.25+rpt-rpi-v7} \
	'installed arm64 linux-image-rpi-v8'
check package.is_lintian_clean is_lintian_clean
check package.has_the_python_module cmp "$top/tools/python/st7066.py" \
	"$scratch/root/usr/lib/python3/dist-packages/st7066.py"
check package.services_are_there_and_off services_are_there_and_off
check package.manual_has_all_of_the_help manual_has_all_of_the_help
check package.manual_has_the_boards manual_has_the_boards
check completion.command completes doctor -d lcd1 d
check completion.option completes --align print --a
check completion.value completes right print --align r
check completion.height completes '2 4' big --height ''
check completion.program completes dpkg-buildpackage run -- dpkg-buildp
check completion.setup completes --remove setup --re
check completion.slot completes '0 1 2 3 4 5 6 7' glyph ''
finish
