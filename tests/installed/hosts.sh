#!/usr/bin/env bash
# Each of the five pkg-config files of a moved prefix links a host, with and without --define-prefix.
# shellcheck source=tests/installed/scratch.sh
source "$(dirname "$0")/scratch.sh"

install_and_move
cp -r "$prefix"/share/eosmix/examples/{hosts/*,decks/fluids.toml} .
for host in host.c host.f90; do
  [[ $(<"$source_dir/README.md") == *"$(<$host)"* ]] || fail "the README does not show $host"
done
export PKG_CONFIG_PATH=${library%/*}/pkgconfig
CC=$(setting CMAKE_C_COMPILER)
FC=$(setting CMAKE_Fortran_COMPILER)

for mode in --define-prefix --dont-define-prefix; do
  for package in eosmix eosmix-fortran eosmix-f77 eosmix-f77-i8 eosmix-eospac; do
    for flag in $(pkg-config $mode --cflags-only-I --libs-only-L $package); do
      [[ $(realpath -e "${flag:2}") == "$(realpath "$prefix")"/* ]] || fail "$package $mode gives $flag"
    done
  done
  build=(make -s -B CC="$CC" FC="$FC" PKG_CONFIG="pkg-config $mode")
  "${build[@]}"
  for host in host_c host_fortran legacy; do expect "$host_line" "./$host"; done
  "${build[@]}" FFLAGS=-fdefault-integer-8 F77_PACKAGE=eosmix-f77-i8 legacy
  expect "$host_line" ./legacy

  # A host of EOSPAC's, relinked.
  read -ra relink < <(pkg-config $mode --libs eosmix-eospac)
  "$CC" "$source_dir/tests/eospac/client.c" "${relink[@]}" -lm -o relinked
  expect '' env EOSMIX_DECK="$source_dir/tests/eospac/gas.toml" ./relinked
done
