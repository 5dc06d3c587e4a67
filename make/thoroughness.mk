# How much the tests would notice. Both take minutes, so CI leaves them out.
LEAST_COVERAGE := 90

# A kernel's line counts if any SIMD level runs it.
.PHONY: coverage faults
coverage: ## Measure which lines of src/ the C and command-line tests run; installs gcovr
	make/install-packages gcovr
	if [ -d $(BUILD)/coverage ]; then find $(BUILD)/coverage -name '*.gcda' -delete; fi
	$(MAKE) --keep-going test-command $(filter-out %-levels,$(C_TEST_TARGETS)) \
	    BUILD=$(BUILD)/coverage CFLAGS='-O1 --coverage'
	gcovr --filter src/ --print-summary --fail-under-line $(LEAST_COVERAGE) \
	    --gcov-ignore-parse-errors --output $(BUILD)/coverage/lines.txt $(BUILD)/coverage

faults: ## Check that a deliberate fault in each algorithm fails its tests; ONLY=word runs some
	+LIDARREG_BUILD=$(call quote,$(abspath $(BUILD))) $(PYTHON) -B tests/faults/run.py $(ONLY)
