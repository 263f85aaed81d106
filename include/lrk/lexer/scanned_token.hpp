// A token as the scanner gives it, or why there is none.
#pragma once

#include <lrk/support/span.hpp>

namespace lrk::detail {

// In place of a token's kind.
inline constexpr int needs_more_text = -1;
inline constexpr int declined_token = -2;

/// The `note` of a token that a repair has inserted.
inline constexpr int missing_token = -1;

/// Why some text is no token. It is the `note` of one whose kind is `terminal_count`.
enum lexical_fault : int {
  stray_character,
  unfinished_token,
  nothing_to_pop,
  unclosed_mode,
  uneven_dedent,
  ambiguous_tabs,
  nested_too_deep,
  no_fault,
};

struct scanned_token {
  int kind = 0;
  /// Of text that is no token, its fault. Of a token that may be taken for another, the kind that was scanned.
  int note = 0;
  span where{};
};

} // namespace lrk::detail
