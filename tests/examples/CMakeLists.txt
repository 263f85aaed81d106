# Each test_NAME.py runs the example NAME as a user would. One without such a script must run to its end.
if(NOT Python3_Interpreter_FOUND)
  lrk_skip_test(examples examples "the tests of the examples need Python 3")
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/examples/*.cpp")
list(FILTER sources EXCLUDE REGEX "/language_server\\.cpp$")
foreach(source IN LISTS sources)
  get_filename_component(name "${source}" NAME_WE)
  set(script test_${name}.py)
  if(NOT EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/${script}")
    set(script test_any.py)
  endif()
  if(NOT LRK_BUILD_EXAMPLES)
    add_executable(example_${name} "${source}")
    target_link_libraries(example_${name} PRIVATE lrk::lrk)
    lrk_warnings(example_${name})
  endif()
  lrk_add_python_tests(examples/${name} examples ${script} "LRK_PROGRAM=$<TARGET_FILE:example_${name}>"
    "LRK_EMULATOR=${CMAKE_CROSSCOMPILING_EMULATOR}")
endforeach()
lrk_add_python_tests(examples/cortex_m4 examples test_cortex_m4.py)

if(TARGET example_language_server)
  list(APPEND lrk_classes_for_maintainers examples/language_server/Protocol examples/language_server/Neovim)
  lrk_add_python_tests(examples/language_server examples test_language_server.py
    "LRK_PROGRAM=$<TARGET_FILE:example_language_server>" "LRK_EMULATOR=${CMAKE_CROSSCOMPILING_EMULATOR}")
elseif(LRK_TEST_ALL)
  lrk_skip_test(examples/language_server "examples;maintainer" "it needs nlohmann/json and LRK_BUILD_EXAMPLES")
endif()

# Never built: it enters the file in the compile database, for editors and clang-tidy.
add_library(lrk_board OBJECT EXCLUDE_FROM_ALL board.cpp)
target_link_libraries(lrk_board PRIVATE lrk::lrk)
