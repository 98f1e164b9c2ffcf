# Read by find_package(qpro). Defines the target qpro::qpro.

include(CMakeFindDependencyMacro)
find_dependency(Threads)
find_dependency(ZLIB)
find_dependency(LibLZMA)

include("${CMAKE_CURRENT_LIST_DIR}/qpro-targets.cmake")
