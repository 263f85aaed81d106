// The job that builds the collection of LR(0) item sets.
#pragma once

#include <lrk/automaton/automaton.hpp>
#include <lrk/automaton/predictions.hpp>

namespace lrk::detail {

/// States are numbered as the textbook's construction meets them, taking the symbols of each state in order.
/// But no closure is listed: a state's predicted items are a shared prediction, and so mostly are its shifts.
template <template <class> class Column>
struct lr0_builder : automaton<Column> {
  work_meter work;

  constexpr explicit lr0_builder(const model<Column>& grammar)
      : grammar_(grammar), predicted_(grammar), lists_(grammar) {
    state_of_lone_item_.extend(grammar.items.size + 1);
    this->begin_lists(grammar.terminal_count);
    shift_keys_.items.push(0);
    shift_keys_.intern();
    kernels_.items.push(0);
    kernels_.intern();
    this->symbol.push(no_symbol);
  }

  constexpr void run() {
    predicted_.sort_rules(grammar_, work);
    while (work.step(kernels_.count)) {
      if (kernels_.count > grammar_.options.max_states) {
        report_too_many_states(this->problem, grammar_.options.max_states);
        return work.abandon();
      }
      if (!add_state(work.index)) {
        report_full_columns(this->problem);
        return work.abandon();
      }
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
  predictions<Column> predicted_;
  /// The cached goto on each nonterminal of a prediction. It stays 0 for a seed, whose goto depends on the
  /// kernel.
  Column<state_id> predicted_target_;
  /// What decides each list of shifts: the kernel items with a terminal after the dot, and then the leaves.
  sequence_pool<Column> shift_keys_;
  moved_items<Column> lists_;
  int lookahead_edges_ = 0; ///< An upper bound on the edges that `lookahead_builder` will make.

  /// Adds the shifts, gotos and reductions of a state. False if this or a later job could overflow a column.
  constexpr bool add_state(state_id state) {
    const int first = kernels_.start.at[state], end = kernels_.start.at[state + 1];
    const int first_reduction = this->reduction_rule.size;
    const int terminal_count = grammar_.terminal_count;
    int shifting = 0, seeds = 0;
    for (int slot = first; slot < end; ++slot) {
      const item_id item = kernels_.items.at[slot];
      const symbol_id next = grammar_.items.at[item];
      if (next < 0) {
        this->reduction_rule.push(-1 - next);
      } else if (next < terminal_count) {
        shift_keys_.items.push(item);
        ++shifting;
      } else {
        const int earlier = lists_.earlier.at[item + 1] = lists_.last.at[next];
        if (earlier == 0) {
          predicted_.seeds.items.push(next);
          ++seeds;
        }
        lists_.last.at[next] = item + 1;
      }
    }
    if (grammar_.entry_count != 0) accept_for_entry(first_reduction);
    const int prediction = seeds == 0 ? 0 : predicted_.find(grammar_, seeds, work);
    this->shift_list.push(shifting + seeds == 0 ? 0 : shifts_for(shifting, predicted_.leaves.at[prediction]));
    if (seeds != 0) {
      add_gotos(prediction);
      add_empty_rules(prediction, first_reduction);
    }
    this->goto_start.push(this->goto_target.size);
    this->reduction_start.push(this->reduction_rule.size);
    this->closed_items += end - first;
    lookahead_edges_ += shifting;
    work.fuel -= 6 + 5 * (end - first);
    return shifting + seeds == 0 ||
           (lookahead_edges_ + kernels_.items.size <= room_in<Column> && this->shifted.size <= room_in<Column>);
  }

  /// A state that completes an entry's rule accepts, as one that completes rule 0 does.
  constexpr void accept_for_entry(int first_reduction) {
    for (int i = first_reduction; i < this->reduction_rule.size; ++i, work.fuel -= 3)
      if (grammar_.is_augmenting(this->reduction_rule.at[i])) {
        this->reduction_rule.at[i] = 0;
        sort_range(this->reduction_rule, first_reduction, this->reduction_rule.size);
      }
  }

  constexpr void add_empty_rules(int prediction, int first_reduction) {
    for (int i = predicted_.empty_start.at[prediction]; i < predicted_.empty_start.at[prediction + 1];
         ++i, work.fuel -= 6)
      this->reduction_rule.push(predicted_.empty_rule.at[i]);
    if (this->reduction_rule.size > first_reduction + 1)
      sort_range(this->reduction_rule, first_reduction, this->reduction_rule.size);
    this->closed_items += predicted_.item_count.at[prediction];
  }

  /// The list for these leaves and the `shifting` items that were pushed.
  constexpr int shifts_for(int shifting, int leaves) {
    shift_keys_.items.push(leaves);
    const int list = shift_keys_.intern();
    work.fuel -= 14 + 2 * shifting;
    if (list + 1 < this->shift_start.size) return list;
    const int key = shift_keys_.start.at[list];
    int items = shifting;
    lists_.add(grammar_, shift_keys_.items, key, key + shifting);
    for (int first = predicted_.leaf_sets.start.at[leaves], i = predicted_.leaf_sets.start.at[leaves + 1] - 1;
         i >= first; --i, work.fuel -= 4) {
      const symbol_id leaf = predicted_.leaf_sets.items.at[i];
      const int first_rule = predicted_.leading_start.at[leaf], end = predicted_.leading_start.at[leaf + 1];
      lists_.add(grammar_, predicted_.leading, first_rule, end);
      items += end - first_rule;
    }
    add_shifts();
    lookahead_edges_ += items;
    work.fuel -= 6 * items + 5 * this->shifted.width;
    return list;
  }

  constexpr void add_shifts() {
    auto &last = lists_.last.at, &earlier = lists_.earlier.at, &lone = state_of_lone_item_.at;
    auto &terminal = this->shift_terminal.at, &target = this->shift_target.at;
    int shift = this->shift_target.size;
    for (int i = 0, words = this->shifted.width; i < words; ++i) {
      word rest = lists_.symbols.at[i];
      this->shifted.push(rest);
      if (rest == 0) continue;
      lists_.symbols.at[i] = 0;
      this->shift_terminal.extend(LRK_DETAIL_BIT_COUNT(rest));
      this->shift_target.extend(LRK_DETAIL_BIT_COUNT(rest));
      for (; rest != 0; rest &= rest - 1, ++shift) {
        const symbol_id on = terminal[shift] = 64 * i + LRK_DETAIL_LOWEST_BIT(rest);
        const item_id moved = last[on];
        const state_id known = earlier[moved] == 0 ? lone[moved] : 0;
        target[shift] = known != 0 ? known : goto_state(on, 0, 0);
        last[on] = 0;
      }
    }
    this->shift_start.push(shift);
  }

  constexpr void add_gotos(int prediction) {
    const int first = predicted_.symbol_start.at[prediction], end = predicted_.symbol_start.at[prediction + 1];
    const int offset = this->goto_target.size - first;
    this->goto_target.extend(end - first);
    if (end > predicted_target_.size) predicted_target_.extend(end - predicted_target_.size);
    for (int i = first; i < end; ++i) {
      state_id target = predicted_target_.at[i];
      if (target == 0) {
        const symbol_id on = predicted_.symbol.at[i];
        target = goto_state(on, predicted_.moved_start.at[i], predicted_.moved_start.at[i + 1]);
        if (lists_.last.at[on] == 0) predicted_target_.at[i] = target;
        lists_.last.at[on] = 0;
      }
      this->goto_target.at[offset + i] = target;
    }
    lookahead_edges_ +=
        4 * (end - first) + 2 * (predicted_.moved_start.at[end] - predicted_.moved_start.at[first]);
    work.fuel -= 10 + 2 * (end - first);
  }

  /// The state whose kernel is the items listed for `on`, and `predicted_.moved[first, end)`. Kernels are
  /// sorted, so equal sets are equal arrays.
  constexpr state_id goto_state(symbol_id on, int first, int end) {
    const item_id listed = lists_.last.at[on];
    const item_id lone = listed == 0 ? (end == first + 1 ? predicted_.moved.at[first] : 0)
                                     : (end == first && lists_.earlier.at[listed] == 0 ? listed : 0);
    work.fuel -= 6;
    if (const state_id known = state_of_lone_item_.at[lone]; known != 0) return known;
    auto& items = kernels_.items;
    const int begin = items.size;
    for (; first < end; ++first) items.push(predicted_.moved.at[first]);
    for (item_id item = listed; item != 0; item = lists_.earlier.at[item]) items.push(item);
    const int count = items.size - begin;
    if (lone == 0 && listed != 0) sort_range(items, begin, items.size);
    const state_id state = lone != 0 ? kernels_.add() : kernels_.intern();
    if (state == this->symbol.size) this->symbol.push(on);
    if (lone != 0) state_of_lone_item_.at[lone] = state;
    work.fuel -= 8 + 5 * count;
    return state;
  }
};

} // namespace lrk::detail
