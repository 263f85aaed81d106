# lrk beside other code: other flags, other headers, and files that were built differently.
option(LRK_TEST_NEIGHBOURS "Test at -O2 and -O3, and after the headers of Windows, Qt and X11" OFF)
if(MSVC OR NOT Python3_Interpreter_FOUND OR NOT (LRK_TEST_ALL OR LRK_TEST_NEIGHBOURS))
  return()
endif()
set_directory_properties(PROPERTIES LABELS maintainer)

set(source "${CMAKE_CURRENT_SOURCE_DIR}/every_header.cpp")
set(strict -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion)

add_executable(test_every_header every_header.cpp)
target_link_libraries(test_every_header PRIVATE lrk::lrk)
lrk_warnings(test_every_header)
target_compile_options(test_every_header PRIVATE ${strict} -include "${CMAKE_CURRENT_SOURCE_DIR}/common_macros.hpp")
add_test(NAME neighbours/every_header COMMAND test_every_header)

if(CMAKE_NM AND CMAKE_SYSTEM_NAME STREQUAL Linux)
  lrk_add_compile_test(neighbours/mixed_builds headers check_mixed_builds.py
    "${CMAKE_CURRENT_SOURCE_DIR}/mixed_builds.cpp" "${CMAKE_NM}")
endif()
add_library(lrk_mixed_builds OBJECT EXCLUDE_FROM_ALL mixed_builds.cpp) # Only for the compile database.
target_link_libraries(lrk_mixed_builds PRIVATE lrk::lrk)

if(NOT LRK_TEST_NEIGHBOURS)
  return()
endif()

function(lrk_add_neighbour name compiler)
  add_test(NAME neighbours/${name} COMMAND "${compiler}" -std=c++20 ${strict} -Werror "-I${PROJECT_SOURCE_DIR}/include"
    -idirafter "${LRK_HANA_INCLUDE_DIR}" ${ARGN} "${source}")
  set_tests_properties(neighbours/${name} PROPERTIES LABELS neighbours)
endfunction()

foreach(level IN ITEMS 2 3)
  lrk_add_neighbour(O${level} "${CMAKE_CXX_COMPILER}" -O${level} -c -o O${level}.o)
endforeach()

find_program(LRK_MINGW_CXX NAMES x86_64-w64-mingw32-g++-posix x86_64-w64-mingw32-g++ REQUIRED)
find_path(LRK_QT_INCLUDE_DIR QtWidgets/QtWidgets PATH_SUFFIXES qt5 qt6 REQUIRED)
lrk_add_neighbour(windows "${LRK_MINGW_CXX}" -fsyntax-only -include windows.h)
lrk_add_neighbour(qt "${CMAKE_CXX_COMPILER}" -fsyntax-only -fPIC -isystem "${LRK_QT_INCLUDE_DIR}"
  -include QtWidgets/QtWidgets)
lrk_add_neighbour(x11 "${CMAKE_CXX_COMPILER}" -fsyntax-only -include X11/Xlib.h -include X11/Xutil.h
  -include X11/Xatom.h -include X11/keysym.h)
