#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The selftests' own Makefile, on this host, which has no simulator and no display.

# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

need rsync
"$rig/fetch.sh" source
suites=$(cd "$top/selftests" && printf '%s\n' */*.c |
	sed -E '/^(lib|real-hardware)\//d; s|.*/(.*)\.c$|\1_test|')

selftests() {
	make -s -C "$top/selftests" "OUTPUT=$scratch/objects" USERCFLAGS=-O0 "$@"
}

# finds_none GREP_ARGUMENT...: unlike "! grep", this fails if grep cannot search.
finds_none() {
	grep "$@" && return 1
	[ $? = 1 ]
}

every_suite_skips() {
	local suite

	selftests run_tests >"$scratch/results" 2>&1
	for suite in $suites; do
		grep -qE "^ok [0-9]+ selftests: .*: $suite( |\$)" "$scratch/results"
	done
	contains "$scratch/results" 'SKIP the simulator is not loaded'
	contains "$scratch/results" 'timeout to 1800'
	finds_none -P '^(# )?not ok|^# ok (?!.*# SKIP)' "$scratch/results"
}

installs() {
	local file

	selftests install "INSTALL_PATH=$scratch/installed"
	for file in $suites test-board config settings cases/text.txt charts/a00.txt released/corrections; do
		[ -s "$scratch/installed/$file" ]
	done
}

uses_public_macros_only() {
	finds_none -rnE '__(fixture|test|register)_|test_harness_run' "$top/selftests" --include='*.[ch]'
}

# The same job that passes in a guest fails there without the simulator.
skip_in_a_guest_is_a_failure() {
	! GUEST_PRELUDE='rmmod lcd-sim' LOGS=$scratch/logs "$top/selftests/run.sh" sysfs \
		>"$scratch/results" || false
	contains "$scratch/results" '# SKIP the simulator'
	grep -E '^1 passed, [1-9][0-9]* failed$' "$scratch/results"
}

check kselftests.every_suite_skips every_suite_skips
check kselftests.installs installs
check kselftests.uses_public_macros_only uses_public_macros_only
check kselftests.skip_in_a_guest_is_a_failure skip_in_a_guest_is_a_failure
finish
