#!/usr/bin/env bash
# Wherever memory runs out on a large table, the message names the table and its size.
# shellcheck source=tests/installed/scratch.sh
source "$(dirname "$0")/scratch.sh"
PATH=$build_dir/bin:$PATH
fluids=$source_dir/examples/decks/fluids.toml

# within MEGABYTES WORD... runs the command, and keeps what it says.
within() { said=$(ulimit -v $(($1 * 1024)) && exec eosmix "${@:2}" 2>&1); }

least=8
until within $least eval "$fluids" air rho=1 T=300 && [[ $said != *warning* ]]; do
  ((++least < 200)) || fail "$said"
done

for format in binary ascii; do
  eosmix tabulate "$fluids" air --rho 1:100:400 --T 100:1000:300 --id 1 --format $format -o big.ses 2>/dev/null
  for cache in '' 'cache = "prepared"'; do
    printf '%s\n' "$cache" '[materials.big]' 'model = "sesame"' 'file = "big.ses"' >big.toml
    all=''
    for ((limit = least + 1; ; limit += 2)); do
      within $limit eval big.toml big rho=10 T=300 && break
      [[ $said == *materials.big*"out of memory"*@( MB|400 x 300 nodes)* ]] || fail "within $limit MB: $said"
      ((limit < 300)) || fail "$said"
      all+=$said
    done
    [[ $all == *"big.ses: out of memory while reading its "[1-9]*" MB"* ]] || fail "$all"
    [[ $all == *"big.ses: out of memory while preparing its 400 x 300 nodes"* ]] || fail "$all"
  done
done

within $((least + 1)) info big.ses && fail "$said"
[[ $said == *"big.ses: out of memory"*" MB"* ]] || fail "$said"
within $((least + 50)) tabulate "$fluids" air --rho 1:100:4000 --T 100:1000:3000 --id 1 -o huge.ses && fail "$said"
[[ $said == *"huge.ses: out of memory"*"4000 x 3000 nodes"* ]] || fail "$said"
