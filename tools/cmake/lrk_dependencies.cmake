# lrk_find_headers(<variable> <header> NAME <name> REPOSITORY <url> TAG <tag> [FOLDER <folder>])
#
# Sets <variable> to the directory that holds <header>: the system's, or else FOLDER of a fetched copy.
# <variable>_FETCHED tells which. The copy's own build files are never run.
function(lrk_find_headers variable header)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "NAME;REPOSITORY;TAG;FOLDER" "")
  find_path(${variable} ${header} HINTS ${Boost_INCLUDE_DIRS} ${BOOST_ROOT} ENV BOOST_ROOT PATH_SUFFIXES include)
  if(${variable})
    return()
  endif()
  message(STATUS "lrk: ${header} is not installed; fetching ${arg_NAME} ${arg_TAG}")
  include(FetchContent)
  FetchContent_Declare(lrk_${arg_NAME}
    GIT_REPOSITORY ${arg_REPOSITORY} GIT_TAG ${arg_TAG} GIT_SHALLOW ON SOURCE_SUBDIR headers-only)
  FetchContent_MakeAvailable(lrk_${arg_NAME})
  set(${variable} "${lrk_${arg_NAME}_SOURCE_DIR}/${arg_FOLDER}" PARENT_SCOPE)
  set(${variable}_FETCHED ON PARENT_SCOPE)
endfunction()
