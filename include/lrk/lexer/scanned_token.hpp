// A token as the scanner gives it, or why there is none.
#pragma once

#include <lrk/support/span.hpp>

namespace lrk::detail {

// In place of a token's kind.
inline constexpr int needs_more_text = -1;
inline constexpr int declined_token = -2;

/// Why some text is no token.
enum class lexical_fault : unsigned char {
  no_fault,
  stray_character,
  unfinished_token,
  // Only a lexer that keeps state finds these.
  nothing_to_pop,
  unclosed_mode,
  uneven_dedent,
  ambiguous_tabs,
  nested_too_deep,
};
using enum lexical_fault;

/// Text that is no token has the kind `terminal_count`, and a `fault`.
struct scanned_token {
  int kind = 0;
  /// For a soft keyword or a token that `refine` may change: the kind that the DFA matched. Otherwise 0.
  int scanned_kind = 0;
  span where{};
  lexical_fault fault = no_fault;
  bool is_missing = false; ///< A repair has inserted it.

  constexpr int lexeme() const { return scanned_kind != 0 ? scanned_kind : kind; }
  constexpr bool operator==(const scanned_token&) const = default;
};

} // namespace lrk::detail
