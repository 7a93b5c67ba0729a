# The newest compilers and libraries of conda-forge, for building with no root:
#   micromamba env create -f environment.yml && micromamba activate eosmix    (or mamba, or conda)
name: eosmix
channels:
  - conda-forge
dependencies:
  # To build
  - gcc
  - gxx
  - gfortran
  - binutils
  - cmake
  - ninja
  - cli11
  - fmt
  - libboost-devel
  - libhwy
  - spdlog>=1.17  # or the solver takes an old one, which binds no fmt
  - tomlplusplus
  - xxhash
  # To test
  - benchmark
  - catch2
  - file
  - git
  - libxml2
  - make
  - pkg-config
  - python
  - valgrind
