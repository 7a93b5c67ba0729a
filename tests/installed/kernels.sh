#!/usr/bin/env bash
# The build has kernels for the four instruction sets and no others, and runs the best that the
# processor has and EOSMIX_SIMD allows.
# shellcheck source=tests/installed/scratch.sh
source "$(dirname "$0")/scratch.sh"
[[ $(uname -m) == x86_64 ]] || exit 77  # others have their baseline alone

compiled=$(nm -C "$build_dir/lib/libeosmix.so" "$build_dir/lib/eosmix/plugins/sesame.so" |
  grep -oE 'eosmix::N_\w+' | sort -u | xargs)
[[ ${compiled//eosmix::N_/} == "AVX2 AVX3 SCALAR SSE4" ]] || fail "the kernels are $compiled"

best=scalar
for level in scalar:sse2 sse4:aes avx2:avx2 avx512:avx512vl; do
  if grep -qw "${level#*:}" /proc/cpuinfo; then best=${level%:*}; fi
  EOSMIX_SIMD=${level%:*} expect "kernels: $best" "$build_dir/bin/eosmix" plugins
done
EOSMIX_SIMD='' expect "kernels: $best" "$build_dir/bin/eosmix" plugins
