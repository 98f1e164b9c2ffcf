if(EMSCRIPTEN)
  set(QPRO_GOOGLETEST_SOURCE_DIR /usr/src/googletest/googletest
    CACHE PATH "GoogleTest's sources: the folder that holds src/gtest-all.cc")
  set(gtest ${QPRO_GOOGLETEST_SOURCE_DIR})
  add_library(qpro_gtest STATIC ${gtest}/src/gtest-all.cc ${gtest}/src/gtest_main.cc)
  add_library(GTest::gtest_main ALIAS qpro_gtest)
  target_include_directories(qpro_gtest SYSTEM PUBLIC ${gtest}/include PRIVATE ${gtest})
  target_compile_options(qpro_gtest PRIVATE -O0 -w)
  # Node.js runs the programs, without the outdated flags that Emscripten would give it.
  find_program(QPRO_NODE node REQUIRED)
  set(CMAKE_CROSSCOMPILING_EMULATOR ${QPRO_NODE})
  file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/package.json [[{ "type": "commonjs" }]])
  # They see the real file system. Linking at -O1 skips the slow optimiser.
  target_link_options(qpro_gtest INTERFACE -O1 -sNODERAWFS -sSINGLE_FILE -sEXIT_RUNTIME
    -sWASM_BIGINT -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=4GB)
else()
  find_package(GTest REQUIRED)
endif()

# The library is tested as it ships. The tests' own code only has to compile quickly.
add_compile_options(-O1)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(qpro_test_support STATIC ${support})
target_include_directories(qpro_test_support PUBLIC . ${PROJECT_SOURCE_DIR}/lib)
target_compile_definitions(qpro_test_support PUBLIC QPRO_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(qpro_test_support PUBLIC qpro::qpro qpro_dependencies GTest::gtest_main)

# Each folder is one test program, named after it.
file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *)
foreach(folder IN LISTS folders)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(sources AND NOT folder STREQUAL "support")
    add_executable(${folder}_test ${sources})
    target_link_libraries(${folder}_test PRIVATE qpro_test_support)
    add_test(NAME ${folder} COMMAND ${folder}_test)
  endif()
endforeach()
