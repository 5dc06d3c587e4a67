# The promises of docs/stability.md, held against the programs and files of each release.
TEST_TARGETS += test-compatibility
test-compatibility: $(SHARED) $(CLI)
	CC=$(call quote,$(CC)) $(SUITE) $(PYTEST) tests/compatibility
