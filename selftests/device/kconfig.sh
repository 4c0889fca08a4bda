#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Kconfig does not offer to build the driver in while a subsystem that it calls is a module.

# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

"$rig/fetch.sh" 6.12
conf=$(find "$cache/linux-6.12/root" -path '*/scripts/kconfig/conf')
subsystems='I2C INPUT LEDS_CLASS BACKLIGHT_CLASS_DEVICE'

{
	printf 'config MODULES\n\tdef_bool y\n\tmodules\n'
	printf 'config %s\n\tdef_bool y\n' GPIOLIB HIGH_RES_TIMERS
	for subsystem in $subsystems; do
		printf 'config %s\n\ttristate "a subsystem"\n\tdefault y\n' "$subsystem"
	done
	cat "$top/drivers/auxdisplay/st7066/Kconfig"
} >"$scratch/Kconfig"

# becomes SETTING VALUE: what CONFIG_ST7066=y turns into beside that setting.
becomes() {
	cd "$scratch"
	printf '%s\n' "CONFIG_$1" CONFIG_ST7066=y >.config
	"$conf" --olddefconfig Kconfig
	contains .config "CONFIG_ST7066=$2"
}

for subsystem in $subsystems; do
	check "kconfig.module_if_${subsystem,,}_is" becomes "$subsystem=m" m
	[ "$subsystem" = I2C ] || check "kconfig.built_in_without_${subsystem,,}" becomes "$subsystem=n" y
done
finish
