#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: picture.sh FILE
# Runs the manual's recipe for a radio, and draws what the simulated module then holds as SVG.

# shellcheck source=tools/testing/demo/desk.sh
. "$(dirname "$0")/desk.sh"

build_desk
work=$(mktemp -d "$build/picture.XXXXXX")
trap 'rm -r "$work"' EXIT
unpack_manual "$work"

run_guest 6.12 counted 1 "$(type_block "$(grep -l radio.sh "$work"/blocks/*)" svg)" >"$work/console"
grep -q '^</svg>' "$work/console" || die "there is no picture:"$'\n'"$(<"$work/console")"
! grep 'failed\.$' "$work/console" || die "the recipe did not run cleanly"
{
	echo '<!-- SPDX-License-Identifier: GPL-2.0 -->'
	sed -n '/^<svg/,/^<\/svg>/p' "$work/console"
} >"$1"
