lrk_add_test(repair properties_test.cpp repair_test.cpp)

# Only an optimised build has tuned code, of which trees from text and from tokens have different kinds.
if(NOT MSVC AND NOT LRK_SANITIZE)
  set_source_files_properties(repair_test.cpp PROPERTIES COMPILE_OPTIONS -O1)
endif()
