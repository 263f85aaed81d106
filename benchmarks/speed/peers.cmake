# Finds the peers' libraries and generators. What is absent is left without a target.

function(speed_find_headers target header)
  string(TOUPPER ${target}_INCLUDE_DIR directory)
  find_path(${directory} ${header})
  if(${directory})
    add_library(${target} INTERFACE)
    target_include_directories(${target} SYSTEM INTERFACE "${${directory}}")
  endif()
endfunction()

speed_find_headers(speed_pegtl tao/pegtl.hpp)
speed_find_headers(speed_spirit boost/spirit/home/x3.hpp)
speed_find_headers(speed_rapidjson rapidjson/document.h)
find_package(simdjson QUIET)

# RapidJSON 1.1.0 has an ill-formed member that nothing uses, which clang rejects from version 19.
if(TARGET speed_rapidjson AND CMAKE_CXX_COMPILER_ID STREQUAL Clang
   AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 19)
  target_compile_options(speed_rapidjson INTERFACE
    -fdelayed-template-parsing -Wno-delayed-template-parsing-in-cxx20)
endif()

set(speed_generated "${CMAKE_CURRENT_BINARY_DIR}/generated")

# Adds the target speed_<source>, which turns `source` into generated/<source>.inc.
# The remaining arguments are the tool's; <output> and <folder> stand for that file and its folder.
function(speed_generate source tool)
  string(TOUPPER SPEED_${tool} program)
  find_program(${program} ${tool})
  if(NOT ${program})
    return()
  endif()
  set(output "${speed_generated}/${source}.inc")
  get_filename_component(folder "${output}" DIRECTORY)
  file(MAKE_DIRECTORY "${folder}")
  list(TRANSFORM ARGN REPLACE "<output>" "${output}")
  list(TRANSFORM ARGN REPLACE "<folder>" "${folder}")
  set(input "${source}")
  if(NOT EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/${source}")
    set(input "${speed_generated}/${source}")
  endif()
  add_custom_command(OUTPUT "${output}" DEPENDS "${input}" COMMAND "${${program}}" ${ARGN}
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}" VERBATIM)
  string(MAKE_C_IDENTIFIER speed_${source} target)
  add_custom_target(${target} DEPENDS "${output}")
endfunction()

# Bit vectors are the best setting of re2c here, over its default, nested ifs and computed gotos.
foreach(folder json language lua)
  speed_generate(${folder}/parser.y bison -o <output> ${folder}/parser.y)
  speed_generate(${folder}/lexer.re re2c --bit-vectors -o <output> ${folder}/lexer.re)
endforeach()
configure_file(lua/parser.y "${speed_generated}/lua/located.y" COPYONLY)
speed_generate(lua/located.y bison --locations -o <output> <folder>/located.y)
# Under GLR the small language has declarations, and any expression is a statement.
file(READ language/parser.y generalised)
file(READ language/declarations.y declarations)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS language/parser.y language/declarations.y)
string(REPLACE "%expect 0" "%glr-parser\n%expect 1\n%expect-rr 1" generalised "${generalised}")
string(REPLACE "api.pure full" "api.pure" generalised "${generalised}")
string(REPLACE [[| call ";"]] [[| expr ";" %dprec 1]] generalised "${generalised}")
file(CONFIGURE OUTPUT "${speed_generated}/language/generalised.y" CONTENT "@generalised@@declarations@" @ONLY)
speed_generate(language/generalised.y bison -o <output> <folder>/generalised.y)
if(TARGET lrk_tool)
  set(SPEED_LRK lrk_tool)
  configure_file(json/parser.y "${speed_generated}/json/converted.y" COPYONLY)
  speed_generate(json/converted.y lrk convert <folder>/converted.y --to program --host c++ -o <output>)
endif()
speed_generate(json/lexer.l flex -Cf -8 -o <output> json/lexer.l)
speed_generate(json/parser.lemon lemon -q -d<folder> json/parser.lemon
  COMMAND "${CMAKE_COMMAND}" -E rename <folder>/parser.c <output>)
