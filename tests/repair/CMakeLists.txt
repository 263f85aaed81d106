# Only an optimised build has tuned code, of which trees from text and from tokens have different kinds.
if(NOT MSVC AND NOT LRK_SANITIZE)
  set_source_files_properties(repair_test.cpp PROPERTIES COMPILE_OPTIONS -Og)
endif()

lrk_add_test(repair long_texts_test.cpp properties_test.cpp repair_test.cpp)
