.PHONY: bench-planar
bench-planar: $(SHARED) ## Compare the methods for 2D scans, in simulation and on real logs
	$(BENCH_ENV) $(PYTHON) -B tests/bench/planar_study.py
