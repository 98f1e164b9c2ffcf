find_package(GTest REQUIRED)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(qpro_test_support STATIC ${support})
target_include_directories(qpro_test_support PUBLIC . ${PROJECT_SOURCE_DIR}/lib)
target_link_libraries(qpro_test_support PUBLIC qpro::qpro GTest::gtest_main)

# Each folder is one test program, named after it.
file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *)
foreach(folder IN LISTS folders)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(sources AND NOT folder STREQUAL "support")
    add_executable(${folder}_test ${sources})
    target_link_libraries(${folder}_test PRIVATE qpro_test_support)
    target_compile_definitions(${folder}_test PRIVATE QPRO_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    add_test(NAME ${folder} COMMAND ${folder}_test)
  endif()
endforeach()
