cmake_minimum_required(VERSION 3.21)
project(qpro_example LANGUAGES CXX)

find_package(qpro 0.1 REQUIRED)

add_executable(reduce_and_expand reduce_and_expand.cpp)
target_link_libraries(reduce_and_expand PRIVATE qpro::qpro)
