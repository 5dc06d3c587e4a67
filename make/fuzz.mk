# One libFuzzer program, with a target for each tests/fuzz/*.c. Only the parsers are compiled again,
# with clang and the sanitizers; the rest is linked from the ordinary build.
FUZZ := $(BUILD)/fuzz
FUZZ_CC ?= clang
FUZZ_TARGETS := $(basename $(notdir $(wildcard tests/fuzz/*.c)))
FUZZ_SOURCES := $(wildcard tests/fuzz/*.c tests/fuzz/support/*.c) \
                $(filter src/io/% src/cloud/% src/base/memory.c,$(PLAIN_SOURCES)) \
                $(addprefix src/cli/,text_file.c ini_file.c value.c stages/config.c)
FUZZ_SOURCES += tests/io/bags.c tests/io/bag_messages.c tests/io/fake_ouster.c src/trajectory/frames.c
FUZZ_OBJECTS := $(FUZZ_SOURCES:%=$(FUZZ)/%.o)
FUZZ_REST := $(filter-out $(patsubst %,$(BUILD)/%.o,$(FUZZ_SOURCES) src/cli/main.c),$(OBJECTS) $(CLI_OBJECTS))
FUZZ_FLAGS = -O1 -gline-tables-only -fno-omit-frame-pointer -pthread $(SANITIZERS)
FUZZ_LIMIT := $(if $(SECONDS),-max_total_time=$(SECONDS),-seed=1 -runs=20000 -max_total_time=3)
FUZZ_RUNS := $(addprefix fuzz-,$(or $(ONLY),$(FUZZ_TARGETS)))

$(FUZZ)/%.c.o: %.c $(BUILD)/cli.found
	$(call compile,FUZZ,$(FUZZ_CC) -std=c11 $(PREPROCESS) -Itests -ffp-contract=off $(FUZZ_FLAGS) \
	    -fsanitize=fuzzer-no-link)

$(FUZZ)/fuzzer: $(FUZZ_OBJECTS) $(FUZZ_REST) $(BUILD)/link.settings
	$(call say,LINK,$@)
	$(FUZZ_CC) $(FUZZ_FLAGS) -fsanitize=fuzzer $(filter %.o,$^) $(CLI_LIBS) $(LIBS) -o $@

.PHONY: fuzz $(FUZZ_TARGETS:%=fuzz-%)
fuzz: ## Fuzz each parser briefly, or SECONDS=600 ONLY=pcd; installs its tools
	make/install-packages $(sort $(SETUP_PACKAGES)) clang libclang-rt-dev
	$(MAKE) --keep-going $(FUZZ_RUNS)

$(FUZZ_TARGETS:%=fuzz-%): fuzz-%: $(FUZZ)/fuzzer
	make/run-fuzzer $(abspath $<) $* $(FUZZ_LIMIT)

-include $(FUZZ_OBJECTS:.o=.d)
