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
  /// Row g is goto g: `terminal_words` words of those terminals, then those items by their place in the
  /// kernel. After the gotos, a row for each state holds what it can read next.
  bit_rows<Column> sets;
  int terminal_words;

  constexpr ielr_follows(const model<Column>& grammar, const automaton<Column>& states,
                         const item_flow<Column>& flow)
      : terminal_words((grammar.terminal_count + 63) / 64), grammar_(grammar), states_(states), flow_(flow) {
    int widest = 0;
    for (state_id state = 0; state < states.state_count; ++state)
      if (const int size = states.kernel_start.at[state + 1] - states.kernel_start.at[state]; size > widest)
        widest = size;
    sets.resize(states.goto_target.size + states.state_count, 64 * terminal_words + widest);
    solver_.resize(states.goto_target.size + states.state_count);
  }

  constexpr void run() {
    while (work.step(states_.state_count)) relate(work.index);
    solver_.solve(sets, work);
  }

private:
  const model<Column>& grammar_;
  const automaton<Column>& states_;
  const item_flow<Column>& flow_;
  set_solver<Column> solver_;

  constexpr void relate(state_id state) {
    const automaton<Column>& states = states_;
    const int read = states.goto_target.size;
    const int row = (read + state) * sets.width;
    int edge = flow_.edge_start.at[state];
    for (int i = states.shift_start.at[state], end = states.shift_start.at[state + 1]; i < end; ++i, ++edge) {
      const symbol_id terminal = states.symbol.at[states.shift_target.at[i]];
      sets.at[row + (terminal >> 6)] |= word{1} << (terminal & 63);
    }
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
            ? sets.insert(i, 64 * terminal_words + origin - states.kernel_start.at[state])
            : solver_.include(i, origin - states.kernel.size);
      }
    }
    work.fuel -= 3 * (edge - flow_.edge_start.at[state]);
  }
};

} // namespace lrk::detail
