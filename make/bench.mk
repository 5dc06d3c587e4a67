# Benchmarks against peers. A peer in C++ is tests/bench/peers/NAME.cpp, loaded from Python.
BENCH_PACKAGES := python3-venv libnanoflann-dev libpcl-dev libgl1 libgomp1 libusb-1.0-0
BENCH_WHEELS = small_gicp==1.0.1 open3d==0.20.0 kiss-matcher==1.0.2 scikit-learn==1.9.1 pypatchworkpp==1.4.1
BENCH_WHEELS += matplotlib gtsam==4.3.0 $(ROS_WHEELS)
BENCH := $(BUILD)/bench
PEERS := $(patsubst tests/bench/peers/%.cpp,$(BENCH)/%.so,$(wildcard tests/bench/peers/*.cpp))

.PHONY: bench bench-packages bench-published bench-covariance
bench-packages:
	make/install-packages $(BENCH_PACKAGES)

$(BENCH)/wheels.installed: make/bench.mk | bench-packages
	$(call say,PIP,$(call quote,$(BENCH_WHEELS)))
	$(PYTHON) -m venv $(BENCH)/venv
	$(BENCH)/venv/bin/pip install --quiet --disable-pip-version-check $(BENCH_WHEELS)
	touch $@

# Header-only peers get this CPU's instructions, which our own build finds at run time.
$(BENCH)/%.so: tests/bench/peers/%.cpp | bench-packages
	$(call say,C++,$<)
	mkdir -p $(@D)
	$(CXX) -O3 -DNDEBUG -fPIC -shared $< $(PEER_FLAGS_$*) -o $@
PEER_FLAGS_nanoflann := -march=native
PCL_FLAGS = $(addprefix -isystem ,$(wildcard /usr/include/pcl-* /usr/include/eigen3)) \
            -lpcl_filters -lpcl_search -lpcl_kdtree -lpcl_common
PEER_FLAGS_pcl_filters = $(PCL_FLAGS)
PEER_FLAGS_pcl_fpfh_icp = -lpcl_registration -lpcl_features $(PCL_FLAGS)
PEER_FLAGS_pcl_ndt = -lpcl_registration $(PCL_FLAGS)

BENCH_ENV = LIDARREG_BUILD=$(call quote,$(abspath $(BUILD))) PYTHONPATH=bindings/python

bench: $(SHARED) $(CLI) $(PEERS) $(BENCH)/wheels.installed ## Time us beside our peers; ONLY=name runs one
	$(BENCH_ENV) $(BENCH)/venv/bin/python -B tests/bench/run.py $(ONLY)

bench-published: $(SHARED) ## Repeat the published methods' comparisons
	$(BENCH_ENV) $(PYTHON) -B tests/bench/published.py

bench-covariance: $(SHARED) ## Count how often the true error lies in the reported region
	$(BENCH_ENV) $(PYTHON) -B tests/bench/covariance.py
