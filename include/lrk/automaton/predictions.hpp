// What closure adds to a kernel, found once for all the kernels that ask for the same nonterminals.
#pragma once

#include <lrk/grammar/model.hpp>
#include <lrk/support/config.hpp>
#include <lrk/support/work_meter.hpp>

namespace lrk::detail {

/// Items with the dot moved, listed by the symbol that it moved over. No such item is 0, which ends a list.
template <template <class> class Column>
struct moved_items {
  Column<item_id> last, earlier;
  Column<word> symbols; ///< Those that have a list.

  constexpr explicit moved_items(const model<Column>& grammar) {
    last.extend(grammar.symbol_count);
    earlier.extend(grammar.items.size + 1);
    symbols.extend((grammar.symbol_count + 63) / 64);
  }

  /// Moves each item of `items[first, end)`, the last first.
  constexpr void add(const model<Column>& grammar, const Column<item_id>& items, int first, int end) {
    while (end > first) {
      const item_id item = items.at[--end];
      const symbol_id next = grammar.items.at[item];
      earlier.at[item + 1] = last.at[next];
      last.at[next] = item + 1;
      symbols.at[next >> 6] |= word{1} << (next & 63);
    }
  }
};

/// The *seeds* of a kernel are the nonterminals after its dots, and a *prediction* is the closure of some
/// seeds. Prediction 0 is that of none.
template <template <class> class Column>
struct predictions {
  /// Push the seeds here, and call `find`.
  sequence_pool<Column> seeds;

  /// Prediction p has the nonterminals `symbol[symbol_start[p], symbol_start[p + 1])`, in order. A goto on the
  /// one at i moves its predicted items to `moved[moved_start[i], moved_start[i + 1])`.
  Column<int> symbol_start, moved_start;
  Column<symbol_id> symbol;
  Column<item_id> moved;
  Column<int> empty_start;
  Column<rule_id> empty_rule;
  Column<int> item_count;

  /// By prediction: the number in `leaf_sets` of its *leaves*, the nonterminals with a rule that begins with a
  /// terminal. Predictions with the same leaves shift the same.
  Column<int> leaves;
  sequence_pool<Column> leaf_sets;
  /// The first items of those rules of nonterminal A are `leading[leading_start[A], leading_start[A + 1])`.
  Column<int> leading_start;
  Column<item_id> leading;

  constexpr explicit predictions(const model<Column>& grammar) : lists_(grammar) {
    seeds.intern();
    leaf_sets.intern();
    symbol_start.extend(2);
    empty_start.extend(2);
    moved_start.extend(1);
    leaves.extend(1);
    item_count.extend(1);
    leading_start.extend(grammar.terminal_count + 1);
    inner_start_.extend(grammar.terminal_count + 1);
    of_lone_seed_.extend(grammar.symbol_count);
    closed_in_.extend(grammar.symbol_count);
  }

  /// One pass of a job, before any `find`.
  constexpr void sort_rules(const model<Column>& grammar, work_meter& work) {
    const int terminals = grammar.terminal_count;
    while (work.step(grammar.symbol_count - terminals)) {
      const int first = grammar.rules_start.at[terminals + work.index];
      const int end = grammar.rules_start.at[terminals + work.index + 1];
      for (int i = first; i < end; ++i) {
        const item_id item = grammar.rule_start.at[grammar.rules_of.at[i]];
        const symbol_id next = grammar.items.at[item];
        (next >= 0 && next < terminals ? leading : inner_).push(item);
      }
      leading_start.push(leading.size);
      inner_start_.push(inner_.size);
      work.fuel -= 4 * (end - first);
    }
  }

  /// The prediction of the `count` seeds that were pushed.
  constexpr int find(const model<Column>& grammar, int count, work_meter& work) {
    const symbol_id lone = count == 1 ? seeds.items.at[seeds.items.size - 1] : 0;
    if (const int known = of_lone_seed_.at[lone]; known != 0) {
      --seeds.items.size;
      return known;
    }
    const int prediction = seeds.intern();
    if (count == 1) of_lone_seed_.at[lone] = prediction;
    if (prediction == leaves.size) close(grammar, prediction, work);
    work.fuel -= 8 + 2 * count;
    return prediction;
  }

private:
  /// As `leading_start` and `leading`, for the other rules: the empty ones, and those with a nonterminal first.
  Column<int> inner_start_;
  Column<item_id> inner_;
  Column<int> of_lone_seed_;
  Column<int> closed_in_; ///< By nonterminal: the last prediction that took its rules.
  Column<symbol_id> pending_;
  moved_items<Column> lists_;

  constexpr void close(const model<Column>& grammar, int prediction, work_meter& work) {
    for (int i = seeds.start.at[prediction], end = seeds.start.at[prediction + 1]; i < end; ++i) {
      pending_.push(seeds.items.at[i]);
      closed_in_.at[seeds.items.at[i]] = prediction;
    }
    int items = 0;
    while (pending_.size != 0) {
      const symbol_id lhs = pending_.at[--pending_.size];
      lists_.symbols.at[lhs >> 6] |= word{1} << (lhs & 63);
      items += grammar.rules_start.at[lhs + 1] - grammar.rules_start.at[lhs];
      for (int first = inner_start_.at[lhs], i = inner_start_.at[lhs + 1] - 1; i >= first; --i) {
        const item_id item = inner_.at[i];
        const symbol_id next = grammar.items.at[item];
        if (next < 0) {
          empty_rule.push(-1 - next);
          continue;
        }
        lists_.earlier.at[item + 1] = lists_.last.at[next];
        lists_.last.at[next] = item + 1;
        if (closed_in_.at[next] != prediction) {
          closed_in_.at[next] = prediction;
          pending_.push(next);
        }
      }
    }
    const int before = symbol.size + moved.size;
    list_moves(grammar);
    symbol_start.push(symbol.size);
    empty_start.push(empty_rule.size);
    leaves.push(leaf_sets.intern());
    item_count.push(items);
    work.fuel -= 20 + lists_.symbols.size + 10 * (symbol.size + moved.size - before);
  }

  constexpr void list_moves(const model<Column>& grammar) {
    for (int i = grammar.terminal_count >> 6, words = lists_.symbols.size; i < words;
         lists_.symbols.at[i++] = 0)
      for (word rest = lists_.symbols.at[i]; rest != 0; rest &= rest - 1) {
        const symbol_id on = 64 * i + LRK_DETAIL_LOWEST_BIT(rest);
        const int first = moved.size;
        for (item_id item = lists_.last.at[on]; item != 0; item = lists_.earlier.at[item]) moved.push(item);
        if (moved.size > first + 1) sort_range(moved, first, moved.size);
        lists_.last.at[on] = 0;
        symbol.push(on);
        moved_start.push(moved.size);
        if (leading_start.at[on] != leading_start.at[on + 1]) leaf_sets.items.push(on);
      }
  }
};

} // namespace lrk::detail
