# SPDX-License-Identifier: GPL-2.0
# The kselftests of st7066, with lib.mk's targets: all, run_tests, install and clean.
# KSRC may name a kernel source tree; kselftest.sh says where else lib.mk is looked for.

KSELFTEST := $(shell KSRC='$(KSRC)' ./kselftest.sh)
ifeq ($(KSELFTEST),)
$(error kselftest's lib.mk was not found; see above)
endif

OUTPUT ?= $(CURDIR)/../build/selftests
$(shell mkdir -p $(OUTPUT))

SUITES := $(filter-out lib/% real-hardware/%,$(wildcard */*.c))
vpath %.c $(sort $(dir $(SUITES)))

TEST_GEN_PROGS := $(patsubst %.c,%_test,$(notdir $(SUITES)))
# The suite for a real display takes it over, so it is built but only run by hand.
TEST_GEN_PROGS_EXTENDED := test-board
TEST_FILES := text/cases text/charts released
EXTRA_CLEAN = $(LIBRARY)

CFLAGS += -O2 -Wall -Ilib -I../tools/testing/sim -isystem $(KSELFTEST)
LDLIBS += -pthread
LOCAL_HDRS += $(wildcard lib/*.h) ../tools/testing/sim/state.h

include $(KSELFTEST)/lib.mk

# The suites find their data beside themselves.
DATA := $(addprefix $(OUTPUT)/,$(notdir $(TEST_FILES)))
all: $(DATA)
$(DATA): $(OUTPUT)/%:
	ln -sfn $(filter %/$*,$(abspath $(TEST_FILES))) $@

LIBRARY := $(patsubst lib/%.c,$(OUTPUT)/lib-%.o,$(wildcard lib/*.c))

# The suffix keeps the suite "cases" apart from its folder.
$(TEST_GEN_PROGS): $(OUTPUT)/%_test: %.c $(LIBRARY) $(LOCAL_HDRS)
	$(Q)$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $< $(LIBRARY) $(LDLIBS)

$(OUTPUT)/lib-%.o: lib/%.c $(LOCAL_HDRS)
	$(Q)$(CC) $(CFLAGS) -c -o $@ $<

$(OUTPUT)/test-board: $(wildcard real-hardware/*.c) $(addprefix ../tools/lcdctl/lib/,lcd.c pins.c util.c)
	$(Q)$(CC) $(CFLAGS) -I../tools/lcdctl -o $@ $(filter %.c,$^)

# The runner finds "settings" only inside the kernel's own tree.
export kselftest_override_timeout ?= $(shell sed -n 's/^timeout=//p' settings)
