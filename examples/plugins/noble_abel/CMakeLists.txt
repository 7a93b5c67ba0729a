cmake_minimum_required(VERSION 3.21)
project(noble_abel LANGUAGES Fortran)

find_package(eosmix 1.0 REQUIRED)
eosmix_add_plugin(noble_abel noble_abel.f90)
