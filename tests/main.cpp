#define DOCTEST_CONFIG_IMPLEMENT
#include "skip.hpp"

int main(int count, char** arguments) {
  constexpr int skipped = 77; // ctest's SKIP_RETURN_CODE.
  const int status = doctest::Context(count, arguments).run();
  return status == 0 && lrk::testing::something_was_skipped ? skipped : status;
}
