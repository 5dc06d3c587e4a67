# Files that other programs' packages write and read, and batches on a Dask cluster. The packages come
# from pip, so `make test` leaves this out.
ROS_WHEELS := rosbags==0.11.9 mcap==1.6.0
CLOUD_WHEELS := laspy==2.7.0 lazrs==0.8.2 pye57==0.4.19
TOOL_WHEELS += $(ROS_WHEELS) $(CLOUD_WHEELS) distributed==2026.11.0

# ouster-sdk pins an older rosbags and wants much that decoding does not need, so the packet decoders
# are installed without their dependencies, in a folder of their own.
DECODER_WHEELS := ouster-sdk==1.0.1 more-itertools==11.2.1 velodyne-decoder==3.1.0 dpkt==1.9.8 \
                  importlib_resources==7.1.0 PyYAML==6.0.5 packaging==26.4
DECODERS := $(BUILD)/decoders

$(DECODERS).installed: make/peers.mk | tools
	$(call say,PIP,$(call quote,$(DECODER_WHEELS)))
	$(TOOLS)/bin/pip install --quiet --disable-pip-version-check --no-deps --upgrade \
	    --target $(DECODERS) $(DECODER_WHEELS)
	touch $@

bench: $(DECODERS).installed

.PHONY: test-peers
test-peers: $(SHARED) $(CLI) tools $(DECODERS).installed ## Test with other programs' packages, which it installs
	PYTHONPATH=$(DECODERS) $(SUITE) $(TOOLS)/bin/python -B -m pytest -q -ra -p no:cacheprovider tests/peers
