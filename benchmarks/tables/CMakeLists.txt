# The time and memory that PostgreSQL's LALR(1) tables take at run time, beside Bison.
find_package(BISON QUIET)
find_package(Python3 3.9 QUIET COMPONENTS Interpreter)
find_package(nlohmann_json QUIET)
if(NOT BISON_FOUND OR NOT Python3_Interpreter_FOUND OR NOT nlohmann_json_FOUND
   OR NOT EXISTS "${LRK_DATA_DIR}/grammars")
  message(STATUS "lrk: skipping the table benchmark: it needs Bison, Python 3, nlohmann/json and the grammars")
  return()
endif()

foreach(program IN ITEMS build write_grammar)
  add_executable(tables_${program} ${program}.cpp)
  target_link_libraries(tables_${program} PRIVATE lrk::lrk)
  target_include_directories(tables_${program} PRIVATE "${PROJECT_SOURCE_DIR}/tests")
  lrk_warnings(tables_${program})
endforeach()
target_compile_options(tables_build PRIVATE $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O2>)
target_link_libraries(tables_write_grammar PRIVATE nlohmann_json::nlohmann_json)
target_compile_definitions(tables_write_grammar PRIVATE LRK_DATA_DIR="${LRK_DATA_DIR}")

add_custom_target(benchmark_tables
  COMMAND tables_write_grammar postgres
  COMMAND "${Python3_EXECUTABLE}" -B "${CMAKE_CURRENT_SOURCE_DIR}/compare.py"
    $<TARGET_FILE:tables_build> "${BISON_EXECUTABLE}" postgres
  DEPENDS tables_build
  USES_TERMINAL)
