#!/usr/bin/env bash
# make_tables.sh FOLDER makes the tables of the disc problem, and their deck FOLDER/impact.toml.
# The build runs it. It needs the example plugin mie_fluid, and `eosmix` from $EOSMIX or the PATH.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
folder=${1:?usage: make_tables.sh FOLDER}
mkdir -p "$folder"

# tabulate NAME ID DENSITIES TEMPERATURES. The isotherms keep their loops, whose nodes are unstable.
tabulate() {
  local said
  said=$("${EOSMIX:-eosmix}" tabulate "$here/../plugins/mie_fluid/deck.toml" "$1" --id "$2" \
    --rho "$3" --T "$4" -o "$folder/$1.ses" 2>&1) || { echo "$said" >&2 && return 1; }
}
tabulate aluminium 1 1e-6:200:50:log,200:3600:69,3600:10000:30:log 10:200:6,200:8000:60:log,8000:1e5:12:log
tabulate water 2 1e-6:50:50:log,50:1500:59,1500:5000:30:log 10:200:8,200:700:51,700:5e4:25:log
cp "$here/impact.toml" "$folder"
