#!/usr/bin/env bash
# A host runs under valgrind, which finds no fault in it.
# shellcheck source=tests/installed/scratch.sh
source "$(dirname "$0")/scratch.sh"
command -v valgrind >/dev/null || exit 77

cmake --install "$build_dir" --prefix "$work/prefix" >/dev/null
PATH=$work/prefix/bin:$PATH

# Before 3.24, valgrind cannot decode an encoding of vmovq that the AVX2 kernels hold.
[[ $(valgrind --version) =~ ([0-9]+)\.([0-9]+) ]]
((BASH_REMATCH[1] * 100 + BASH_REMATCH[2] >= 324)) || export EOSMIX_SIMD=sse4

# Five zones take both a whole vector and a single lane.
"$source_dir/examples/tables/make_tables.sh" tables 2>/dev/null
{
  echo p,T,y_aluminium,y_helium
  printf '1e9,%s,0.99,0.01\n' 400 600 800 1000 1200
} >states.csv
eosmix eval tables/tables.toml aluminium_helium states.csv --output rho,e 2>/dev/null |
  paste -d, - <(cut -d, -f3- states.csv) >zones.csv
expect ',ok' valgrind -q --error-exitcode=1 eosmix eval tables/tables.toml aluminium_helium zones.csv
expect ',ok' valgrind -q --error-exitcode=1 eosmix eval "$source_dir/examples/decks/fluids.toml" water_air \
  rho=900 e=1.3e6
