# The Python package: its tests, its wheel, and the checks of all Python in the repository.
SETUP_PACKAGES += python3-numpy python3-matplotlib python3-tqdm
TOOL_PACKAGES += git
TOOL_WHEELS += ruff==0.17.7 mypy==2.4.1 \
               hatchling==1.33.0 auditwheel==6.8.2 patchelf==0.19.3.0 wheel==0.48.0
TEST_TARGETS += test-python
LINT_TARGETS += lint-ruff lint-mypy
FORMAT_TARGETS += format-python

test-python: $(SHARED) $(CLI)
	$(SUITE) $(PYTEST) tests/python

.PHONY: wheel test-wheel
wheel: $(SHARED) $(CLI) tools ## Build a self-contained Python wheel in dist/
	$(call say,WHEEL,dist/)
	+PATH=$(call quote,$(abspath $(TOOLS))/bin):"$$PATH" LIDARREG_BUILD=$(call quote,$(BUILD)) \
	    python3 bindings/python/build_wheel.py dist

# Not part of `make test`, because pip needs the network.
test-wheel: wheel ## Install the wheel and the sources with pip, and test them
	$(SUITE) $(PYTEST) tests/wheel

lint-ruff:
	$(call say,LINT,ruff)
	$(TOOLS)/bin/ruff check --quiet --no-cache
	$(TOOLS)/bin/ruff format --quiet --no-cache --diff

lint-mypy:
	$(call say,LINT,mypy)
	$(TOOLS)/bin/mypy --no-error-summary --cache-dir $(BUILD)/mypy

format-python:
	$(TOOLS)/bin/ruff check --quiet --no-cache --fix-only
	$(TOOLS)/bin/ruff format --quiet --no-cache
