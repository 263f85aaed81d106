// The job that packs an action table and the goto function into the arrays that a driver reads.
#pragma once

#include <lrk/support/work_meter.hpp>
#include <lrk/table/action_table.hpp>

namespace lrk::detail {

/// Row displacement with defaults (Tarjan and Yao, "Storing a Sparse Table", 1979). The rows of the action
/// table and the columns of the goto function are combs, laid over each other in `entry`:
///
///     i = base[row] + terminal - bias;   action = i in range and check[i] == terminal ? entry[i] :
///     fallback[row] i = goto_base[A] + state - bias;   goto   = i in range and check[i] == state ? entry[i] :
///     goto_fallback[A]
///
/// where A counts from the first nonterminal. Different combs have different bases, so `check` cannot
/// mislead. An empty comb has base 0: such a state acts without looking at the input.
template <template <class> class Column>
struct packed_table {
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
        strong_(table.method.family == method_family::strong) {
    this->bias = (table.state_count > grammar.terminal_count ? table.state_count : grammar.terminal_count) + 1;
    cell_.extend(grammar.terminal_count);
    cells_.extend(table.reduction_terminals.width);
    last_goto_.extend(grammar.symbol_count);
    votes_.extend(table.state_count);
    combs_.intern(); // Comb 0 is the empty one.
  }

  constexpr void run() {
    while (work.step(grammar_.rule_count)) {
      this->rule_goto.push(grammar_.rule_lhs.at[work.index] - grammar_.terminal_count);
      this->rule_length.push(grammar_.rule_length(work.index));
    }
    while (work.step(table_.row_count)) add_row(work.index);
    while (work.step(grammar_.symbol_count - grammar_.terminal_count))
      add_gotos(grammar_.terminal_count + work.index);
    if (work.once()) order_combs();
    while (work.step(order_.size)) place(static_cast<int>(order_.at[work.index] & 0xFFFFFFFFU));
    if (work.once()) {
      for (int row = 0; row < this->base.size; ++row) this->base.at[row] = comb_base_.at[this->base.at[row]];
      for (int i = 0; i < this->goto_base.size; ++i)
        this->goto_base.at[i] = comb_base_.at[this->goto_base.at[i]];
    }
  }

private:
  const model<Column>& grammar_;
  const automaton<Column>& states_;
  const action_table<Column>& table_;
  bool strong_;
  sequence_pool<Column> combs_; ///< Pairs of an index and a value, by index. Equal combs are one.
  Column<int> comb_base_;
  Column<word> order_;
  Column<action_code> cell_; ///< The current row: the action on each terminal in `cells_`.
  Column<word> cells_;
  Column<int> last_goto_, earlier_goto_, goto_source_, votes_;
  Column<word> occupied_, based_; ///< Bit i is about entry i - bias, and about base i.
  int first_gap_ = 0;             ///< No entry before this one is free.

  /// The reduction with the most terminals becomes the row's fallback. A state that shifts `error` has
  /// none, so that it meets the error; neither has a strong table, which cannot rely on its stack.
  constexpr int commonest_reduction(int row) const {
    for (int i = table_.entry_start.at[row];
         i < table_.entry_start.at[row + 1] && table_.entry_terminal.at[i] <= error_token; ++i)
      if (table_.entry_terminal.at[i] == error_token) return -1;
    int commonest = -1;
    int most = 0;
    for (int i = table_.reduction_start.at[row]; i < table_.reduction_start.at[row + 1] && !strong_; ++i)
      if (const int count = table_.reduction_terminals.count(i); count > most) commonest = i, most = count;
    return commonest;
  }

  constexpr void add_row(int row) {
    const action_table<Column>& table = table_;
    const int commonest = commonest_reduction(row);
    this->fallback.push(commonest < 0 ? error_action : -1 - table.reduction_rule.at[commonest]);
    for (int i = table.entry_start.at[row], end = table.entry_start.at[row + 1]; i < end; ++i) {
      const symbol_id terminal = table.entry_terminal.at[i];
      cell_.at[terminal] = table.entry_action.at[i];
      cells_.at[terminal >> 6] |= word{1} << (terminal & 63);
    }
    for (int i = table.reduction_start.at[row]; i < table.reduction_start.at[row + 1]; ++i)
      for (int w = 0; w < cells_.size && i != commonest; ++w) {
        cells_.at[w] |= table.reduction_terminals.at[i * cells_.size + w];
        for (word rest = table.reduction_terminals.at[i * cells_.size + w]; rest != 0; rest &= rest - 1)
          cell_.at[64 * w + LRK_DETAIL_LOWEST_BIT(rest)] = -1 - table.reduction_rule.at[i];
      }
    for (int w = 0; w < cells_.size; cells_.at[w++] = 0)
      for (word rest = cells_.at[w]; rest != 0; rest &= rest - 1, work.fuel -= 4) {
        const symbol_id terminal = 64 * w + LRK_DETAIL_LOWEST_BIT(rest);
        combs_.items.push(terminal), combs_.items.push(cell_.at[terminal]);
      }
    this->base.push(combs_.intern());
    work.fuel -= 16;
    if (row >= table.state_count) return;
    this->symbol.push(strong_ ? row : row == 0 ? end_of_input : states_.symbol.at[row]);
    // States are listed last to first, so that each nonterminal's list reads first to last.
    const state_id source = table.state_count - 1 - row;
    if (row == 0 && !strong_)
      earlier_goto_.extend(states_.goto_target.size), goto_source_.extend(earlier_goto_.size);
    if (!strong_)
      for (int i = states_.goto_start.at[source]; i < states_.goto_start.at[source + 1]; ++i, work.fuel -= 2) {
        const symbol_id on = states_.symbol.at[states_.goto_target.at[i]];
        goto_source_.at[i] = source, earlier_goto_.at[i] = last_goto_.at[on], last_goto_.at[on] = i + 1;
      }
  }

  constexpr void add_gotos(symbol_id nonterminal) {
    state_id commonest = strong_ ? nonterminal : 0;
    for (int i = last_goto_.at[nonterminal] - 1; i >= 0; i = earlier_goto_.at[i] - 1, work.fuel -= 3)
      if (++votes_.at[states_.goto_target.at[i]] > votes_.at[commonest]) commonest = states_.goto_target.at[i];
    for (int i = last_goto_.at[nonterminal] - 1; i >= 0; i = earlier_goto_.at[i] - 1)
      if (states_.goto_target.at[i] != commonest)
        combs_.items.push(goto_source_.at[i]), combs_.items.push(states_.goto_target.at[i]);
    this->goto_fallback.push(commonest);
    this->goto_base.push(combs_.intern());
  }

  /// Combs with many teeth go first, while there is room.
  constexpr void order_combs() {
    comb_base_.extend(combs_.count);
    for (int comb = 1; comb < combs_.count; ++comb)
      order_.push(static_cast<word>((1 << 30) - combs_.length(comb)) << 32 | static_cast<word>(comb));
    sort_range(order_, 0, order_.size);
    work.fuel -= 20 * order_.size;
  }

  /// First fit, trying 64 bases at a time.
  constexpr void place(int comb) {
    const auto& teeth = combs_.items;
    const int first = combs_.start.at[comb];
    const int last = combs_.start.at[comb + 1];
    const int words = (this->check.size + 2 * this->bias) / 64 + 4;
    if (occupied_.size < words) based_.extend(words - occupied_.size), occupied_.extend(words - occupied_.size);
    const int lowest = first_gap_ + this->bias - teeth.at[first];
    int block = lowest >> 6;
    int tried = 0;
    word free = ~based_.at[block] & ~word{0} << (lowest & 63);
    for (;; free = ~based_.at[++block]) {
      for (int i = first; i < last && free != 0; i += 2, ++tried) {
        const int tooth = teeth.at[i];
        free &= ~(occupied_.at[block + (tooth >> 6)] >> (tooth & 63) | occupied_.at[block + (tooth >> 6) + 1]
                                                                           << 1 << (63 - (tooth & 63)));
      }
      if (free != 0) break;
    }
    const int chosen = comb_base_.at[comb] = 64 * block + LRK_DETAIL_LOWEST_BIT(free);
    based_.at[block] |= word{1} << (chosen & 63);
    while (this->check.size <= chosen + teeth.at[last - 2] - this->bias)
      this->check.push(this->bias), this->entry.push(0);
    for (int i = first; i < last; i += 2) {
      const int bit = chosen + teeth.at[i];
      occupied_.at[bit >> 6] |= word{1} << (bit & 63);
      this->check.at[bit - this->bias] = teeth.at[i], this->entry.at[bit - this->bias] = teeth.at[i + 1];
    }
    while (first_gap_ < this->check.size && this->check.at[first_gap_] != this->bias) ++first_gap_;
    work.fuel -= tried + 3 * (last - first);
  }
};

} // namespace lrk::detail
