// The job that builds the collection of LR(0) item sets.
#pragma once

#include <lrk/automaton/automaton.hpp>
#include <lrk/support/work_meter.hpp>

namespace lrk::detail {

template <template <class> class Column>
struct lr0_builder : automaton<Column> {
  work_meter work;

  constexpr explicit lr0_builder(const model<Column>& grammar) : grammar_(grammar) {
    closed_in_.extend(grammar.symbol_count);
    last_moved_.extend(grammar.symbol_count);
    earlier_moved_.extend(grammar.items.size + 1);
    state_of_lone_item_.extend(grammar.items.size + 1);
    moved_symbols_.extend((grammar.symbol_count + 63) / 64);
    this->shift_start.push(0), this->goto_start.push(0), this->reduction_start.push(0);
    kernels_.items.push(0);
    kernels_.intern();
    this->symbol.push(no_symbol);
  }

  constexpr void run() {
    while (work.step(kernels_.count)) {
      if (kernels_.count > grammar_.options.max_states) {
        report_too_many_states(this->problem, grammar_.options.max_states);
        return work.abandon();
      }
      if (outgrows_columns()) {
        this->problem.report(mistake_kind::too_large)
            << "the automaton has more transitions than the compiler can hold, whatever max_states allows";
        return work.abandon();
      }
      close(work.index);
      add_transitions();
    }
    if (work.once()) {
      this->state_count = kernels_.count;
      this->kernel = kernels_.items;
      this->kernel_start = kernels_.start;
    }
  }

private:
  const model<Column>& grammar_;
  sequence_pool<Column> kernels_;
  Column<state_id> state_of_lone_item_; ///< Most kernels are one item, and need no hashing.
  Column<item_id> closure_;
  Column<int> closed_in_; ///< By nonterminal: one more than the last state whose closure took its rules.

  // The items of the current closure with the dot moved, listed by the symbol that it moved over.
  // No such item is 0, which ends a list.
  Column<item_id> last_moved_, earlier_moved_;
  Column<word> moved_symbols_;

  long long closed_items_ = 0; ///< In all the closures so far.

  /// Whether a later job could overflow a column of fixed capacity. The longest are the lookaheads' edges,
  /// at most two for each item and each goto, and their rows. The rest is room for the last state.
  constexpr bool outgrows_columns() const {
    if constexpr (requires { Column<int>::capacity; }) {
      constexpr int room = Column<int>::capacity / 8 * 7;
      const int gotos = this->goto_target.size;
      const int rows = kernels_.items.size + gotos + kernels_.count;
      return 2 * (closed_items_ + gotos) > room || rows * ((grammar_.terminal_count + 63) / 64) > room;
    } else {
      return false;
    }
  }

  /// Finds the closure of a state's kernel, its reductions, and the items that each symbol moves.
  constexpr void close(state_id state) {
    const model<Column>& grammar = grammar_;
    const int terminal_count = grammar.terminal_count;
    closure_.size = 0;
    for (int slot = kernels_.start.at[state]; slot < kernels_.start.at[state + 1]; ++slot)
      closure_.push(kernels_.items.at[slot]);
    for (int i = 0; i < closure_.size; ++i) {
      const item_id item = closure_.at[i];
      const symbol_id next = grammar.items.at[item];
      if (next < 0) {
        this->reduction_rule.push(-1 - next);
        continue;
      }
      earlier_moved_.at[item + 1] = last_moved_.at[next];
      last_moved_.at[next] = item + 1;
      moved_symbols_.at[next >> 6] |= word{1} << (next & 63);
      if (next >= terminal_count && closed_in_.at[next] <= state) {
        closed_in_.at[next] = state + 1;
        for (int j = grammar.rules_start.at[next], end = grammar.rules_start.at[next + 1]; j < end; ++j)
          closure_.push(grammar.rule_start.at[grammar.rules_of.at[j]]);
      }
    }
    if (this->reduction_rule.size > this->reduction_start.at[state] + 1)
      sort_range(this->reduction_rule, this->reduction_start.at[state], this->reduction_rule.size);
    this->reduction_start.push(this->reduction_rule.size);
    closed_items_ += closure_.size;
    work.fuel -= 3 * closure_.size + moved_symbols_.size;
  }

  constexpr void add_transitions() {
    const int terminal_count = grammar_.terminal_count;
    int count = 0;
    for (int i = 0; i < moved_symbols_.size; moved_symbols_.at[i++] = 0)
      for (word rest = moved_symbols_.at[i]; rest != 0; rest &= rest - 1, ++count) {
        const symbol_id on = 64 * i + LRK_DETAIL_LOWEST_BIT(rest);
        const item_id last = last_moved_.at[on];
        const state_id known = earlier_moved_.at[last] == 0 ? state_of_lone_item_.at[last] : 0;
        (on < terminal_count ? this->shift_target : this->goto_target)
            .push(known != 0 ? known : goto_state(on));
        last_moved_.at[on] = 0;
      }
    this->shift_start.push(this->shift_target.size);
    this->goto_start.push(this->goto_target.size);
    work.fuel -= 2 * count;
  }

  /// The state whose kernel is the items moved over `on`. Kernels are sorted, so equal sets are equal arrays.
  constexpr state_id goto_state(symbol_id on) {
    auto& items = kernels_.items;
    const int first = items.size;
    for (item_id item = last_moved_.at[on]; item != 0; item = earlier_moved_.at[item]) items.push(item);
    const int count = items.size - first;
    for (int low = first, high = items.size - 1; low < high; ++low, --high) { // Nearly sorted, once reversed.
      const item_id swapped = items.at[low];
      items.at[low] = items.at[high], items.at[high] = swapped;
    }
    sort_range(items, first, items.size);
    const state_id state = kernels_.intern();
    if (state == this->symbol.size) this->symbol.push(on);
    if (count == 1) state_of_lone_item_.at[last_moved_.at[on]] = state;
    work.fuel -= 8 + 4 * count;
    return state;
  }
};

} // namespace lrk::detail
