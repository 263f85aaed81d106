// The job that readies an action table for GLR.
#pragma once

#include <lrk/support/work_meter.hpp>
#include <lrk/table/action_table.hpp>

namespace lrk::detail {

/// A *fork* is a cell with several actions. Those of state q are `[fork_start[q], fork_start[q + 1])`, sorted
/// by `fork_token`; and the actions of fork f are `choices[choice_start[f], choice_start[f + 1])`.
template <template <class> class Column>
struct fork_lists {
  Column<int> fork_start, fork_token, choice_start, choices;
};

/// The table with an error in each fork, so that the core stops there with no test of its own. The terminal
/// `error` gets no forks, since recovery only ever shifts it.
template <template <class> class Column>
struct fork_table : action_table<Column>, fork_lists<Column> {
  work_meter work;

  constexpr fork_table(const model<Column>& grammar, const action_table<Column>& table)
      : action_table<Column>(table), grammar_(grammar) {
    this->fork_start.push(0);
    this->choice_start.push(0);
  }

  constexpr void run() {
    while (work.step(this->state_count)) add_state(work.index);
  }

private:
  const model<Column>& grammar_;
  int conflict_ = 0;
  int entry_ = 0, entries_end_ = 0; ///< The old entries of the row that are yet to be copied.

  constexpr bool has_conflict(state_id state) const {
    return conflict_ < this->conflict_state.size && this->conflict_state.at[conflict_] == state;
  }
  constexpr symbol_id contested() const {
    return static_cast<symbol_id>(this->conflict_lookahead.at[conflict_]);
  }

  constexpr void add_state(state_id state) {
    if (has_conflict(state)) {
      entry_ = this->entries_begin(state);
      entries_end_ = this->entries_end(state);
      if (contested() == end_of_input) add_fork();
      // An entry for `error` keeps the row from having a default reduction. Under hidden left recursion, a
      // default reduction of an empty phrase would be repeated for ever on a wrong token.
      if (!copy_up_to(error_token) && reduces_empty_phrase(state)) this->add_entry(error_token, error_action);
      while (has_conflict(state)) contested() == error_token ? static_cast<void>(++conflict_) : add_fork();
      copy_up_to(grammar_.terminal_count);
      this->entry_list.at[state] = this->entry_start.size - 1;
      this->entry_start.push(this->entry_action.size);
    }
    this->fork_start.push(this->fork_token.size);
    if (this->entry_action.size > room_in<Column> || this->choices.size > room_in<Column>) {
      report_full_columns(this->problem);
      this->state_count = this->row_count = 0;
    }
  }

  constexpr bool reduces_empty_phrase(state_id state) const {
    for (int i = this->reduction_start.at[state]; i < this->reduction_start.at[state + 1]; ++i)
      if (grammar_.rest_nullable.at[grammar_.rule_start.at[this->reduction_rule.at[i]]]) return true;
    return false;
  }

  /// Makes a fork of the next conflict, unless `nonassoc` has made its cell an error.
  constexpr void add_fork() {
    const symbol_id terminal = contested();
    const int first = this->conflict_start.at[conflict_], last = this->conflict_start.at[conflict_ + 1];
    ++conflict_;
    if (copy_up_to(terminal)) {
      if (this->entry_action.at[entry_] == error_action) return;
      this->choices.push(this->entry_action.at[entry_++]);
    }
    for (int i = first; i < last; ++i) this->choices.push(-1 - this->conflict_rules.at[i]);
    this->fork_token.push(terminal);
    this->choice_start.push(this->choices.size);
    this->add_entry(terminal, error_action);
    work.fuel -= 16 + 3 * (last - first);
  }

  /// Copies the old entries that come before `terminal`. Gives whether the next one is that of `terminal`.
  constexpr bool copy_up_to(symbol_id terminal) {
    for (; entry_ < entries_end_ && this->entry_terminal.at[entry_] < terminal; ++entry_, work.fuel -= 6)
      this->add_entry(this->entry_terminal.at[entry_], this->entry_action.at[entry_]);
    return entry_ < entries_end_ && this->entry_terminal.at[entry_] == terminal;
  }
};

} // namespace lrk::detail
