cmake_minimum_required(VERSION 3.21)
project(partial_pressure LANGUAGES CXX)

find_package(eosmix 1.0 REQUIRED)
eosmix_add_plugin(partial_pressure partial_pressure.cpp)
