// Which node holds the lookahead of each item of a state.
#pragma once

#include <lrk/automaton/automaton.hpp>

namespace lrk::detail {

/// A kernel item's node is its slot. A predicted item's is the goto on its left-hand side; those are numbered
/// after all the slots.
template <template <class> class Column>
struct state_nodes {
  constexpr explicit state_nodes(const model<Column>& grammar) {
    of_item_.extend(grammar.items.size);
    of_goto_.extend(grammar.symbol_count);
  }

  /// Turns to `state`, and lists the nodes of its reductions.
  constexpr void enter(const model<Column>& grammar, const automaton<Column>& states, state_id state,
                       Column<int>& reduction_node) {
    for (int slot = states.kernel_start.at[state]; slot < states.kernel_start.at[state + 1]; ++slot)
      of_item_.at[states.kernel.at[slot]] = slot;
    for (int i = states.goto_start.at[state]; i < states.goto_start.at[state + 1]; ++i)
      of_goto_.at[states.symbol.at[states.goto_target.at[i]]] = states.kernel.size + i;
    for (int i = states.reduction_start.at[state]; i < states.reduction_start.at[state + 1]; ++i) {
      const rule_id rule = states.reduction_rule.at[i];
      const item_id completed = grammar.rule_start.at[rule + 1] - 1;
      reduction_node.push(completed == grammar.rule_start.at[rule] ? of_goto_.at[grammar.rule_lhs.at[rule]]
                                                                   : of_item_.at[completed]);
    }
  }

  /// The node of the item that becomes `moved` when the dot passes a symbol.
  constexpr int origin_of(const model<Column>& grammar, item_id moved) const {
    return moved > 1 && grammar.items.at[moved - 2] < 0
               ? of_goto_.at[grammar.rule_lhs.at[grammar.item_rule.at[moved]]]
               : of_item_.at[moved - 1];
  }

private:
  Column<int> of_item_, of_goto_;
};

} // namespace lrk::detail
