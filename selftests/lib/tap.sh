# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Sourced by the suites that run on the host: results, a scratch folder and host programs.

# shellcheck source=tools/testing/rig/guest.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../tools/testing/rig/guest.sh"

mkdir -p "$build"
scratch=$(mktemp -d "$build/scratch.XXXXXX")
trap 'rm -rf "$scratch"' EXIT
results=0 failures=0 only_check=${ONLY_CHECK-}
echo "KTAP version 1"

# check NAME COMMAND...: shows the output only if the command fails.
# ONLY_CHECK may name the one that is to run.
check() {
	local status

	[[ -z $only_check || ${1#*.} = "$only_check" ]] || return 0
	set +e
	(set -e && "${@:2}") >"$scratch/output" 2>&1
	status=$?
	set -e
	results=$((results + 1))
	if [ $status != 0 ]; then
		sed 's/^/# /' "$scratch/output"
		failures=$((failures + 1))
		printf 'not '
	fi
	echo "ok $results $1"
}

# contains FILE TEXT
contains() {
	grep -qF -- "$2" "$1" || { cat "$1" && echo "There is no: $2" && false; }
}

# boot_until TEXT LOG QEMU...: for a guest that does not end by itself.
boot_until() {
	local pid

	# The last boot's log must be gone before the first look.
	: >"$2"
	timeout 600 "${@:3}" </dev/null >"$2" 2>&1 &
	pid=$!
	while kill -0 $pid 2>/dev/null && ! grep -qF "$1" "$2"; do
		sleep 0.2
	done
	kill $pid 2>/dev/null || true
	wait $pid || true
	contains "$2" "$1"
}

finish() {
	echo "1..$results"
	[ $failures = 0 ]
}
