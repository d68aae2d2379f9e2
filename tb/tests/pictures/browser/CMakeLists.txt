find_package(nlohmann_json 3 REQUIRED)

# One CTest test for all the cases, because they share a browser and it is slow to start.
add_executable(test_page page_test.cpp)
lcdsim_compile_options(test_page)
target_link_libraries(test_page PRIVATE lcdsim_test_main lcdsim_pictures nlohmann_json::nlohmann_json)
add_test(NAME "pictures: the HTML page works in Chromium" COMMAND test_page)
set_tests_properties("pictures: the HTML page works in Chromium" PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 300)
