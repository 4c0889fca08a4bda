#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# QEMU's Raspberry Pi 3 and Pi Zero, each with its own tree, the shipped overlay and the real
# GPIO driver. The Zero has 32 bits, and a clock that ticks at 1 MHz.

# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

build_guest 6.12
build_guest rpi driver
build_host merge decode st7066.dtbo

# text_is_on_the_pins KERNEL TREE UART ARGUMENT QEMU...
text_is_on_the_pins() {
	local console=$scratch/console

	"$build/host/merge" "$(find "$cache/linux-$1/root" -name "$2.dtb")" "$scratch/pi.dtb" \
		"$build/host/st7066.dtbo"
	# The guest has no console but the kernel's log, where a SysRq marks the end.
	make_initramfs "$1" "$scratch/initramfs" '
		exec >/dev/kmsg 2>&1
		echo auxdisplay >/sys/bus/platform/drivers_probe
		echo 0 >/sys/class/misc/lcd/refresh_ms
		echo 21.5°C >/dev/lcd
		echo Raspberry Pi 3€ >/dev/lcd
		echo s >/proc/sysrq-trigger
		sleep 600'
	# One thread, or the three idle processors spin at the host's expense.
	boot_until 'Emergency Sync' "$console" "${@:5}" -nic none \
		-accel tcg,thread=single -display none -monitor none -serial stdio \
		-kernel "$cache/linux-$1/Image" -initrd "$scratch/initramfs" \
		-dtb "$scratch/pi.dtb" -trace memory_region_ops_write -D "$scratch/trace" \
		-append "earlycon=pl011,$3 keep_bootcon printk.devkmsg=on loglevel=5
			cryptomgr.notests $4"

	sed -nE "s/.* addr (\S+) value (\S+) .*'bcm2835_gpio'/\1 \2/p" "$scratch/trace" |
		"$build/host/decode" | diff - <(printf '%s|\n' '21.5<df>C          ' \
		'Raspberry Pi 3<glyph> ')
	! grep -E 'st7066 auxdisplay|\[st7066\]' "$console"
}

check raspi.pi_3 text_is_on_the_pins 6.12 bcm2837-rpi-3-b 0x3f201000 '' \
	qemu-system-aarch64 -M raspi3b
# QEMU lacks the power controller, whose driver would fault. Time is counted in instructions,
# since the Zero's timer is lost for 71 minutes if the host holds it up while it is being set.
check raspi.pi_zero text_is_on_the_pins rpi bcm2835-rpi-zero 0x20201000 \
	initcall_blacklist=bcm2835_pm_driver_init qemu-system-arm -M raspi0 -icount shift=0,sleep=off
finish
