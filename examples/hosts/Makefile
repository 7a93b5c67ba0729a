# With PKG_CONFIG_PATH set to <prefix>/lib/pkgconfig where the prefix is not a system one.
# For 8-byte default integers: make FFLAGS=-fdefault-integer-8 F77_PACKAGE=eosmix-f77-i8 legacy
FC = gfortran
PKG_CONFIG ?= pkg-config
F77_PACKAGE = eosmix-f77

all: legacy host_c host_fortran

legacy: legacy.f
	$(FC) $(FFLAGS) -o $@ $< $(shell $(PKG_CONFIG) --cflags --libs $(F77_PACKAGE))

host_c: host.c
	$(CC) $(CFLAGS) -o $@ $< $(shell $(PKG_CONFIG) --cflags --libs eosmix)

host_fortran: host.f90
	$(FC) $(FFLAGS) -o $@ $< $(shell $(PKG_CONFIG) --cflags --libs eosmix-fortran)
