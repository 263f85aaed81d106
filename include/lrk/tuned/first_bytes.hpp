// What the first byte of a token tells of it.
#pragma once

#include <lrk/lexer/dfa.hpp>
#include <lrk/lexer/scanner.hpp>

namespace lrk::detail {

/// For each edge out of the DFA's start, the lexemes that it can lead to.
template <template <class> class Column>
struct first_bytes {
  Column<int> sole;        ///< By edge: the one token that it leads to, if it needs no finishing; else 0.
  Column<int> may_skip;    ///< By edge.
  Column<int> shares_byte; ///< By terminal: whether one of its first bytes is not `sole`.
  Column<int> after_match; ///< By DFA state: whether a shorter match may lie behind it.
  int blank_edge = -1;     ///< The edge of a skip that is any run of the edge's bytes.

  /// The first pass.
  constexpr void find_states_after_matches(const lexer_dfa<Column>& dfa, int terminal_count) {
    after_match.extend(dfa.state_count), visited_.extend(dfa.state_count), shares_byte.extend(terminal_count);
    for (int state = start_state; state < dfa.state_count; ++state)
      if (dfa.accept.at[state] != 0) queue_.push(state);
    for (int i = 0; i < queue_.size; ++i)
      for (int edge = dfa.edge_start.at[queue_.at[i]]; edge < dfa.edge_start.at[queue_.at[i] + 1]; ++edge)
        if (!after_match.at[dfa.edge_target.at[edge]]++) queue_.push(dfa.edge_target.at[edge]);
  }

  /// Then this, for each edge in turn. Returns the states that it visited.
  constexpr int follow(const lexer_dfa<Column>& dfa, int edge, int terminal_count) {
    const int first = dfa.edge_target.at[edge];
    int only = 0;
    bool simple = true;
    bool skips = false;
    queue_.size = 0;
    queue_.push(first);
    visited_.at[first] = edge + 1;
    for (int i = 0; i < queue_.size; ++i) {
      const int state = queue_.at[i];
      const int lexeme = dfa.accept.at[state];
      if (lexeme == 0 ? dfa.backs_up_far && after_match.at[state]
                      : (only != 0 && only != lexeme) || dfa.finisher.at[lexeme] >= 0)
        simple = false;
      if (lexeme != 0) only = lexeme;
      skips = skips || lexeme > terminal_count;
      for (int next = dfa.edge_start.at[state]; next < dfa.edge_start.at[state + 1]; ++next)
        if (visited_.at[dfa.edge_target.at[next]] != edge + 1) {
          visited_.at[dfa.edge_target.at[next]] = edge + 1;
          queue_.push(dfa.edge_target.at[next]);
        }
    }
    sole.push(simple && !skips ? only : 0);
    may_skip.push(skips);
    for (int i = 0; i < queue_.size && (skips || !simple); ++i)
      if (dfa.accept.at[queue_.at[i]] < terminal_count) shares_byte.at[dfa.accept.at[queue_.at[i]]] = 1;
    if (blank_edge < 0 && simple && skips && queue_.size == 1 && loops_only_on(dfa, first, edge))
      blank_edge = edge;
    return queue_.size;
  }

private:
  Column<int> queue_, visited_;

  static constexpr bool loops_only_on(const lexer_dfa<Column>& dfa, int state, int edge) {
    for (int loop = dfa.edge_start.at[state]; loop < dfa.edge_start.at[state + 1]; ++loop)
      for (int i = 0; i < 4; ++i)
        if (dfa.edge_bytes.at[4 * loop + i] != dfa.edge_bytes.at[4 * edge + i]) return false;
    return true;
  }
};

} // namespace lrk::detail
