#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: deb.sh [FOLDER]
# Builds the package for this machine's architecture, into build/ or FOLDER.

# shellcheck source=tools/install/common.sh
. "$(dirname "$0")/common.sh"

need build-essential debhelper dh-dkms device-tree-compiler libevdev-dev libi2c-dev libvterm-dev
out=$(realpath -m "${1:-$top/build}")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# A copy, since dpkg-buildpackage writes into the tree and beside it.
mkdir -p "$work/st7066" "$out"
cd "$top"
cp -r --parents COPYING README.md Makefile Documentation debian drivers dts tools/install \
	tools/lcdctl tools/include tools/python "$work/st7066"
cd "$work/st7066"
quietly dpkg-buildpackage --no-sign
cp ../st7066*_* "$out"
ls "$out"/st7066-dkms_*.deb
