#!/usr/bin/env bash
# The .deb and the tarball each run the shock tube.
# shellcheck source=tests/installed/scratch.sh
source "$(dirname "$0")/scratch.sh"
command -v dpkg-shlibdeps >/dev/null || exit 77

cpack --config "$build_dir/CPackConfig.cmake" -B packages >/dev/null
expect libstdc++ dpkg-deb --field packages/*.deb Depends
dpkg-deb --extract packages/*.deb from_deb
run_shock_tube from_deb/usr
mkdir from_tarball
tar -xf packages/*.tar.gz -C from_tarball --strip-components=1
run_shock_tube from_tarball
