#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# checkpatch, sparse, shellcheck, flake8, mypy, kernel-doc, the bindings and the manual.
# Any finding fails.

# shellcheck source=tools/testing/rig/common.sh
. "$(dirname "$0")/../rig/common.sh"

need_debian
need git perl sparse shellcheck flake8 mypy python3-ply python3-git python3-sphinx \
	libevdev-dev libi2c-dev libvterm-dev
"$rig/fetch.sh" source 6.12 dt-schema
cd "$top"
# Debian's Python has the modules that these tools need.
PATH=/usr/bin:$PATH
work=$build/lint
rm -rf "$work"
mkdir -p "$work"
status=0

files() {
	git ls-files -co --exclude-standard "$@"
}

# silent COMMAND...: some of these tools exit with 0 whatever they find.
silent() {
	local output

	say "lint: $1"
	if ! output=$("$@" 2>&1) || [ -n "$output" ]; then
		printf '%s\n' "$output"
		status=1
	fi
}

# If it finds a repository, it leaves a file of its own there. The names of libvterm's types
# are not ours to choose.
checkpatch() {
	local status=0

	# Without its folder, the top Kconfig would seem to name itself.
	files '*.[ch]' '*.dts' '*.dtsi' '*Kconfig' | sed 's|^Kconfig|./&|' |
		GIT_DIR=none xargs -n 10 -P "$(nproc)" \
		"$cache/source/scripts/checkpatch.pl" --no-tree --strict --terse --show-types \
		--no-summary -f >"$work/checkpatch" 2>&1 || status=$?
	sed '/CamelCase: <VTerm[A-Za-z]*>$/d' "$work/checkpatch"
	# xargs says 123 for findings, which have been printed.
	[[ $status = @(0|123) ]]
}

# Users' builds compile many files as one, where a missing header would not show.
check_types() {
	local objects

	cp -r drivers/auxdisplay/st7066 "$work/driver"
	objects=$(cd "$work/driver" && find . -name '*.c' ! -name 'build-*' ! -name '*.mod.c' -printf '%P ')
	printf 'obj-m := st7066.o\nst7066-y := %s\n' "${objects//.c /.o }" >"$work/driver/Makefile"
	"$cache/linux-6.12/make" -s -j"$(nproc)" "M=$work/driver" C=2 W=1 modules
}

check_scripts() {
	{ files '*.sh' '*.bash' && files | xargs grep -lE '^#!/bin/(ba|busybox )?sh'; } | sort -u |
		xargs shellcheck -x
}

check_python() {
	files '*.py' | xargs flake8 &&
		files 'tools/python/*.py' | xargs mypy --strict --no-error-summary --cache-dir="$work/mypy"
}

check_kernel_doc() {
	files 'drivers/*.[ch]' | xargs "$cache/source/scripts/kernel-doc" -none
}

# A kernel may lack the LEDs' triggers, input devices and backlight devices.
check_without_options() {
	cp -r drivers/auxdisplay/st7066 "$work/bare"
	printf '#undef CONFIG_%s\n' LEDS_TRIGGERS INPUT BACKLIGHT_CLASS_DEVICE{,_MODULE} OF |
		cat - drivers/auxdisplay/st7066/build-hardware.c >"$work/bare/build-hardware.c"
	"$cache/linux-6.12/make" -s "M=$work/bare" W=1 build-hardware.o
}

# check_layers FOLDER: no calls go in a circle among the object files there.
check_layers() {
	find "$1" -name '*.o' ! -name 'st7066*' ! -name '.*' -print0 | xargs -0 aarch64-linux-gnu-nm -A |
		awk '
			{ file = $1; sub(/:.*/, "", file) }
			$2 == "T" { home[$3] = file }
			$2 == "U" { users[$3] = users[$3] " " file }
			END {
				for (name in home)
					for (i = split(users[name], user, " "); i; i--)
						print user[i], home[name]
			}' | tsort >"$work/order"
	[ -s "$work/order" ]
}

check_driver_layers() {
	check_layers "$work/driver"
}

check_lcdctl_layers() (
	mkdir "$work/lcdctl"
	cd tools/lcdctl
	for file in *.c */*.c; do
		cc -c -w -D_GNU_SOURCE -DVERSION= -DHAVE_LIBEVDEV -I. -I../include \
			-I../../drivers/auxdisplay/st7066 -o "$work/lcdctl/${file//\//-}.o" "$file" || return
	done
	check_layers "$work/lcdctl"
)

# Prints each folder that has more than 15 C files.
check_folders() {
	files 'drivers/*.c' 'tools/lcdctl/*.c' | xargs dirname | sort | uniq -c | awk '$1 > 15'
}

silent checkpatch
silent check_types
silent check_without_options
silent check_driver_layers
silent check_lcdctl_layers
silent check_folders
silent check_scripts
silent check_python
silent check_kernel_doc
silent tools/testing/lint/bindings.sh "$work/bindings"
silent tools/testing/lint/docs.sh "$work/docs"
[ $status = 0 ]
