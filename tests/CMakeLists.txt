# The folders are those of include/lrk/, and a few more. Tests are found by where they lie:
#   FOLDER/*_test.cpp       doctest cases; each folder is one test
#   FOLDER/CMakeLists.txt   takes charge of its folder instead
#   mistakes/*.cpp          must compile, and with -DMISTAKE must not; see scripts/check_mistake.py and check_remedies.py
#   fuzz/NAME_fuzzer.cpp    libFuzzer targets, seeded from fuzz/corpus/NAME
# The C++ blocks of README.md and docs/ are compiled too.

option(LRK_JOIN_TESTS "Compile each program's tests as one file, and precompile lrk.hpp for the small ones" ON)
option(LRK_TEST_ALL "Add the tests that only a maintainer needs, with the label maintainer" OFF)

lrk_find_headers(LRK_DOCTEST_INCLUDE_DIR doctest/doctest.h NAME doctest)
lrk_find_headers(LRK_JSON_INCLUDE_DIR nlohmann/json.hpp NAME json FOLDER include)
find_package(Threads REQUIRED)
find_package(Python3 3.9 COMPONENTS Interpreter)
if(Python3_Interpreter_FOUND) # A version manager's shim takes longer to start than many of the tests.
  execute_process(COMMAND "${Python3_EXECUTABLE}" -c "import sys; print(sys.executable, end='')"
    OUTPUT_VARIABLE Python3_EXECUTABLE COMMAND_ERROR_IS_FATAL ANY)
endif()

# Compiling the tests takes far longer than running them.
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES AND NOT MSVC)
  add_compile_options(-O0 -g0)
endif()

add_library(lrk_test_settings INTERFACE)
target_link_libraries(lrk_test_settings INTERFACE lrk::lrk Threads::Threads)
target_include_directories(lrk_test_settings INTERFACE "${CMAKE_CURRENT_SOURCE_DIR}")
target_include_directories(lrk_test_settings SYSTEM INTERFACE "${LRK_DOCTEST_INCLUDE_DIR}" "${LRK_JSON_INCLUDE_DIR}")
target_compile_definitions(lrk_test_settings INTERFACE LRK_DETAIL_CHECKS
  LRK_DATA_DIR="${LRK_DATA_DIR}" LRK_OWN_DATA_DIR="${CMAKE_CURRENT_SOURCE_DIR}/data")

add_library(lrk_test_main STATIC main.cpp)
target_link_libraries(lrk_test_main PUBLIC lrk_test_settings)
lrk_warnings(lrk_test_main)

include(scripts/add_tests.cmake)

# The suites that need something optional, or that try thousands of grammars and are for maintainers.
set(lrk_suites_of_automaton shared_data maintainer)
set(lrk_suites_of_theory maintainer)
set(lrk_suites_of_lexer unicode_data)
set(lrk_suites_of_report shared_data graphviz chromium chromium_and_shared_data)
set(lrk_suites_of_file shared_data)

# Each of these builds many parsers, most of them also with Bison.
set(lrk_classes_for_maintainers recovery/Recovery tool/forms/RandomGrammars tool/generated/Convert
  tool/generated/Precompute tool/glr/BisonsExample tool/program/BisonsExamples tool/program/RandomPrograms
  tool/class/BisonsCalc tool/exactness/FirstVersion tool/exactness/Seams tool/yacc_target/Calls
  tool/yacc/AgainstBison tool/line_ends/Go)

# Only an optimised build has tuned code, of which trees from text and from tokens have different kinds.
if(NOT MSVC AND NOT LRK_SANITIZE)
  set_source_files_properties(repair/repair_test.cpp document/document_test.cpp PROPERTIES COMPILE_OPTIONS -Og)
  if(LRK_TEST_ALL)
    lrk_add_test(grammar_tuned grammar/values_test.cpp)
    target_compile_options(test_grammar_tuned PRIVATE -O1)
    set_property(TEST grammar_tuned APPEND PROPERTY LABELS maintainer)
  endif()
endif()

# These folders share two programs, and with that the run-time engine.
set(feature_folders core document errors glr grammar repair report result text tree)
set(engine_folders automaton file lexer number theory)
lrk_add_folder_tests(features ${feature_folders})
lrk_add_folder_tests(engine ${engine_folders})

file(GLOB entries CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" * */CMakeLists.txt)
list(REMOVE_ITEM entries ${feature_folders} ${engine_folders})
foreach(entry IN LISTS entries)
  file(GLOB sources CONFIGURE_DEPENDS ${entry}/*_test.cpp)
  if("${entry}/CMakeLists.txt" IN_LIST entries)
    add_subdirectory(${entry})
  elseif(sources)
    lrk_add_folder_tests(${entry} ${entry})
  endif()
endforeach()

file(GLOB mistakes CONFIGURE_DEPENDS mistakes/*.cpp)
if(Python3_Interpreter_FOUND AND NOT MSVC)
  if(LRK_TEST_ALL)
    lrk_add_compile_test(headers/alone "headers;maintainer" check_headers.py "${PROJECT_SOURCE_DIR}/include")
    lrk_add_compile_test(headers/orders "headers;maintainer" check_orders.py "${PROJECT_SOURCE_DIR}/include")
    set_tests_properties(headers/alone PROPERTIES COST 100) # The longest test starts first.
  endif()

  add_test(NAME layers COMMAND "${Python3_EXECUTABLE}" -B "${CMAKE_CURRENT_SOURCE_DIR}/scripts/check_layers.py"
    "${PROJECT_SOURCE_DIR}/include" "${PROJECT_SOURCE_DIR}/docs/architecture.md")
  set_tests_properties(layers PROPERTIES LABELS headers)

  if(EXISTS /usr/share/unicode/UnicodeData.txt)
    add_test(NAME unicode_tables COMMAND "${Python3_EXECUTABLE}" -B "${PROJECT_SOURCE_DIR}/tools/unicode_tables.py" --check)
    set_tests_properties(unicode_tables PROPERTIES LABELS headers)
  else()
    lrk_skip_test(unicode_tables headers "it needs Debian's unicode-data")
  endif()

  file(GLOB pages CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/README.md" "${PROJECT_SOURCE_DIR}/docs/*.md")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${pages})
  foreach(page IN LISTS pages)
    file(RELATIVE_PATH name "${PROJECT_SOURCE_DIR}" "${page}")
    file(STRINGS "${page}" fences REGEX "^[ \t]*```+[ \t]*cpp")
    if(fences)
      lrk_add_compile_test(${name} docs check_page.py "${page}")
    endif()
  endforeach()

  foreach(source IN LISTS mistakes)
    get_filename_component(name "${source}" NAME_WE)
    lrk_add_compile_test(mistakes/${name} mistakes check_mistake.py
      "${source}" ${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION})
    if(LRK_TEST_ALL)
      lrk_add_compile_test(remedies/${name} "remedies;maintainer" check_remedies.py "${source}")
    endif()
  endforeach()
else()
  lrk_skip_test(compile_checks "headers;docs;mistakes" "these checks need Python 3 and g++ or clang")
endif()

# Never built: it enters these sources in the compile database, for editors and clang-tidy.
lrk_join_sources(scripted mistakes ${mistakes} package/consumer/main.cpp)
add_library(lrk_scripted_sources OBJECT EXCLUDE_FROM_ALL ${scripted})
target_link_libraries(lrk_scripted_sources PRIVATE lrk_test_settings)

if(LRK_BUILD_FUZZERS)
  include(scripts/fuzzers.cmake)
endif()
