.PHONY: bench-localization
bench-localization: $(SHARED) ## Start the localizer in many places, and time it in a town
	$(BENCH_ENV) $(PYTHON) -B tests/bench/localization.py $(ONLY)
