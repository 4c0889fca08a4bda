# SPDX-License-Identifier: GPL-2.0

# Outside a kernel tree there is no Kconfig to choose.
ifneq ($(KBUILD_EXTMOD),)
CONFIG_ST7066 := m
endif

obj-$(CONFIG_ST7066) += st7066.o

st7066-y := main.o chardev.o sysfs.o sysfs-text.o display.o timers.o
st7066-y += config.o config-ports.o config-parameters.o
st7066-y += text/parser.o text/escapes.o text/utf8.o text/message.o text/screen.o
st7066-y += text/pieces.o text/cover.o text/linger.o
st7066-y += text/marquee.o text/unicode.o text/folding.o text/likeness.o
st7066-y += text/charset.o text/rom.o text/font.o text/letters.o text/signs.o
st7066-y += hw/panel.o hw/render.o hw/reset.o hw/controller.o hw/models.o
st7066-y += hw/bus.o hw/clock.o hw/light.o
st7066-y += hw/bus-gpio.o hw/gpio-lines.o hw/player.o
st7066-y += hw/bus-i2c.o hw/bus-expander.o hw/expander.o hw/i2c-link.o
st7066-$(CONFIG_LEDS_TRIGGERS) += hw/leds.o hw/colours.o
st7066-$(subst m,y,$(CONFIG_INPUT)) += hw/keys.o
