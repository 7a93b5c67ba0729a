#!/usr/bin/env bash
# from_source.sh COMPILER LIBDIR [HOST_FLAG...]: compiles the module from its source, and runs its test.
set -euo pipefail
read -ra compiler <<<"$1"
command -v "${compiler[0]}" >/dev/null || exit 77
here=$(cd "$(dirname "$0")" && pwd)
sources=$here/../../fortran
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
runtime=$(dirname "$(readlink -f "$(command -v "${compiler[0]}")")")/../lib
# Only the host is compiled for OpenMP, which would else put the module's locals on the stack too.
threads=()
[[ ${compiler[0]} != gfortran ]] || threads=(-fopenmp)
# The library may be of another toolchain, whose C++ library this linker does not find.
(cd "$work" && "${compiler[@]}" -c "$sources/eosmix_c.f90" "$sources/eosmix.f90" &&
  "${compiler[0]}" "${threads[@]}" "${@:3}" -o module_test "$here/module_test.f90" eosmix_c.o eosmix.o \
    -L"$runtime" -L"$2" -leosmix -Wl,-rpath,"$2" -Wl,--allow-shlib-undefined)
"$work/module_test"
