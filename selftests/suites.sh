#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Runs the named suites inside a guest, and then asks the kernel how it fared.

# A scan in the background would keep one processor busy, and so stretch each sleep on the other.
kmemleak=/sys/kernel/debug/kmemleak
[ ! -e $kmemleak ] || echo scan=off >$kmemleak

status=0
for suite; do
	part=${suite#*:}
	case $suite in
	*:*) "/tests/${suite%%:*}" -f "$part" -v "$part" -t "$part" ;;
	*) "/tests/$suite" ;;
	esac || status=1
done

# verdict NUMBER NAME FINDINGS
verdict() {
	[ -z "$3" ] || { echo "$3" | sed 's/^/# /' && status=1 && printf 'not '; }
	echo "ok $1 $2"
}

if [ -e $kmemleak ]; then
	echo 1..3
	# Only an object that is five seconds old, and the same in two scans, is reported.
	sleep 6
	verdict 1 kernel.leaks_nothing "$({ echo scan >$kmemleak && echo scan >$kmemleak &&
		cat $kmemleak; } 2>&1 || echo kmemleak is off)"
	verdict 2 kernel.still_checks_locks "$(grep 'debug_locks: *0' /proc/lockdep_stats 2>&1)"
	number=3
else
	echo 1..1
	number=1
fi
reports='BUG|WARNING|UBSAN|Call trace'
# The kernel says this only once, and so perhaps between two tests.
[ -z "${EXACT_TIME-}" ] || reports="$reports|hrtimer: interrupt took"
verdict $number kernel.reports_nothing "$(dmesg | grep -A30 -E "$reports")"
exit $status
