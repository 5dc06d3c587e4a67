# LINT_TARGETS lists the checks, and FORMAT_TARGETS what rewrites files to pass them.
TOOL_PACKAGES += clang-format clang-tidy shellcheck

C_FILES := lidarreg.h $(sort $(shell find $(wildcard src tests examples make) -name '*.[ch]' -o -name '*.cpp'))
SCRIPTS := $(shell grep -rlsx '.!/bin/sh' make .ci)

lint-format:
	$(call say,LINT,clang-format)
	clang-format --dry-run --Werror $(C_FILES)

format-c:
	clang-format -i $(C_FILES)

STRICT := -Wall -Wextra -Werror -pedantic-errors -fsyntax-only
lint-header:
	$(call say,LINT,lidarreg.h)
	$(CC) -std=c99 $(STRICT) -Wstrict-prototypes -Wpadded -x c lidarreg.h
	$(CXX) -std=c++11 $(STRICT) -x c++ lidarreg.h

lint-layers:
	$(call say,LINT,layers)
	make/check-layers src

# The library's headers share one name space, and so do the command line's.
# base/simd.h includes one of base/simd_*.h, which define the same names on purpose.
HEADERS := $(filter-out src/base/simd_%,$(filter src/%.h,$(C_FILES)))
check_headers = make/check-headers $(call quote,$(CC) -std=c11 $(PREPROCESS) -DLEVEL_portable $(WARNINGS) -Werror)
lint-library-headers: $(BUILD)/library.found
	$(call say,LINT,'library headers')
	$(check_headers) $(filter-out src/cli/%,$(HEADERS))

lint-cli-headers: $(BUILD)/cli.found
	$(call say,LINT,'command-line headers')
	$(check_headers) $(filter src/cli/%,$(HEADERS))

lint-circles:
	$(call say,LINT,circles)
	$(PYTHON) -B make/circles.py src/cli bindings/python/lidarreg

lint-scripts:
	$(call say,LINT,shellcheck)
	shellcheck $(SCRIPTS)

# A file is checked again when it or a header that it includes changes. The levels differ only in
# base/simd*.h, so one kernel is enough for all but the portable one.
# The peers are left out, since their headers come only with the benchmarks.
TIDY_STAMPS := $(patsubst %,$(BUILD)/tidy/%.ok,$(filter-out %.h tests/bench/% $(KERNELS),$(C_FILES))) \
               $(sort $(KERNELS:%=$(BUILD)/tidy/%.portable.ok) $(LEVELS:%=$(BUILD)/tidy/$(firstword $(KERNELS)).%.ok))
TIDY_SETTINGS := $(wildcard .clang-tidy */.clang-tidy)
tidy_flags = $(if $(filter %.cpp,$<),-std=c++14,-std=c11) $(PREPROCESS) -Itests $(WARNINGS) $(1)
define tidy
$(call say,TIDY,$(call quote,$(strip $< $(2))))
mkdir -p $(@D)
$(CC) $(call tidy_flags,$(1)) -w -MM -MP -MT $@ $< -MF $(@:.ok=.d)
clang-tidy --quiet $< -- $(call tidy_flags,$(1)) >$@ 2>&1 || { cat $@; exit 1; }
endef

$(BUILD)/tidy/%.ok: % $(TIDY_SETTINGS) | tool-packages
	$(call tidy)

define tidy_kernel_rule
$$(BUILD)/tidy/%.$(1).ok: % $$(TIDY_SETTINGS) | tool-packages
	$$(call tidy,$$(FLAGS_$(1)) -DLEVEL_$(1),($(1)))
endef
$(foreach level,$(LEVELS),$(eval $(call tidy_kernel_rule,$(level))))
-include $(TIDY_STAMPS:.ok=.d)

# ONLY=src/io checks the files whose path starts so.
lint-tidy: $(filter $(ONLY:%=$(BUILD)/tidy/%%) $(if $(ONLY),,%),$(TIDY_STAMPS))

$(LINT_TARGETS) $(FORMAT_TARGETS): tools
C_LINT_TARGETS := lint-format lint-header lint-library-headers lint-cli-headers lint-layers \
                  lint-circles lint-scripts lint-tidy
$(C_LINT_TARGETS) format-c: tool-packages

.PHONY: lint format format-c $(C_LINT_TARGETS) $(LINT_TARGETS) $(FORMAT_TARGETS)
lint: ## Check the format, the static analysis and the layers; installs its tools
	$(MAKE) --keep-going $(LINT_TARGETS) $(C_LINT_TARGETS)

format: format-c $(FORMAT_TARGETS) ## Reformat the sources
