#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What is left on the glass at halt, power-off and reboot. The simulator prints it last thing.

# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

"$rig/fetch.sh" source
build_guest 6.12 WITH_MAINLINE=1

# leaves COMMAND BOARD MESSAGE PICTURE [REBOOT_MESSAGE]
leaves() {
	local kernel=${KERNEL:-6.12}

	make_initramfs "$kernel" "$scratch/initramfs" "
		$(bind_board "$2")
		# A line a write, as bash does it
		printf '$3\n' | while read -r line; do echo \"\$line\"; done \
			>/sys/class/misc/lcd/shutdown_message
		echo '${5-}' >/sys/class/misc/lcd/reboot_message
		echo A title that is too long for its row >/sys/class/misc/lcd/message
		printf '\033[LC\033[LB\033[LR' >/dev/lcd
		while printf '\033[2Hstill writing'; do :; done >/dev/lcd 2>/dev/null &
		sleep 0.1; dmesg -n 7; $1 -f"
	qemu_command "$kernel" "$scratch/initramfs" counted 1
	boot_until 'reboot: ' "$scratch/console" "${qemu[@]}" -serial stdio
	contains "$scratch/console" "last picture: $4 cursors=0 breaches=0 iocon=0"
	! grep -E 'BUG|WARNING|st7066 lcd-' "$scratch/console"
}

blank='[                                ] light=0'
message='[Good bye        Unplug me       ] light=255'
check shutdown.halt leaves halt 16x2-4-timed 'Good bye\nUnplug me' "$message" 'Back soon'
check shutdown.poweroff leaves poweroff 16x2-4-st7066u 'Good bye\nUnplug me' "$message" 'Back soon'
check shutdown.reboot leaves reboot 16x2-8-polled 'Good bye\nUnplug me' "$message"
check shutdown.reboot_message leaves reboot 16x2-4-timed 'Good bye\nUnplug me' \
	'[Back soon                       ] light=255' 'Back soon'
check shutdown.blank_and_dark_by_default leaves poweroff 16x2-4-polled '' "$blank"
check shutdown.backpack leaves poweroff 16x2-i2c100 'Good bye\nUnplug me' "$message"
check shutdown.backpack_is_dark_by_default leaves poweroff 16x2-i2c100 '' "$blank"
check shutdown.plate_is_dark_and_as_it_was_found leaves reboot adafruit-plate '' "$blank"

leaves_under_the_sanitizers() {
	build_guest debug
	KERNEL=debug leaves "$@"
}

check shutdown.debug_kernel leaves_under_the_sanitizers reboot 16x2-4-polled 'Good bye\nUnplug me' \
	"$message"

# Each transfer takes a second to fail, and a writer is waiting.
gives_up_on_a_hung_bus() {
	make_initramfs 6.12 "$scratch/initramfs" "
		$(bind_board "$1")
		echo hang-ms 1000 >/sys/kernel/debug/lcd-sim/sim-$1/control
		echo A title that is too long for its row >/sys/class/misc/lcd/message 2>/dev/null &
		sleep 0.1; dmesg -n 7; echo '<2>rebooting' >/dev/kmsg; reboot -f"
	qemu_command 6.12 "$scratch/initramfs" counted 1 printk.time=1
	boot_until 'reboot: ' "$scratch/console" "${qemu[@]}" -serial stdio
	tr -d '[]' <"$scratch/console" |
		awk '/rebooting/ { start = $1 } /reboot: / { end = $1 }
			END { print end - start; exit !(start && end && end - start < 6) }'
}

check shutdown.hung_backpack gives_up_on_a_hung_bus 20x4-i2c100
check shutdown.hung_gpio_expander gives_up_on_a_hung_bus 20x4-gpio-i2c100
finish
