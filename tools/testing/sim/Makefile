# SPDX-License-Identifier: GPL-2.0
obj-m += lcd-sim.o
lcd-sim-y := main.o plain.o control.o i2c.o gpio.o power.o rgb.o mcp23xxx.o pcf8574.o link.o
lcd-sim-y += faults.o serial.o pins.o chip.o us2066.o glass.o

# Some stable kernels have the set_rv callbacks, so the version does not tell.
ifneq ($(shell grep set_multiple_rv $(srctree)/include/linux/gpio/driver.h),)
ccflags-y += -DHAVE_GPIO_SET_RV
else ifneq ($(shell grep 'void.*\*set_multiple' $(srctree)/include/linux/gpio/driver.h),)
ccflags-y += -DGPIO_SET_IS_VOID
endif
