# The files that are generated from lidarreg.h, and committed.

# Debian's own interpreter is the one that sees the modules that apt installs.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)

.PHONY: generate check-generated

generate:
	cd bindings && $(PYTHON) -m generator $(EMITTERS)

check-generated:
	cd bindings && $(PYTHON) -m generator --check $(EMITTERS)
