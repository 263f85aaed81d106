// The job that makes an action table from claims on strings of lookahead.
#pragma once

#include <lrk/automaton/lookahead_strings.hpp>
#include <lrk/automaton/precedence.hpp>
#include <lrk/table/action_claims.hpp>
#include <lrk/table/action_table.hpp>

namespace lrk::detail {

/// First every cell is settled, by the precedence of its first terminal. Then each state's cells are folded
/// into a trie, which branches only where the terminals so far leave more than one action.
template <template <class> class Column>
struct string_table_builder : action_table<Column> {
  work_meter work;
  lookahead_strings<Column> strings;

  constexpr string_table_builder(const model<Column>& grammar, const action_claims<Column>& claims,
                                 method_id id)
      : grammar_(grammar), claims_(claims), bits_(claims.sets.bits),
        limit_(string_limit<Column>(grammar.options)) {
    this->method = id;
    this->problem = claims.problem;
    this->reduction_terminals.rows.resize(1, grammar.terminal_count);
    this->entry_start.extend(2);
    this->reduction_start.push(0);
    this->conflict_start.push(0);
    strings.digits = id.k == 0 ? 1 : id.k;
    strings.cell_start.push(0);
    strings.set_start.push(0);
    kept_as_.extend(claims.sets.pool.count);
  }

  constexpr void run() {
    while (work.step_while(!this->problem && row_first_.size + 1 < claims_.claim_start.size)) settle_cells();
    if (this->problem) return work.abandon();
    if (work.once()) this->state_count = row_first_.size;
    while (work.step_while(this->row_count < row_first_.size)) fold_cells();
    while (work.step(claims_.node_set.size)) keep_set(claims_.node_set.at[work.index]);
  }

private:
  const model<Column>& grammar_;
  const action_claims<Column>& claims_;
  int bits_;
  int limit_;

  // The claims of the current state are merged: one cursor runs through all the shifts.
  bool open_ = false;
  int shift_ = 0;
  int first_reduction_ = 0;
  Column<int> cursor_, cursor_end_; ///< In the pool's codes: for the shifts, then for each reduction.
  Column<rule_id> rules_;

  Column<int> row_first_, row_last_, row_depth_; ///< A row's cells, and how many terminals they share.
  int cell_ = 0;
  Column<int> kept_as_; ///< By set: one more than its number in `strings`.

  constexpr void open_state(state_id state) {
    const auto& start = claims_.sets.pool.start;
    const int end = claims_.claim_start.at[state + 1];
    first_reduction_ = claims_.claim_start.at[state];
    shift_ = first_reduction_ - 1;
    while (first_reduction_ < end && claims_.claim_action.at[first_reduction_] > 0) ++first_reduction_;
    fill(cursor_, 1, 0);
    fill(cursor_end_, 1, 0);
    for (int i = first_reduction_; i < end; ++i) {
      cursor_.push(start.at[claims_.claim_set.at[i]]);
      cursor_end_.push(start.at[claims_.claim_set.at[i] + 1]);
    }
    work.fuel -= 8 + 2 * (end - shift_);
    open_ = true;
  }

  constexpr void settle_cells() {
    const state_id state = row_first_.size;
    const auto& pool = claims_.sets.pool;
    if (!open_) open_state(state);
    do {
      work.fuel -= 12 + 3 * cursor_.size;
      if (cursor_.at[0] == cursor_end_.at[0] && shift_ + 1 < first_reduction_) {
        const set_id set = claims_.claim_set.at[++shift_];
        cursor_.at[0] = pool.start.at[set];
        cursor_end_.at[0] = pool.start.at[set + 1];
      }
      int least = -1;
      for (int i = 0; i < cursor_.size; ++i)
        if (cursor_.at[i] < cursor_end_.at[i] &&
            (least < 0 || pool.items.at[cursor_.at[i]] < pool.items.at[least]))
          least = cursor_.at[i];
      if (least < 0) {
        open_ = false;
        add_row(strings.cell_start.at[state], strings.cell_action.size, 0);
        return strings.cell_start.push(strings.cell_action.size);
      }
      settle_cell(state, pool.items.at[least]);
    } while (work.fuel > 0 && this->problem.kind == mistake_kind::none);
  }

  constexpr void settle_cell(state_id state, lookahead_code lookahead) {
    const symbol_id terminal = lookahead_terminal(lookahead, 0, strings.digits, bits_);
    action_code action = error_action;
    rules_.size = 0;
    for (int i = 0; i < cursor_.size; ++i) {
      if (cursor_.at[i] == cursor_end_.at[i] || claims_.sets.pool.items.at[cursor_.at[i]] != lookahead)
        continue;
      ++cursor_.at[i];
      const action_code claimed = claims_.claim_action.at[i == 0 ? shift_ : first_reduction_ + i - 1];
      // Accepting is in effect a shift of the end of input, and conflicts as one.
      if (claimed > 0 || (claimed == accept_action && lookahead == 0))
        action = claimed > 0 && this->method.family == method_family::strong ? terminal : claimed;
      else
        rules_.push(-1 - claimed);
    }
    settled_cell cell{action != error_action, false};
    if (rules_.size > (cell.shifts ? 0 : 1)) {
      if (this->deterministic) this->note_first_contest(state, lookahead, cell.shifts, rules_);
      cell = settle(grammar_, terminal, cell.shifts, rules_);
      record_conflict(*this, state, lookahead, cell.shifts, rules_);
      work.fuel -= 14 + 4 * rules_.size;
    }
    strings.cell_lookahead.push(lookahead);
    strings.cell_action.push(cell.error ? error_action : cell.shifts ? action : -1 - rules_.at[0]);
    if (strings.cell_action.size + this->conflict_rules.size > limit_)
      report_too_many_strings(this->problem, limit_);
  }

  constexpr action_code add_row(int first, int last, int depth) {
    row_first_.push(first);
    row_last_.push(last);
    row_depth_.push(depth);
    return row_first_.size - 1;
  }

  /// Gives the current row its action on one more terminal, or ends it.
  constexpr void fold_cells() {
    const int row = this->row_count;
    const int last = row_last_.at[row];
    if (cell_ == last) {
      const bool has_entries = this->entry_action.size != this->entry_start.at[this->entry_start.size - 1];
      this->entry_list.push(has_entries ? this->entry_start.size - 1 : 0);
      if (has_entries) this->entry_start.push(this->entry_action.size);
      this->reduction_start.push(this->reduction_rule.size);
      if (++this->row_count < row_first_.size) cell_ = row_first_.at[this->row_count];
      return;
    }
    const int first = cell_;
    const int depth = row_depth_.at[row];
    const int cut = (strings.digits - 1 - depth) * bits_;
    const lookahead_code prefix = strings.cell_lookahead.at[first] >> cut;
    action_code action = strings.cell_action.at[first];
    bool decided = true;
    for (; cell_ < last && strings.cell_lookahead.at[cell_] >> cut == prefix; ++cell_)
      decided = decided && strings.cell_action.at[cell_] == action;
    work.fuel -= 6 + cell_ - first;
    if (!decided) action = add_row(first, cell_, depth + 1);
    const symbol_id terminal = lookahead_terminal(prefix, 0, 1, bits_);
    if (action >= accept_action) return this->add_entry(terminal, action);
    int reduction = this->reduction_start.at[row];
    while (reduction < this->reduction_rule.size && this->reduction_rule.at[reduction] != -1 - action)
      ++reduction;
    shared_sets<Column>& sets = this->reduction_terminals;
    if (reduction == this->reduction_rule.size) {
      this->reduction_rule.push(-1 - action);
      sets.row_of.push(reduction + 1);
      sets.rows.extend(sets.rows.width);
    }
    sets.rows.insert(reduction + 1, terminal);
  }

  /// Copies only the sets that nodes have: most of the pool is partial results.
  constexpr void keep_set(set_id set) {
    const auto& pool = claims_.sets.pool;
    if (kept_as_.at[set] == 0) {
      for (int i = pool.start.at[set]; i < pool.start.at[set + 1]; ++i)
        strings.set_codes.push(pool.items.at[i]);
      kept_as_.at[set] = strings.set_start.size;
      strings.set_start.push(strings.set_codes.size);
      work.fuel -= 2 * pool.length(set);
    }
    strings.node_set.push(kept_as_.at[set] - 1);
  }
};

} // namespace lrk::detail
