# SPDX-License-Identifier: GPL-2.0
# For M= at this folder, and for a kernel tree that holds this whole repository.
# kbuild prefers this file to the Makefile.

# Outside a kernel tree there is no Kconfig to choose.
ifneq ($(KBUILD_EXTMOD),)
CONFIG_ST7066 := m
endif

obj-$(CONFIG_ST7066) += drivers/auxdisplay/st7066/
