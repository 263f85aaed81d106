# Builds each contestant as one object file, with the same flags, and lists them for the harness.

set(LRK_SPEED_ONLY . CACHE STRING "A regular expression for the contestants to build, as task_label in lower case")
set(LRK_SPEED_OTHER "" CACHE PATH "Another checkout, with whose headers each of lrk's contestants is built too")

add_library(speed_settings INTERFACE)
target_compile_features(speed_settings INTERFACE cxx_std_20)
target_compile_options(speed_settings INTERFACE -O2 -Wall -Wextra -Wpedantic -Werror)
target_compile_definitions(speed_settings INTERFACE NDEBUG)
target_include_directories(speed_settings INTERFACE "${CMAKE_CURRENT_SOURCE_DIR}")
target_include_directories(speed_settings SYSTEM INTERFACE "${speed_generated}")

# speed_contestant(<task> <label> <source> [LIBRARY target] [GENERATE sources...] [DEFINES macros...])
function(speed_contestant task label source)
  cmake_parse_arguments(PARSE_ARGV 3 arg "" LIBRARY "GENERATE;DEFINES")
  list(TRANSFORM arg_GENERATE REPLACE "[/.]" _ OUTPUT_VARIABLE generators)
  list(TRANSFORM generators PREPEND speed_)
  foreach(needed IN LISTS arg_LIBRARY generators)
    if(NOT TARGET ${needed})
      message(STATUS "speed: skipping ${label} in ${task}: its library or generator is absent")
      return()
    endif()
  endforeach()

  string(REGEX REPLACE "[^A-Za-z0-9]+" _ entry "${task} ${label}")
  string(TOLOWER ${entry} entry)
  if(NOT entry MATCHES "${LRK_SPEED_ONLY}")
    return()
  endif()
  speed_add_object("${label}" ${entry})
  if(LRK_SPEED_OTHER AND label MATCHES "^lrk")
    speed_add_object("${label} (other)" ${entry}_other)
    target_include_directories(speed_${entry}_other BEFORE PRIVATE "${LRK_SPEED_OTHER}/include")
    # In a namespace of its own, so that the linker takes none of its functions for ours.
    target_compile_definitions(speed_${entry}_other PRIVATE lrk=other_lrk)
  endif()
endfunction()

# Uses the variables of speed_contestant.
function(speed_add_object label entry)
  add_library(speed_${entry} OBJECT ${source})
  target_compile_definitions(speed_${entry} PRIVATE SPEED_ENTRY=${entry} ${arg_DEFINES})
  target_link_libraries(speed_${entry} PRIVATE speed_settings ${arg_LIBRARY})
  if(generators)
    add_dependencies(speed_${entry} ${generators})
  endif()
  target_link_libraries(lrk_speed PRIVATE speed_${entry})

  set_property(TARGET lrk_speed APPEND_STRING PROPERTY speed_roster
    "SPEED_CONTESTANT(\"${task}\", \"${label}\", ${entry})\n")
  set_property(TARGET lrk_speed APPEND_STRING PROPERTY speed_objects
    "${task}\t${label}\t$<TARGET_OBJECTS:speed_${entry}>\n")
endfunction()

# Writes roster.inc for the harness and objects.tsv for compare.py.
function(speed_write_roster)
  get_property(roster TARGET lrk_speed PROPERTY speed_roster)
  get_property(objects TARGET lrk_speed PROPERTY speed_objects)
  file(GENERATE OUTPUT "${speed_generated}/roster.inc" CONTENT "${roster}")
  file(GENERATE OUTPUT objects.tsv CONTENT "${objects}")
endfunction()
