# The mapper's peer. Its pins conflict with the other peers', and it runs with their versions.
$(BENCH)/kiss-slam.installed: $(BENCH)/wheels.installed
	$(BENCH)/venv/bin/pip install --quiet --disable-pip-version-check --no-deps kiss-slam==0.0.2 map-closures==2.2.0
	touch $@

bench: $(BENCH)/kiss-slam.installed
