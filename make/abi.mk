SETUP_PACKAGES += abigail-tools

ABI = $(PYTHON) make/abi.py $(1) lidarreg.h $(SHARED) make/lidarreg.abi

.PHONY: abi-check abi-baseline
abi-check: $(SHARED) ## Fail if the interface breaks a program built for the baseline
	$(call say,ABI,make/lidarreg.abi)
	$(call ABI,check)

abi-baseline: $(SHARED) ## Take the present interface as the baseline
	$(call say,WRITE,make/lidarreg.abi)
	$(call ABI,write)
