# The study of registrations without a guess, on a library that shows the terms of its confidence.
PROBED := $(BUILD)/bench/confidence
STUDY = $(BENCH_ENV) LIDARREG_BUILD=$(call quote,$(abspath $(PROBED))) OPENBLAS_NUM_THREADS=1

$(PROBED)/liblidarreg.so: $(OBJECTS) $(BUILD)/tests/bench/probes/confidence.c.o
	$(call say,LINK,$@)
	mkdir -p $(@D)
	$(LINK) -shared -Wl,--wrap=confidence_of $^ $(LIBS) -o $@

.PHONY: bench-success fit-confidence
bench-success: $(PROBED)/liblidarreg.so $(BENCH)/wheels.installed ## Count the pairs that we and our peers solve; ONLY=name runs one table
	$(STUDY) $(BENCH)/venv/bin/python -B tests/bench/success.py $(ONLY)

fit-confidence: $(PROBED)/liblidarreg.so ## Fit the weights of the confidence to the real scans, and rewrite them
	$(STUDY) $(PYTHON) -B tests/bench/fit_confidence.py

-include $(BUILD)/tests/bench/probes/confidence.c.d
