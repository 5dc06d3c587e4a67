# The C tests on 64-bit ARM, cross-compiled and emulated. That is some forty times as slow, so
# `make test` leaves it out, and only the search suite runs again without NEON.
ARM64_LIBRARIES = check libstdc++6 $(filter-out libc6-dev,$(call parts,2,$(LIBRARY_NEEDS)))

.PHONY: test-arm64
test-arm64: ## Run the C tests for 64-bit ARM under QEMU, which it installs; ONLY=folder runs some
	make/install-packages g++-aarch64-linux-gnu qemu-user $(ARM64_LIBRARIES:%=%:arm64)
	CK_TIMEOUT_MULTIPLIER=10 OPENBLAS_NUM_THREADS=1 $(MAKE) $(or $(ONLY:%=test-%),test-c) \
	    CC=aarch64-linux-gnu-gcc BUILD=$(BUILD)/arm64 EMULATOR=qemu-aarch64 SIMD_FOLDERS=search
