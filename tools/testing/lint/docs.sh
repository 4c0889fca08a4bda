#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: docs.sh FOLDER
# Builds the manual with Sphinx. A warning, such as a dead link to a page, fails.

# shellcheck source=tools/testing/rig/common.sh
. "$(dirname "$0")/../rig/common.sh"

need python3-sphinx
/usr/bin/python3 -m sphinx -q -n -W --keep-going -C -D project=st7066 "$top/Documentation" "$1"
