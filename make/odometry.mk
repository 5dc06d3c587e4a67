# The odometry's peers: evo reads its trajectories, and KISS-ICP and GenZ-ICP follow the same drives.
TOOL_WHEELS += evo==1.38.1
BENCH_WHEELS += kiss-icp==1.3.0 genz-icp==0.3.2

test-peers: $(CLI)
$(BENCH)/wheels.installed: make/odometry.mk

.PHONY: bench-drift
bench-drift: $(SHARED) $(BENCH)/wheels.installed ## Measure the odometry's drift beside its peers'
	$(BENCH_ENV) $(BENCH)/venv/bin/python -B tests/bench/drift.py
