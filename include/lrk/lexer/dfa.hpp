// The lexer's DFA.
#pragma once

#include <lrk/grammar/mistake.hpp>
#include <lrk/support/column.hpp>

namespace lrk::detail {

/// grammar/declared_model.hpp numbers the lexemes.
template <template <class> class Column>
struct lexer_dfa {
  mistake problem;
  int state_count = 0; ///< State 0 is dead. State 1 + m is the start of mode m, and never accepts.
  int class_count = 0;
  /// Whether a cycle of live states that do not accept can be reached from a state that does; with
  /// contextual lexing, whether there is any cycle.
  bool backs_up_far = false;

  Column<int> class_of; ///< By byte. Two bytes share a class exactly when no state tells them apart.
  Column<int> next;     ///< At `state * class_count + class`.
  Column<int> accept;   ///< By state: the winning lexeme, or 0, or the question that it is `asking`.

  /// Question q is `questions[question_start[q], question_start[q + 1])`. Both are empty if there is none.
  Column<int> question_start, questions;

  /// Only with contextual lexing: all the lexemes that match in state s, best first, are
  /// `candidates[candidate_start[s], candidate_start[s + 1])`.
  Column<int> candidate_start, candidates;

  /// The same DFA sparsely. State s has the edges `[edge_start[s], edge_start[s + 1])`, whose targets are live
  /// and distinct. The bytes of edge e are the bits of `edge_bytes[4 * e, 4 * e + 4)`.
  Column<int> edge_start, edge_target;
  Column<word> edge_bytes;

  Column<int> finisher;  ///< By lexeme: the declaration of the function that finishes it, or -1.
  Column<int> soft_name; ///< By terminal, if any is a soft keyword: the token that its text is otherwise.
};

} // namespace lrk::detail
