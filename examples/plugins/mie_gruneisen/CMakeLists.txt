cmake_minimum_required(VERSION 3.21)
project(mie_gruneisen LANGUAGES C)

find_package(eosmix 1.0 REQUIRED)
eosmix_add_plugin(mie_gruneisen mie_gruneisen.c)
target_link_libraries(mie_gruneisen PRIVATE m)
