# The Rust crates in bindings/rust.
CARGO ?= cargo
CARGO_PATH := $(shell command -v $(CARGO))
SETUP_PACKAGES += git $(if $(CARGO_PATH),,cargo)
TOOL_PACKAGES += cargo rustfmt rust-clippy bindgen clang

# $(call cargo_env,folder): toolchains that share a target folder undo each other's work.
cargo_env = env -u MAKEFLAGS CARGO_TARGET_DIR=$(call quote,$(abspath $(BUILD))/$(1)) \
                LIDARREG_LIB_DIR=$(call quote,$(abspath $(BUILD)))
RUST_MANIFEST := --manifest-path bindings/rust/Cargo.toml
CARGO_FLAGS := $(RUST_MANIFEST) --workspace --locked

# Debian's Cargo does not show the loader the library when it runs the documentation's examples.
TEST_TARGETS += test-rust
test-rust: $(SHARED)
	LD_LIBRARY_PATH=$(call quote,$(abspath $(BUILD)))$${LD_LIBRARY_PATH:+:$$LD_LIBRARY_PATH} \
	    $(SUITE) $(call cargo_env,cargo) $(CARGO) test $(CARGO_FLAGS) --no-fail-fast

# Debian's toolchain is the oldest that the crates support; the one on the PATH may be newer. The
# tools are called by their own names, since `cargo fmt` would look in rustup's folder first.
OTHER_CARGO := $(filter-out /usr/bin/cargo /bin/cargo,$(CARGO_PATH))
LINT_TARGETS += lint-rust
lint-rust: $(SHARED)
	$(if $(OTHER_CARGO),[ ! -x /usr/bin/cargo ] ||) { $(call lint_rust,/usr/bin,cargo-system); }
	$(if $(OTHER_CARGO),$(call lint_rust,$(dir $(OTHER_CARGO)),cargo))

define lint_rust
export PATH=$(1):"$$PATH" RUSTDOCFLAGS=-Dwarnings && \
$(call say,LINT,"$$(rustc --version)") && \
cargo-fmt fmt $(RUST_MANIFEST) --all -- --check && \
$(call cargo_env,$(2)) cargo-clippy clippy $(CARGO_FLAGS) --quiet --all-targets -- -D warnings && \
$(call cargo_env,$(2)) cargo doc $(CARGO_FLAGS) --quiet --no-deps
endef

FORMAT_TARGETS += format-rust
format-rust:
	$(CARGO) fmt $(RUST_MANIFEST) --all
