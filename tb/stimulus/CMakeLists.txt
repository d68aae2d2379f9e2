lcdsim_tb_library(lcdsim_text
  quantity.cpp
  text.cpp
  text_file.cpp
)

find_package(tomlplusplus 3 REQUIRED)
lcdsim_tb_library(lcdsim_panel_file
  panel_file.cpp
  panel_writer.cpp
)
target_link_libraries(lcdsim_panel_file PUBLIC lcdsim_text PRIVATE tomlplusplus::tomlplusplus)

add_subdirectory(capture)

lcdsim_tb_library(lcdsim_stimulus
  player.cpp
  scenario/common_expectations.cpp
  scenario/ht1621_expectations.cpp
  scenario/ht1621_scenario.cpp
  scenario/ht1621_stage.cpp
  scenario/script.cpp
  scenario/stage.cpp
  scenario/watch_scenario.cpp
  setup.cpp
  watch_setup.cpp
)
target_link_libraries(lcdsim_stimulus PUBLIC lcdsim_capture lcdsim_text lcdsim::systemc)
