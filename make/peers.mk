# Files that other programs' packages write and read. They come from pip, so `make test` leaves this
# out.
ROS_WHEELS := rosbags==0.11.9 mcap==1.6.0
TOOL_WHEELS += $(ROS_WHEELS)

.PHONY: test-peers
test-peers: $(SHARED) tools ## Exchange files with other programs' packages, which it installs
	$(SUITE) $(TOOLS)/bin/python -B -m pytest -q -ra -p no:cacheprovider tests/peers
