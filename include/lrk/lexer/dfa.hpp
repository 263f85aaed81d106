// The lexer's minimal DFA.
#pragma once

#include <lrk/grammar/mistake.hpp>
#include <lrk/support/column.hpp>

namespace lrk::detail {

/// A *lexeme* is what a match yields: a terminal's `symbol_id`, or a skip. `terminal_count` is reserved for
/// "no token", `terminal_count + 1` is every skip without a finisher, and the other skips follow in order.
template <template <class> class Column>
struct lexer_dfa {
  mistake problem;
  int state_count = 0; ///< State 0 is dead. State 1 is the start: always present, and never accepting.
  int class_count = 0;
  /// Whether a cycle of live states that do not accept can be reached from a state that does; with
  /// contextual lexing, whether there is any cycle.
  bool backs_up_far = false;

  Column<int> class_of; ///< By byte. Two bytes share a class exactly when no state tells them apart.
  Column<int> next;     ///< At `state * class_count + class`.
  Column<int> accept;   ///< By state: the winning lexeme, or 0.

  /// Only with contextual lexing: all the lexemes that match in state s, best first, are
  /// `candidates[candidate_start[s], candidate_start[s + 1])`.
  Column<int> candidate_start, candidates;

  /// The same DFA sparsely. State s has the edges `[edge_start[s], edge_start[s + 1])`, one for each distinct
  /// live target. The bytes of edge e are the bits of `edge_bytes[4 * e, 4 * e + 4)`.
  Column<int> edge_start, edge_target;
  Column<word> edge_bytes;

  Column<int> finisher; ///< By lexeme: the declaration of the function that finishes it, or -1.
};

} // namespace lrk::detail
