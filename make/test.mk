# TEST_TARGETS lists the suites. Each one's recipe is `$(SUITE) command`, which keeps its log and
# its counts for the total.
SETUP_PACKAGES += check pkgconf python3-pytest python3-numpy

RESULTS := $(BUILD)/results
SUITE = LIDARREG_BUILD=$(call quote,$(abspath $(BUILD))) make/run-suite $(RESULTS)/$(@:test-%=%)
PYTEST = $(PYTHON) -B -m pytest -q -ra -p no:cacheprovider

# ---- C: one program a folder, linked with the objects so that it can reach the insides ----

TEST_FOLDERS := $(foreach folder,$(notdir $(wildcard src/*)),$(if $(wildcard tests/$(folder)/*.c),$(folder)))
# The folders with kernels behind them, which are tested at every SIMD level.
SIMD_FOLDERS := $(filter search filter segment feature register odometry mapping,$(TEST_FOLDERS))
test_objects = $(patsubst %,$(BUILD)/%.o,$(wildcard $(patsubst %,tests/%/*.c,$(1) support)))
TEST_OBJECTS := $(call test_objects,$(TEST_FOLDERS))
TEST_LIBS = $(shell pkg-config --libs check) $(if $(wildcard tests/support/allocations.c),$(WRAP))
WRAP := -Wl,--wrap=malloc

$(BUILD)/tests.found: $(BUILD)/library.found
	make/require-headers gcc $(call quote,$(COMPILE_C) -x c) check.h:check
	touch $@

$(BUILD)/tests/%.c.o: tests/%.c $(BUILD)/tests.found
	$(call compile,CC,$(COMPILE_C) -Itests)

define folder_rules
$$(BUILD)/test-$(1): $$(call test_objects,$(1)) $$(OBJECTS) $$(BUILD)/link.settings
	$$(call say,LINK,$$@)
	$$(LINK) $$(filter %.o,$$^) $$(LIBS) $$(TEST_LIBS) -o $$@
test-$(1): $$(BUILD)/test-$(1)
	$$(SUITE) $$(EMULATOR) $$<
C_TEST_TARGETS += test-$(1)
endef
$(foreach folder,$(TEST_FOLDERS),$(eval $(call folder_rules,$(folder))))

-include $(TEST_OBJECTS:.o=.d)

$(BUILD)/lower-levels: $(BUILD)/make/lower-levels.c.o $(OBJECTS)
	$(LINK) $^ $(LIBS) -o $@

SIMD_TEST_TARGETS := $(SIMD_FOLDERS:%=test-%-levels)
$(SIMD_TEST_TARGETS): test-%-levels: $(BUILD)/test-% $(BUILD)/lower-levels
	levels=$$($(EMULATOR) $(BUILD)/lower-levels $(LEVELS)) && status=0 && \
	for level in $$levels; do \
	    LIDARREG_SIMD=$$level make/run-suite $(RESULTS)/$*-$$level $(EMULATOR) $< || status=1; \
	done && exit $$status
C_TEST_TARGETS += $(SIMD_TEST_TARGETS)

# ---- The command line and the installed product ----

test-command: $(CLI)
	$(SUITE) $(PYTEST) tests/cli

test-install: all
	$(SUITE) $(PYTEST) tests/install

COMMAND_TEST_TARGETS := $(if $(wildcard tests/cli/test_*.py),test-command)
TEST_TARGETS += $(if $(wildcard tests/install/test_*.py),test-install) $(COMMAND_TEST_TARGETS) \
                $(C_TEST_TARGETS)

# ---- Totals ----

define run_suites
rm -rf $(RESULTS)
+$(MAKE) --keep-going $(1); make/total-suites $(RESULTS) $$?
endef

.PHONY: test test-c test-native sanitize $(TEST_TARGETS)
test: ## Run every test; test-FOLDER runs those of one folder of src/
	$(call run_suites,$(TEST_TARGETS))

test-c: ## Run the C tests only
	$(call run_suites,$(C_TEST_TARGETS))

# The sanitizers slow these two suites tenfold, so they see them at one level only. QUICK=1 is for
# CI: one level, no real scans, and of the slow folders only what tests/safety calls.
SLOW_FOLDERS := segment register odometry mapping calibrate simulate
QUICK_TARGETS = $(filter-out %-levels $(SLOW_FOLDERS:%=test-%),$(C_TEST_TARGETS))
NATIVE_TARGETS = $(COMMAND_TEST_TARGETS) $(filter-out test-register-levels test-odometry-levels test-mapping-levels,$(C_TEST_TARGETS))
test-native:
	$(call run_suites,$(if $(QUICK),$(QUICK_TARGETS),$(NATIVE_TARGETS)))

SANITIZERS := -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
# Kernels that this CPU cannot run are not worth instrumenting.
UNRUNNABLE = $(if $(shell grep -m1 avx512 /proc/cpuinfo),,avx512)
sanitize: ## Run the C and command-line tests under ASan and UBSan
	$(if $(QUICK),env -u CI LIDARREG_DATA=none) UBSAN_OPTIONS=print_stacktrace=1 \
	    $(MAKE) test-native BUILD=$(BUILD)/sanitize \
	    CFLAGS='-O1 -g1 -fno-omit-frame-pointer $(SANITIZERS)' \
	    LEVELS='$(filter-out $(UNRUNNABLE),$(LEVELS))'
