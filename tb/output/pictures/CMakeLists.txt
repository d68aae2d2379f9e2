# The page's HTML, CSS and script are compiled in. Doing so when configuring lets clang-tidy run before any build.
foreach(kind html css js)
  file(READ page.${kind} page_${kind})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS page.${kind})
endforeach()
configure_file(page_files.hpp.in page_files.hpp @ONLY)

lcdsim_tb_library(lcdsim_pictures
  glass_text.cpp
  html.cpp
  markup.cpp
  segment_shapes.cpp
  svg.cpp
  timing_diagram.cpp
  wav.cpp
)
target_include_directories(lcdsim_pictures PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(lcdsim_pictures PUBLIC lcdsim_text)
