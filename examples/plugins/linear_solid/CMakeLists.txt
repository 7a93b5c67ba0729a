cmake_minimum_required(VERSION 3.21)
project(linear_solid LANGUAGES Fortran)

find_package(eosmix 1.1 REQUIRED)
eosmix_add_plugin(linear_solid linear_solid.f90)
