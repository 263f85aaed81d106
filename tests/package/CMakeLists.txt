if(NOT LRK_TEST_ALL)
  return()
endif()
set_directory_properties(PROPERTIES LABELS maintainer)

# Builds and runs a small project that gets lrk in each of the three ways.
foreach(way find_package add_subdirectory FetchContent)
  add_test(NAME package/${way}
    COMMAND "${CMAKE_COMMAND}" -DWAY=${way} "-DLRK_SOURCE=${PROJECT_SOURCE_DIR}"
      "-DSCRATCH=${CMAKE_CURRENT_BINARY_DIR}/${way}" "-DGENERATOR=${CMAKE_GENERATOR}"
      "-DCOMPILER=${CMAKE_CXX_COMPILER}" "-DHANA=${LRK_HANA_INCLUDE_DIR}"
      -P "${CMAKE_CURRENT_SOURCE_DIR}/consume.cmake")
  set_tests_properties(package/${way} PROPERTIES LABELS package)
endforeach()

if(NOT Python3_Interpreter_FOUND OR NOT UNIX)
  lrk_skip_test(package/scripts package "the other tests of packaging need Python 3 and POSIX")
  return()
endif()

list(JOIN lrk_compile_command "|" compile)
foreach(part cmake getting precompute single_header)
  lrk_add_python_tests(package/${part} package test_${part}.py
    "LRK_CMAKE=${CMAKE_COMMAND}" "CMAKE_GENERATOR=${CMAKE_GENERATOR}" "LRK_COMPILE=${compile}")
endforeach()
