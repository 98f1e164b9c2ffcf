cmake_minimum_required(VERSION 3.18)
project(qpro VERSION 0.1.0 DESCRIPTION "An exact QUBO preprocessor" LANGUAGES CXX)

option(QPRO_BUILD_TESTS "Build the library's tests" OFF)

if(NOT CMAKE_BUILD_TYPE AND CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion)

add_subdirectory(lib)
if(QPRO_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests/lib)
endif()
