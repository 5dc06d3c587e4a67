# The libraries and the command line.
SHARED := $(BUILD)/liblidarreg.so
STATIC := $(BUILD)/liblidarreg.a
CLI := $(BUILD)/lidarreg

version_part = $(shell sed -n 's/^.define LR_VERSION_$(1) //p' lidarreg.h)
MAJOR := $(call version_part,MAJOR)
VERSION := $(MAJOR).$(call version_part,MINOR).$(call version_part,PATCH)
SONAME := liblidarreg.so.$(MAJOR)

# ---- Tools: those that belong to CC, so that CC= alone cross-compiles ----

TRIPLET := $(shell $(CC) -dumpmachine 2>/dev/null)
companion = $(or $(shell $(CC) -print-prog-name=$(1) 2>/dev/null),$(1))
OBJCOPY ?= $(call companion,objcopy)
ifeq ($(origin AR),default)
AR = $(call companion,ar)
endif
ifeq ($(origin CXX),default)
CXX := $(if $(findstring gcc,$(CC))$(findstring clang,$(CC)),$(subst clang,clang++,$(subst gcc,g++,$(CC))),c++)
endif

# ---- Sources ----

SOURCES := $(sort $(shell find src -name '*.c' -o -name '*.cpp'))
KERNELS := $(filter %.simd.c,$(SOURCES))
CLI_SOURCES := $(filter src/cli/%,$(SOURCES))
PLAIN_SOURCES := $(filter-out $(KERNELS) $(CLI_SOURCES),$(SOURCES))

LEVELS_x86_64 := avx2 avx512
LEVELS_aarch64 := neon
LEVELS := portable $(LEVELS_$(firstword $(subst -, ,$(TRIPLET))))
FLAGS_avx2 := -mavx2 -mbmi -mbmi2 -mpopcnt
FLAGS_avx512 := $(FLAGS_avx2) -mavx512f -mavx512vl -mavx512dq -mavx512bw

# ---- Dependencies: each is a header, and the Debian package that has it ----

LIBRARY_NEEDS := stdio.h:libc6-dev lapacke.h:liblapacke-dev cblas.h:libopenblas-dev lzf.h:liblzf-dev
CLI_NEEDS := png.h:libpng-dev jansson.h:libjansson-dev ini.h:libinih-dev
BLAS_LIBS ?= -llapacke -lopenblas
CLI_LIBS := -lpng -ljansson -linih
SETUP_PACKAGES += gcc $(foreach need,$(LIBRARY_NEEDS) $(CLI_NEEDS),$(lastword $(subst :, ,$(need))))

ifeq ($(LIBKDTREE),1)
CXX_NEEDS := kdtree++/kdtree.hpp:libkdtree++-dev
OTHER_LIBS += -lstdc++
SETUP_PACKAGES += g++ libkdtree++-dev
else ifeq ($(LIBKDTREE),0)
PLAIN_SOURCES := $(filter-out src/search/libkdtree.cpp,$(PLAIN_SOURCES))
else
$(error LIBKDTREE must be 0 or 1, got "$(LIBKDTREE)")
endif

# For recordings, as NAME:header:package:library. Each is used if its header is found, and the code
# sees WITH_NAME as 1 or 0. RECORDING_LIBRARIES names those to use instead, or says none.
OPTIONAL := zlib:zlib.h:zlib1g-dev:z bz2:bzlib.h:libbz2-dev:bz2 lz4:lz4frame.h:liblz4-dev:lz4 \
            zstd:zstd.h:libzstd-dev:zstd sqlite:sqlite3.h:libsqlite3-dev:sqlite3
part = $(word $(1),$(subst :, ,$(2)))
parts = $(foreach row,$(2),$(call part,$(1),$(row)))
has_header = $(shell $(CC) $(CPPFLAGS) $(CFLAGS) -w -E -include $(1) -x c /dev/null >/dev/null 2>&1 && echo 1)
RECORDING_LIBRARIES ?= $(foreach row,$(OPTIONAL),$(if $(call has_header,$(call part,2,$(row))),$(call part,1,$(row))))
CHOSEN := $(filter-out none,$(RECORDING_LIBRARIES))
ifneq ($(filter-out $(call parts,1,$(OPTIONAL)),$(CHOSEN)),)
$(error RECORDING_LIBRARIES must be none, or some of $(call parts,1,$(OPTIONAL)); got "$(CHOSEN)")
endif
USED := $(filter $(addsuffix :%,$(CHOSEN)),$(OPTIONAL))
WITH := $(shell echo $(foreach name,$(call parts,1,$(OPTIONAL)),-DWITH_$(name)=$(if $(filter $(name),$(CHOSEN)),1,0)) | tr a-z A-Z)
LIBRARY_NEEDS += $(foreach row,$(USED),$(call part,2,$(row)):$(call part,3,$(row)))
OTHER_LIBS += $(addprefix -l,$(call parts,4,$(USED)))
SETUP_PACKAGES += $(call parts,3,$(OPTIONAL))

# Debian ships liblzf's source in place of a static library. Where that is found, it is built in.
LZF_SOURCE ?= $(wildcard /usr/src/liblzf)
LZF_OBJECTS := $(if $(LZF_SOURCE),$(BUILD)/lzf/lzf_c.o $(BUILD)/lzf/lzf_d.o)
OTHER_LIBS += $(if $(LZF_SOURCE),,-llzf) -lm -pthread
LIBS := $(BLAS_LIBS) $(OTHER_LIBS)

# ---- Flags ----

PREPROCESS := -D_GNU_SOURCE -DWITH_LIBKDTREE=$(LIBKDTREE) $(WITH) $(LEVELS:%=-DBUILT_%) -I. -Isrc \
              $(addprefix -isystem ,$(wildcard /usr/include/liblzf /usr/include/openblas)) $(CPPFLAGS)
WARNINGS := -Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion $(if $(filter 1,$(WERROR)),-Werror)
# Without fused multiply-adds, every SIMD level gives the same bits.
CODE := -fPIC -fvisibility=hidden -pthread -ffp-contract=off -fno-math-errno
COMPILE_C = $(CC) -std=c11 $(PREPROCESS) $(CODE) $(WARNINGS) $(CFLAGS)
COMPILE_CXX = $(CXX) -std=c++14 $(PREPROCESS) $(CODE) $(WARNINGS) $(CXXFLAGS)
LINK = $(CC) $(CFLAGS) -Wl,--as-needed $(LDFLAGS)

OBJECTS := $(PLAIN_SOURCES:%=$(BUILD)/%.o) $(LZF_OBJECTS) \
           $(foreach level,$(LEVELS),$(KERNELS:%=$(BUILD)/%.$(level).o))
CLI_OBJECTS := $(CLI_SOURCES:%=$(BUILD)/%.o)

# $(call remember,file,variable): the file is as old as the variable's present value.
define remember
ifneq ($$(strip $$(file <$(1))),$$(strip $$($(2))))
.PHONY: $(1)
endif
$(1):
	mkdir -p $$(@D)
	printf '%s\n' $$(call quote,$$(strip $$($(2)))) >$$@
endef
COMPILE_SETTINGS := $(COMPILE_C) $(COMPILE_CXX) $(foreach level,$(LEVELS),$(FLAGS_$(level)))
LINK_SETTINGS := $(LINK) $(LIBS) $(CLI_LIBS) $(SONAME) $(OBJECTS) $(CLI_OBJECTS)
$(eval $(call remember,$(BUILD)/compile.settings,COMPILE_SETTINGS))
$(eval $(call remember,$(BUILD)/link.settings,LINK_SETTINGS))

# ---- Rules ----

$(BUILD)/library.found: $(BUILD)/compile.settings
	make/require-headers gcc $(call quote,$(COMPILE_C) -x c) $(LIBRARY_NEEDS)
	$(if $(CXX_NEEDS),make/require-headers g++ $(call quote,$(COMPILE_CXX) -x c++) $(CXX_NEEDS))
	touch $@

$(BUILD)/cli.found: $(BUILD)/library.found
	make/require-headers gcc $(call quote,$(COMPILE_C) -x c) $(CLI_NEEDS)
	touch $@
$(CLI_OBJECTS): | $(BUILD)/cli.found
$(BUILD)/src/cli/view/page.c.o: src/cli/view/page.html

define compile
$(call say,$(1),$(call quote,$(strip $< $(3))))
mkdir -p $(@D)
$(2) -MMD -MP -c $< -o $@
endef

$(BUILD)/%.c.o: %.c $(BUILD)/library.found
	$(call compile,CC,$(COMPILE_C))

$(BUILD)/%.cpp.o: %.cpp $(BUILD)/library.found
	$(call compile,C++,$(COMPILE_CXX))

define kernel_rule
$$(BUILD)/%.c.$(1).o: %.c $$(BUILD)/library.found
	$$(call compile,CC,$$(COMPILE_C) $$(FLAGS_$(1)) -DLEVEL_$(1),($(1)))
endef
$(foreach level,$(LEVELS),$(eval $(call kernel_rule,$(level))))

# A cleared hash table makes the output repeatable. liblzf reads unaligned words on purpose.
$(BUILD)/lzf/%.o: $(LZF_SOURCE)/%.c $(BUILD)/library.found
	$(call compile,CC,$(CC) $(PREPROCESS) $(CODE) $(CFLAGS) -w -DINIT_HTAB=1 -fno-sanitize=undefined)

$(SHARED): $(OBJECTS) make/exports.map $(BUILD)/link.settings
	$(call say,LINK,$@)
	$(LINK) -shared -Wl,-soname,$(SONAME),--version-script=make/exports.map \
	    $(if $(findstring -fsanitize,$(LINK)),,-z defs) $(OBJECTS) $(LIBS) -o $@
	ln -sf $(@F) $(BUILD)/$(SONAME)

# One object of machine code, so that every name but lr_* can be made local. Its C++ section groups
# are dissolved, or the linker would drop them in favour of the program's own copies.
$(STATIC): $(OBJECTS) $(BUILD)/link.settings
	$(call say,ARCHIVE,$@)
	$(CC) $(filter-out -fsanitize% --coverage,$(CFLAGS)) -r -nostdlib -Wl,--force-group-allocation \
	    $(if $(filter -flto%,$(CFLAGS)),-flinker-output=nolto-rel) $(OBJECTS) -o $(BUILD)/lidarreg.o
	$(OBJCOPY) --wildcard --keep-global-symbol='lr_*' $(BUILD)/lidarreg.o
	rm -f $@
	$(AR) rcsD $@ $(BUILD)/lidarreg.o

# With the library inside, the command runs wherever it is copied.
$(CLI): $(CLI_OBJECTS) $(STATIC)
	$(call say,LINK,$@)
	$(LINK) $^ $(CLI_LIBS) $(LIBS) -o $@

-include $(OBJECTS:.o=.d) $(CLI_OBJECTS:.o=.d)
