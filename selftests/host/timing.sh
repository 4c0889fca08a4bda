#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Builds and runs timing.c.

# shellcheck source=tools/rig/guest.sh
. "$(dirname "$0")/../../tools/rig/guest.sh"

"$rig/fetch.sh" source
build_host timing
"$build/host/timing"
