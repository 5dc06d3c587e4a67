# `make help` lists the targets and options; docs/development.md explains the files in make/.
BUILD ?= build
CFLAGS ?= -O2 -g
CXXFLAGS ?= $(CFLAGS)
LIBKDTREE ?= 1
PREFIX ?= /usr/local
# The system's Python is the one that sees the packages from `make setup`.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
TOOLS := $(BUILD)/tools

ifneq ($(words $(BUILD)),1)
$(error BUILD must be a path without blanks, got "$(BUILD)")
endif

MAKEFLAGS += --no-builtin-rules --no-print-directory
ifeq ($(MAKELEVEL),0)
MAKEFLAGS += -j$(shell nproc 2>/dev/null || echo 1)
endif
ifneq ($(V),1)
.SILENT:
endif
.DELETE_ON_ERROR:
.DEFAULT_GOAL := all

SOLITARY := setup clean test test-c lint format abi-baseline
ifneq ($(and $(filter $(SOLITARY),$(MAKECMDGOALS)),$(word 2,$(MAKECMDGOALS))),)

# These change what the other goals find, or build beside them: each goal gets its own make, in turn.
.PHONY: $(MAKECMDGOALS) in-turn
$(MAKECMDGOALS): in-turn
	@:
in-turn:
	for goal in $(MAKECMDGOALS); do $(MAKE) $$goal || exit; done

else

say = printf '  %-8s %s\n' $(1) $(2)
quote = '$(subst ','\'',$(1))'

# Any file in make/ may use what library.mk defines, and add to the lists that the last ones read.
LAST := make/test.mk make/lint.mk make/setup.mk
include make/library.mk
include $(filter-out make/library.mk $(LAST),$(sort $(wildcard make/*.mk)))
include $(LAST)

.PHONY: all demo clean help
all: $(SHARED) $(STATIC) $(CLI) ## Build the libraries and the command line (the default)

demo: $(CLI) ## Simulate two scans, register them and draw the result
	$(CLI) simulate street -o $(BUILD)/demo --numbered
	$(CLI) register $(BUILD)/demo/000001.pcd $(BUILD)/demo/000000.pcd \
	    --truth $(BUILD)/demo/truth.txt --plot $(BUILD)/demo/registration.png

clean: ## Remove the build folder
	$(if $(wildcard $(BUILD)/lidarreg.h),$(error BUILD=$(BUILD) holds the sources))
	rm -rf $(call quote,$(BUILD))

help: ## List the targets
	sed -n 's/^\([a-z][a-z-]*\):.* ## /\1|/p' Makefile make/*.mk | sort | \
	    awk -F'|' '{ printf "  make %-14s %s\n", $$1, $$2 }'
	printf '\nOptions: BUILD CC CFLAGS LDFLAGS LIBKDTREE=0 PREFIX DESTDIR V=1 (docs/install.md)\n'

endif
