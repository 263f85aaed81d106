# compare.py runs it. Optimising it takes half a minute, so it is built only by name.
add_executable(benchmark_python EXCLUDE_FROM_ALL trees.cpp)
set_target_properties(benchmark_python PROPERTIES OUTPUT_NAME trees)
target_link_libraries(benchmark_python PRIVATE lrk::lrk)
target_compile_options(benchmark_python PRIVATE -O2)
lrk_warnings(benchmark_python)
