cmake_minimum_required(VERSION 3.21)
project(mie_fluid LANGUAGES CXX)

find_package(eosmix 1.1 REQUIRED)
eosmix_add_plugin(mie_fluid mie_fluid.cpp)
