# The size, speed and compile time of converted programs, beside Bison's. compare.py builds them itself.
find_package(Python3 3.9 QUIET COMPONENTS Interpreter)
if(NOT Python3_Interpreter_FOUND OR NOT TARGET lrk_tool OR NOT EXISTS "${LRK_DATA_DIR}/grammars")
  message(STATUS "lrk: skipping the benchmark of converted programs: it needs Python 3, the tool and the grammars")
  return()
endif()

add_custom_target(benchmark_converted
  COMMAND "${Python3_EXECUTABLE}" -B "${CMAKE_CURRENT_SOURCE_DIR}/compare.py" $<TARGET_FILE:lrk_tool>
    "${LRK_DATA_DIR}/grammars" --compiler "${CMAKE_CXX_COMPILER}" --hana "${lrk_hana_dir}"
  USES_TERMINAL)
