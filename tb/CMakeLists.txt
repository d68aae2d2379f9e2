set(LCDSIM_TB_DIR ${CMAKE_CURRENT_SOURCE_DIR})

# A library of the testbench. Its headers are included from this folder down: "stimulus/input_error.hpp".
function(lcdsim_tb_library name)
  add_library(${name} STATIC ${ARGN})
  lcdsim_compile_options(${name})
  target_include_directories(${name} PUBLIC ${LCDSIM_TB_DIR})
  target_link_libraries(${name} PUBLIC lcdsim::core)
endfunction()

add_custom_target(programs) # All that scripts/run builds.

add_subdirectory(stimulus)
add_subdirectory(output)
add_subdirectory(cli)
add_subdirectory(avr)

if(LCDSIM_TESTS)
  add_subdirectory(reference)
  add_subdirectory(bench)
  add_subdirectory(tests)
endif()
