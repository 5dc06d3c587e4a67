# tests/safety: every public call while allocations fail, with extreme parameters, and on many threads.
SAFETY_SOURCES := $(wildcard tests/safety/*.c tests/safety/scenarios/*.c) tests/support/harness.c \
                  tests/io/bags.c tests/io/bag_messages.c tests/io/fake_ouster.c $(BUILD)/declared.c
# An instrumented build would make minutes of its 10,000 scans.
ifneq ($(filter -fsanitize% --coverage,$(CFLAGS)),)
SAFETY_SOURCES := $(filter-out tests/safety/endurance.c,$(SAFETY_SOURCES))
endif
SAFETY_OBJECTS := $(patsubst $(BUILD)/$(BUILD)/%,$(BUILD)/%,$(SAFETY_SOURCES:%=$(BUILD)/%.o))
C_TEST_TARGETS += test-safety

$(BUILD)/declared.c: tests/safety/list_declared.py lidarreg.h
	mkdir -p $(@D)
	PYTHONPATH=bindings $(PYTHON) -B $< >$@

$(BUILD)/declared.c.o: $(BUILD)/declared.c $(BUILD)/tests.found
	$(call compile,CC,$(COMPILE_C) -Itests)

$(BUILD)/test-safety: $(SAFETY_OBJECTS) $(OBJECTS) $(BUILD)/link.settings
	$(call say,LINK,$@)
	$(LINK) $(filter %.o,$^) $(LIBS) $(shell pkg-config --libs check) -Wl,--wrap=pthread_create -o $@

test-safety: $(BUILD)/test-safety
	$(SUITE) $(EMULATOR) $<

-include $(SAFETY_OBJECTS:.o=.d)

# The kernels of the other levels differ in no access to memory that threads share, so they are not built.
.PHONY: sanitize-threads
sanitize-threads: ## Run eight threads through every public call under ThreadSanitizer
	CK_RUN_SUITE=tests/safety/threads.c TSAN_OPTIONS=halt_on_error=1 \
	    $(MAKE) test-safety BUILD=$(BUILD)/threads CFLAGS='-O1 -g1 -fsanitize=thread' \
	    LEVELS=portable
