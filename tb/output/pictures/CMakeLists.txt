# These files are compiled in. Doing so when configuring lets clang-tidy run before any build.
foreach(file glass.svg.in page.html page.css page.js)
  file(READ ${file} ${file})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
endforeach()
configure_file(embedded_files.hpp.in embedded_files.hpp @ONLY)

lcdsim_tb_library(lcdsim_pictures
  artwork.cpp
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
