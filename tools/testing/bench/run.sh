#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Runs the benchmark in a guest whose time is counted in instructions.

# shellcheck source=tools/testing/rig/guest.sh
. "$(dirname "$0")/../rig/guest.sh"

export WITH_PROGRAMS=1 WITH_LCDPROC=1
"$rig/fetch.sh" source
build_guest 6.12 WITH_MAINLINE=1 'PROGRAMS=bin/bench bin/lcdctl'
run_guest 6.12 counted 1 "bench $*"
