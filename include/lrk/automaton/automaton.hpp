// The characteristic automaton, and the lookaheads of its items.
#pragma once

#include <lrk/grammar/model.hpp>
#include <lrk/support/bit_rows.hpp>

namespace lrk::detail {

inline constexpr state_id no_state = -1;

/// Each state has a kernel, gotos and reductions; those of state q begin at `..._start[q]` and end at
/// `..._start[q + 1]`. Its shifts are the list numbered `shift_list[q]`, which other states may have too: a
/// real grammar shifts the same hundreds of keywords in a thousand states. List 0 is empty.
///
/// Kernels are sorted by item, shifts and gotos by symbol, and reductions by rule. An index into `kernel` is a
/// *slot*.
template <template <class> class Column>
struct automaton {
  mistake problem;
  int state_count = 0;
  long long closed_items = 0; ///< In the closures of all LR(0) states.
  Column<symbol_id> symbol;   ///< What leads to each state; `no_symbol` for state 0.
  Column<int> kernel_start, goto_start, reduction_start;
  Column<item_id> kernel;
  Column<state_id> goto_target;
  Column<rule_id> reduction_rule; ///< Rule 0 accepts, and stands for an entry's rule too.

  Column<int> shift_list, shift_start;
  Column<symbol_id> shift_terminal;
  Column<state_id> shift_target;
  bit_rows<Column> shifted; ///< By list: its terminals.

  constexpr int shifts_begin(state_id state) const { return shift_start.at[shift_list.at[state]]; }
  constexpr int shifts_end(state_id state) const { return shift_start.at[shift_list.at[state] + 1]; }

  /// goto(state, on), or `no_state`.
  constexpr state_id successor(state_id state, symbol_id on) const {
    for (int i = goto_start.at[state]; i < goto_start.at[state + 1]; ++i)
      if (symbol.at[goto_target.at[i]] == on) return goto_target.at[i];
    for (int i = shifts_begin(state), end = shifts_end(state); i < end; ++i)
      if (shift_terminal.at[i] == on) return shift_target.at[i];
    return no_state;
  }

  template <class From, class Visit>
  constexpr void pair_columns(const From& from, Visit& visit) {
    state_count = from.state_count;
    visit(symbol, from.symbol);
    visit(kernel_start, from.kernel_start);
    visit(kernel, from.kernel);
    visit(shift_list, from.shift_list);
    visit(shift_start, from.shift_start);
    visit(shift_terminal, from.shift_terminal);
    visit(shift_target, from.shift_target);
    visit(goto_start, from.goto_start);
    visit(goto_target, from.goto_target);
    visit(reduction_start, from.reduction_start);
    visit(reduction_rule, from.reduction_rule);
  }

protected:
  constexpr void begin_lists(int terminal_count) {
    goto_start.push(0);
    reduction_start.push(0);
    shift_start.extend(2);
    shifted.resize(1, terminal_count);
  }
};

/// The rule that a `reduction` of `state` completes. For one that accepts, that may be an entry's.
template <class Model, class States>
constexpr rule_id completed_rule(const Model& grammar, const States& states, state_id state, int reduction) {
  const rule_id rule = states.reduction_rule.at[reduction];
  return rule != 0 ? rule : grammar.item_rule.at[grammar.accepting_item_after(states.symbol.at[state])];
}

/// Lookaheads of one token: a set of terminals for each *node*. Node s is slot s. Node `kernel.size + g`
/// is goto g, on A from q, and serves every item `A -> . α` of q's closure. Later nodes are scratch.
template <template <class> class Column>
struct lookahead_rows {
  shared_sets<Column> sets;
  Column<int> reduction_node; ///< The node of each reduction's completed item.

  template <class From, class Visit>
  constexpr void pair_columns(const From& from, Visit& visit) {
    sets.pair_columns(from.sets, visit);
    visit(reduction_node, from.reduction_node);
  }
};

/// Whether the columns have room for a job that shares nothing: one with two entries for each item of each
/// closure, and for each goto.
template <template <class> class Column>
constexpr bool can_follow_items(const automaton<Column>& states) {
  return 2 * (states.closed_items + states.goto_target.size) <= room_in<Column>;
}

constexpr void report_full_columns(mistake& problem) {
  problem.report(mistake_kind::too_large)
      << "this method's tables are more than the compiler can hold, whatever max_states allows";
}

constexpr void report_too_many_states(mistake& problem, int limit) {
  problem.report(mistake_kind::too_large)
      << "the automaton has more than " << limit << " states; raise max_states, or choose a method with fewer";
}

} // namespace lrk::detail
