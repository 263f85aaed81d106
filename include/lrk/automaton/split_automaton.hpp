// An automaton whose states are copies of LR(0) states, their cores.
#pragma once

#include <lrk/automaton/automaton.hpp>

namespace lrk::detail {

/// States are written in order: `begin_state`, then `add_transition` for each of the core's, then `end_state`.
template <template <class> class Column>
struct split_automaton : automaton<Column> {
  constexpr explicit split_automaton(int terminal_count) {
    this->kernel_start.push(0);
    this->begin_lists(terminal_count);
  }

protected:
  constexpr void begin_state(const automaton<Column>& cores, state_id core) {
    this->symbol.push(cores.symbol.at[core]);
    for (int slot = cores.kernel_start.at[core]; slot < cores.kernel_start.at[core + 1]; ++slot)
      this->kernel.push(cores.kernel.at[slot]);
    for (int i = cores.reduction_start.at[core]; i < cores.reduction_start.at[core + 1]; ++i)
      this->reduction_rule.push(cores.reduction_rule.at[i]);
    const int list = cores.shift_list.at[core];
    this->shift_list.push(list == 0 ? 0 : this->shift_start.size - 1);
    shifts_left_ = cores.shift_start.at[list + 1] - cores.shift_start.at[list];
    if (list == 0) return;
    for (int i = cores.shift_start.at[list]; i < cores.shift_start.at[list + 1]; ++i)
      this->shift_terminal.push(cores.shift_terminal.at[i]);
    this->shift_start.push(this->shift_terminal.size);
    for (int i = 0; i < cores.shifted.width; ++i)
      this->shifted.push(cores.shifted.at[list * cores.shifted.width + i]);
  }
  constexpr void add_transition(state_id target) {
    (shifts_left_-- > 0 ? this->shift_target : this->goto_target).push(target);
  }
  /// `origins` is how many items have moved on the state's transitions.
  constexpr void end_state(int origins) {
    this->closed_items += origins;
    this->kernel_start.push(this->kernel.size);
    this->goto_start.push(this->goto_target.size);
    this->reduction_start.push(this->reduction_rule.size);
    ++this->state_count;
  }

  /// Whether a job that follows every item could overflow a column.
  constexpr bool is_full() const { return !can_follow_items(*this); }

  /// Leaves an automaton without states, so that later jobs find nothing to do.
  constexpr void give_up(const mistake& why) {
    this->problem = why;
    this->state_count = this->kernel.size = this->goto_target.size = this->reduction_rule.size = 0;
  }

private:
  int shifts_left_ = 0;
};

} // namespace lrk::detail
