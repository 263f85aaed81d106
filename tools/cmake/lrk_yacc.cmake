cmake_policy(VERSION 3.21) # Whatever the policies of the project that includes this.

# lrk_yacc_target(<name> <input> <output> [COMPILE_FLAGS <flags>] [DEFINES_FILE <header>]
#                 [VERBOSE [<copy>]] [REPORT_FILE <report>] [HOST c|c++])
#
# Stands in for BISON_TARGET, and sets the same variables: BISON_<name>_OUTPUTS, _OUTPUT_SOURCE, _OUTPUT_HEADER,
# _INPUT, _COMPILE_FLAGS and _DEFINED. Their paths are absolute. <output> is compiled as C++ whatever its name, and
# its target must link lrk::lrk. The rest of the program is taken to be C if <output> ends in .c.
function(lrk_yacc_target name input output)
  # As for BISON_TARGET, a keyword may lack its value, and a list is taken apart.
  cmake_parse_arguments(arg "" "DEFINES_FILE;COMPILE_FLAGS;REPORT_FILE;VERBOSE;HOST" "" ${ARGN})
  if(DEFINED arg_UNPARSED_ARGUMENTS OR HOST IN_LIST arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "usage: lrk_yacc_target(<name> <input> <output> [COMPILE_FLAGS <flags>] "
      "[DEFINES_FILE <header>] [VERBOSE [<copy>]] [REPORT_FILE <report>] [HOST c|c++])")
  endif()
  lrk_detail_find_tool(program lrk_yacc_target)
  get_filename_component(input "${input}" ABSOLUTE)
  get_filename_component(output "${output}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
  cmake_path(GET output PARENT_PATH output_folder)

  cmake_path(GET output EXTENSION LAST_ONLY extension)
  string(REPLACE c h header_extension "${extension}")
  cmake_path(REPLACE_EXTENSION output LAST_ONLY "${header_extension}" OUTPUT_VARIABLE header)
  cmake_path(REPLACE_EXTENSION output .output OUTPUT_VARIABLE report)
  if(NOT arg_HOST AND extension STREQUAL .c)
    set(arg_HOST c)
  elseif(NOT arg_HOST)
    set(arg_HOST c++)
  endif()

  separate_arguments(flags NATIVE_COMMAND "${arg_COMPILE_FLAGS}")
  lrk_detail_read_bison_flags(${flags})
  if(arg_DEFINES_FILE)
    set(header "${arg_DEFINES_FILE}")
    list(APPEND flags "--defines=${header}")
  else()
    list(APPEND flags -d)
  endif()
  if(arg_REPORT_FILE)
    set(report "${arg_REPORT_FILE}")
    list(APPEND flags "--report-file=${report}")
  endif()
  get_filename_component(header "${header}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
  get_filename_component(report "${report}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
  cmake_path(GET header PARENT_PATH header_folder)

  set(outputs "${output}" "${header}")
  set(reporting "")
  if(VERBOSE IN_LIST ARGN)
    list(APPEND flags --verbose)
    list(INSERT outputs 1 "${report}")
    set(reporting COMMAND "${program}" report "${input}" ${directives} --output "${report}")
  endif()
  if(arg_VERBOSE)
    get_filename_component(copy "${arg_VERBOSE}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
    if(NOT copy STREQUAL report)
      list(APPEND outputs "${copy}")
      list(APPEND reporting COMMAND "${CMAKE_COMMAND}" -E copy "${report}" "${copy}")
    endif()
  endif()

  add_custom_command(OUTPUT ${outputs}
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${output_folder}" "${header_folder}"
    COMMAND "${program}" convert "${input}" --to program --lines --host ${arg_HOST} ${options} ${directives}
      --output "${output}" --header "${header}"
    ${reporting}
    DEPENDS "${input}" "${program}"
    COMMENT "Converting the parser ${name}"
    VERBATIM)
  set_source_files_properties("${output}" PROPERTIES LANGUAGE CXX
    INCLUDE_DIRECTORIES "${header_folder};${output_folder}")

  set(BISON_${name}_DEFINED TRUE PARENT_SCOPE)
  set(BISON_${name}_INPUT "${input}" PARENT_SCOPE)
  set(BISON_${name}_COMPILE_FLAGS "${flags}" PARENT_SCOPE)
  set(BISON_${name}_OUTPUT_SOURCE "${output}" PARENT_SCOPE)
  set(BISON_${name}_OUTPUT_HEADER "${header}" PARENT_SCOPE)
  set(BISON_${name}_OUTPUTS "${outputs}" PARENT_SCOPE)
endfunction()

# Turns Bison's flags into the caller's `options` of convert, and `directives` for it and for report. They may
# also name its `header` and its `report`.
function(lrk_detail_read_bison_flags)
  set(options "")
  set(directives "")
  set(long_names_of_values name-prefix define force-define file-prefix-map language skeleton report report-file)
  set(letters_of_values p D F M L S r)
  set(waiting ${ARGN})
  while(NOT "${waiting}" STREQUAL "")
    list(POP_FRONT waiting flag)
    # Every flag is brought into the form --name=value, or into one letter.
    if(flag MATCHES "^(-[dlvtykg])([a-zA-Z].*)$")
      set(flag "${CMAKE_MATCH_1}")
      list(PREPEND waiting "-${CMAKE_MATCH_2}")
    elseif(flag MATCHES "^-([pDFMLSr])(.*)$")
      list(FIND letters_of_values "${CMAKE_MATCH_1}" index)
      list(GET long_names_of_values ${index} long_name)
      string(REGEX REPLACE "=$" "" flag "--${long_name}=${CMAKE_MATCH_2}")
    endif()
    if(flag MATCHES "^--(.*)$" AND CMAKE_MATCH_1 IN_LIST long_names_of_values)
      list(POP_FRONT waiting value)
      string(APPEND flag "=${value}")
    endif()

    if(flag MATCHES "^--name-prefix=(.+)")
      list(APPEND options --prefix "${CMAKE_MATCH_1}")
    elseif(flag MATCHES "^--file-prefix-map=(.+)")
      list(APPEND options --file-prefix-map "${CMAKE_MATCH_1}")
    elseif(flag MATCHES "^(--defines=|--header=|-H)(.+)")
      set(header "${CMAKE_MATCH_2}" PARENT_SCOPE)
    elseif(flag MATCHES "^--report-file=(.+)")
      set(report "${CMAKE_MATCH_1}" PARENT_SCOPE)
    elseif(flag MATCHES "^--(force-)?define=([^=]+)=?(.*)")
      list(APPEND directives --directive "%define ${CMAKE_MATCH_2} ${CMAKE_MATCH_3}")
    elseif(flag MATCHES "^--(language|skeleton)=(.+)")
      list(APPEND directives --directive "%${CMAKE_MATCH_1} \"${CMAKE_MATCH_2}\"")
    elseif(flag MATCHES "^(-t|--debug)$")
      list(APPEND directives --directive %debug)
    elseif(flag MATCHES "^(-y|--yacc)$")
      list(APPEND directives --directive %yacc)
    elseif(flag MATCHES "^(-k|--token-table)$")
      list(APPEND directives --directive %token-table)
    elseif(flag STREQUAL --locations)
      list(APPEND directives --directive %locations)
    elseif(NOT flag MATCHES "^(-[dlvgH]|-[Wf].*|--(defines|header|no-lines|verbose))$" AND
           NOT flag MATCHES "^--(warnings|report|graph|html|xml|color|feature)(=.*)?$")
      message(FATAL_ERROR "lrk_yacc_target does not take the flag ${flag}")
    endif()
  endwhile()
  set(options "${options}" PARENT_SCOPE)
  set(directives "${directives}" PARENT_SCOPE)
endfunction()
