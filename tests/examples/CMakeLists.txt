# Each test_NAME.py runs the example NAME as a user would. A script that can run none of its tests exits with 77.
if(NOT Python3_Interpreter_FOUND)
  message(STATUS "lrk: skipping the tests of the examples: they need Python 3")
  return()
endif()

function(lrk_add_example_test name program)
  add_test(NAME examples/${name}
    COMMAND "${Python3_EXECUTABLE}" -B "${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py")
  set_tests_properties(examples/${name} PROPERTIES LABELS examples SKIP_RETURN_CODE 77 ENVIRONMENT
    "LRK_PROGRAM=${program};LRK_DATA_DIR=${LRK_DATA_DIR};LRK_HANA_INCLUDE_DIR=${LRK_HANA_INCLUDE_DIR}")
endfunction()

foreach(name calculator commands configuration json lua)
  if(NOT LRK_BUILD_EXAMPLES)
    add_executable(example_${name} "${PROJECT_SOURCE_DIR}/examples/${name}.cpp")
    target_link_libraries(example_${name} PRIVATE lrk::lrk)
    lrk_warnings(example_${name})
  endif()
  lrk_add_example_test(${name} $<TARGET_FILE:example_${name}>)
endforeach()
lrk_add_example_test(cortex_m4 "")

# Never built: it enters the file in the compile database, for editors and clang-tidy.
add_library(lrk_board OBJECT EXCLUDE_FROM_ALL board.cpp)
target_link_libraries(lrk_board PRIVATE lrk::lrk)
