# Installs the headers and the package that find_package(lrk) reads.
include(CMakePackageConfigHelpers)
set(lrk_package_dir "${CMAKE_INSTALL_DATADIR}/cmake/lrk")

install(DIRECTORY include/lrk DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(FILES LICENSE DESTINATION "${CMAKE_INSTALL_DOCDIR}")
install(TARGETS lrk EXPORT lrk-targets)
install(EXPORT lrk-targets NAMESPACE lrk:: DESTINATION "${lrk_package_dir}")

# A fetched Hana goes into a folder of lrk's own, where it cannot hide a Boost that is installed later.
set(lrk_bundle_dir "${CMAKE_INSTALL_INCLUDEDIR}/lrk/bundled")
if(LRK_HANA_INCLUDE_DIR_FETCHED)
  install(DIRECTORY "${LRK_HANA_INCLUDE_DIR}/boost" DESTINATION "${lrk_bundle_dir}")
endif()

configure_package_config_file(tools/cmake/lrk-config.cmake.in lrk-config.cmake
  INSTALL_DESTINATION "${lrk_package_dir}" PATH_VARS lrk_bundle_dir)
write_basic_package_version_file(lrk-config-version.cmake COMPATIBILITY SameMinorVersion ARCH_INDEPENDENT)
install(FILES "${PROJECT_BINARY_DIR}/lrk-config.cmake" "${PROJECT_BINARY_DIR}/lrk-config-version.cmake"
  DESTINATION "${lrk_package_dir}")
install(FILES tools/cmake/lrk_precompute.cmake DESTINATION "${lrk_package_dir}" OPTIONAL)
