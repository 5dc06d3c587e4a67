# The page of `lidarreg view`, in a real browser. That is large, so `make test` leaves it out.
.PHONY: test-browser
test-browser: $(SHARED) $(CLI) ## Test the viewer in headless Chromium, which it installs
	make/install-packages chromium chromium-driver python3-selenium
	$(SUITE) $(PYTEST) tests/browser
