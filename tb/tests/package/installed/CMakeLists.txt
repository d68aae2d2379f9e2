# Finds lcdsim in sibling folders, and then again at the top. FIND holds further arguments for find_package.
cmake_minimum_required(VERSION 3.21)
project(installed LANGUAGES CXX)

if(OWN_DEPENDENCIES)
  include(../own_dependencies.cmake)
endif()
add_subdirectory(user first)
add_subdirectory(user second)
find_package(lcdsim ${FIND} REQUIRED)
add_subdirectory(user third)

add_executable(core_only ../core_only.cpp)
target_link_libraries(core_only PRIVATE lcdsim::core)
