// The warning for a grammar whose own rules cannot be reached.
#pragma once

// Compilers keep quiet about the system's headers, and CMake counts an installed lrk among those. A line marker
// without flags, which gives the number of the next line, makes the rest of this file an ordinary header. The
// pragma spares the marker a warning of its own.
#if defined(__GNUC__) && __INCLUDE_LEVEL__ > 0 && !defined(LRK_DETAIL_SINGLE_HEADER) && !defined(__NVCC__)
#pragma GCC system_header
# 10 __FILE__
#endif

namespace lrk::detail {

template <class Message>
[[deprecated("lrk: a part gives the start symbol, and the grammar's own rules cannot all be reached from that; "
             "declare lrk::start, or put the start symbol's rule first")]]
constexpr bool unreachable_rule() {
  return true;
}

/// Instantiating it raises the warning.
template <class Message>
struct stranded_report {
  static_assert(unreachable_rule<Message>());
};

} // namespace lrk::detail
