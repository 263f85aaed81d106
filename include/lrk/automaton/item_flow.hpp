// The job that finds, for every transition, where each kernel item of its target came from.
#pragma once

#include <lrk/automaton/state_nodes.hpp>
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
      : grammar_(grammar), states_(states), nodes_(grammar) {
    edge_start.push(0);
    origin_start.push(0);
  }

  constexpr void run() {
    while (work.step(states_.state_count)) add_state(work.index);
  }

  /// How many items move on the edges of a state.
  constexpr int origin_count(state_id state) const {
    return origin_start.at[edge_start.at[state + 1]] - origin_start.at[edge_start.at[state]];
  }

private:
  const model<Column>& grammar_;
  const automaton<Column>& states_;
  state_nodes<Column> nodes_;

  constexpr void add_state(state_id state) {
    const automaton<Column>& states = states_;
    nodes_.enter(grammar_, states, state, reduction_node);
    for (int i = states.shifts_begin(state), end = states.shifts_end(state); i < end; ++i)
      add_edge(states.shift_target.at[i]);
    for (int i = states.goto_start.at[state]; i < states.goto_start.at[state + 1]; ++i)
      add_edge(states.goto_target.at[i]);
    edge_start.push(edge_target.size);
  }

  constexpr void add_edge(state_id target) {
    int slot = states_.kernel_start.at[target];
    const int end = states_.kernel_start.at[target + 1];
    work.fuel -= 3 + 3 * (end - slot);
    for (; slot < end; ++slot)
      origin.push(nodes_.node_of.at[nodes_.origin_key(grammar_, states_.kernel.at[slot])]);
    edge_target.push(target);
    origin_start.push(origin.size);
  }
};

/// `states`, if `item_flow` and the jobs that use it have room for them; or else no states, and a problem.
template <template <class> class Column>
struct followable_states : automaton<Column> {
  work_meter work;

  constexpr explicit followable_states(const automaton<Column>& states) {
    if (states.problem || can_follow_items(states))
      static_cast<automaton<Column>&>(*this) = states;
    else
      report_full_columns(this->problem);
  }
  constexpr void run() {}
};

} // namespace lrk::detail
