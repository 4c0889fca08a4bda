# SPDX-License-Identifier: GPL-2.0

# Outside a kernel tree there is no Kconfig to choose.
ifneq ($(KBUILD_EXTMOD),)
CONFIG_ST7066 := m
endif

obj-$(CONFIG_ST7066) += st7066.o

st7066-y := main.o config.o chardev.o sysfs.o display.o
st7066-y += parser.o escapes.o text.o message.o screen.o
st7066-y += charset.o unicode.o rom.o font.o
st7066-y += panel.o render.o controller.o bus.o
