#!/usr/bin/env bash
# from_source.sh COMPILER LIBDIR: compiles the module from its source, and runs its test.
set -euo pipefail
read -ra compiler <<<"$1"
command -v "${compiler[0]}" >/dev/null || exit 77
here=$(cd "$(dirname "$0")" && pwd)
sources=$here/../../fortran
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
runtime=$(dirname "$(readlink -f "$(command -v "${compiler[0]}")")")/../lib
(cd "$work" && "${compiler[@]}" -O1 -o module_test "$sources/eosmix_c.f90" "$sources/eosmix.f90" \
  "$here/module_test.f90" -L"$runtime" -L"$2" -leosmix -Wl,-rpath,"$2")
"$work/module_test"
