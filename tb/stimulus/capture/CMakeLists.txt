find_package(PkgConfig REQUIRED)
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET GLOBAL libzip)

lcdsim_tb_library(lcdsim_capture
  bus_survey.cpp
  capture.cpp
  channel_names.cpp
  channel_picker.cpp
  channel_search.cpp
  channels.cpp
  csv_cells.cpp
  csv_layout.cpp
  csv_reader.cpp
  deglitcher.cpp
  formats.cpp
  glitch_spotter.cpp
  input_file.cpp
  recording.cpp
  sigrok_reader.cpp
  text_stream.cpp
  timestamp.cpp
  vcd_header.cpp
  vcd_reader.cpp
  zip_archive.cpp
)
target_link_libraries(lcdsim_capture PUBLIC lcdsim_text PRIVATE PkgConfig::libzip)
