# SPDX-License-Identifier: GPL-2.0
# For a kernel tree that holds this whole repository. kbuild prefers this file to the Makefile.

obj-$(CONFIG_ST7066) += drivers/auxdisplay/st7066/
