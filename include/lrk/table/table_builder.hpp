// The job that makes an action table from an automaton and one token of lookahead.
#pragma once

#include <lrk/automaton/precedence.hpp>
#include <lrk/support/work_meter.hpp>
#include <lrk/table/action_table.hpp>

namespace lrk::detail {

/// A row shares its shifts and its sets of lookaheads with the automaton. It gets copies of its own only if two
/// actions meet on a terminal, or if it accepts.
template <template <class> class Column>
struct table_builder : action_table<Column> {
  work_meter work;

  constexpr table_builder(const model<Column>& grammar, const automaton<Column>& states,
                          const lookahead_rows<Column>& lookaheads, method_id id)
      : grammar_(grammar), states_(states), lookaheads_(lookaheads) {
    this->method = id;
    this->problem = states.problem;
    if (lookaheads.sets.overflowed) report_full_columns(this->problem);
    this->state_count = this->row_count = this->problem ? 0 : states.state_count;
    this->entry_list = states.shift_list;
    this->entry_start = states.shift_start;
    this->entry_terminal = states.shift_terminal;
    this->entry_action = states.shift_target;
    this->reduction_start = states.reduction_start;
    this->reduction_rule = states.reduction_rule;
    this->reduction_terminals.rows = lookaheads.sets.rows;
    this->reduction_terminals.row_of.extend(states.reduction_rule.size);
    this->conflict_start.push(0);
    contested_.extend(lookaheads.sets.rows.width);
  }

  constexpr void run() {
    while (work.step(this->state_count)) add_row(work.index);
  }

private:
  const model<Column>& grammar_;
  const automaton<Column>& states_;
  const lookahead_rows<Column>& lookaheads_;
  Column<word> contested_; ///< The terminals that have more than one action in this row.
  Column<rule_id> rules_;

  constexpr void add_row(state_id state) {
    int first = states_.reduction_start.at[state];
    const int last = states_.reduction_start.at[state + 1];
    if (first == last) return;
    // Accepting is in effect a shift of the end of input, and conflicts as one.
    const bool accepts = states_.reduction_rule.at[first] == 0;
    if (accepts) ++first;
    for (int i = first; i < last; ++i)
      this->reduction_terminals.row_of.at[i] = lookaheads_.sets.row_of.at[lookaheads_.reduction_node.at[i]];
    const int list = states_.shift_list.at[state];
    work.fuel -= 6;
    if (list == 0 && last == first + 1 && !accepts) return;
    if (find_contests(list, first, last, accepts) || accepts) settle_row(state, list, accepts);
  }

  constexpr bool find_contests(int list, int first, int last, bool accepts) {
    const shared_sets<Column>& sets = this->reduction_terminals;
    const int width = contested_.size;
    word any = 0;
    for (int w = 0; w < width; ++w) {
      word taken = states_.shifted.at[list * width + w] | (w == 0 && accepts ? 1 : 0), contested = 0;
      for (int i = first; i < last; ++i) {
        const word terminals = sets.rows.at[sets.row_of.at[i] * width + w];
        contested |= taken & terminals;
        taken |= terminals;
      }
      any |= contested_.at[w] = contested;
    }
    work.fuel -= 2 * width * (1 + last - first);
    return any != 0;
  }

  constexpr void settle_row(state_id state, int list, bool accepts) {
    shared_sets<Column>& sets = this->reduction_terminals;
    const int width = contested_.size;
    for (int i = this->reduction_start.at[state]; i < this->reduction_start.at[state + 1]; ++i) {
      const int shared = sets.first_word(i);
      sets.row_of.at[i] = sets.rows.size / width;
      for (int w = 0; w < width; ++w) sets.rows.push(sets.rows.at[shared + w]);
      work.fuel -= 4 + 2 * width;
    }
    const int own = this->entry_action.size;
    if (accepts) this->add_entry(end_of_input, accept_action);
    int shift = states_.shift_start.at[list]; // Those before it are copied, or have lost.
    int place = shift;
    const int end = states_.shift_start.at[list + 1];
    for (int w = 0; w < width; ++w)
      for (word rest = contested_.at[w]; rest != 0; rest &= rest - 1) {
        const symbol_id terminal = 64 * w + LRK_DETAIL_LOWEST_BIT(rest);
        while (place < end && states_.shift_terminal.at[place] < terminal) ++place;
        const bool shifts = place < end && states_.shift_terminal.at[place] == terminal;
        const settled_cell cell = settle_cell(state, terminal, shifts || (accepts && terminal == end_of_input));
        if (!shifts || cell.shifts) continue;
        if (shift != place) copy_shifts(shift, place);
        shift = place + 1;
        if (cell.error) this->add_entry(terminal, error_action);
      }
    work.fuel -= place - states_.shift_start.at[list];
    if (accepts || shift != states_.shift_start.at[list]) {
      copy_shifts(shift, end);
      this->entry_list.at[state] = own == this->entry_action.size ? 0 : this->entry_start.size - 1;
      if (own != this->entry_action.size) this->entry_start.push(this->entry_action.size);
    }
    if (this->entry_action.size > room_in<Column> || sets.rows.size > room_in<Column> ||
        this->conflict_rules.size > room_in<Column>) {
      report_full_columns(this->problem);
      this->state_count = this->row_count = 0;
    }
  }
  constexpr void copy_shifts(int first, int end) {
    work.fuel -= 4 * (end - first);
    for (; first < end; ++first) {
      this->entry_terminal.push(states_.shift_terminal.at[first]);
      this->entry_action.push(states_.shift_target.at[first]);
    }
  }

  constexpr settled_cell settle_cell(state_id state, symbol_id terminal, bool shifts) {
    const int first = this->reduction_start.at[state];
    const int last = this->reduction_start.at[state + 1];
    shared_sets<Column>& sets = this->reduction_terminals;
    const int width = contested_.size;
    const int first_word = sets.row_of.at[first] * width + (terminal >> 6); // The row's own sets are in order.
    const word bit = word{1} << (terminal & 63);
    rules_.size = 0;
    for (int i = first, at = first_word; i < last; ++i, at += width)
      if (sets.rows.at[at] & bit) rules_.push(this->reduction_rule.at[i]);
    if (this->deterministic)
      this->note_first_contest(state, static_cast<lookahead_code>(terminal), shifts, rules_);
    const settled_cell cell = settle(grammar_, terminal, shifts, rules_);
    if (rules_.size != 0)
      record_conflict(*this, state, static_cast<lookahead_code>(terminal), cell.shifts, rules_);
    const rule_id winner = cell.shifts || cell.error ? -1 : rules_.at[0];
    for (int i = first, at = first_word; i < last; ++i, at += width)
      if (this->reduction_rule.at[i] != winner) sets.rows.at[at] &= ~bit;
    work.fuel -= 14 + 6 * (last - first);
    return cell;
  }
};

} // namespace lrk::detail
