// Checks of lrk's own invariants. The tests and the fuzzers define LRK_DETAIL_CHECKS; without it they are no
// code.
#pragma once

#if defined(LRK_DETAIL_CHECKS)

#include <cstdio>
#include <cstdlib>

namespace lrk::detail {

/// It is not `constexpr`, so in a constant expression the compiler stops here.
[[noreturn]] inline void invariant_is_broken(const char* condition, const char* file, int line) {
  std::fprintf(stderr, "%s:%d: lrk expected %s\n", file, line, condition);
  std::abort();
}

} // namespace lrk::detail

#define LRK_DETAIL_ASSERT(condition)                                                                           \
  if (!(condition)) ::lrk::detail::invariant_is_broken(#condition, __FILE__, __LINE__)

#else
#define LRK_DETAIL_ASSERT(condition)
#endif
