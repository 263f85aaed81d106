// The job that makes an action table from an automaton and one token of lookahead.
#pragma once

#include <lrk/automaton/precedence.hpp>
#include <lrk/support/work_meter.hpp>
#include <lrk/table/action_table.hpp>

namespace lrk::detail {

template <template <class> class Column>
struct table_builder : action_table<Column> {
  work_meter work;

  constexpr table_builder(const model<Column>& grammar, const automaton<Column>& states,
                          const lookahead_rows<Column>& lookaheads, method_id id)
      : grammar_(grammar), states_(states), lookaheads_(lookaheads) {
    this->method = id;
    this->problem = states.problem;
    this->state_count = this->row_count = states.state_count;
    this->reduction_start = states.reduction_start;
    this->reduction_rule = states.reduction_rule;
    this->reduction_terminals.resize(states.reduction_rule.size, grammar.terminal_count);
    taken_.extend(this->reduction_terminals.width);
    contested_.extend(this->reduction_terminals.width);
    this->entry_start.push(0);
    this->conflict_start.push(0);
  }

  constexpr void run() {
    while (work.step(states_.state_count)) add_row(work.index);
  }

private:
  const model<Column>& grammar_;
  const automaton<Column>& states_;
  const lookahead_rows<Column>& lookaheads_;
  Column<word> taken_, contested_; ///< The terminals that have an action in this row, and more than one.
  Column<rule_id> rules_;

  constexpr void add_row(state_id state) {
    const automaton<Column>& states = states_;
    const int width = taken_.size;
    const int first_reduction = states.reduction_start.at[state];
    const int last_reduction = states.reduction_start.at[state + 1];
    const int first_entry = this->entry_action.size;
    // Accepting is in effect a shift of the end of input, and conflicts as one.
    const bool accepts = first_reduction < last_reduction && states.reduction_rule.at[first_reduction] == 0;
    for (int i = 0; i < width; ++i) taken_.at[i] = i == 0 && accepts ? 1 : 0, contested_.at[i] = 0;
    if (accepts) this->entry_terminal.push(end_of_input), this->entry_action.push(accept_action);
    for (int i = states.shift_start.at[state], end = states.shift_start.at[state + 1]; i < end; ++i) {
      const symbol_id terminal = states.symbol.at[states.shift_target.at[i]];
      taken_.at[terminal >> 6] |= word{1} << (terminal & 63);
      this->entry_terminal.push(terminal), this->entry_action.push(states.shift_target.at[i]);
    }
    for (int reduction = first_reduction + (accepts ? 1 : 0); reduction < last_reduction; ++reduction)
      for (int i = 0; i < width; ++i) {
        const word terminals = lookaheads_.sets.at[lookaheads_.reduction_node.at[reduction] * width + i];
        this->reduction_terminals.at[reduction * width + i] = terminals;
        contested_.at[i] |= taken_.at[i] & terminals;
        taken_.at[i] |= terminals;
      }
    work.fuel -= 2 * (this->entry_action.size - first_entry + width * (1 + last_reduction - first_reduction));
    settle_row(state, first_entry);
    this->entry_start.push(this->entry_action.size);
  }

  /// Settles the contested cells, and closes the gaps that lost shifts leave among the entries.
  constexpr void settle_row(state_id state, int entry) {
    int kept = entry;
    const int end = this->entry_action.size;
    for (int i = 0; i < contested_.size; ++i)
      for (word rest = contested_.at[i]; rest != 0; rest &= rest - 1) {
        const symbol_id terminal = 64 * i + LRK_DETAIL_LOWEST_BIT(rest);
        for (; entry < end && this->entry_terminal.at[entry] < terminal; ++entry) move_entry(entry, kept++);
        const bool shifts = entry < end && this->entry_terminal.at[entry] == terminal;
        const settled_cell cell = settle_cell(state, terminal, shifts);
        if (cell.error) this->entry_action.at[entry] = error_action;
        if (shifts && !cell.shifts && !cell.error) ++entry;
      }
    if (kept == entry) return;
    for (; entry < end; ++entry) move_entry(entry, kept++);
    this->entry_terminal.size = this->entry_action.size = kept;
  }
  constexpr void move_entry(int from, int to) {
    this->entry_terminal.at[to] = this->entry_terminal.at[from];
    this->entry_action.at[to] = this->entry_action.at[from];
  }

  constexpr settled_cell settle_cell(state_id state, symbol_id terminal, bool shifts) {
    const int first = this->reduction_start.at[state];
    const int last = this->reduction_start.at[state + 1];
    this->deterministic = false;
    rules_.size = 0;
    for (int i = first; i < last; ++i)
      if (this->reduction_terminals.contains(i, terminal)) rules_.push(this->reduction_rule.at[i]);
    const settled_cell cell = settle(grammar_, terminal, shifts, rules_);
    record_conflict(*this, state, static_cast<lookahead_code>(terminal), cell.shifts, rules_);
    const rule_id winner = cell.shifts || cell.error ? -1 : rules_.at[0];
    for (int i = first; i < last; ++i)
      if (this->reduction_rule.at[i] != winner) this->reduction_terminals.erase(i, terminal);
    work.fuel -= 14 + 6 * (last - first);
    return cell;
  }
};

} // namespace lrk::detail
