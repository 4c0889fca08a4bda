# SPDX-License-Identifier: GPL-2.0

# Outside a kernel tree there is no Kconfig to choose.
ifneq ($(KBUILD_EXTMOD),)
CONFIG_ST7066 := m
endif

obj-$(CONFIG_ST7066) += st7066.o

# Most of a small file's time goes into reading the kernel's headers, and a Raspberry Pi Zero
# builds this module for each new kernel. So each of these includes many files, as the
# scheduler's build_policy.c does. "make lint" still compiles every file alone.
st7066-y := build-core.o build-text.o build-hardware.o
