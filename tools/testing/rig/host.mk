# SPDX-License-Identifier: GPL-2.0
# Builds the programs that run on the host, into build/host. Run it from the top folder.

DRIVER := drivers/auxdisplay/st7066
OUT := build/host

TEXT := $(wildcard $(DRIVER)/screen/*.c $(DRIVER)/charset/*.c) $(DRIVER)/abi/pieces.c
BUS := $(patsubst %,$(DRIVER)/panel/%.c,render reset controller pacing settings models) \
	$(patsubst %,$(DRIVER)/bus/%.c,gpio gpio-lines gpio-strobes gpio-timer clock)
MODULE := $(patsubst %,tools/testing/sim/%.c,pins chip us2066 glass faults)
HEADERS := $(wildcard $(DRIVER)/*.h $(DRIVER)/*/*.h tools/testing/sim/*.h tools/testing/shim/*.h \
	tools/include/linux/*.h) $(OUT)/include

FLAGS := -O2 -g -Wall -Werror -D_GNU_SOURCE
AS_KERNEL := -Wno-pointer-sign -include kernel.h -Itools/testing/shim -Itools/include \
	-I$(OUT)/include -I$(DRIVER) -Itools/testing/sim
KSELFTEST := -isystem $(CACHE)/source/tools/testing/selftests
SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all

.DELETE_ON_ERROR:

# kernel.h has what these would declare.
$(OUT)/include: $(TEXT) $(BUS) $(MODULE) $(wildcard $(DRIVER)/*.h $(DRIVER)/*/*.h)
	mkdir -p $@/linux/gpio
	cd $@ && touch . $$(sed -n 's/^#include <\(.*\)>/\1/p' $(abspath $^) | \
		grep -vE '/(const|errno|types).h')

$(OUT)/font: tools/testing/font/font.c $(TEXT) $(HEADERS)
	gcc $(FLAGS) $(AS_KERNEL) -o $@ $(filter %.c,$^)

$(OUT)/fuzz: selftests/text/host/fuzz.c $(TEXT) $(HEADERS)
	clang $(FLAGS) $(AS_KERNEL) $(SANITIZE) -fsanitize=fuzzer -o $@ $(filter %.c,$^)

$(OUT)/timing: selftests/hardware/host/timing.c $(BUS) $(MODULE) $(HEADERS)
	gcc $(FLAGS) $(AS_KERNEL) $(KSELFTEST) -o $@ $(filter %.c,$^)

$(OUT)/letters: selftests/text/host/letters.c $(TEXT) $(HEADERS)
	gcc $(FLAGS) $(AS_KERNEL) $(KSELFTEST) -o $@ $(filter %.c,$^)

$(OUT)/vterm: selftests/text/host/vterm.c $(TEXT) $(HEADERS)
	gcc $(FLAGS) $(AS_KERNEL) $(KSELFTEST) -Wno-format-zero-length -o $@ $(filter %.c,$^) -lvterm

ORBITAL := selftests/lcdctl/host/orbital-checks.h $(addprefix tools/lcdctl/serve/,orbital.c picture.c orbital.h)

$(OUT)/orbital: selftests/lcdctl/host/orbital.c $(ORBITAL) $(TEXT) $(HEADERS)
	gcc $(FLAGS) $(AS_KERNEL) $(KSELFTEST) -Itools/lcdctl -o $@ $(filter %.c,$^)

$(OUT)/fuzz-orbital: selftests/lcdctl/host/fuzz-orbital.c $(ORBITAL) $(TEXT) $(HEADERS)
	clang $(FLAGS) $(AS_KERNEL) $(SANITIZE) -fsanitize=fuzzer -Itools/lcdctl -o $@ $(filter %.c,$^)

PAGES := $(addprefix tools/lcdctl/,$(addprefix pages/,book.c fields.c line.c network.c reading.c \
	sensors.c) lib/lcd.c lib/typos.c lib/util.c) $(wildcard tools/lcdctl/text/*.c) \
	$(addprefix $(DRIVER)/charset/,unicode.c folding.c)

$(OUT)/fuzz-pages: selftests/lcdctl/host/fuzz-pages.c $(PAGES) $(wildcard tools/lcdctl/*/*.h)
	mkdir -p $(@D)
	clang $(FLAGS) $(SANITIZE) -fsanitize=fuzzer -Itools/lcdctl -Itools/include -I$(DRIVER) \
		-o $@ $(filter %.c,$^)

$(OUT)/decode: selftests/hardware/host/decode.c $(MODULE) $(HEADERS)
	gcc $(FLAGS) $(AS_KERNEL) -o $@ $(filter %.c,$^)

TABLES := $(addprefix $(DRIVER)/,config/boards.c config/parameters.c panel/models.c)

$(OUT)/tables: selftests/packaging/host/tables.c $(TABLES) $(HEADERS)
	gcc $(FLAGS) -Itools/include -I$(DRIVER) -o $@ $(filter %.c,$^)

$(OUT)/merge: tools/testing/overlay-merge/merge.c
	mkdir -p $(@D)
	gcc $(FLAGS) -o $@ $< -lfdt

$(OUT)/%.dtbo: dts/%-overlay.dts $(wildcard dts/*.dtsi)
	mkdir -p $(@D)
	dtc -Wno-unit_address_vs_reg -o $@ $<
