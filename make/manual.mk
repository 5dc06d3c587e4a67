# The manual's examples and links.
TEST_TARGETS += test-manual
test-manual: $(SHARED) $(CLI)
	$(SUITE) $(PYTEST) tests/manual
