# Finds Boost.Hana, for lrk's own build and for find_package(lrk).
cmake_policy(VERSION 3.21) # Whatever the policies of the project that includes this.

# Sets LRK_HANA_INCLUDE_DIR, unless it is set already. It looks in the Boost that the user names, then where
# CMake looks, then in the folders given as arguments, and when cross-compiling also on the build machine.
function(lrk_find_hana)
  set(search LRK_HANA_INCLUDE_DIR boost/hana.hpp DOC "The folder that holds boost/hana.hpp")
  set(named "")
  foreach(variable Boost_ROOT BOOST_ROOT BOOST_INCLUDEDIR Boost_INCLUDE_DIR Boost_INCLUDE_DIRS)
    file(TO_CMAKE_PATH "$ENV{${variable}}" from_environment)
    foreach(root IN LISTS ${variable} from_environment)
      file(GLOB versioned "${root}/include/boost-*")
      list(SORT versioned COMPARE NATURAL ORDER DESCENDING)
      list(APPEND named "${root}/include" "${root}" ${versioned} "${root}/libs/hana/include")
    endforeach()
  endforeach()
  find_path(${search} PATHS ${named} NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
  find_path(${search} PATHS ${named} NO_DEFAULT_PATH) # A name may be meant within the target's root.
  find_path(${search})
  find_path(${search} PATHS ${ARGN} NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
  if(CMAKE_CROSSCOMPILING)
    # Hana is only headers, and the same for every target.
    find_path(${search} PATHS /usr/local/include /usr/include /opt/homebrew/include NO_CMAKE_FIND_ROOT_PATH)
  endif()
endfunction()

# Sets <variable> to the folder that gives the compiler Hana. A cross-compiler gets a copy of Hana alone,
# since the folder where it was found may also hold the build machine's C library. So does a compiler with a
# sysroot of its own, such as conda's, if that folder does.
function(lrk_hana_for_compiler variable)
  set(folder "${LRK_HANA_INCLUDE_DIR}")
  if((CMAKE_CROSSCOMPILING OR EXISTS "${folder}/stdlib.h" OR folder STREQUAL /usr/include)
      AND NOT folder IN_LIST CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES)
    set(folder "${CMAKE_CURRENT_BINARY_DIR}/lrk_hana")
    file(REAL_PATH "${LRK_HANA_INCLUDE_DIR}/boost/hana.hpp" header)
    get_filename_component(boost "${header}" DIRECTORY)
    file(COPY "${boost}/hana.hpp" "${boost}/hana" DESTINATION "${folder}/boost" NO_SOURCE_PERMISSIONS)
  endif()
  set(${variable} "${folder}" PARENT_SCOPE)
endfunction()
