#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# "make test-board" on simulated boards: it passes on sound ones, and fails with a loose line.

# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

"$rig/fetch.sh" source
build_guest 6.12 WITH_MAINLINE=1 'PROGRAMS=bin/viewer bin/test-board'

# on_board BOARD SCRIPT: on the host's clock, since the suite keeps two processes busy.
on_board() {
	run_guest 6.12 real 1 "$(bind_board "$1"); cd /sys/class/misc/lcd
		sim() { echo \$* >/sys/kernel/debug/lcd-sim/sim-$1/control; }
		$2" >"$scratch/console" || { cat "$scratch/console" && false; }
}

has_line() {
	grep -qxF "$1" "$scratch/console" || { cat "$scratch/console" && echo "There is no line: $1" && false; }
}

# passes BOARD TEXT...
passes() {
	local text

	on_board "$1" "echo 1 >scroll; echo rtl >direction; echo 7000 >refresh_ms
		test-board; echo status \$? with \$(cat scroll direction refresh_ms); viewer $1 a00"
	has_line 'status 0 with 1 rtl 7000'
	for text in '# kernel:   6.12' '# timings:' '# not checked' "${@:2}"; do
		contains "$scratch/console" "$text"
	done
	! grep '^not ok' "$scratch/console" || false
	# The picture that it prints is the one on the glass.
	diff <(sed -n 's/^#     |\(.*\)|$/\1/p' "$scratch/console" | sed 's/□/₇/g') \
		<(sed -n 's/^║\(.*\)║.*/\1/p' "$scratch/console")
}

# fails_with_loose BOARD LINE
fails_with_loose() {
	on_board "$1" "sim loose $((1 << $2)); test-board; echo status \$?"
	has_line 'status 1'
	grep -E '^not ok [0-9]+ (module_answers|nothing_needed_repair)' "$scratch/console"
}

# The signal comes once the suite is seen to have changed them.
puts_the_settings_back_when_interrupted() {
	# shellcheck disable=SC2016 # for the guest's shell
	on_board 16x2-4-timed 'echo 1 >wrap; test-board &
		while kill -0 $! && [ $(cat wrap refresh_ms | tr -d "\n") != 0200 ]; do sleep 0.1; done
		kill $!; wait $!; echo status $? left $(cat wrap refresh_ms)'
	has_line 'status 143 left 1 5000'
	! grep pattern "$scratch/console"
}

# The target itself, on this host
says_that_there_is_no_display() {
	! make -sC "$top" test-board DEVICE=lcd9 >"$scratch/console" 2>&1 || false
	contains "$scratch/console" 'SKIP the st7066 driver has no /dev/lcd9'
}

check test-board.timed passes 16x2-4-timed 'module_answers # SKIP' 'its bus is not readable' \
	'rs=8 rw=9 enable=10 data=4,5,6,7'
check test-board.polled passes 20x4-4-st7066u 'state ok, pacing busy-flag, 0 repairs' \
	'sitronix,st7066u, 20x4'
check test-board.own_i2c passes grove 'wuxi,aip31068' 'wiring:   I2C'
check test-board.loose_data_line fails_with_loose 20x4-4-st7066u 5
check test-board.loose_low_data_line fails_with_loose 20x4-8-polled 1
check test-board.loose_rs fails_with_loose 20x4-4-polled 8
check test-board.interrupted puts_the_settings_back_when_interrupted
check test-board.no_display says_that_there_is_no_display
finish
