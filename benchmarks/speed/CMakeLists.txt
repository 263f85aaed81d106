# The speed comparison; compare.py builds and runs it. Configured on its own, it holds the peers only.
cmake_minimum_required(VERSION 3.20)
if(CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
  project(lrk_speed LANGUAGES CXX)
endif()

find_package(benchmark QUIET)
if(NOT benchmark_FOUND)
  message(STATUS "speed: skipping the comparison: Google Benchmark is absent")
  return()
endif()

get_filename_component(shared_data ../../../shared/data ABSOLUTE)
set(LRK_DATA_DIR "${shared_data}" CACHE PATH "Test data; the JSON inputs are generated where it is absent")
find_path(LRK_LUA_DIR stringx.lua PATH_SUFFIXES share/lua/5.4/pl share/lua/5.1/pl DOC "Penlight's sources")

include(peers.cmake)
include(contestants.cmake)

add_executable(lrk_speed
  harness/allocations.cpp harness/main.cpp harness/workloads.cpp
  json/document.cpp json/workloads.cpp language/workload.cpp lua/workload.cpp sql/workload.cpp)
target_link_libraries(lrk_speed PRIVATE speed_settings benchmark::benchmark)
target_compile_definitions(lrk_speed PRIVATE
  SPEED_JSON_DIR="${LRK_DATA_DIR}/json/large" SPEED_LUA_DIR="${LRK_LUA_DIR}" SPEED_SQL_DIR="${LRK_DATA_DIR}/sql")

# A JSON contestant's source is compiled twice: to recognise, and to build a document.
function(speed_json_contestant label source)
  speed_contestant(json_recognition "${label}" json/${source} ${ARGN} DEFINES SPEED_SINK=discard)
  speed_contestant(json_document "${label}" json/${source} ${ARGN} DEFINES SPEED_SINK=document)
endfunction()

speed_json_contestant("lrk tuned" lrk.cpp LIBRARY lrk::lrk DEFINES SPEED_BACK_END=tuned)
speed_json_contestant("lrk tables" lrk.cpp LIBRARY lrk::lrk DEFINES SPEED_BACK_END=table_driven)
speed_json_contestant("Bison + re2c" bison_re2c.cpp GENERATE json/parser.y json/lexer.re)
speed_json_contestant("Bison + flex" bison_flex.cpp GENERATE json/parser.y json/lexer.l)
speed_json_contestant("Lemon + re2c" lemon_re2c.cpp GENERATE json/parser.lemon json/lexer.re)
speed_json_contestant("PEGTL" pegtl.cpp LIBRARY speed_pegtl)
speed_json_contestant("Spirit X3" spirit_x3.cpp LIBRARY speed_spirit)
speed_json_contestant("Hand-written" hand_written.cpp)
speed_json_contestant("RapidJSON" rapidjson.cpp LIBRARY speed_rapidjson)
speed_json_contestant("simdjson" simdjson.cpp LIBRARY simdjson::simdjson)

function(speed_json_actions label feeding)
  speed_contestant(json_actions "${label}" json/lrk.cpp LIBRARY lrk::lrk
    DEFINES SPEED_SINK=tally SPEED_BACK_END=tuned SPEED_FEEDING=${feeding})
endfunction()
speed_json_actions("lrk" whole)
speed_json_actions("lrk, pushed" pushed)
speed_json_actions("lrk, last byte wrong" wrong_last_byte)
speed_contestant(json_actions "Bison + re2c" json/bison_re2c.cpp GENERATE json/parser.y json/lexer.re
  DEFINES SPEED_SINK=tally)

speed_contestant(json_call_actions "lrk" json/lrk.cpp LIBRARY lrk::lrk DEFINES SPEED_SINK=tally SPEED_BACK_END=tuned)
speed_contestant(json_call_actions "Hand-written" json/hand_written.cpp DEFINES SPEED_SINK=tally)

speed_contestant(json_flex "lrk" json/bison_flex.cpp LIBRARY lrk::lrk GENERATE json/converted.y json/lexer.l
  DEFINES SPEED_SINK=tally SPEED_SCANNER_APART SPEED_CONVERTED)
speed_contestant(json_flex "Bison + flex" json/bison_flex.cpp GENERATE json/parser.y json/lexer.l
  DEFINES SPEED_SINK=tally SPEED_SCANNER_APART)
speed_contestant(json_flex "Bison + flex, inlined" json/bison_flex.cpp GENERATE json/parser.y json/lexer.l
  DEFINES SPEED_SINK=tally)

function(speed_language task label variant feeding)
  speed_contestant(${task} "${label}" language/lrk.cpp LIBRARY lrk::lrk
    DEFINES SPEED_VARIANT=${variant} SPEED_FEEDING=${feeding})
endfunction()
speed_language(language "lrk" plain whole)
speed_language(language "lrk, pushed" plain pushed)
speed_language(language "lrk, contextual" contextual whole)
speed_language(language "lrk, LALR(2)" two_tokens whole)
speed_language(language "lrk, a mode" with_mode whole)
speed_language(language "lrk, refine" with_refine whole)
speed_language(language "lrk, repair" repairing whole)
speed_language(language "lrk, GLR" generalised whole)
speed_language(language "lrk, UTF-8" text_grammar whole)
speed_language(language "lrk, Unicode names" unicode whole)
speed_contestant(language "Bison + re2c" language/bison_re2c.cpp GENERATE language/parser.y language/lexer.re)
speed_contestant(language "Hand-written" language/hand_written.cpp)

speed_contestant(language_tokens "lrk" language/lrk_tokens.cpp LIBRARY lrk::lrk)
speed_contestant(language_tokens "Bison" language/bison_tokens.cpp LIBRARY lrk::lrk GENERATE language/parser.y)

speed_language(language_errors "lrk" recovering whole)
speed_language(language_errors "lrk, last byte wrong" recovering wrong_last_byte)
speed_language(language_errors "lrk, first byte wrong" recovering wrong_first_byte)

speed_contestant(language_lines "lrk, written semicolons" language/lrk_written.cpp LIBRARY lrk::lrk)
speed_contestant(language_lines "lrk, terminator after tokens" language/lrk_terminated.cpp LIBRARY lrk::lrk
  DEFINES SPEED_VARIANT=after_tokens)
speed_contestant(language_lines "lrk, terminator where needed" language/lrk_terminated.cpp LIBRARY lrk::lrk
  DEFINES SPEED_VARIANT=where_needed)

speed_language(language_declarations "lrk" with_declarations whole)
speed_contestant(language_declarations "Bison's GLR + re2c" language/bison_re2c.cpp
  GENERATE language/generalised.y language/lexer.re DEFINES SPEED_DECLARATIONS)

include(sql/contestants.cmake)

speed_contestant(lua "lrk" lua/lrk.cpp LIBRARY lrk::lrk)
speed_contestant(lua "Bison + re2c" lua/bison_re2c.cpp GENERATE lua/parser.y lua/lexer.re)
speed_contestant(lua_tree "lrk" lua/lrk_tree.cpp LIBRARY lrk::lrk)
speed_contestant(lua_tree "Bison + re2c" lua/bison_tree.cpp GENERATE lua/located.y lua/lexer.re)

speed_write_roster()
