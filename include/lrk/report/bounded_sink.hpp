// The sink of the parses that a report makes of its own sentences.
#pragma once

#include <lrk/core/walk.hpp>
#include <lrk/runtime/empty_phrases.hpp>

namespace lrk::detail {

/// Counts tokens, and stops the parse after too many reductions in a row. A conflict may be settled for a far
/// larger empty phrase than the smallest, which is all that `empty_phrase_problem` knows of.
struct bounded_sink : no_sink {
  std::size_t tokens = 0;
  int reductions_left = max_empty_reductions;

  bool has_given_up() const { return reductions_left < 0; }

  bool shift(symbol_id, std::string_view, span, state_id) {
    ++tokens;
    reductions_left = max_empty_reductions;
    return true;
  }
  /// Only empty rules count: the others are bounded by them and by the tokens.
  bool reduce(rule_id, int length, state_id) { return length != 0 || --reductions_left >= 0; }
};

} // namespace lrk::detail
