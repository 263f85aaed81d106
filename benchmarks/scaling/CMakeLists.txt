# It reads its peak memory with getrusage.
if(UNIX)
  add_executable(benchmark_scaling scaling.cpp)
  set_target_properties(benchmark_scaling PROPERTIES OUTPUT_NAME scaling)
  target_link_libraries(benchmark_scaling PRIVATE lrk::lrk)
  target_compile_options(benchmark_scaling PRIVATE -O2)
  lrk_warnings(benchmark_scaling)
endif()
