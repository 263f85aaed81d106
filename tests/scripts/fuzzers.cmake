# fuzz/NAME_fuzzer.cpp becomes the program NAME_fuzzer and a short run of it from a fixed seed.
if(NOT CMAKE_CXX_COMPILER_ID MATCHES Clang)
  message(FATAL_ERROR "LRK_BUILD_FUZZERS needs clang; set CMAKE_CXX_COMPILER.")
endif()

file(GLOB fuzzers CONFIGURE_DEPENDS fuzz/*_fuzzer.cpp)
foreach(source IN LISTS fuzzers)
  get_filename_component(target "${source}" NAME_WE)
  string(REGEX REPLACE "_fuzzer$" "" name ${target})
  add_executable(${target} "${source}")
  target_link_libraries(${target} PRIVATE lrk_test_settings)
  target_compile_options(${target} PRIVATE -fsanitize=fuzzer)
  target_link_options(${target} PRIVATE -fsanitize=fuzzer)
  lrk_warnings(${target})

  # Given a folder, libFuzzer would add to it, and the next run would start from somewhere else.
  file(GLOB seeds CONFIGURE_DEPENDS fuzz/corpus/${name}/* fuzz/corpus/${target}/*)
  if(seeds)
    list(JOIN seeds , seeds)
    string(PREPEND seeds -seed_inputs=)
  endif()
  add_test(NAME fuzz/${name} COMMAND ${target} -seed=1 -max_total_time=5 -timeout=30 ${seeds})
  set_tests_properties(fuzz/${name} PROPERTIES LABELS fuzz)
endforeach()

set(tool "${PROJECT_SOURCE_DIR}/tools/lrk")
target_sources(yacc_fuzzer PRIVATE "${tool}/cpp_text.cpp" "${tool}/files.cpp" "${tool}/source_file.cpp"
  "${tool}/yacc/program.cpp")
