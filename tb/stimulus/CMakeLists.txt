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
