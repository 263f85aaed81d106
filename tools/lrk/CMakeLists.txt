lrk_find_headers(LRK_CLI11_INCLUDE_DIR CLI/CLI.hpp NAME cli11 FOLDER include)
lrk_find_headers(LRK_JSON_INCLUDE_DIR nlohmann/json.hpp NAME json FOLDER include)
find_package(Threads REQUIRED)

set(engine_sources check.cpp convert.cpp grammar_file.cpp hidden_tokens.cpp lenient_parser.cpp precompute.cpp
  show.cpp source_file.cpp warnings.cpp)
set(shell_sources cpp_text.cpp files.cpp main.cpp terminal.cpp yacc/program.cpp)

add_executable(lrk_tool ${shell_sources})
add_executable(lrk::tool ALIAS lrk_tool)
set_target_properties(lrk_tool PROPERTIES
  OUTPUT_NAME lrk EXPORT_NAME tool RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
target_link_libraries(lrk_tool PRIVATE lrk::lrk Threads::Threads)
target_include_directories(lrk_tool SYSTEM PRIVATE "${LRK_CLI11_INCLUDE_DIR}" "${LRK_JSON_INCLUDE_DIR}")
lrk_warnings(lrk_tool)

# These are compiled as one file, and so the engine only once.
list(TRANSFORM engine_sources REPLACE ".+" "#include \"${CMAKE_CURRENT_SOURCE_DIR}/\\0\" // NOLINT(bugprone-suspicious-include)\n")
string(JOIN "" engine_text ${engine_sources})
set(engine "${CMAKE_CURRENT_BINARY_DIR}/joined_engine.cpp")
file(GENERATE OUTPUT "${engine}" CONTENT "${engine_text}")
target_sources(lrk_tool PRIVATE "${engine}")

# Without a build type the engine would not be optimised, and large grammars would be slow.
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES AND NOT MSVC AND NOT LRK_SANITIZE)
  set_source_files_properties("${engine}" PROPERTIES COMPILE_OPTIONS -O1)
endif()

if(LRK_INSTALL)
  install(TARGETS lrk_tool EXPORT lrk-targets)
endif()
