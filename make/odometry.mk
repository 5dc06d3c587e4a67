# The odometry's peers: evo reads its trajectories, and KISS-ICP follows the same drives.
TOOL_WHEELS += evo==1.38.1
BENCH_WHEELS += kiss-icp==1.3.0

test-peers: $(CLI)
$(BENCH)/wheels.installed: make/odometry.mk

.PHONY: bench-drift
bench-drift: $(SHARED) $(BENCH)/wheels.installed ## Measure the odometry's drift beside KISS-ICP's
	$(BENCH_ENV) $(BENCH)/venv/bin/python -B tests/bench/drift.py
