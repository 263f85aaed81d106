// Which node holds the lookahead of each item of a state.
#pragma once

#include <lrk/automaton/automaton.hpp>

namespace lrk::detail {

/// A kernel item's node is its slot. A predicted item's is the goto on its left-hand side; those are numbered
/// after all the slots.
template <template <class> class Column>
struct state_nodes {
  /// Of the current state, by *key*: a kernel item's is the item, and a predicted item's is the number of items
  /// plus its left-hand side.
  Column<int> node_of;

  constexpr explicit state_nodes(const model<Column>& grammar) {
    node_of.extend(grammar.items.size + grammar.symbol_count);
  }

  /// Turns to `state`, and lists the nodes of its reductions.
  constexpr void enter(const model<Column>& grammar, const automaton<Column>& states, state_id state,
                       Column<int>& reduction_node) {
    const int items = grammar.items.size;
    for (int slot = states.kernel_start.at[state], end = states.kernel_start.at[state + 1]; slot < end; ++slot)
      node_of.at[states.kernel.at[slot]] = slot;
    for (int i = states.goto_start.at[state], end = states.goto_start.at[state + 1], first = states.kernel.size;
         i < end; ++i)
      node_of.at[items + states.symbol.at[states.goto_target.at[i]]] = first + i;
    for (int i = states.reduction_start.at[state], end = states.reduction_start.at[state + 1]; i < end; ++i) {
      const rule_id rule = completed_rule(grammar, states, state, i);
      const item_id completed = grammar.rule_start.at[rule + 1] - 1;
      reduction_node.push(
          node_of.at[completed == grammar.rule_start.at[rule] ? items + grammar.rule_lhs.at[rule] : completed]);
    }
  }

  /// The key of the item that becomes `moved` when the dot passes a symbol.
  static constexpr int origin_key(const model<Column>& grammar, item_id moved) {
    return moved > 1 && grammar.items.at[moved - 2] < 0
               ? grammar.items.size + grammar.rule_lhs.at[grammar.item_rule.at[moved]]
               : moved - 1;
  }
};

} // namespace lrk::detail
