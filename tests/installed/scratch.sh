# shellcheck shell=bash disable=SC2034
# The start of each test here: SCRIPT SOURCE_DIR BUILD_DIR. It works in a folder of its own.
set -euo pipefail
source_dir=$1
build_dir=$2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset EOSMIX_PLUGIN_PATH LD_LIBRARY_PATH
export OMP_NUM_THREADS=1

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# expect TEXT COMMAND...: the command succeeds, and prints the text.
expect() {
  local output
  output=$("${@:2}" 2>&1) || fail "${*:2}: $output"
  [[ $output == *"$1"* ]] || fail "${*:2}: expected '$1' in: $output"
}

# A value of the build's CMake cache, such as its compilers.
setting() { sed -n "s/^$1:[A-Z]*=//p" "$build_dir/CMakeCache.txt"; }

# Sets prefix and library.
install_and_move() {
  cmake --install "$build_dir" --prefix "$work/first" >/dev/null
  prefix=$work/moved
  mv "$work/first" "$prefix"
  library=$(find "$prefix" -name libeosmix.so)
}

# The line that the example hosts print.
host_line='p = 1.0008E+05 6.9814E+05, c = 33.3 81.9'

run_shock_tube() {
  expect 'plot: shock_tube.svg' "$1/bin/eosmix-hydro" \
    "$1/share/eosmix/examples/hydro/problems/shock_tube.nml" --zones 100
}
