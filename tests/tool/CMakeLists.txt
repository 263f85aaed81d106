if(NOT TARGET lrk_tool)
  lrk_skip_test(tool tool "LRK_BUILD_TOOL is off")
  return()
endif()

lrk_add_test(precomputed precomputed_test.cpp)
lrk_precompute(test_precomputed calculator.lrk)
lrk_precompute(test_precomputed calls.lrk)
lrk_precompute(test_precomputed blocks.lrk)
lrk_precompute(test_precomputed differences.lrk)
target_compile_definitions(test_precomputed PRIVATE
  CALCULATOR_TABLES="${CMAKE_CURRENT_BINARY_DIR}/test_precomputed_precomputed/calculator_tables.hpp")

if(NOT Python3_Interpreter_FOUND OR NOT UNIX)
  lrk_skip_test(tool tool "the tests that drive the tool need Python 3 and POSIX")
  return()
endif()

# These compile without the sanitisers, and so could not read a header that was precompiled with them.
if(LRK_SANITIZE)
  set(lrk_precompiled_header "")
endif()
list(JOIN lrk_compile_command "|" compile)
foreach(part yacc commands generated forms glr program class exactness scanners yacc_target entries line_ends)
  lrk_add_python_tests(tool/${part} tool test_${part}.py "LRK_CMAKE=${CMAKE_COMMAND}"
    "LRK_TOOL=$<TARGET_FILE:lrk_tool>" "LRK_COMPILE=${compile}|-I${PROJECT_SOURCE_DIR}/include")
endforeach()
