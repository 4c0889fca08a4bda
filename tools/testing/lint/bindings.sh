#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: bindings.sh FOLDER
# Runs the kernel's dt_binding_check on our binding beside mainline's hit,hd44780.yaml.
# FOLDER becomes a kernel tree of links with no other bindings, which saves minutes.

# shellcheck source=tools/testing/rig/common.sh
. "$(dirname "$0")/../rig/common.sh"

"$rig/fetch.sh" source dt-schema
bindings=Documentation/devicetree/bindings
tree=$1/linux

mkdir -p "$tree/$bindings"/{auxdisplay,gpio}
find "$cache/source" -mindepth 1 -maxdepth 1 ! -name Documentation ! -name Makefile \
	-exec ln -s -t "$tree" {} +
cp "$cache/source/Makefile" "$tree"
cp "$cache/source/$bindings"/{Makefile,.yamllint} "$tree/$bindings"
# One of mainline's examples has a PCF8574.
cp "$cache/source/$bindings/gpio/nxp,pcf8575.yaml" "$tree/$bindings/gpio"
cp "$cache/source/$bindings/auxdisplay/hit,hd44780.yaml" "$top/$bindings"/auxdisplay/*.yaml \
	"$tree/$bindings/auxdisplay"

# Debian 12 has dt-schema 2022.08, and Debian's Python has its modules.
export PATH=/usr/bin:$cache/dt-schema/root/usr/bin:$PATH
[ "$(host_release)" = bookworm ] || export PYTHONPATH=$cache/dt-schema/root/usr/lib/python3/dist-packages
make -s -C "$tree" "O=$1/objects" DT_SCHEMA_MIN_VERSION=2022.8 dt_binding_check
