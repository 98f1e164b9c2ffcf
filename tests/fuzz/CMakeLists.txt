add_executable(fuzz_replay_test replay_test.cpp fuzz_input.cpp)
target_link_libraries(fuzz_replay_test PRIVATE qpro_test_support)
add_test(NAME fuzz_replay COMMAND fuzz_replay_test)

# scripts/fuzz compiles everything with libFuzzer's instrumentation, and then asks for this target.
if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
  add_executable(fuzz_input fuzz_input.cpp)
  target_include_directories(fuzz_input PRIVATE ${PROJECT_SOURCE_DIR}/lib)
  target_link_libraries(fuzz_input PRIVATE qpro::qpro qpro_dependencies)
  target_link_options(fuzz_input PRIVATE -fsanitize=fuzzer)
endif()
