# shellcheck shell=bash
# Environments from conda-forge, by whichever installer the machine has.

conda_installer() {
  local installer
  for installer in micromamba mamba conda "${MAMBA_EXE:-}" "${CONDA_EXE:-}"; do
    type -P "$installer" && return
  done
  return 1
}

# enter_environment FILE FOLDER makes the environment, once for each content of the file, and puts
# its programs first.
enter_environment() {
  if ! cmp -s "$1" "$2/made-from.yml"; then
    rm -rf "$2"
    "$(conda_installer)" env create --yes --quiet --file "$1" --prefix "$2"
    cp "$1" "$2/made-from.yml"
  fi
  export CONDA_PREFIX=$2 PATH=$2/bin:$PATH
  unset CC CXX FC CFLAGS CXXFLAGS FFLAGS LDFLAGS CMAKE_PREFIX_PATH
}
