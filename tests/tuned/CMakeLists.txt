# Hubs jump to each other only in an optimised build, so the lexer tests are built that way too.
if(MSVC)
  return()
endif()
option(LRK_TEST_ALL_WIDTHS "Test the back ends with every vector width, NEON through qemu" OFF)

lrk_add_test(tuned random_grammars_test.cpp)
target_compile_definitions(test_tuned PRIVATE LRK_RANDOM_GRAMMARS=$<IF:$<BOOL:${LRK_TEST_ALL_WIDTHS}>,24,8>)

if(LRK_TEST_ALL)
  lrk_add_test(tuned_optimised languages_test.cpp)
  target_compile_options(test_tuned_optimised PRIVATE -O2)
  set_property(TEST tuned_optimised APPEND PROPERTY LABELS maintainer)
endif()

if(LRK_TEST_ALL AND Python3_Interpreter_FOUND)
  add_executable(recovery_driver recovery_driver.cpp)
  target_link_libraries(recovery_driver PRIVATE lrk_test_settings)
  lrk_warnings(recovery_driver)
  lrk_add_python_tests(recovery unit test_recovery.py "LRK_RECOVERY_DRIVER=$<TARGET_FILE:recovery_driver>")
elseif(LRK_TEST_ALL)
  lrk_skip_test(recovery unit "the comparison with Bison needs Python 3")
endif()

# At -Og, g++ makes no call a jump. Sanitizers enlarge every frame.
option(LRK_TEST_ALL_LEVELS "Measure the call stack at every -O level" OFF)
if(LRK_TEST_ALL_LEVELS AND NOT LRK_SANITIZE)
  foreach(level IN ITEMS 0 g 1 2 3 s)
    lrk_add_test(call_stack_O${level} call_stack_test.cpp)
    target_compile_options(test_call_stack_O${level} PRIVATE -O${level})
    list(APPEND programs test_call_stack_O${level})
  endforeach()
  add_custom_target(call_stack_tests DEPENDS ${programs})
endif()

if(NOT LRK_TEST_ALL_WIDTHS)
  return()
endif()

lrk_add_test(tuned_no_vectors languages_test.cpp)
target_compile_definitions(test_tuned_no_vectors PRIVATE LRK_VECTOR_WIDTH=0)
add_custom_target(width_tests DEPENDS test_tuned test_tuned_no_vectors)

include(CheckCXXSourceRuns)
check_cxx_source_runs([[int main() { return __builtin_cpu_supports("avx2") ? 0 : 1; }]] LRK_HAS_AVX2)
if(LRK_HAS_AVX2)
  lrk_add_test(tuned_avx2 languages_test.cpp)
  target_compile_options(test_tuned_avx2 PRIVATE -O1 -mavx2)
  add_dependencies(width_tests test_tuned_avx2)
else()
  message(STATUS "lrk: skipping the AVX2 test: this processor has none")
endif()

find_program(LRK_AARCH64_CXX aarch64-linux-gnu-g++)
find_program(LRK_AARCH64_QEMU qemu-aarch64)
if(LRK_AARCH64_CXX AND LRK_AARCH64_QEMU)
  add_test(NAME tuned_neon_build
    COMMAND "${LRK_AARCH64_CXX}" -std=c++20 -O1 -static -Wall -Wextra -Wpedantic -Werror
      "-I${PROJECT_SOURCE_DIR}/include" "-I${PROJECT_SOURCE_DIR}/tests"
      -idirafter "${LRK_HANA_INCLUDE_DIR}" -idirafter "${LRK_DOCTEST_INCLUDE_DIR}"
      "${CMAKE_CURRENT_SOURCE_DIR}/languages_test.cpp" "${PROJECT_SOURCE_DIR}/tests/main.cpp" -o neon)
  add_test(NAME tuned_neon COMMAND "${LRK_AARCH64_QEMU}" ./neon)
  set_tests_properties(tuned_neon_build PROPERTIES FIXTURES_SETUP neon LABELS unit)
  set_tests_properties(tuned_neon PROPERTIES FIXTURES_REQUIRED neon LABELS unit)
else()
  message(STATUS "lrk: skipping the NEON test: it needs g++-aarch64-linux-gnu and qemu-user")
endif()
