// Lookaheads as strings of terminals: for k above 1, and for strong LR.
#pragma once

#include <lrk/automaton/action_code.hpp>
#include <lrk/automaton/automaton.hpp>
#include <lrk/grammar/lookahead_code.hpp>

namespace lrk::detail {

/// `digits` is 0, and the columns are empty, where `lookahead_rows` serves instead: for LR(0), SLR(1),
/// LALR(1), IELR(1) and canonical LR(1).
template <template <class> class Column>
struct lookahead_strings {
  int digits = 0; ///< The terminals in each code: max(k, 1).

  /// Nodes are slots and gotos, numbered as in `lookahead_rows`; strong LR has none. With s = `node_set[n]`,
  /// node n has the sorted codes `set_codes[set_start[s], set_start[s + 1])`.
  Column<int> node_set, set_start;
  Column<lookahead_code> set_codes;

  /// The cells of state q after precedence, `[cell_start[q], cell_start[q + 1])`, sorted by lookahead. A
  /// positive action shifts to that state; an error is one that `nonassoc` left.
  Column<int> cell_start;
  Column<lookahead_code> cell_lookahead;
  Column<action_code> cell_action;

  template <class From, class Visit>
  constexpr void pair_columns(const From& from, Visit& visit) {
    digits = from.digits;
    visit(node_set, from.node_set);
    visit(set_start, from.set_start);
    visit(set_codes, from.set_codes);
    visit(cell_start, from.cell_start);
    visit(cell_lookahead, from.cell_lookahead);
    visit(cell_action, from.cell_action);
  }
};

} // namespace lrk::detail
