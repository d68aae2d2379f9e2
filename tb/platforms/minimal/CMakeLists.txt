cmake_minimum_required(VERSION 3.21)
project(minimal LANGUAGES CXX)

find_package(lcdsim REQUIRED COMPONENTS systemc)
add_executable(minimal main.cpp)
target_link_libraries(minimal PRIVATE lcdsim::systemc)

enable_testing()
add_test(NAME minimal COMMAND minimal)
