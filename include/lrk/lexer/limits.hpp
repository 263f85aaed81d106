// The bounds that keep any pattern from exhausting time or memory.
#pragma once

#include <lrk/support/column.hpp>

namespace lrk::detail {

inline constexpr int max_pattern_depth = 200;
inline constexpr int max_repeat_count = 1'000;
inline constexpr int max_class_ranges = 1'024; ///< Only those that reach beyond ASCII count.
inline constexpr int max_literal_length = 4'000;
inline constexpr int max_threads = 4'200; ///< The NFA nodes in one DFA state.

template <template <class> class Column>
struct lexer_limits {
  static constexpr int nodes = 500'000; ///< Of the NFA; also the terms of the parsed patterns.
  static constexpr int states = 1'000'000;
  static constexpr int entries = 1 << 25;          ///< Of any one column.
  static constexpr int effort = 200'000'000;       ///< The fuel of the subset construction.
  static constexpr int fragment_bytes = 5'000'000; ///< Counted at each use.
};

/// In the compiler, a column has a capacity, and a step that visits every node or every state must fit in
/// what is left of one constant expression.
template <>
struct lexer_limits<fixed_column> {
  static constexpr int nodes = 20'000;
  static constexpr int states = 10'000;
  static constexpr int entries = 500'000;
  static constexpr int effort = 3'000'000;
  static constexpr int fragment_bytes = 100'000;
};

} // namespace lrk::detail
