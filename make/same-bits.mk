# The proof that a refactoring changes no result. Each checkout runs through its own Python package.
SAME_BITS = $(PYTHON) -B tests/bench/same_bits.py write $(if $(ONLY),--only $(ONLY)) $(if $(QUICK),--quick)

.PHONY: same-bits
same-bits: $(SHARED) ## Compare all results with those of the built checkout BEFORE; ONLY=group, QUICK=1
	$(if $(BEFORE),,$(error name a built checkout, as in BEFORE=../lidarreg-1.0.0))
	$(SAME_BITS) -- $(call quote,$(BEFORE)) $(BUILD)/bits-before.tsv
	$(SAME_BITS) --build $(BUILD) --against $(BUILD)/bits-before.tsv -- . $(BUILD)/bits-after.tsv
