# What scripts/wheel builds with: a compiler that links against glibc 2.28.
channels:
  - conda-forge
dependencies:
  - gxx_impl_linux-64
  - sysroot_linux-64=2.28
  - cmake
  - ninja
  - patchelf
  - python
  - cli11
  - fmt
  - libboost-devel
  - libhwy
  - spdlog>=1.17
  - tomlplusplus
  - xxhash
