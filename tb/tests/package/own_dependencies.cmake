# As a platform that brings its own SystemC and fmt has them. Looking for others would fail.
foreach(package fmt SystemCLanguage PkgConfig)
  set(CMAKE_DISABLE_FIND_PACKAGE_${package} ON)
endforeach()

add_library(own_systemc INTERFACE)
target_link_libraries(own_systemc INTERFACE systemc)
add_library(SystemC::systemc ALIAS own_systemc)

add_library(own_fmt INTERFACE)
target_link_libraries(own_fmt INTERFACE fmt)
add_library(fmt::fmt ALIAS own_fmt)
