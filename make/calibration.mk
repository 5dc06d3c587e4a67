.PHONY: bench-calibration
bench-calibration: $(SHARED) ## Measure the mount calibration's accuracy; ONLY=kitti runs one part
	$(BENCH_ENV) $(PYTHON) -B tests/bench/calibration.py $(ONLY)
