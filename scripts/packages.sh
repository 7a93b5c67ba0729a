# shellcheck shell=bash
# The Debian packages that each job needs, and a function that installs those that are missing.
# shellcheck disable=SC2034
build_packages=(g++ gfortran cmake ninja-build libboost-dev libcli11-dev libfmt-dev libhwy-dev
  libspdlog-dev libtomlplusplus-dev)
test_packages=(abigail-tools catch2 flang-19 libbenchmark-dev libopenmpi-dev openmpi-bin pkg-config make git binutils
  dpkg-dev file libxml2-utils python3-venv valgrind)
lint_packages=(clang-format clang-tidy shellcheck)

install_missing() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is no Debian system; going on, in the hope that it has: $*" >&2
    return
  fi
  local missing=() package sudo=()
  for package in "$@"; do
    if [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) != installed ]]; then
      missing+=("$package")
    fi
  done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing ${missing[*]}"
  ((EUID == 0)) || sudo=(sudo)
  "${sudo[@]}" apt-get update -qq
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# Python's packages go into build/venv, once for each list of them.
install_python_packages() {
  local wanted=python/requirements-test.txt
  cmp -s $wanted build/venv/installed.txt && return
  python3 -m venv build/venv
  build/venv/bin/pip install --quiet --requirement $wanted
  cp $wanted build/venv/installed.txt
}
