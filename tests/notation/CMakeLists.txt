lrk_add_test(notation files_test.cpp values_test.cpp)

# Only an optimised build has tuned code.
if(LRK_TEST_ALL AND NOT MSVC AND NOT LRK_SANITIZE)
  lrk_add_test(notation_tuned values_test.cpp)
  target_compile_options(test_notation_tuned PRIVATE -O1)
  set_property(TEST notation_tuned APPEND PROPERTY LABELS maintainer)
endif()
