# Installs the headers, and what find_package(lrk) and pkg-config read.
include(CMakePackageConfigHelpers)
set(lrk_package_dir "${CMAKE_INSTALL_DATADIR}/cmake/lrk")

install(DIRECTORY include/lrk DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(FILES LICENSE DESTINATION "${CMAKE_INSTALL_DOCDIR}")
install(TARGETS lrk EXPORT lrk-targets)
install(EXPORT lrk-targets NAMESPACE lrk:: DESTINATION "${lrk_package_dir}")

# A Hana that was fetched, or copied for a cross-compiler, goes into a folder of lrk's own, where it cannot hide
# a Boost that is installed later.
set(lrk_bundle_dir "${CMAKE_INSTALL_INCLUDEDIR}/lrk/bundled")
set(lrk_pc_hana "")
if(LRK_HANA_INCLUDE_DIR_FETCHED OR NOT lrk_hana_dir STREQUAL LRK_HANA_INCLUDE_DIR)
  install(DIRECTORY "${lrk_hana_dir}/boost" DESTINATION "${lrk_bundle_dir}")
  set(lrk_pc_hana " -I\${includedir}/lrk/bundled")
elseif(NOT lrk_hana_dir IN_LIST CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES)
  set(lrk_pc_hana " \"-I${lrk_hana_dir}\"")
endif()

configure_package_config_file(tools/cmake/lrk-config.cmake.in lrk-config.cmake
  INSTALL_DESTINATION "${lrk_package_dir}" PATH_VARS lrk_bundle_dir)
write_basic_package_version_file(lrk-config-version.cmake COMPATIBILITY SameMinorVersion ARCH_INDEPENDENT)
install(FILES "${PROJECT_BINARY_DIR}/lrk-config.cmake" "${PROJECT_BINARY_DIR}/lrk-config-version.cmake"
  DESTINATION "${lrk_package_dir}")
install(FILES tools/cmake/lrk_hana.cmake tools/cmake/lrk_precompute.cmake tools/cmake/lrk_writer.cpp.in
  tools/cmake/lrk_cache_writer.cpp.in tools/cmake/lrk_yacc.cmake DESTINATION "${lrk_package_dir}")

# The prefix is found from the file's own place, so that the installation can be moved. The file names no
# -std, which would override a user's later standard.
set(lrk_pc_dir "${CMAKE_INSTALL_DATADIR}/pkgconfig")
if(IS_ABSOLUTE "${lrk_pc_dir}")
  set(lrk_pc_prefix "${CMAKE_INSTALL_PREFIX}")
else()
  file(RELATIVE_PATH lrk_pc_prefix "/prefix/${lrk_pc_dir}" /prefix)
  string(REGEX REPLACE "/$" "" lrk_pc_prefix "\${pcfiledir}/${lrk_pc_prefix}")
endif()
set(lrk_pc_includedir "\${prefix}")
cmake_path(APPEND lrk_pc_includedir "${CMAKE_INSTALL_INCLUDEDIR}")
configure_file(tools/cmake/lrk.pc.in lrk.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/lrk.pc" DESTINATION "${lrk_pc_dir}")
