# lrk_precompute(<target> <file> [GRAMMAR <type>] [NAME <name>] [HEADER <header>] [METHOD <method>])
#
# Writes a header of finished tables whenever <file> changes, and lets <target> include it. The header defines
# the type <name>, by default <stem of the file>_tables, and is called <header>, by default <name>.hpp.
#
# With GRAMMAR, <file> is a C++ header that declares the grammar <type>, and a small program, the target
# <target>_<name>_writer, writes the tables. Otherwise it is a grammar file, and `lrk precompute` does; when
# cross-compiling, set LRK_TOOL to an `lrk` that runs on the host.
function(lrk_precompute target file)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "GRAMMAR;NAME;HEADER;METHOD" "")
  if(DEFINED arg_UNPARSED_ARGUMENTS OR arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR
      "usage: lrk_precompute(<target> <file> [GRAMMAR <type>] [NAME <name>] [HEADER <header>] [METHOD <method>])")
  endif()
  get_filename_component(file "${file}" ABSOLUTE)
  if(NOT arg_NAME)
    get_filename_component(stem "${file}" NAME_WLE)
    string(MAKE_C_IDENTIFIER "${stem}_tables" arg_NAME)
  endif()
  if(NOT arg_HEADER)
    set(arg_HEADER "${arg_NAME}.hpp")
  endif()
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}_precomputed")
  set(output "${folder}/${arg_HEADER}")

  # A grammar's header may include the target's tables. A writer finds these, and so waits for no other.
  set(placeholders "${folder}_placeholders")
  file(CONFIGURE OUTPUT "${placeholders}/${arg_HEADER}" @ONLY
    CONTENT "#pragma once\nstruct @arg_NAME@ {\n  static constexpr int format_version = 0;\n};\n")

  if(DEFINED arg_GRAMMAR)
    set(program ${target}_${arg_NAME}_writer)
    if(NOT arg_NAME MATCHES "^[A-Za-z_][A-Za-z0-9_]*$")
      message(FATAL_ERROR "lrk_precompute: the NAME ${arg_NAME} is not a C++ identifier.")
    endif()
    set(name "${arg_NAME}")
    set(method "${arg_METHOD}")
    lrk_detail_add_writer(${program} ${target} "${file}" "${arg_GRAMMAR}" lrk_writer.cpp.in lrk_precompute)
    set(commands COMMAND ${program} "${output}.new" COMMAND "${CMAKE_COMMAND}" -E rename "${output}.new" "${output}")
  else()
    if(file MATCHES "\\.(hpp|hh|hxx|h)$")
      message(FATAL_ERROR "lrk_precompute: name the grammar that ${file} declares, as in GRAMMAR my::sql.")
    endif()
    lrk_detail_find_tool(program lrk_precompute)
    set(commands COMMAND "${program}" precompute "${file}" --name "${arg_NAME}" --output "${output}")
    if(arg_METHOD)
      list(APPEND commands --method "${arg_METHOD}")
    endif()
  endif()

  get_filename_component(parent "${output}" DIRECTORY)
  add_custom_command(OUTPUT "${output}"
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${parent}"
    ${commands}
    DEPENDS "${file}" "${program}"
    COMMENT "Precomputing ${arg_HEADER}"
    VERBATIM)
  # Through a target of its own, the header is made in time even if <target> belongs to another directory.
  add_custom_target(${target}_${arg_NAME} DEPENDS "${output}")
  add_dependencies(${target} ${target}_${arg_NAME})
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${folder}>")
endfunction()

# lrk_cache_tables(<target> <header> GRAMMAR <type>)
#
# Keeps the tables of the grammar <type>, which <header> declares, in the precompiled header of <target>. That is
# made again only when the text of the grammar changes, and not when an action does.
function(lrk_cache_tables target header)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" GRAMMAR "")
  if(DEFINED arg_UNPARSED_ARGUMENTS OR NOT DEFINED arg_GRAMMAR)
    message(FATAL_ERROR "usage: lrk_cache_tables(<target> <header> GRAMMAR <type>)")
  endif()
  get_filename_component(header "${header}" ABSOLUTE)
  string(MAKE_C_IDENTIFIER "${target}_${arg_GRAMMAR}_cache" cache)
  set(output "${CMAKE_CURRENT_BINARY_DIR}/${cache}.hpp")

  # The writer is built after every change of the header, so it has a precompiled header of its own.
  lrk_detail_add_writer(${cache}_writer ${target} "${header}" "${arg_GRAMMAR}" lrk_cache_writer.cpp.in
    lrk_cache_tables)
  target_precompile_headers(${cache}_writer PRIVATE <lrk/cache.hpp>)
  add_custom_command(OUTPUT "${output}.new" BYPRODUCTS "${output}"
    COMMAND ${cache}_writer "${output}.new"
    COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${output}.new" "${output}"
    DEPENDS ${cache}_writer
    COMMENT "Reading the text of ${arg_GRAMMAR}"
    VERBATIM)
  add_custom_target(${cache} DEPENDS "${output}.new")
  add_dependencies(${target} ${cache})
  target_precompile_headers(${target} PRIVATE "$<$<COMPILE_LANGUAGE:CXX>:${output}>")
endfunction()

function(lrk_detail_find_tool result caller)
  if(LRK_TOOL)
    set(${result} "${LRK_TOOL}" PARENT_SCOPE)
  elseif(TARGET lrk::tool)
    set(${result} lrk::tool PARENT_SCOPE)
  else()
    message(FATAL_ERROR "${caller} needs the tool: build lrk with LRK_BUILD_TOOL=ON, or set LRK_TOOL to its path.")
  endif()
endfunction()

# Adds the program <writer>, which sees <header> as <target> does. The compiler tracks what that includes. Its
# source is configured from <template>, with the caller's variables too.
function(lrk_detail_add_writer writer target header type template caller)
  if(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
    message(FATAL_ERROR "${caller} must run a program that includes ${header}, and this build is for another "
      "machine. Set CMAKE_CROSSCOMPILING_EMULATOR, or write the tables in a build for this machine.")
  endif()

  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${writer}_files")
  configure_file("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/${template}" "${folder}/main.cpp" @ONLY)

  add_executable(${writer} EXCLUDE_FROM_ALL "${folder}/main.cpp")
  set_target_properties(${writer} PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY "${folder}" WIN32_EXECUTABLE OFF MACOSX_BUNDLE OFF INTERPROCEDURAL_OPTIMIZATION OFF
    AUTOMOC OFF AUTOUIC OFF CXX_CLANG_TIDY "" EXPORT_COMPILE_COMMANDS OFF)
  target_include_directories(${writer} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/${target}_precomputed_placeholders"
    "$<TARGET_PROPERTY:${target},INCLUDE_DIRECTORIES>")
  target_compile_definitions(${writer} PRIVATE "$<TARGET_PROPERTY:${target},COMPILE_DEFINITIONS>")
  target_compile_features(${writer} PRIVATE cxx_std_20 "$<TARGET_PROPERTY:${target},COMPILE_FEATURES>")
  # Other options, such as a sanitiser's, could need libraries that the writer does not link.
  target_compile_options(${writer} PRIVATE
    "$<FILTER:$<TARGET_PROPERTY:${target},COMPILE_OPTIONS>,INCLUDE,^(-[DUI].|-std=)>")
  if(NOT MSVC)
    # The writer runs once, so optimising it does not pay. Dropping unused functions drops their calls of
    # what is defined elsewhere.
    target_compile_options(${writer} PRIVATE -O0 -g0 -w -U_FORTIFY_SOURCE -ffunction-sections -fdata-sections)
    target_link_options(${writer} PRIVATE "LINKER:$<IF:$<PLATFORM_ID:Darwin>,-dead_strip,--gc-sections>")
  endif()
  cmake_language(EVAL CODE "cmake_language(DEFER CALL lrk_detail_copy_standard [[${target}]] [[${writer}]])")
endfunction()

# These properties take no generator expression, and may be set after the call of lrk_precompute.
function(lrk_detail_copy_standard from to)
  foreach(property CXX_STANDARD CXX_EXTENSIONS)
    get_property(value TARGET ${from} PROPERTY ${property})
    if(NOT "${value}" STREQUAL "")
      set_property(TARGET ${to} PROPERTY ${property} ${value})
    endif()
  endforeach()
endfunction()
