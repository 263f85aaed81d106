add_library(lrk_compiled_once OBJECT compiled_once.cpp)
target_link_libraries(lrk_compiled_once PRIVATE lrk::lrk)
lrk_warnings(lrk_compiled_once)

file(GLOB sources CONFIGURE_DEPENDS *_test.cpp)
lrk_add_test(declare ${sources} allocation_count.cpp twin.cpp $<TARGET_OBJECTS:lrk_compiled_once>)

if(MSVC OR NOT LRK_TEST_ALL)
  return()
endif()

# A program of its own, since these flags must hold for every file of one.
add_executable(test_declare_embedded bytes_test.cpp ../main.cpp)
target_link_libraries(test_declare_embedded PRIVATE lrk_test_settings)
target_compile_options(test_declare_embedded PRIVATE -funsigned-char -fno-exceptions -fno-rtti)
lrk_warnings(test_declare_embedded)
add_test(NAME declare/embedded COMMAND test_declare_embedded)

# Sanitisers add initialisers of their own.
if(CMAKE_NM AND NOT lrk_sanitizer_flags)
  add_test(NAME declare/object COMMAND "${CMAKE_COMMAND}" "-DNM=${CMAKE_NM}"
    "-DOBJECT=$<TARGET_OBJECTS:lrk_compiled_once>" -P "${CMAKE_CURRENT_SOURCE_DIR}/check_object.cmake")
  foreach(level IN ITEMS 0 2)
    add_library(short_names_O${level} OBJECT short_names.cpp)
    target_link_libraries(short_names_O${level} PRIVATE lrk::lrk)
    target_compile_options(short_names_O${level} PRIVATE -O${level})
    lrk_warnings(short_names_O${level})
    add_test(NAME declare/short_names_O${level} COMMAND "${CMAKE_COMMAND}" "-DNM=${CMAKE_NM}"
      "-DOBJECT=$<TARGET_OBJECTS:short_names_O${level}>" -P "${CMAKE_CURRENT_SOURCE_DIR}/check_object.cmake")
  endforeach()
endif()

# Optimising brings warnings of its own, and with either of the other flags g++ evaluates less at compile time.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  set(strict_optimised -O2)
  set(strict_checked -D_GLIBCXX_DEBUG -fno-delete-null-pointer-checks)
endif()
foreach(mode IN ITEMS optimised checked)
  add_executable(strict_${mode} strict_modes.cpp)
  target_link_libraries(strict_${mode} PRIVATE lrk::lrk)
  target_compile_options(strict_${mode} PRIVATE ${strict_${mode}})
  lrk_warnings(strict_${mode})
  add_test(NAME strict_${mode} COMMAND strict_${mode})
  set_tests_properties(strict_${mode} PROPERTIES LABELS unit)
endforeach()

get_directory_property(others TESTS)
list(REMOVE_ITEM others declare)
set_property(TEST ${others} APPEND PROPERTY LABELS maintainer)
