BUILD ?= build
CFLAGS ?= -O2 -g
CXXFLAGS ?= $(CFLAGS)

WARNINGS := -Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion
# Without fused multiply-adds, every SIMD level gives the same bits.
COMMON := -D_GNU_SOURCE -I. -fPIC -fvisibility=hidden -pthread -ffp-contract=off -fno-math-errno \
          -MMD -MP $(WARNINGS)
LIBS := -llapacke -lopenblas -llzf -lstdc++ -lm -pthread

MACHINE := $(firstword $(subst -, ,$(shell $(CC) -dumpmachine)))
LEVELS_x86_64 := avx2 avx512
LEVELS_aarch64 := neon
LEVELS := portable $(LEVELS_$(MACHINE))
FLAGS_avx2 := -mavx2 -mbmi -mbmi2 -mpopcnt
FLAGS_avx512 := $(FLAGS_avx2) -mavx512f -mavx512vl -mavx512dq -mavx512bw

SOURCES := $(sort $(shell find src -name '*.c' -o -name '*.cpp'))
KERNELS := $(filter %.simd.c,$(SOURCES))
CLI_SOURCES := $(filter src/cli/%,$(SOURCES))
OBJECTS := $(patsubst %,$(BUILD)/%.o,$(filter-out $(KERNELS) $(CLI_SOURCES),$(SOURCES))) \
           $(foreach level,$(LEVELS),$(KERNELS:%=$(BUILD)/%.$(level).o))

all: $(BUILD)/liblidarreg.so $(BUILD)/lidarreg

$(BUILD)/%.c.o: %.c
	@mkdir -p $(@D)
	$(CC) -std=c11 $(COMMON) -Isrc -Itests $(CFLAGS) -c $< -o $@

$(BUILD)/%.cpp.o: %.cpp
	@mkdir -p $(@D)
	$(CXX) -std=c++14 $(COMMON) -Isrc $(CXXFLAGS) -c $< -o $@

define KERNEL_RULE
$$(BUILD)/%.c.$(1).o: %.c
	@mkdir -p $$(@D)
	$$(CC) -std=c11 $$(COMMON) -Isrc $$(CFLAGS) $$(FLAGS_$(1)) -DLEVEL_$(1) -c $$< -o $$@
endef
$(foreach level,$(LEVELS),$(eval $(call KERNEL_RULE,$(level))))

$(BUILD)/liblidarreg.so: $(OBJECTS)
	$(CC) -shared $(CFLAGS) $(LDFLAGS) $^ $(LIBS) -o $@

$(BUILD)/lidarreg: $(CLI_SOURCES:%=$(BUILD)/%.o) $(OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBS) -lpng -ljansson -o $@

# One program a folder of tests/, linked with the objects so that it can reach the insides.
define TEST_RULE
$$(BUILD)/test-$(1): $$(patsubst %,$$(BUILD)/%.o,$$(wildcard tests/$(1)/*.c tests/support/*.c)) $$(OBJECTS)
	$$(CC) $$(CFLAGS) $$(LDFLAGS) $$^ $$(LIBS) $$(shell pkg-config --libs check) -o $$@
endef
$(foreach folder,$(notdir $(wildcard src/*)),$(eval $(call TEST_RULE,$(folder))))

-include $(shell find $(BUILD) -name '*.d' 2>/dev/null)
