# The files that are generated from lidarreg.h, and committed. EMITTERS=name runs one emitter.
SETUP_PACKAGES += python3-pycparser
LINT_TARGETS += lint-generated
TEST_TARGETS += test-generator

GENERATE = cd bindings && $(PYTHON) -B -m generator

.PHONY: generate check-generated
generate: ## Rewrite the bindings and the parameter reference from lidarreg.h
	$(GENERATE) $(EMITTERS)

lint-generated check-generated:
	$(call say,LINT,'generated files')
	$(GENERATE) --check $(EMITTERS)

test-generator:
	$(SUITE) $(PYTEST) tests/generator
