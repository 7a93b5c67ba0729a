#!/usr/bin/env bash
# A prefix that has been moved serves hosts and plugin authors.
# shellcheck source=tests/installed/scratch.sh
source "$(dirname "$0")/scratch.sh"

install_and_move
run_shock_tube "$prefix"
cp -r "$prefix/share/eosmix/examples" .
cp examples/decks/fluids.toml .

expect "$prefix" "$build_dir/tests/installed/dlopen_host" "$(realpath --relative-to=. "$library")"
expect 'host: still mine' "$build_dir/tests/installed/spdlog_host"

# Nothing but the C interface is exported, and a plugin needs nothing of ours.
foreign=$(nm -D --defined-only "$library" | grep -v -e ' T eosmix_[a-z_]*@@EOSMIX_1' -e ' A EOSMIX_1' || true)
[[ -z $foreign ]] || fail "libeosmix exports $foreign"
expect '[libeosmix.so.1]' readelf -d "$library"
needed=$(readelf -d "$library" "$(dirname "$library")"/eosmix/plugins/*.so "$prefix/bin/eosmix" | grep NEEDED)
foreign=$(grep -vE '\[(ld-linux|lib(c|m|dl|pthread|gcc_s|stdc\+\+|eosmix)\.so)' <<<"$needed" || true)
[[ -z $foreign ]] || fail "a library beyond the system's is needed: $foreign"

# Plugins, each built alone and dropped beside its deck.
for example in mie_gruneisen:aluminium mie_fluid:water noble_abel:propellant_gas linear_solid:metal \
  partial_pressure:gas; do
  cd "$work/examples/plugins/${example%:*}"
  cmake -S . -B build -G Ninja -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_BUILD_TYPE=Release >/dev/null
  cmake --build build >/dev/null
  expect $'\n0 faults' "$prefix/bin/eosmix" check deck.toml "${example#*:}"
done
for plugin in "$work"/examples/plugins/*/build/*.so "$(dirname "$library")"/eosmix/plugins/*.so; do
  [[ $(readelf -d "$plugin") != *libeosmix* ]] || fail "$plugin links libeosmix"
done
cd "$work"
expect 'plot: helium_gradient.svg' "$prefix/bin/eosmix-hydro" examples/hydro/problems/helium_gradient.nml \
  --deck examples/plugins/mie_gruneisen/deck.toml --zones 20
expect 'picture: disc_impact.png' "$prefix/bin/eosmix-eulerian" examples/eulerian/problems/disc_impact.nml --columns 20
