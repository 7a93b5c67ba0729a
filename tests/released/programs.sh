#!/usr/bin/env bash
# programs.sh SOURCE_DIR BUILD_DIR COMMIT: that release's hosts and plugins work with today's library,
# both as its own headers and modules make them, and compiled anew. So do its Python programs.
# shellcheck source=tests/installed/scratch.sh
source "$(dirname "$0")/../installed/scratch.sh"
git -C "$source_dir" cat-file -e "$3^{commit}" 2>/dev/null || exit 77

mkdir release
git -C "$source_dir" archive "$3" | tar -x -C release
examples=$work/release/examples
cc=$(setting CMAKE_C_COMPILER)
cxx=$(command -v g++) || exit 77  # the C++ headers of those releases suit no other
fc=$(setting CMAKE_Fortran_COMPILER)
read -ra fortran_flags <<<"$(setting CMAKE_Fortran_FLAGS)"
link=(-L"$build_dir/lib" "-Wl,-rpath,$build_dir/lib" -leosmix)

for tree in "$work/release" "$source_dir"; do
  cd "$(mktemp -d -p "$work")"
  include=(-I"$tree/capi/include" -I"$tree/core/include" -I"$tree/fortran")
  cp "$examples/decks/fluids.toml" .
  "$cc" "${include[@]}" "$examples/hosts/host.c" "${link[@]}" -o host_c
  "$cc" "${include[@]}" -DEOSMIX_F77_INTEGER=int32_t -c "$tree/fortran/f77.c"
  "$fc" "${fortran_flags[@]}" "${include[@]}" "$examples/hosts/legacy.f" f77.o "${link[@]}" -o legacy
  "$fc" "${fortran_flags[@]}" "$tree"/fortran/{eosmix_c,eosmix}.f90 "$examples/hosts/host.f90" "${link[@]}" -o host_fortran
  for host in host_c legacy host_fortran; do expect "$host_line" "./$host"; done

  mkdir build
  for source in "$examples"/plugins/*/*.{c,cpp,f90}; do
    case $source in
      *.c) compile=("$cc") ;;
      *.cpp) compile=("$cxx" -std=c++20 -Wno-psabi) ;;
      *.f90) compile=("$fc" "${fortran_flags[@]}" "$tree/fortran/eosmix_plugin.f90") ;;
    esac
    "${compile[@]}" "${include[@]}" -O1 -ffp-contract=off -shared -fPIC "$source" -lm \
      -Wl,--version-script="$tree/cmake/plugin.map" -o build/plugin.so
    cp "${source%/*}/deck.toml" .
    name=$(sed -nE 's/^\[materials\.(\w+)\].*/\1/p' deck.toml | head -n 1)
    [[ $source != */partial_pressure/* ]] || name=gas  # it is a rule
    expect $'\n0 faults' "$build_dir/bin/eosmix" check deck.toml "$name"
  done
done

python=$build_dir/venv/bin/python
[[ -x $python ]] || exit 77
export PYTHONDONTWRITEBYTECODE=1
if [[ -d $work/release/tests/python ]]; then
  cmake --install "$build_dir" --component python --prefix "$work/site/eosmix" >/dev/null
  PYTHONPATH=$work/site "$python" -m pytest -q -p no:cacheprovider "$work/release/tests/python"
else
  expect "$host_line" "$python" "$source_dir/tests/released/host_1_0.py" "$build_dir/lib/libeosmix.so.1"
fi
