BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
LDCONFIG ?= ldconfig

# For tests/install. gfortran brings the runtime that a static OpenBLAS needs.
SETUP_PACKAGES += cmake g++ gfortran

# The installed files name these folders, so a relative one is resolved. Any may hold blanks.
absolute = $(shell realpath -ms -- $(call quote,$(or $(1),/)))
staged = $(call quote,$(DESTDIR)$(call absolute,$(1)))
relative = $(shell realpath -ms --relative-to=$(call quote,$(or $(2),/)) -- $(call quote,$(1)))
bin = $(call staged,$(BINDIR))
lib = $(call staged,$(LIBDIR))
headers = $(call staged,$(INCLUDEDIR))

has_archive = $(findstring /,$(shell $(CC) -print-file-name=lib$(1).a))
FORTRAN_LIBS = $(foreach name,gfortran quadmath,$(if $(call has_archive,$(name)),-l$(name)))

replace = -e $(call quote,s|@$(1)@|$(subst &,\&,$(2))|g)
empty :=
pkgconfig_path = $(subst $(empty) ,\\ ,$(1))
# $(call fill,template in pkgconfig/ without .in,folder)
fill = install -D -m 644 pkgconfig/$(1).in $(2)/$(1) && \
       sed -i $(call replace,VERSION,$(VERSION)) $(call replace,SONAME,$(SONAME)) \
           $(call replace,PREFIX,$(call pkgconfig_path,$(call absolute,$(PREFIX)))) \
           $(call replace,PREFIX_TO_LIB,$(call pkgconfig_path,$(call relative,$(LIBDIR),$(PREFIX)))) \
           $(call replace,PREFIX_TO_INCLUDE,$(call pkgconfig_path,$(call relative,$(INCLUDEDIR),$(PREFIX)))) \
           $(call replace,LIB_TO_INCLUDE,$(call relative,$(INCLUDEDIR),$(LIBDIR))) \
           $(call replace,LIBS,$(strip $(LIBS))) \
           $(call replace,STATIC_LIBS,$(strip $(BLAS_LIBS) $(FORTRAN_LIBS) $(OTHER_LIBS))) \
           $(2)/$(1)

# For a build that links $(STATIC) in place, and reads the flags from Libs.private.
$(BUILD)/lidarreg.pc: pkgconfig/lidarreg.pc.in lidarreg.h $(BUILD)/link.settings
	$(call fill,lidarreg.pc,$(BUILD))

refresh_loader = $(if $(DESTDIR),,[ "$$(id -u)" != 0 ] || $(LDCONFIG) || true)

.PHONY: install uninstall
install: $(SHARED) $(STATIC) $(CLI) ## Install under PREFIX, by default /usr/local
	$(call say,INSTALL,$(call staged,$(PREFIX)))
	install -D -m 755 $(CLI) $(bin)/lidarreg
	install -D -m 644 lidarreg.h $(headers)/lidarreg.h
	install -D -m 644 $(STATIC) $(lib)/liblidarreg.a
	install -D -m 755 $(SHARED) $(lib)/liblidarreg.so.$(VERSION)
	ln -sf liblidarreg.so.$(VERSION) $(lib)/$(SONAME)
	ln -sf $(SONAME) $(lib)/liblidarreg.so
	$(call fill,lidarreg.pc,$(lib)/pkgconfig)
	$(call fill,lidarreg-config.cmake,$(lib)/cmake/lidarreg)
	$(call fill,lidarreg-config-version.cmake,$(lib)/cmake/lidarreg)
	$(refresh_loader)

uninstall: ## Remove what install put there
	$(call say,REMOVE,$(call quote,lidarreg from )$(call staged,$(PREFIX)))
	rm -f $(bin)/lidarreg $(headers)/lidarreg.h $(lib)/pkgconfig/lidarreg.pc $(lib)/liblidarreg.a \
	    $(lib)/liblidarreg.so $(lib)/$(SONAME) $(lib)/$(SONAME).*
	rm -rf $(lib)/cmake/lidarreg
	$(refresh_loader)
