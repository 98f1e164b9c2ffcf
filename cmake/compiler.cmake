# Settings for every target of this project. None of them reaches a project that embeds it.

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
endif()

if(MSVC)
  message(FATAL_ERROR "qpro needs 128-bit integers: build it with GCC or Clang (WSL on Windows).")
endif()

# Compiles the sources of a program, or of a folder of the library, as one. That reads the standard
# headers far less often. -DCMAKE_UNITY_BUILD=OFF is quicker after a change to one file.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion)
# A fused multiply-add rounds differently, and equal runs must write equal bytes on any processor.
add_compile_options(-ffp-contract=off)
# GCC 12 warns wrongly about `"text" + std::string` (its bug 105329).
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12")
  add_compile_options(-Wno-restrict)
endif()
if(QPRO_WERROR)
  add_compile_options(-Werror)
endif()

# Builds with tests check the invariants, unless they say -DQPRO_ASSERTIONS=OFF.
if(QPRO_ASSERTIONS OR (QPRO_BUILD_TESTS AND NOT DEFINED QPRO_ASSERTIONS))
  add_compile_definitions(QPRO_ASSERTIONS)
endif()

if(QPRO_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_compile_definitions(_GLIBCXX_ASSERTIONS QPRO_SANITIZE)
  add_link_options(-fsanitize=address,undefined)
endif()

if(QPRO_SANITIZE_THREADS)
  add_compile_options(-fsanitize=thread)
  add_link_options(-fsanitize=thread)
endif()

if(EMSCRIPTEN)
  add_compile_options(-fwasm-exceptions -msimd128)
  add_link_options(-fwasm-exceptions -msimd128)
  # Debian's Emscripten keeps its JavaScript tools where only Debian's own Node.js looks.
  if(EXISTS /usr/share/nodejs/acorn)
    set(CMAKE_CXX_LINKER_LAUNCHER ${CMAKE_COMMAND} -E env NODE_PATH=/usr/share/nodejs)
  endif()
endif()
