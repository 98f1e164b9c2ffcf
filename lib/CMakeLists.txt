file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(qpro_lib STATIC ${sources})
add_library(qpro::qpro ALIAS qpro_lib)
target_include_directories(qpro_lib PUBLIC include PRIVATE .)

if(NOT EMSCRIPTEN)
  find_package(nlohmann_json REQUIRED)
  find_package(Threads REQUIRED)
  find_package(ZLIB REQUIRED)
  find_package(LibLZMA REQUIRED)
  target_link_libraries(qpro_lib PRIVATE
    nlohmann_json::nlohmann_json Threads::Threads ZLIB::ZLIB LibLZMA::LibLZMA)
  target_compile_definitions(qpro_lib PRIVATE QPRO_HAS_THREADS QPRO_HAS_ZLIB QPRO_HAS_LZMA)
endif()
