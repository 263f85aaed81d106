// A short string of terminals as one integer.
#pragma once

#include <lrk/grammar/model.hpp>

namespace lrk::detail {

/// A lookahead of up to k terminals as k digits of `digit_bits` bits, the first terminal highest. The end
/// of input is digit 0, so codes sort as strings do. With k = 1 the code is the terminal.
using lookahead_code = word;
constexpr int digit_bits(int terminal_count) {
  int bits = 1;
  while ((1 << bits) < terminal_count) ++bits;
  return bits;
}
constexpr symbol_id lookahead_terminal(lookahead_code code, int index, int k, int bits) {
  return static_cast<symbol_id>(code >> ((k - 1 - index) * bits) & ((word{1} << bits) - 1));
}

} // namespace lrk::detail
