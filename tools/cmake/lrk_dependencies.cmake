# The libraries that lrk fetches where they are not installed. Each is pinned by its commit, since a tag can move.
set(lrk_hana_source https://github.com/boostorg/hana.git d3634a3e9ce49a2207bd7870407c05e74ce29ef5) # boost-1.83.0
set(lrk_cli11_source https://github.com/CLIUtils/CLI11.git 70f8072f9dd2292fd0b9f9e5f58e279f60483ed3) # v2.1.2
set(lrk_json_source https://github.com/nlohmann/json.git bc889afb4c5bf1c0d8ee29ef35eaaf4c8bef8a5d) # v3.11.2
set(lrk_doctest_source https://github.com/doctest/doctest.git ae7a13539fb71f270b87eb2e874fbac80bc8dda2) # v2.4.11

# lrk_find_headers(<variable> <header> NAME <name> [FOLDER <folder>])
#
# Sets <variable> to the directory that holds <header>: the system's, or else FOLDER of a copy fetched from
# lrk_<name>_source. <variable>_FETCHED tells which. The copy's own build files are never run.
function(lrk_find_headers variable header)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "NAME;FOLDER" "")
  find_path(${variable} ${header} PATH_SUFFIXES include)
  if(${variable})
    return()
  endif()
  list(GET lrk_${arg_NAME}_source 0 repository)
  list(GET lrk_${arg_NAME}_source 1 commit)
  message(STATUS "lrk: ${header} is not installed; fetching ${repository} at ${commit}")
  include(FetchContent)
  # A shallow clone would reach only the tips of branches.
  FetchContent_Declare(lrk_${arg_NAME}
    GIT_REPOSITORY ${repository} GIT_TAG ${commit} GIT_SUBMODULES "" SOURCE_SUBDIR headers-only)
  FetchContent_MakeAvailable(lrk_${arg_NAME})
  set(${variable} "${lrk_${arg_NAME}_SOURCE_DIR}/${arg_FOLDER}" PARENT_SCOPE)
  set(${variable}_FETCHED ON PARENT_SCOPE)
endfunction()
