// The job that finds how the lookahead of each goto depends on the kernel of its own state.
#pragma once

#include <lrk/automaton/item_flow.hpp>
#include <lrk/support/set_solver.hpp>

namespace lrk::detail {

/// The tables `always_follows` and `follow_kernel_items` of Denny and Malloy, "The IELR(1) algorithm for
/// generating minimal LR(1) parser tables for non-LR(1) grammars with conflict resolution" (2010). However
/// its state is split, a goto's lookahead is some fixed terminals and the lookaheads of some kernel items.
template <template <class> class Column>
struct ielr_follows {
  work_meter work;
  /// Set g is goto g: `terminal_words` words of those terminals, then those items by their place in the
  /// kernel. After the gotos, a set for each state holds what it can read next.
  shared_sets<Column> sets;
  int terminal_words;

  constexpr ielr_follows(const model<Column>& grammar, const automaton<Column>& states,
                         const item_flow<Column>& flow)
      : terminal_words((grammar.terminal_count + 63) / 64), grammar_(grammar), states_(states), flow_(flow),
        solver_(states.goto_target.size + states.state_count, 64 * terminal_words + widest_kernel(states)) {}

  constexpr void run() {
    while (work.step(states_.state_count)) relate(work.index);
    solver_.solve(sets, work);
  }

private:
  const model<Column>& grammar_;
  const automaton<Column>& states_;
  const item_flow<Column>& flow_;
  set_solver<Column> solver_;

  static constexpr int widest_kernel(const automaton<Column>& states) {
    int widest = 0;
    for (state_id state = 0; state < states.state_count; ++state)
      if (const int size = states.kernel_start.at[state + 1] - states.kernel_start.at[state]; size > widest)
        widest = size;
    return widest;
  }

  constexpr void relate(state_id state) {
    const automaton<Column>& states = states_;
    const int read = states.goto_target.size;
    int edge = flow_.edge_start.at[state] + states.shifts_end(state) - states.shifts_begin(state);
    if (const int list = states.shift_list.at[state]; list != 0)
      solver_.add_set(read + state, solver_.number_of(states.shifted, list));
    for (int i = states.goto_start.at[state], end = states.goto_start.at[state + 1]; i < end; ++i, ++edge) {
      const state_id target = states.goto_target.at[i];
      if (grammar_.nullable.at[states.symbol.at[target]]) solver_.include(read + state, read + target);
      solver_.include(i, read + target);
      const int origins = flow_.origin_start.at[edge] - states.kernel_start.at[target];
      for (int slot = states.kernel_start.at[target]; slot < states.kernel_start.at[target + 1];
           ++slot, work.fuel -= 4) {
        if (!grammar_.rest_nullable.at[states.kernel.at[slot]]) continue;
        const int origin = flow_.origin.at[origins + slot];
        origin < states.kernel.size
            ? solver_.insert(i, 64 * terminal_words + origin - states.kernel_start.at[state])
            : solver_.include(i, origin - states.kernel.size);
      }
    }
    work.fuel -= 6 * (states.goto_start.at[state + 1] - states.goto_start.at[state]) + solver_.take_cost();
  }
};

} // namespace lrk::detail
