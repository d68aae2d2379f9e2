cmake_minimum_required(VERSION 3.21)
project(lcdsim VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Cycle-accurate SystemC models of the HT1621 LCD controller family and the JT6P21 watch chip")

option(LCDSIM_PROGRAMS "Build the command-line programs" ${PROJECT_IS_TOP_LEVEL})
option(LCDSIM_TESTS "Build the tests and benchmarks" OFF)
option(LCDSIM_WERROR "Treat warnings in lcdsim's own code as errors" OFF)

# SystemC links only with code of its own language level. Debian's is C++17; a parent with another says so.
if(NOT CMAKE_CXX_STANDARD)
  set(CMAKE_CXX_STANDARD 17)
endif()

include(GNUInstallDirs)
include(model/cmake/compile_options.cmake)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
if(LCDSIM_TESTS)
  enable_testing()
endif()

add_subdirectory(model)
if(LCDSIM_PROGRAMS)
  add_subdirectory(tb)
endif()
