lrk_add_test(repair properties_test.cpp repair_test.cpp)
