add_subdirectory(pictures)

find_package(nlohmann_json 3.9 REQUIRED)
lcdsim_tb_library(lcdsim_output
  gtkw.cpp
  ht1621/chip_report.cpp
  ht1621/diagnosis.cpp
  ht1621/excerpts.cpp
  ht1621/frame_log.cpp
  json_report.cpp
  jt6p21/watch_report.cpp
  junit.cpp
  output_file.cpp
  recorder.cpp
  report.cpp
  spool.cpp
  terminal.cpp
  text_report.cpp
  vcd_writer.cpp
)
target_link_libraries(lcdsim_output PUBLIC lcdsim_pictures lcdsim_text lcdsim::systemc nlohmann_json::nlohmann_json)
