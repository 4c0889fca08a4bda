#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# checkpatch, sparse, shellcheck, dt-schema and the manual's syntax. Any finding fails.

# shellcheck source=tools/rig/common.sh
. "$(dirname "$0")/rig/common.sh"

need git perl sparse shellcheck dt-schema yamllint device-tree-compiler python3-docutils \
	python3-pygments python3-ply python3-git
"$rig/fetch.sh" source 6.12
cd "$top"
# Debian's Python has the modules that these tools need.
PATH=/usr/bin:$PATH
work=$build/lint
rm -rf "$work"
mkdir -p "$work"
binding=$top/Documentation/devicetree/bindings/auxdisplay/sitronix,st7066u.yaml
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

# If it finds a repository, it leaves a file of its own there.
checkpatch() {
	files '*.[ch]' '*.dts' '*.dtsi' '*Kconfig' | GIT_DIR=none xargs -n 10 -P "$(nproc)" \
		"$cache/source/scripts/checkpatch.pl" --no-tree --strict --terse --show-types \
		--no-summary -f
}

check_types() {
	cp -r drivers/auxdisplay/st7066 "$work/driver"
	"$cache/linux-6.12/make" -s -j"$(nproc)" "M=$work/driver" C=2 W=1 modules
}

check_scripts() {
	{ files '*.sh' '*.bash' && files | xargs grep -lE '^#!/bin/(ba|busybox )?sh'; } | sort -u |
		xargs shellcheck -x
}

check_binding() {
	yamllint -sc "$cache/source/Documentation/devicetree/bindings/.yamllint" "$binding" &&
		dt-doc-validate -u "${binding%/*/*}" "$binding" &&
		dt-extract-example "$binding" | cpp -nostdinc -undef -x assembler-with-cpp \
			-I "$cache/source/include" | dtc -q -o "$work/example.dtb" &&
		dt-validate -s "${binding%/*/*}" "$work/example.dtb"
}

check_manual() {
	local page

	for page in $(files '*.rst'); do
		rst2html --report=1 "$page" /dev/null
	done
}

silent checkpatch
silent check_types
silent check_scripts
silent check_binding
silent check_manual
[ $status = 0 ]
