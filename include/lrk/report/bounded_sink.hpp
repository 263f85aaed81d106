// The sink of the parses that a report makes of its own sentences.
#pragma once

#include <lrk/core/walk.hpp>
#include <lrk/runtime/empty_phrases.hpp>

namespace lrk::detail {

/// Counts tokens, and stops the parse after too many reductions in a row. `empty_phrase_problem` checks only
/// the smallest derivation of the empty string, but the way that a conflict is settled can make the parser
/// follow a far larger one.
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
