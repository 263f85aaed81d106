// The job that packs an action table and the goto function into the arrays that a driver reads.
#pragma once

#include <lrk/table/action_table.hpp>
#include <lrk/table/comb_layer.hpp>

namespace lrk::detail {

/// Row displacement with defaults (Tarjan and Yao, "Storing a Sparse Table", 1979). The rows of the action
/// table and the columns of the goto function are combs, laid over each other in `entry`:
///
///     i = base[row] + terminal - bias
///     action = i in range and check[i] == terminal ? entry[i] : fallback[row]
///
///     i = goto_base[A] + state - bias
///     goto = i in range and check[i] == state ? entry[i] : goto_fallback[A]
///
/// where A counts from the first nonterminal. Different combs have different bases, so `check` cannot
/// mislead. An empty comb has base 0: such a state acts without looking at the input.
template <template <class> class Column>
struct packed_table {
  mistake problem;
  int bias = 0;
  Column<int> base, fallback, goto_base, goto_fallback, check, entry;
  Column<int> rule_goto, rule_length; ///< By rule: its left-hand side as A above, and its length.
  Column<symbol_id> symbol;           ///< By state: the symbol that leads to it.
};

template <template <class> class Column>
struct packer : packed_table<Column> {
  work_meter work;

  /// Strong LR does not use `states`: its goto on a symbol is that symbol.
  constexpr packer(const model<Column>& grammar, const automaton<Column>& states,
                   const action_table<Column>& table)
      : grammar_(grammar), states_(states), table_(table),
        strong_(table.method.family == method_family::strong),
        combs_(table.entry_terminal, table.entry_action) {
    this->bias = (table.state_count > grammar.terminal_count ? table.state_count : grammar.terminal_count) + 1;
    cell_.extend(grammar.terminal_count);
    cells_.extend(table.reduction_terminals.rows.width);
    comb_of_list_.extend(table.entry_start.size);
    last_goto_.extend(grammar.symbol_count);
    earlier_goto_.extend(states.goto_target.size);
    goto_source_.extend(states.goto_target.size);
    votes_.extend(table.state_count);
  }

  constexpr void run() {
    while (work.step(grammar_.rule_count)) {
      const rule_id rule = work.index;
      this->rule_goto.push(grammar_.rule_lhs.at[rule] - grammar_.terminal_count);
      this->rule_length.push(grammar_.rule_start.at[rule + 1] - grammar_.rule_start.at[rule] - 1);
    }
    while (work.step(combs_.is_full ? 0 : table_.row_count)) add_row(work.index);
    while (work.step(combs_.is_full ? 0 : table_.state_count)) add_state(work.index);
    while (work.step(combs_.is_full ? 0 : grammar_.symbol_count - grammar_.terminal_count))
      add_gotos(grammar_.terminal_count + work.index);
    combs_.lay(this->bias, this->check, this->entry, work);
    if (combs_.is_full) {
      report_full_columns(this->problem);
      return work.abandon();
    }
    if (work.once()) {
      for (int row = 0, rows = this->base.size; row < rows; ++row)
        this->base.at[row] = combs_.base.at[this->base.at[row]];
      for (int i = 0; i < this->goto_base.size; ++i)
        this->goto_base.at[i] = combs_.base.at[this->goto_base.at[i]];
    }
  }

private:
  const model<Column>& grammar_;
  const automaton<Column>& states_;
  const action_table<Column>& table_;
  bool strong_;
  comb_layer<Column> combs_; ///< Its teeth begin as the table's entries.
  Column<int> comb_of_list_;
  Column<action_code> cell_; ///< The current row: the reduction on each terminal in `cells_`.
  Column<word> cells_;
  Column<int> last_goto_, earlier_goto_, goto_source_, votes_;

  /// The reduction with the most terminals becomes the row's fallback; -1 if there is to be none. A state that
  /// shifts `error` has none, so that an error is noticed while it is on top. A strong table has none, since it
  /// cannot rely on its stack. With `repair`, only a state with no other action has one, since an action that
  /// has run rules some repairs out.
  constexpr int commonest_reduction(int list, int first, int last) {
    if (strong_) return -1;
    if (list == 0 && last == first + 1) return first;
    if (grammar_.options.repairs) return -1;
    for (int i = table_.entry_start.at[list];
         i < table_.entry_start.at[list + 1] && table_.entry_terminal.at[i] <= error_token; ++i)
      if (table_.entry_terminal.at[i] == error_token) return -1;
    const shared_sets<Column>& sets = table_.reduction_terminals;
    int commonest = -1;
    for (int i = first, most = 0; i < last; ++i, work.fuel -= 4 + cells_.size)
      if (const int count = sets.rows.count(sets.row_of.at[i]); count > most) {
        commonest = i;
        most = count;
      }
    return commonest;
  }

  constexpr void add_row(int row) {
    const action_table<Column>& table = table_;
    const int list = table.entry_list.at[row];
    const int first = table.reduction_start.at[row], last = table.reduction_start.at[row + 1];
    const int commonest = first == last ? -1 : commonest_reduction(list, first, last);
    this->fallback.push(commonest < 0 ? error_action : -1 - table.reduction_rule.at[commonest]);
    work.fuel -= 6;
    if (last - first > (commonest < 0 ? 0 : 1)) return this->base.push(comb_with(list, first, last, commonest));
    if (list != 0 && comb_of_list_.at[list] == 0)
      comb_of_list_.at[list] = combs_.comb_of(table.entry_start.at[list], table.entry_start.at[list + 1], work);
    this->base.push(comb_of_list_.at[list]);
  }

  /// The comb of a list of entries and the reductions [first, last) other than `commonest`.
  constexpr int comb_with(int list, int first, int last, int commonest) {
    const shared_sets<Column>& sets = table_.reduction_terminals;
    const int width = cells_.size;
    auto& cell = cell_.at;
    for (int i = first; i < last; ++i)
      for (int w = 0, row = sets.first_word(i), action = -1 - table_.reduction_rule.at[i];
           w < width && i != commonest; ++w) {
        word rest = sets.rows.at[row + w];
        for (cells_.at[w] |= rest; rest != 0; rest &= rest - 1)
          cell[64 * w + LRK_DETAIL_LOWEST_BIT(rest)] = action;
      }
    for (int i = table_.entry_start.at[list], end = table_.entry_start.at[list + 1]; i < end; ++i) {
      const symbol_id terminal = table_.entry_terminal.at[i];
      cell[terminal] = table_.entry_action.at[i];
      cells_.at[terminal >> 6] |= word{1} << (terminal & 63);
    }
    const int first_tooth = combs_.index.size;
    auto &index = combs_.index.at, &value = combs_.value.at;
    for (int w = 0, tooth = first_tooth; w < width; cells_.at[w++] = 0) {
      word rest = cells_.at[w];
      if (rest != 0) {
        combs_.index.extend(LRK_DETAIL_BIT_COUNT(rest));
        combs_.value.extend(LRK_DETAIL_BIT_COUNT(rest));
      }
      for (; rest != 0; rest &= rest - 1, ++tooth) {
        const symbol_id terminal = index[tooth] = 64 * w + LRK_DETAIL_LOWEST_BIT(rest);
        value[tooth] = cell[terminal];
      }
    }
    work.fuel -= 4 * (combs_.index.size - first_tooth) + 3 * width * (1 + last - first);
    return combs_.comb_of_tail(first_tooth, work);
  }

  constexpr void add_state(state_id state) {
    this->symbol.push(strong_ ? state : state == 0 ? end_of_input : states_.symbol.at[state]);
    if (strong_) return;
    // States are listed last to first, so that each nonterminal's list reads first to last.
    const state_id source = table_.state_count - 1 - state;
    const int first = states_.goto_start.at[source], end = states_.goto_start.at[source + 1];
    for (int i = first; i < end; ++i) {
      const symbol_id on = states_.symbol.at[states_.goto_target.at[i]];
      goto_source_.at[i] = source;
      earlier_goto_.at[i] = last_goto_.at[on];
      last_goto_.at[on] = i + 1;
    }
    work.fuel -= 3 * (end - first);
  }

  constexpr void add_gotos(symbol_id nonterminal) {
    state_id commonest = strong_ ? nonterminal : 0;
    int gotos = 0, most = 0;
    for (int i = last_goto_.at[nonterminal] - 1; i >= 0; i = earlier_goto_.at[i] - 1, ++gotos)
      if (const state_id target = states_.goto_target.at[i]; ++votes_.at[target] > most) {
        commonest = target;
        ++most;
      }
    const int first_tooth = combs_.index.size;
    for (int i = most == gotos ? -1 : last_goto_.at[nonterminal] - 1; i >= 0; i = earlier_goto_.at[i] - 1)
      if (states_.goto_target.at[i] != commonest) {
        combs_.index.push(goto_source_.at[i]);
        combs_.value.push(states_.goto_target.at[i]);
      }
    this->goto_fallback.push(commonest);
    this->goto_base.push(combs_.comb_of_tail(first_tooth, work));
    work.fuel -= 6 + 3 * gotos + 4 * (gotos - most);
  }
};

} // namespace lrk::detail
