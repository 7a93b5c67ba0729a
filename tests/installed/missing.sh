#!/usr/bin/env bash
# Off Debian, each of the two commands names all that is missing in one message, and starts no CMake.
# shellcheck source=tests/installed/scratch.sh
source "$(dirname "$0")/scratch.sh"

mkdir bin
ln -s "$(command -v bash)" "$(command -v dirname)" bin
cat >bin/cmake <<END
#!$(command -v bash)
[[ \$1 == --version ]] && echo "cmake version 3.20.2" || : >"$work/configured"
END
chmod +x bin/cmake

for script in demo test; do
  said=$(env -i PATH="$work/bin" EOSMIX_BUILD_DIR="$work/build" "$source_dir/scripts/$script" 2>&1) && fail "$said"
  [[ $said == "eosmix needs these"* && $said != *"command not found"* ]] || fail "$said"
  for words in "C++20 compiler" "Fortran compiler" "CMake 3.21" Ninja environment.yml CMAKE_PREFIX_PATH; do
    [[ $said == *"$words"* ]] || fail "scripts/$script does not say $words: $said"
  done
  [[ ! -e configured ]] || fail "scripts/$script started CMake"
done
[[ $said == *Python* && $said == *pkg-config* && $said != *valgrind* ]] || fail "$said"
