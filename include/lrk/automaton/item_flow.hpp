// The job that finds, for every transition, where each kernel item of its target came from.
#pragma once

#include <lrk/automaton/automaton.hpp>
#include <lrk/support/work_meter.hpp>

namespace lrk::detail {

/// The paths along which lookaheads travel. The *edges* of state q, `[edge_start[q], edge_start[q + 1])`,
/// are its shifts and then its gotos. The i-th kernel item of edge e's target has, before the dot moves,
/// the lookahead of node `origin[origin_start[e] + i]`. Nodes are numbered as in `lookahead_rows`.
template <template <class> class Column>
struct item_flow {
  work_meter work;
  Column<int> edge_start, origin_start, origin;
  Column<state_id> edge_target;
  Column<int> reduction_node;

  constexpr item_flow(const model<Column>& grammar, const automaton<Column>& states)
      : grammar_(grammar), states_(states) {
    edge_start.push(0), origin_start.push(0);
    node_of_item_.extend(grammar.items.size);
    node_of_goto_.extend(grammar.symbol_count);
  }

  constexpr void run() {
    while (work.step(states_.state_count)) add_state(work.index);
  }

private:
  const model<Column>& grammar_;
  const automaton<Column>& states_;
  Column<int> node_of_item_, node_of_goto_; ///< In the current state.

  constexpr void add_state(state_id state) {
    const automaton<Column>& states = states_;
    for (int slot = states.kernel_start.at[state]; slot < states.kernel_start.at[state + 1]; ++slot)
      node_of_item_.at[states.kernel.at[slot]] = slot;
    for (int i = states.goto_start.at[state]; i < states.goto_start.at[state + 1]; ++i)
      node_of_goto_.at[states.symbol.at[states.goto_target.at[i]]] = states.kernel.size + i;
    for (int i = states.shift_start.at[state]; i < states.shift_start.at[state + 1]; ++i)
      add_edge(states.shift_target.at[i]);
    for (int i = states.goto_start.at[state]; i < states.goto_start.at[state + 1]; ++i)
      add_edge(states.goto_target.at[i]);
    edge_start.push(edge_target.size);
    for (int i = states.reduction_start.at[state]; i < states.reduction_start.at[state + 1]; ++i) {
      const rule_id rule = states.reduction_rule.at[i];
      const item_id completed = grammar_.rule_start.at[rule + 1] - 1;
      reduction_node.push(completed == grammar_.rule_start.at[rule]
                              ? node_of_goto_.at[grammar_.rule_lhs.at[rule]]
                              : node_of_item_.at[completed]);
    }
  }

  constexpr void add_edge(state_id target) {
    const model<Column>& grammar = grammar_;
    int slot = states_.kernel_start.at[target];
    const int end = states_.kernel_start.at[target + 1];
    work.fuel -= 3 + 2 * (end - slot);
    for (; slot < end; ++slot) {
      const item_id item = states_.kernel.at[slot];
      origin.push(item > 1 && grammar.items.at[item - 2] < 0
                      ? node_of_goto_.at[grammar.rule_lhs.at[grammar.item_rule.at[item]]]
                      : node_of_item_.at[item - 1]);
    }
    edge_target.push(target), origin_start.push(origin.size);
  }
};

} // namespace lrk::detail
