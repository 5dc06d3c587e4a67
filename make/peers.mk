# Files that other programs' packages write and read, and batches on a Dask cluster. The packages come
# from pip, so `make test` leaves this out.
ROS_WHEELS := rosbags==0.11.9 mcap==1.6.0
CLOUD_WHEELS := laspy==2.7.0 lazrs==0.8.2 pye57==0.4.19
TOOL_WHEELS += $(ROS_WHEELS) $(CLOUD_WHEELS) distributed==2026.11.0

.PHONY: test-peers
test-peers: $(SHARED) tools ## Test with other programs' packages, which it installs
	$(SUITE) $(TOOLS)/bin/python -B -m pytest -q -ra -p no:cacheprovider tests/peers
