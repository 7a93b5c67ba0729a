#!/usr/bin/env bash
# A clone builds inside another project, with no test dependency, and runs the shock tube.
# shellcheck source=tests/installed/scratch.sh
source "$(dirname "$0")/scratch.sh"
git -C "$source_dir" rev-parse HEAD >/dev/null 2>&1 || exit 77

# FetchContent clones the last commit, and then calls add_subdirectory.
mkdir host
cat >host/CMakeLists.txt <<END
cmake_minimum_required(VERSION 3.21)
project(host C Fortran)
include(FetchContent)
FetchContent_Declare(eosmix GIT_REPOSITORY "file://$source_dir" GIT_TAG $(git -C "$source_dir" rev-parse HEAD))
FetchContent_MakeAvailable(eosmix)
add_executable(my_host \${eosmix_SOURCE_DIR}/examples/hosts/host.f90)
target_link_libraries(my_host PRIVATE eosmix::fortran)
eosmix_add_plugin(my_plugin \${eosmix_SOURCE_DIR}/examples/plugins/noble_abel/noble_abel.f90)
END
# One instruction set and no optimisation keep this short.
no_tests=(-DCMAKE_DISABLE_FIND_PACKAGE_Catch2=ON -DCMAKE_DISABLE_FIND_PACKAGE_benchmark=ON)
cmake -S host -B build -G Ninja -DEOSMIX_EXAMPLES=ON -DEOSMIX_MPI=OFF "${no_tests[@]}" \
  -DCMAKE_CXX_FLAGS="-DHWY_COMPILE_ONLY_STATIC -ffast-math" >/dev/null
cmake --build build --parallel 2 >build.log || fail "$(tail -n 30 build.log)"
cp build/_deps/eosmix-src/examples/decks/fluids.toml .
expect "$host_line" build/my_host
# The host's -ffast-math has not reached our code, which still sees an overflow.
overflow=$(build/_deps/eosmix-build/bin/eosmix eval fluids.toml air rho=1e300 e=1e300 2>&1) && fail "$overflow"
[[ $overflow == *,no_solution* ]] || fail "$overflow"
cmake --install build --prefix prefix >/dev/null
run_shock_tube prefix
cmake -S build/_deps/eosmix-src -B alone -G Ninja -DBUILD_TESTING=OFF "${no_tests[@]}" >/dev/null
