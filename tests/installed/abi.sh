#!/usr/bin/env bash
# The interfaces still hold all of the baseline, and the comparison does notice a break.
# shellcheck source=tests/installed/scratch.sh
source "$(dirname "$0")/scratch.sh"
command -v abidiff >/dev/null && [[ $(uname -m) == x86_64 ]] || exit 77

"$source_dir/scripts/abi" check "$build_dir"

# after_edit HEADER SED_SCRIPT: compares a copy of the headers, edited so.
after_edit() {
  rm -rf copy
  mkdir copy
  cp -r "$source_dir"/{abi,capi,core,scripts} copy
  sed -i "$2" "copy/$1"
  cmp -s "copy/$1" "$source_dir/$1" && fail "the edit $2 changed nothing"
  copy/scripts/abi check "$build_dir" >/dev/null 2>&1
}
host=capi/include/eosmix/eosmix.h
plugin=core/include/eosmix/plugin.h
after_edit $host 's/^  void\* read_context;/& int64_t later;/' || fail "a struct may grow at its end"
after_edit $plugin 's/^  double\* electrons;/& double* later;/' || fail "a block may grow at its end"
after_edit $host 's/^  eosmix_read_fn read;/int64_t sooner; &/' && fail "a moved member went unnoticed"
after_edit $plugin 's/^  int32_t\* status; /  int64_t* status; /' && fail "a changed type went unnoticed"
after_edit $host '/^  void\* read_context;/d' && fail "a removed member went unnoticed"
after_edit $host 's/EOSMIX_CP = 8/EOSMIX_CP = 80/' && fail "a changed constant went unnoticed"
after_edit $host 's/eosmix_log_rank(int64_t/eosmix_log_rank(int32_t/' && fail "a changed argument went unnoticed"
after_edit capi/eosmix.map '/eosmix_log_flush/d' && fail "a removed function went unnoticed"
exit 0
