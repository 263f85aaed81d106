add_library(lrk_compiled_once OBJECT compiled_once.cpp)
target_link_libraries(lrk_compiled_once PRIVATE lrk::lrk)
lrk_warnings(lrk_compiled_once)

file(GLOB sources CONFIGURE_DEPENDS *_test.cpp)
lrk_add_test(declare ${sources} allocation_count.cpp $<TARGET_OBJECTS:lrk_compiled_once>)

if(MSVC)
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
endif()
