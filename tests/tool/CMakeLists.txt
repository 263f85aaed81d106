if(NOT TARGET lrk_tool)
  message(STATUS "lrk: skipping the tests of the tool: LRK_BUILD_TOOL is off")
  return()
endif()

lrk_add_test(precomputed precomputed_test.cpp)
lrk_precompute(test_precomputed calculator.lrk)

if(NOT Python3_Interpreter_FOUND OR NOT UNIX)
  message(STATUS "lrk: skipping the tests that drive the tool: they need Python 3 and POSIX")
  return()
endif()

separate_arguments(flags NATIVE_COMMAND "${CMAKE_CXX_FLAGS}")
set(compile "${CMAKE_CXX_COMPILER}" -std=c++20 -Wall -Wextra -Wpedantic -Werror ${flags} "-I${PROJECT_SOURCE_DIR}/include")
if(NOT LRK_HANA_INCLUDE_DIR IN_LIST CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES)
  list(APPEND compile -isystem "${LRK_HANA_INCLUDE_DIR}")
endif()
list(JOIN compile "|" compile)

foreach(part yacc commands generated)
  add_test(NAME tool/${part} COMMAND "${Python3_EXECUTABLE}" -B -m unittest -v test_${part}
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  set_tests_properties(tool/${part} PROPERTIES LABELS tool
    ENVIRONMENT "LRK_TOOL=$<TARGET_FILE:lrk_tool>;LRK_DATA_DIR=${LRK_DATA_DIR};LRK_COMPILE=${compile}")
endforeach()
