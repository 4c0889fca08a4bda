# SPDX-License-Identifier: GPL-2.0

# Outside a kernel tree there is no Kconfig to choose.
ifneq ($(KBUILD_EXTMOD),)
CONFIG_ST7066 := m
endif

obj-$(CONFIG_ST7066) += st7066.o

st7066-y := main.o display.o timers.o
st7066-y += abi/chardev.o abi/sysfs.o abi/sysfs-text.o abi/pieces.o

st7066-y += screen/parser.o screen/escapes.o screen/screen.o screen/cover.o screen/linger.o
st7066-y += screen/marquee.o screen/message.o

st7066-y += charset/charset.o charset/rom.o charset/utf8.o charset/unicode.o charset/folding.o
st7066-y += charset/likeness.o charset/font.o charset/letters.o charset/signs.o

st7066-y += config/properties.o config/ports.o config/parameters.o config/boards.o
st7066-y += config/new-device.o

st7066-y += panel/panel.o panel/render.o panel/reset.o panel/controller.o panel/models.o
st7066-y += panel/light.o
st7066-$(CONFIG_LEDS_TRIGGERS) += panel/leds.o panel/colours.o
st7066-$(subst m,y,$(CONFIG_INPUT)) += panel/keys.o

st7066-y += bus/bus.o bus/clock.o bus/gpio.o bus/gpio-lines.o bus/gpio-timer.o
st7066-y += bus/backpack.o bus/expander.o bus/native-i2c.o bus/i2c-link.o
