find_path(CLI11_INCLUDE_DIR CLI/CLI.hpp REQUIRED)

# All that lcdsim and lcdsim-avr share.
lcdsim_tb_library(lcdsim_cli
  command_line.cpp
  exit_status.cpp
  ht1621_bench.cpp
  outputs.cpp
)
target_include_directories(lcdsim_cli SYSTEM PUBLIC ${CLI11_INCLUDE_DIR})
target_compile_definitions(lcdsim_cli PRIVATE LCDSIM_VERSION="${PROJECT_VERSION}")
target_link_libraries(lcdsim_cli PUBLIC lcdsim_output lcdsim_stimulus lcdsim_panel_file)

add_executable(lcdsim
  batch.cpp
  full_screen.cpp
  ht1621_commands.cpp
  listings.cpp
  live_watch.cpp
  main.cpp
  watch_bench.cpp
  watch_command.cpp
)
lcdsim_compile_options(lcdsim)
target_link_libraries(lcdsim PRIVATE lcdsim_cli)
set_target_properties(lcdsim PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# CLI11 is slow to optimise, and runs once.
set_source_files_properties(command_line.cpp main.cpp PROPERTIES COMPILE_OPTIONS -O0)

add_dependencies(programs lcdsim)
if(LCDSIM_INSTALL)
  install(TARGETS lcdsim)
endif()
