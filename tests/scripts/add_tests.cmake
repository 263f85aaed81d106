# The kinds of test. Whatever cannot run is reported by ctest as skipped, and never as passed.

include("${CMAKE_CURRENT_LIST_DIR}/join_sources.cmake")

set(lrk_skip_status 77)

# The compiler's command line for tests that compile, in the standard and with the flags of this build.
set(lrk_standard 20)
if(CMAKE_CXX_STANDARD MATCHES "^2[0-9]$")
  set(lrk_standard ${CMAKE_CXX_STANDARD})
endif()
separate_arguments(lrk_user_flags NATIVE_COMMAND "${CMAKE_CXX_FLAGS}")
set(lrk_compile_command "${CMAKE_CXX_COMPILER}" ${CMAKE_CXX${lrk_standard}_STANDARD_COMPILE_OPTION}
  ${lrk_warning_flags} ${lrk_memory_flags} ${lrk_user_flags})
if(NOT lrk_hana_dir IN_LIST CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES)
  list(APPEND lrk_compile_command -isystem "${lrk_hana_dir}")
endif()

# The small programs of the mistakes and the manual share one precompiled <lrk/lrk.hpp>, which is most of each.
set(lrk_precompiled_header "")
if(LRK_JOIN_TESTS AND CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
  set(lrk_precompiled_header "${CMAKE_CURRENT_BINARY_DIR}/precompiled.hpp")
  file(GENERATE OUTPUT "${lrk_precompiled_header}" CONTENT "#include <lrk/lrk.hpp>\n")
  file(GLOB_RECURSE headers CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/include/*.hpp")
  add_custom_command(OUTPUT "${lrk_precompiled_header}.gch" DEPENDS ${headers} "${lrk_precompiled_header}"
    COMMAND ${lrk_compile_command} ${lrk_sanitizer_flags} "-I${PROJECT_SOURCE_DIR}/include"
      -pthread -x c++-header "${lrk_precompiled_header}" -o "${lrk_precompiled_header}.gch" VERBATIM)
  add_custom_target(lrk_precompiled_header ALL DEPENDS "${lrk_precompiled_header}.gch")
endif()

# Stands in for tests that this build cannot have.
function(lrk_skip_test name labels why)
  add_test(NAME ${name} COMMAND "${CMAKE_COMMAND}" -E echo "skipped: ${why}")
  set_tests_properties(${name} PROPERTIES LABELS "${labels}" SKIP_REGULAR_EXPRESSION "skipped")
endfunction()

function(lrk_add_doctest_run name program)
  add_test(NAME ${name} COMMAND ${program} ${ARGN})
  set_tests_properties(${name} PROPERTIES LABELS unit SKIP_RETURN_CODE ${lrk_skip_status}
    FAIL_REGULAR_EXPRESSION "test cases: +0 ")
endfunction()

function(lrk_add_test_program name)
  lrk_join_sources(sources ${name} ${ARGN})
  add_executable(test_${name} ${sources})
  target_link_libraries(test_${name} PRIVATE lrk_test_main)
  lrk_warnings(test_${name})
endfunction()

# Adds the doctest program test_<name>, made of the remaining arguments, as the test <name>.
function(lrk_add_test name)
  lrk_add_test_program(${name} ${ARGN})
  lrk_add_doctest_run(${name} test_${name})
endfunction()

# Adds the doctest program test_<name>, made of the folders that follow. Each folder is a test, and each suite in
# the list lrk_suites_of_<folder> is the test <folder>/<suite> instead.
function(lrk_add_folder_tests name)
  set(sources "")
  foreach(folder IN LISTS ARGN)
    file(GLOB found CONFIGURE_DEPENDS ${folder}/*_test.cpp)
    list(APPEND sources ${found})
  endforeach()
  lrk_add_test_program(${name} ${sources})
  foreach(folder IN LISTS ARGN)
    set(own "--source-file=*/tests/${folder}/*")
    list(JOIN lrk_suites_of_${folder} , apart)
    if(apart)
      string(PREPEND apart --test-suite-exclude=)
    endif()
    lrk_add_doctest_run(${folder} test_${name} ${own} ${apart})
    foreach(suite IN LISTS lrk_suites_of_${folder})
      if(suite STREQUAL maintainer AND NOT LRK_TEST_ALL)
        continue()
      endif()
      lrk_add_doctest_run(${folder}/${suite} test_${name} ${own} --test-suite=${suite})
      set_property(TEST ${folder}/${suite} APPEND PROPERTY LABELS ${suite})
    endforeach()
  endforeach()
endfunction()

# Adds a test that runs a script on the remaining arguments, then `--` and the compiler's command line.
function(lrk_add_compile_test name label script)
  add_test(NAME ${name}
    COMMAND "${Python3_EXECUTABLE}" -B "${PROJECT_SOURCE_DIR}/tests/scripts/${script}" ${ARGN}
      -- ${lrk_compile_command} ${lrk_sanitizer_flags}
      "-I${PROJECT_SOURCE_DIR}/include" "-I${PROJECT_SOURCE_DIR}/tests")
  set_tests_properties(${name} PROPERTIES LABELS "${label}" ENVIRONMENT "LRK_PRECOMPILED=${lrk_precompiled_header}")
endfunction()

# Adds the test <name>/<class> for each derived class of a unittest script, so that one can be skipped alone.
# The remaining arguments are added to the environment. Those in lrk_classes_for_maintainers are for maintainers.
function(lrk_add_python_tests name label script)
  get_filename_component(script "${script}" ABSOLUTE)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${script}")
  file(STRINGS "${script}" classes REGEX "^class [A-Za-z0-9_]+\\(")
  list(TRANSFORM classes REPLACE "^class ([A-Za-z0-9_]+).*" "\\1")
  if(NOT classes)
    message(FATAL_ERROR "${script} has no class of tests")
  endif()
  set(environment "LRK_DATA_DIR=${LRK_DATA_DIR}" "LRK_HANA_INCLUDE_DIR=${LRK_HANA_INCLUDE_DIR}"
    "LRK_PRECOMPILED=${lrk_precompiled_header}" ${ARGN})
  foreach(class IN LISTS classes)
    set(labels ${label})
    if(${name}/${class} IN_LIST lrk_classes_for_maintainers)
      if(NOT LRK_TEST_ALL)
        continue()
      endif()
      list(APPEND labels maintainer)
    endif()
    add_test(NAME ${name}/${class}
      COMMAND "${Python3_EXECUTABLE}" -B "${PROJECT_SOURCE_DIR}/tests/scripts/run_unittest.py" "${script}" ${class})
    set_tests_properties(${name}/${class} PROPERTIES
      LABELS "${labels}" SKIP_RETURN_CODE ${lrk_skip_status} ENVIRONMENT "${environment}")
  endforeach()
endfunction()
