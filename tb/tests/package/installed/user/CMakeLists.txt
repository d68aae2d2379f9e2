find_package(lcdsim ${FIND} REQUIRED)
find_package(lcdsim ${FIND} REQUIRED)

if(TARGET lcdsim::systemc)
  get_filename_component(name ${CMAKE_CURRENT_BINARY_DIR} NAME)
  add_executable(minimal_${name} ${MINIMAL})
  target_link_libraries(minimal_${name} PRIVATE lcdsim::systemc)
endif()
