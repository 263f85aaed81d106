option(LRK_TREE_SITTER "Install tree-sitter from npm, and add the benchmark of Go beside it" OFF)

# Optimising these takes minutes, so they are built only by name: benchmark_repair is all of them.
add_custom_target(benchmark_repair)
set(names language lua python)
if(LRK_TREE_SITTER)
  list(APPEND names go)
endif()
foreach(name IN LISTS names)
  add_executable(repair_${name} EXCLUDE_FROM_ALL ${name}.cpp)
  target_link_libraries(repair_${name} PRIVATE lrk::lrk)
  target_compile_options(repair_${name} PRIVATE -O2)
  lrk_warnings(repair_${name})
  add_dependencies(benchmark_repair repair_${name})
endforeach()
target_sources(repair_language PRIVATE ../speed/language/workload.cpp)
target_include_directories(repair_language PRIVATE ../speed)
set_source_files_properties(../speed/language/workload.cpp PROPERTIES COMPILE_OPTIONS -Wno-conversion)

if(LRK_TREE_SITTER)
  enable_language(C)
  file(COPY package.json package-lock.json DESTINATION "${CMAKE_CURRENT_BINARY_DIR}")
  # Only their C sources are needed, and not their bindings for Node.
  execute_process(COMMAND npm ci --ignore-scripts --no-audit --no-fund WORKING_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}"
    COMMAND_ERROR_IS_FATAL ANY)
  set(library "${CMAKE_CURRENT_BINARY_DIR}/node_modules/tree-sitter/vendor/tree-sitter/lib")
  add_library(tree_sitter_go STATIC EXCLUDE_FROM_ALL "${library}/src/lib.c"
    "${CMAKE_CURRENT_BINARY_DIR}/node_modules/tree-sitter-go/src/parser.c")
  target_include_directories(tree_sitter_go SYSTEM PUBLIC "${library}/include" PRIVATE "${library}/src")
  target_compile_options(tree_sitter_go PRIVATE -O2)
  target_compile_definitions(tree_sitter_go PRIVATE NDEBUG)
  target_link_libraries(repair_go PRIVATE tree_sitter_go)
endif()
