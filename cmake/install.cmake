# `cmake --install` and CPack. The command and its completion are installed by native-cli/.

include(CMakePackageConfigHelpers)

set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/qpro)
install(TARGETS qpro_lib EXPORT qpro-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY lib/include/qpro TYPE INCLUDE)
install(EXPORT qpro-targets NAMESPACE qpro:: DESTINATION ${config_dir})
write_basic_package_version_file(qpro-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/qpro-config.cmake ${PROJECT_BINARY_DIR}/qpro-config-version.cmake
  DESTINATION ${config_dir})
install(FILES LICENSE TYPE DOC)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ)
  find_program(QPRO_DPKG_SHLIBDEPS dpkg-shlibdeps)
  if(QPRO_DPKG_SHLIBDEPS)
    list(APPEND CPACK_GENERATOR DEB)
  endif()
  set(CPACK_PACKAGE_CONTACT "The qpro authors")
  set(CPACK_PACKAGE_DESCRIPTION
    "Shrinks a QUBO without losing its optimum, caps its degrees and maps solutions back.")
  set(CPACK_PACKAGE_FILE_NAME
    qpro-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "zlib1g-dev, liblzma-dev")
  include(CPack)
endif()
