# lrk_yacc_target(<name> <input> <output> [DEFINES_FILE <header>] [COMPILE_FLAGS <flags>] [HOST c|c++])
#
# Stands in for BISON_TARGET, and sets the same variables: BISON_<name>_OUTPUTS, _OUTPUT_SOURCE, _OUTPUT_HEADER,
# _INPUT and _DEFINED. <output> is compiled as C++ whatever its name, and its target must link lrk::lrk. The rest
# of the program is taken to be C if <output> ends in .c.
function(lrk_yacc_target name input output)
  cmake_parse_arguments(PARSE_ARGV 3 arg "" "DEFINES_FILE;COMPILE_FLAGS;HOST" "")
  if(DEFINED arg_UNPARSED_ARGUMENTS OR arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "usage: lrk_yacc_target(<name> <input> <output> "
      "[DEFINES_FILE <header>] [COMPILE_FLAGS <flags>] [HOST c|c++])")
  endif()
  lrk_detail_find_tool(program lrk_yacc_target)
  get_filename_component(input "${input}" ABSOLUTE)
  get_filename_component(output "${output}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")

  cmake_path(GET output EXTENSION LAST_ONLY extension)
  string(REPLACE c h header_extension "${extension}")
  cmake_path(REPLACE_EXTENSION output LAST_ONLY "${header_extension}" OUTPUT_VARIABLE header)
  if(NOT arg_HOST AND extension STREQUAL .c)
    set(arg_HOST c)
  elseif(NOT arg_HOST)
    set(arg_HOST c++)
  endif()

  set(options "")
  string(REGEX REPLACE "(^| )(-p *|--name-prefix )" "\\1--name-prefix=" flags "${arg_COMPILE_FLAGS}")
  separate_arguments(flags NATIVE_COMMAND "${flags}")
  foreach(flag IN LISTS flags)
    if(flag MATCHES "^--name-prefix=(.+)")
      set(options --prefix "${CMAKE_MATCH_1}")
    elseif(flag MATCHES "^--(defines|header)=(.+)")
      set(header "${CMAKE_MATCH_2}")
    elseif(NOT flag MATCHES "^(-[dlv]+|-W.*|--(defines|header|no-lines|verbose|warnings.*))$")
      message(FATAL_ERROR "lrk_yacc_target does not take the flag ${flag}; write its directive in ${input}.")
    endif()
  endforeach()
  if(arg_DEFINES_FILE)
    set(header "${arg_DEFINES_FILE}")
  endif()
  get_filename_component(header "${header}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")

  cmake_path(GET output PARENT_PATH output_folder)
  cmake_path(GET header PARENT_PATH header_folder)
  add_custom_command(OUTPUT "${output}" "${header}"
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${output_folder}" "${header_folder}"
    COMMAND "${program}" convert "${input}" --to program --lines --host ${arg_HOST} ${options}
      --output "${output}" --header "${header}"
    DEPENDS "${input}" "${program}"
    COMMENT "Converting the parser ${name}"
    VERBATIM)
  set_source_files_properties("${output}" PROPERTIES LANGUAGE CXX INCLUDE_DIRECTORIES "${header_folder}")

  set(BISON_${name}_DEFINED TRUE PARENT_SCOPE)
  set(BISON_${name}_INPUT "${input}" PARENT_SCOPE)
  set(BISON_${name}_OUTPUT_SOURCE "${output}" PARENT_SCOPE)
  set(BISON_${name}_OUTPUT_HEADER "${header}" PARENT_SCOPE)
  set(BISON_${name}_OUTPUTS "${output}" "${header}" PARENT_SCOPE)
endfunction()
