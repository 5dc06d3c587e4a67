# The odometry's peers: evo reads its trajectories, and KISS-ICP and GenZ-ICP follow the same drives.
TOOL_WHEELS += evo==1.38.1
BENCH_WHEELS += kiss-icp==1.3.0 genz-icp==0.3.2 rich

test-peers: $(CLI)
$(BENCH)/wheels.installed: make/odometry.mk

# RKO-LIO's pins conflict with the other peers', and it runs without them.
$(BENCH)/rko-lio.installed: $(BENCH)/wheels.installed
	$(BENCH)/venv/bin/pip install --quiet --disable-pip-version-check --no-deps rko-lio==0.4.0
	touch $@

.PHONY: bench-drift bench-imu
bench-imu: $(SHARED) $(BENCH)/rko-lio.installed ## Measure the odometry with an IMU beside RKO-LIO
	$(BENCH_ENV) $(BENCH)/venv/bin/python -B tests/bench/inertial.py $(ONLY)

bench-drift: $(SHARED) $(BENCH)/wheels.installed ## Measure the odometry's drift beside its peers'
	$(BENCH_ENV) $(BENCH)/venv/bin/python -B tests/bench/drift.py
