# SETUP_PACKAGES are for building and testing. TOOL_PACKAGES (apt) and TOOL_WHEELS (pip, into
# $(TOOLS)) are for the checks, whose targets depend on `tools`.

.PHONY: setup tools
setup: ## Install what building and testing need
	make/install-packages $(sort $(SETUP_PACKAGES))

tools: $(TOOLS)/installed

$(eval $(call remember,$(TOOLS).settings,TOOL_WHEELS))
$(TOOLS)/installed: $(TOOLS).settings | tool-packages
	$(call say,PIP,$(call quote,$(strip $(TOOL_WHEELS))))
	$(PYTHON) -m venv --clear --system-site-packages $(TOOLS)
	$(if $(TOOL_WHEELS),$(TOOLS)/bin/pip install --quiet --disable-pip-version-check $(TOOL_WHEELS))
	touch $@

.PHONY: tool-packages
tool-packages:
	make/install-packages $(sort $(SETUP_PACKAGES) $(TOOL_PACKAGES) python3-venv)
