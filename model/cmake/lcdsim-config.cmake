# find_package(lcdsim [VERSION] [COMPONENTS core systemc])
#
#   lcdsim::core      the chips and the glass as plain C++; needs fmt
#   lcdsim::systemc   the modules; defined wherever SystemC is found, unless only `core` is asked for
#
# A parent's fmt::fmt and SystemC::systemc are used if they exist.
cmake_policy(VERSION 3.21)

if(NOT TARGET fmt::fmt)
  include(CMakeFindDependencyMacro)
  find_dependency(fmt 8)
endif()
include("${CMAKE_CURRENT_LIST_DIR}/lcdsim-core.cmake")

if(NOT lcdsim_FIND_COMPONENTS OR "systemc" IN_LIST lcdsim_FIND_COMPONENTS)
  include("${CMAKE_CURRENT_LIST_DIR}/find_systemc.cmake")
  if(TARGET SystemC::systemc)
    include("${CMAKE_CURRENT_LIST_DIR}/lcdsim-systemc.cmake")
  elseif(NOT lcdsim_FIND_QUIETLY)
    message(STATUS "lcdsim::systemc is left out. ${lcdsim_systemc_advice}")
  endif()
endif()

foreach(lcdsim_component IN LISTS lcdsim_FIND_COMPONENTS ITEMS core systemc)
  if(TARGET lcdsim::${lcdsim_component})
    set(lcdsim_${lcdsim_component}_FOUND TRUE)
  elseif(lcdsim_FIND_REQUIRED_${lcdsim_component} AND lcdsim_component IN_LIST lcdsim_FIND_COMPONENTS)
    set(lcdsim_FOUND FALSE)
    if(lcdsim_component STREQUAL "systemc")
      set(lcdsim_NOT_FOUND_MESSAGE "${lcdsim_systemc_advice}")
    else()
      set(lcdsim_NOT_FOUND_MESSAGE "There is no component '${lcdsim_component}': choose from core, systemc")
    endif()
  endif()
endforeach()
