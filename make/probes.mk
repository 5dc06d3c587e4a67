# What the benchmarks load beside the library and its peers: see tests/bench/probes.
bench: $(BENCH)/traced/liblidarreg.so $(BENCH)/limits.so

$(BENCH)/traced/liblidarreg.so: $(OBJECTS) $(BUILD)/tests/bench/probes/trace.c.o
	$(call say,LINK,$@)
	mkdir -p $(@D)
	$(LINK) -shared -Wl,--wrap=pool_run $^ $(LIBS) -o $@

$(BENCH)/limits.so: tests/bench/probes/limits.c
	$(call say,CC,$<)
	mkdir -p $(@D)
	$(CC) -O2 -march=native -ffp-contract=off -fPIC -shared $< -o $@

-include $(BUILD)/tests/bench/probes/trace.c.d
