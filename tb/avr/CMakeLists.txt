# simavr is under the GPL, so it is optional and stays in this folder.
find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(simavr QUIET IMPORTED_TARGET simavr)
  pkg_check_modules(libelf QUIET IMPORTED_TARGET libelf)
endif()
if(NOT simavr_FOUND OR NOT libelf_FOUND)
  message(STATUS "lcdsim-avr is left out: it needs simavr and libelf (libsimavr-dev and libelf-dev on Debian)")
  return()
endif()

lcdsim_tb_library(lcdsim_avr_files
  device.cpp
  elf_file.cpp
  firmware.cpp
  hex_file.cpp
)
target_link_libraries(lcdsim_avr_files PUBLIC lcdsim_text PRIVATE lcdsim_capture PkgConfig::libelf)

lcdsim_tb_library(lcdsim_avr
  avr_host.cpp
  crash.cpp
  mcu.cpp
  pin_interrupts.cpp
  ports.cpp
  run_firmware.cpp
  simavr.cpp
  sleep.cpp
  spi.cpp
  watchdog.cpp
)
target_link_libraries(lcdsim_avr PUBLIC lcdsim_avr_files lcdsim_cli PkgConfig::simavr)

add_executable(lcdsim-avr main.cpp)
lcdsim_compile_options(lcdsim-avr)
target_link_libraries(lcdsim-avr PRIVATE lcdsim_avr)
set_target_properties(lcdsim-avr PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_dependencies(programs lcdsim-avr)
if(LCDSIM_INSTALL)
  install(TARGETS lcdsim-avr)
endif()

# These are slow to optimise, and run once.
set_source_files_properties(main.cpp run_firmware.cpp PROPERTIES COMPILE_OPTIONS -O0)

if(LCDSIM_TESTS)
  add_subdirectory(firmware)
endif()
if(TARGET avr_firmware)
  add_executable(lcdsim-avr-bench bench.cpp)
  lcdsim_compile_options(lcdsim-avr-bench)
  target_compile_definitions(lcdsim-avr-bench PRIVATE BUSY_FIRMWARE="${LCDSIM_FIRMWARE_DIR}/busy.elf")
  target_link_libraries(lcdsim-avr-bench PRIVATE lcdsim_avr)
  set_target_properties(lcdsim-avr-bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  add_dependencies(lcdsim-avr-bench avr_firmware)
endif()
