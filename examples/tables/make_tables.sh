#!/usr/bin/env bash
# make_tables.sh FOLDER [DECK] makes the tables of the table problems, with `eosmix` from the PATH.
#
# FOLDER/tables.toml gets aluminium, helium and their mixture in line; FOLDER/premixed.toml gets that
# mixture the old way, as one table for each of a few compositions. With a DECK that defines
# aluminium_helium, only the latter is made, from that deck.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
folder=${1:?usage: make_tables.sh FOLDER [DECK]}
deck=${2:-$folder/tables.toml}
mkdir -p "$folder"

if (($# < 2)); then
  eosmix tabulate "$here/source.toml" aluminium --rho 1000:9000:60:log --T 100:30000:60:log \
    --id 1 -o "$folder/aluminium.ses"
  eosmix tabulate "$here/source.toml" helium --rho 0,0.01:1e5:50:log --T 100:30000:30:log \
    --id 2 -o "$folder/helium.ses"
  cp "$here/tables.toml" "$folder"
fi

: >"$folder/premixed.toml"
for helium in 0025 0075 0125 0175; do # in ten thousandths of the mass
  eosmix tabulate "$deck" aluminium_helium --mass-fractions "0.$((10000 - 10#$helium)),0.$helium" \
    --rho 1500:6000:100:log --T 200:10000:60:log --id "$((10#$helium))" -o "$folder/helium_$helium.ses"
  printf '[materials.helium_%s]\nmodel = "sesame"\nfile = "helium_%s.ses"\n\n' "$helium" "$helium" \
    >>"$folder/premixed.toml"
done
