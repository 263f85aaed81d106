# NAME.cpp becomes the target example_NAME and the program NAME.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
  get_filename_component(name "${source}" NAME_WE)
  add_executable(example_${name} "${source}")
  set_target_properties(example_${name} PROPERTIES OUTPUT_NAME ${name})
  target_link_libraries(example_${name} PRIVATE lrk::lrk)
  lrk_warnings(example_${name})
endforeach()

if(NOT MSVC)
  target_compile_options(example_commands PRIVATE -fno-exceptions -fno-rtti)
endif()
