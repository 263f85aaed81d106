// How a character appears in a terminal, and how to name one whose appearance misleads.
#pragma once

#include <lrk/support/message.hpp>
#include <lrk/support/unicode_ranges.hpp>
#include <lrk/support/utf8.hpp>

namespace lrk::detail {

/// Whether `code` is in a set of unicode_ranges.hpp. Its `edges` are the code points where membership changes.
template <std::size_t Size>
constexpr bool is_among(const int (&edges)[Size], int code) {
  std::size_t passed = 0;
  while (passed != Size && edges[passed] <= code) ++passed;
  return passed % 2 != 0;
}

/// Ill-formed text, whose code is negative, is invisible too.
constexpr bool is_invisible(int code) { return code < 0 || is_among(invisible_characters, code); }

/// The cells that a visible character takes.
constexpr std::size_t cells_of(int code) {
  return is_among(combining_characters, code) ? 0 : is_among(wide_characters, code) ? 2 : 1;
}

/// The standard notation for a code point, such as `U+00D7`.
constexpr basic_message<8> code_point_name(int code) {
  basic_message<8> name;
  name << "U+";
  for (int shift = code > 0xFFFFF ? 20 : code > 0xFFFF ? 16 : 12; shift >= 0; shift -= 4)
    name << hex_digits[code >> shift & 15];
  return name;
}

} // namespace lrk::detail
