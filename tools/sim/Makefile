# SPDX-License-Identifier: GPL-2.0
obj-m += lcd-sim.o
lcd-sim-y := main.o control.o backpack.o gpio.o power.o link.o
lcd-sim-y += pins.o chip.o glass.o faults.o

# Some stable kernels have the set_rv callbacks, so the version does not tell.
ifneq ($(shell grep set_multiple_rv $(srctree)/include/linux/gpio/driver.h),)
ccflags-y += -DHAVE_GPIO_SET_RV
else ifneq ($(shell grep 'void.*\*set_multiple' $(srctree)/include/linux/gpio/driver.h),)
ccflags-y += -DGPIO_SET_IS_VOID
endif
