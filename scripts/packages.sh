# shellcheck shell=bash disable=SC2034
# What each job needs, by its Debian package. Where apt serves, that installs it; elsewhere one
# message says what is missing.
build_packages=(g++ gfortran cmake ninja-build libboost-dev libcli11-dev libfmt-dev libhwy-dev
  libspdlog-dev libtomlplusplus-dev libxxhash-dev)
test_packages=(catch2 libbenchmark-dev pkg-config make binutils file libxml2-utils python3-venv
  abigail-tools dpkg-dev flang-19 git libopenmpi-dev openmpi-bin valgrind)
lint_packages=(clang-format-14 clang-tidy-14 shellcheck)

build_dir=${EOSMIX_BUILD_DIR:-build/release}

has_command() { command -v "$1" >/dev/null; }

# Looks where CMake does.
has_header() {
  local prefixes prefix
  IFS=: read -ra prefixes <<<"${CMAKE_PREFIX_PATH:-}:${BOOST_ROOT:-}:${PATH//\/bin/}:/usr:/usr/local"
  for prefix in "${prefixes[@]}"; do [[ -e $prefix/include/$1 ]] && return; done
  return 1
}

has_cxx20() {
  local compiler
  read -ra compiler <<<"${CXX:-c++}"
  "${compiler[@]}" -std=c++20 -fsyntax-only -x c++ - 2>/dev/null <<'END'
#include <charconv>
#include <span>
auto written(std::span<char> text) { return std::to_chars(&text.front(), &text.back(), 0.5); }
END
}

has_fortran() {
  local compiler chosen=${FC:-}
  for compiler in "${chosen%% *}" gfortran flang ifx; do has_command "$compiler" && return; done
  return 1
}

has_recent_cmake() {
  [[ $(cmake --version 2>/dev/null) =~ ([0-9]+)\.([0-9]+) ]] &&
    ((BASH_REMATCH[1] * 100 + BASH_REMATCH[2] >= 321))
}

# Names what the package gives, if this machine lacks that. A test that needs a package which is not
# listed here is skipped without it.
lack_of() {
  case $1 in
    g++) has_cxx20 || echo "a C++20 compiler, such as GCC 11 or later (or name it in CXX)" ;;
    gfortran) has_fortran || echo "a Fortran compiler, such as gfortran (or name it in FC)" ;;
    cmake) has_recent_cmake || echo "CMake 3.21 or later" ;;
    ninja-build) has_command ninja || has_command ninja-build || echo Ninja ;;
    libboost-dev) has_header boost/dll.hpp || echo Boost ;;
    libcli11-dev) has_header CLI/CLI.hpp || echo CLI11 ;;
    libfmt-dev) has_header fmt/format.h || echo fmt ;;
    libhwy-dev) has_header hwy/highway.h || echo Highway ;;
    libspdlog-dev) has_header spdlog/spdlog.h || echo spdlog ;;
    libtomlplusplus-dev) has_header toml++/toml.h || echo TOML++ ;;
    libxxhash-dev) has_header xxhash.h || echo xxHash ;;
    catch2) has_header catch2 || echo Catch2 ;;
    libbenchmark-dev) has_header benchmark/benchmark.h || echo "Google Benchmark" ;;
    binutils) has_command readelf || echo binutils ;;
    libxml2-utils) has_command xmllint || echo "xmllint, of libxml2" ;;
    python3-venv)
      python3 -c 'import ensurepip, sys; sys.exit(sys.version_info < (3, 10))' 2>/dev/null ||
        echo "Python 3.10 or later, with venv"
      ;;
    g++-aarch64-linux-gnu) has_command aarch64-linux-gnu-g++ || echo "GCC for 64-bit Arm" ;;
    qemu-user) has_command qemu-aarch64 || echo qemu-user ;;
    pkg-config | make | file | clang | clang-*-14 | shellcheck) has_command "$1" || echo "$1" ;;
  esac
}

all_that_lacks() {
  local package
  for package in "$@"; do lack_of "$package"; done
}

# Not for the compiler of a conda environment, which goes with that environment's libraries.
apt_serves() {
  local compiler
  compiler=$(command -v "${CXX:-c++}") || true
  has_command dpkg-query && has_command apt-get && [[ ! -d ${compiler%/bin/*}/conda-meta ]] &&
    { ((EUID == 0)) || has_command sudo; }
}

install_by_apt() {
  local missing=() offered=() sudo=() package
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  ((EUID == 0)) || sudo=(sudo)
  echo "Installing ${missing[*]}"
  "${sudo[@]}" apt-get update -qq || return
  for package in "${missing[@]}"; do
    if [[ -n $(apt-cache show "$package" 2>/dev/null) ]]; then
      offered+=("$package")
    else
      echo "This system offers no $package."
    fi
  done
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${offered[@]}"
}

# Ends the script where something stays missing. Whoever lacks nothing is asked for no password.
install_missing() {
  local lacking
  if apt_serves && { ((EUID == 0)) || [[ -n $(all_that_lacks "$@") ]]; }; then
    # Going on would skip the tests that need these. A user whom sudo refuses gets the list below.
    install_by_apt "$@" || ((EUID != 0)) || exit 1
  fi
  lacking=$(all_that_lacks "$@")
  [[ -n $lacking ]] || return 0
  printf '%s\n' "eosmix needs these, and they were not found:" "  ${lacking//$'\n'/$'\n'  }" "" \
    "With no root, get the compilers and libraries from conda-forge, by micromamba, mamba or conda:" \
    "  micromamba env create -f $PWD/environment.yml" \
    "  micromamba activate eosmix" \
    "Or install them with this system's package manager; the libraries need their development files." \
    "If a library is in a prefix of its own, add that to the variable CMAKE_PREFIX_PATH." \
    "Then run this again. docs/building.md has more." >&2
  exit 1
}

# Python's packages go into the build's own venv, once for each list of them.
install_python_packages() {
  local wanted=python/requirements-test.txt venv=$build_dir/venv
  cmp -s $wanted "$venv/installed.txt" && [[ -x $venv/bin/python ]] && return
  python3 -m venv --clear "$venv"
  "$venv/bin/pip" install --quiet --requirement $wanted
  cp $wanted "$venv/installed.txt"
}
