// Gives each distinct sequence a number: names, kernels, lookahead sets, states of the lexer.
#pragma once

#include <lrk/support/column.hpp>

namespace lrk::detail {

/// Sequence `n` is `items.at[start.at[n], start.at[n + 1])`. To look one up, push its elements onto `items`
/// and call `intern()`. Numbers are given in order, so a sequence is new if its number was `count`.
template <template <class> class Column, class T = int>
struct sequence_pool {
  int count = 0;
  Column<T> items;
  Column<int> start;

  constexpr sequence_pool() {
    start.push(0);
    buckets_.extend(64);
  }

  constexpr int length(int sequence) const { return start.at[sequence + 1] - start.at[sequence]; }
  /// Forgets the elements pushed since the last `intern()`.
  constexpr void discard() { items.size = start.at[count]; }

  constexpr int intern() {
    const int first = start.at[count];
    const int last = items.size;
    word mixed = 0;
    for (int i = first; i < last; ++i)
      mixed = (mixed + (mixed >> 29) + static_cast<word>(items.at[i]) + 1) * 0x9E3779B97F4A7C15U;
    const int hash = static_cast<int>((mixed + (mixed >> 32)) * 0x9E3779B97F4A7C15U >> 33);
    const int bucket = hash & (buckets_.size - 1);
    for (int other = buckets_.at[bucket] - 1; other >= 0; other = next_.at[other] - 1)
      if (hash_.at[other] == hash && start.at[other + 1] - start.at[other] == last - first) {
        const int distance = first - start.at[other];
        int i = first;
        while (i < last && items.at[i] == items.at[i - distance]) ++i;
        if (i == last) {
          items.size = first;
          return other;
        }
      }
    start.push(last);
    hash_.push(hash);
    next_.push(buckets_.at[bucket]);
    buckets_.at[bucket] = ++count;
    if (count > 2 * buckets_.size) spread();
    return count - 1;
  }

  /// Numbers a sequence that the caller knows to be new, and will never ask `intern()` for.
  constexpr int add() {
    start.push(items.size);
    hash_.push(unlisted);
    next_.extend(1);
    return count++;
  }

private:
  static constexpr int unlisted = -1;
  Column<int> hash_;
  Column<int> buckets_; ///< One more than the number of the first sequence in each.
  Column<int> next_;

  constexpr void spread() {
    for (int i = 0; i < buckets_.size; ++i) buckets_.at[i] = 0;
    buckets_.extend(3 * buckets_.size);
    for (int sequence = 0; sequence < count; ++sequence) {
      if (hash_.at[sequence] == unlisted) continue;
      const int bucket = hash_.at[sequence] & (buckets_.size - 1);
      next_.at[sequence] = buckets_.at[bucket];
      buckets_.at[bucket] = sequence + 1;
    }
  }
};

} // namespace lrk::detail
