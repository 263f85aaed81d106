# lrk_precompute(<target> <grammar> [NAME <name>] [HEADER <header>] [METHOD <method>])
#
# Runs `lrk precompute` on the file <grammar> whenever it changes, and lets <target> include the result.
# The header defines the type <name>, by default <stem of the file>_tables, and is called <header>, by
# default <name>.hpp. When cross-compiling, set LRK_TOOL to an `lrk` that runs on the host.
function(lrk_precompute target grammar)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "NAME;HEADER;METHOD" "")
  if(arg_UNPARSED_ARGUMENTS OR arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "usage: lrk_precompute(<target> <grammar> [NAME <name>] [HEADER <header>] [METHOD <method>])")
  endif()
  if(LRK_TOOL)
    set(tool "${LRK_TOOL}")
  elseif(TARGET lrk::tool)
    set(tool lrk::tool)
  else()
    message(FATAL_ERROR "lrk_precompute needs the tool: build lrk with LRK_BUILD_TOOL=ON, or set LRK_TOOL to its path.")
  endif()

  get_filename_component(grammar "${grammar}" ABSOLUTE)
  if(NOT arg_NAME)
    get_filename_component(stem "${grammar}" NAME_WLE)
    string(MAKE_C_IDENTIFIER "${stem}_tables" arg_NAME)
  endif()
  if(NOT arg_HEADER)
    set(arg_HEADER "${arg_NAME}.hpp")
  endif()
  set(options --name "${arg_NAME}")
  if(arg_METHOD)
    list(APPEND options --method "${arg_METHOD}")
  endif()

  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}_precomputed")
  get_filename_component(parent "${folder}/${arg_HEADER}" DIRECTORY)
  add_custom_command(OUTPUT "${folder}/${arg_HEADER}"
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${parent}"
    COMMAND "${tool}" precompute "${grammar}" ${options} --output "${folder}/${arg_HEADER}"
    DEPENDS "${grammar}" "${tool}"
    COMMENT "Precomputing ${arg_HEADER}"
    VERBATIM)
  # Through a target of its own, the header is made in time even if <target> belongs to another directory.
  add_custom_target(${target}_${arg_NAME} DEPENDS "${folder}/${arg_HEADER}")
  add_dependencies(${target} ${target}_${arg_NAME})
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${folder}>")
endfunction()
