cmake_minimum_required(VERSION 3.21)
project(lrk VERSION 0.1.0 DESCRIPTION "LR parsers computed by the C++ compiler" LANGUAGES CXX)

option(LRK_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(LRK_BUILD_EXAMPLES "Build the examples" ${PROJECT_IS_TOP_LEVEL})
option(LRK_BUILD_TOOL "Build the command-line tool" ${PROJECT_IS_TOP_LEVEL})
option(LRK_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(LRK_BUILD_FUZZERS "Build the libFuzzer targets with the tests; needs clang" OFF)
option(LRK_SANITIZE "Build lrk's own programs with ASan and UBSan" OFF)
option(LRK_INSTALL "Generate the install rules" ${PROJECT_IS_TOP_LEVEL})
include(CMakeDependentOption)
cmake_dependent_option(LRK_WERROR "Make warnings errors in lrk's own programs" ON
  "PROJECT_IS_TOP_LEVEL;LRK_BUILD_TESTS" OFF)
get_filename_component(lrk_shared_data ../shared/data ABSOLUTE)
set(LRK_DATA_DIR "${lrk_shared_data}" CACHE PATH "Data for tests and benchmarks; it may be absent")

include(GNUInstallDirs)
include(tools/cmake/lrk_dependencies.cmake)
include(tools/cmake/lrk_flags.cmake)
include(tools/cmake/lrk_hana.cmake)

lrk_find_hana()
lrk_find_headers(LRK_HANA_INCLUDE_DIR boost/hana.hpp NAME hana FOLDER include)
lrk_hana_for_compiler(lrk_hana_dir)

add_library(lrk INTERFACE)
add_library(lrk::lrk ALIAS lrk)
target_compile_features(lrk INTERFACE cxx_std_20)
target_include_directories(lrk INTERFACE
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
target_include_directories(lrk SYSTEM INTERFACE "$<BUILD_INTERFACE:${lrk_hana_dir}>")

include(tools/cmake/lrk_precompute.cmake OPTIONAL)
include(tools/cmake/lrk_yacc.cmake)

# Python is sought only when this is built, and so costs other builds nothing.
add_custom_target(lrk_single_header
  COMMAND "${CMAKE_COMMAND}" "-DOUTPUT=${PROJECT_BINARY_DIR}/single_header/lrk.hpp"
    -P "${PROJECT_SOURCE_DIR}/tools/cmake/lrk_single_header.cmake"
  COMMENT "Writing single_header/lrk.hpp" VERBATIM)

if(LRK_BUILD_TESTS)
  enable_testing()
endif()
if(LRK_BUILD_TOOL AND EXISTS "${PROJECT_SOURCE_DIR}/tools/lrk/CMakeLists.txt")
  add_subdirectory(tools/lrk)
endif()
if(LRK_BUILD_EXAMPLES)
  add_subdirectory(examples)
endif()
if(LRK_BUILD_TESTS)
  add_subdirectory(tests)
endif()
if(LRK_BUILD_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
if(LRK_INSTALL)
  include(tools/cmake/lrk_install.cmake)
endif()
