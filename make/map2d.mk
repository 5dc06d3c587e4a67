.PHONY: bench-map2d
bench-map2d: $(SHARED) ## Map the 2D logs with worse sensors, and simulated offices
	$(BENCH_ENV) $(PYTHON) -B tests/bench/floor_plans.py
