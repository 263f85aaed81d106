// The characteristic automaton, and the lookaheads of its items.
#pragma once

#include <lrk/grammar/model.hpp>
#include <lrk/support/bit_rows.hpp>

namespace lrk::detail {

inline constexpr state_id no_state = -1;

/// Each state has four lists; those of state q begin at `..._start[q]` and end at `..._start[q + 1]`.
/// Kernels are sorted by item, shifts and gotos by symbol, and reductions by rule. A transition is only
/// its target, since all that enter a state do so on one symbol. An index into `kernel` is a *slot*.
template <template <class> class Column>
struct automaton {
  mistake problem;
  int state_count = 0;
  Column<symbol_id> symbol; ///< What leads to each state; `no_symbol` for state 0.
  Column<int> kernel_start, shift_start, goto_start, reduction_start;
  Column<item_id> kernel;
  Column<state_id> shift_target, goto_target;
  Column<rule_id> reduction_rule; ///< Rule 0 accepts.

  /// goto(state, on), or `no_state`.
  constexpr state_id successor(state_id state, symbol_id on) const {
    for (int i = goto_start.at[state]; i < goto_start.at[state + 1]; ++i)
      if (symbol.at[goto_target.at[i]] == on) return goto_target.at[i];
    for (int i = shift_start.at[state]; i < shift_start.at[state + 1]; ++i)
      if (symbol.at[shift_target.at[i]] == on) return shift_target.at[i];
    return no_state;
  }

  template <class From, class Visit>
  constexpr void pair_columns(const From& from, Visit& visit) {
    state_count = from.state_count;
    visit(symbol, from.symbol), visit(kernel_start, from.kernel_start), visit(kernel, from.kernel);
    visit(shift_start, from.shift_start), visit(shift_target, from.shift_target);
    visit(goto_start, from.goto_start), visit(goto_target, from.goto_target);
    visit(reduction_start, from.reduction_start), visit(reduction_rule, from.reduction_rule);
  }
};

/// Lookaheads of one token: a row of terminals for each *node*. Node s is slot s. Node `kernel.size + g`
/// is goto g, on A from q, and serves every item `A -> . α` of q's closure. Later rows are scratch.
template <template <class> class Column>
struct lookahead_rows {
  bit_rows<Column> sets;
  Column<int> reduction_node; ///< The node of each reduction's completed item.

  template <class From, class Visit>
  constexpr void pair_columns(const From& from, Visit& visit) {
    sets.width = from.sets.width;
    visit(sets, from.sets), visit(reduction_node, from.reduction_node);
  }
};

constexpr void report_too_many_states(mistake& problem, int limit) {
  problem.report(mistake_kind::too_large)
      << "the automaton has more than " << limit << " states; raise max_states, or choose a method with fewer";
}

} // namespace lrk::detail
