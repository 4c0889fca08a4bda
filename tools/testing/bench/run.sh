#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: run.sh [PART]
# The part "build" runs on the host, and the others in a guest that counts instructions for time.

# shellcheck source=tools/testing/rig/guest.sh
. "$(dirname "$0")/../rig/guest.sh"

status=0
if [[ ${1-build} = build ]]; then
	"$top/tools/testing/bench/build.sh" || status=1
	[ $# = 0 ] || exit $status
fi

export WITH_PROGRAMS=1 WITH_LCDPROC=1
"$rig/fetch.sh" source
build_guest 6.12 WITH_MAINLINE=1 'PROGRAMS=bin/bench bin/lcdctl'
run_guest 6.12 counted 1 "bench $*"
exit $status
