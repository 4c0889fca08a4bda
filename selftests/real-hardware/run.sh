#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: run.sh [DISPLAY]
# Builds and runs the suite for a real display. It needs a C compiler and nothing else.

set -eu
cd "$(dirname "$0")/../.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"${CC:-cc}" -O2 -D_GNU_SOURCE -Itools/lcdctl -o "$work/test-board" selftests/real-hardware/*.c \
	tools/lcdctl/lib/lcd.c tools/lcdctl/lib/pins.c tools/lcdctl/lib/util.c
"$work/test-board" "$@"
