// Lets a doctest case say that it could not run, so that ctest reports a skip and not a pass.
#pragma once

#include <string>

#include <doctest/doctest.h>

namespace lrk::testing {

inline bool something_was_skipped = false;

/// The whole run then counts as skipped, so give the case a `doctest::test_suite` that CMakeLists.txt lists
/// in `lrk_suites_of_<program>`: such a suite is run apart from the rest.
inline void skip_test(const std::string& why) {
  MESSAGE("skipped: " << why);
  something_was_skipped = true;
}

} // namespace lrk::testing
