cmake_minimum_required(VERSION 3.21)
project(veneer VERSION 0.1.0 DESCRIPTION "A ray tracer whose speciality is texture" LANGUAGES C CXX)

option(VENEER_PORTABLE "Build for any recent CPU of this family, not only for this one" OFF)
set(VENEER_CPU "" CACHE STRING "Build for this CPU instead, such as skylake or x86-64-v2")
option(VENEER_WERROR "Treat warnings as errors" OFF)
option(VENEER_TESTS "Build the tests (needs Catch2)" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(cmake/compiler.cmake)
include(cmake/folder.cmake)
include(cmake/module.cmake)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME veneer)
add_subdirectory(src)
include(cmake/package.cmake)

if(VENEER_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
