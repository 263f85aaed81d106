// Numbers pairs and triples of integers.
#pragma once

#include <lrk/support/column.hpp>

namespace lrk::detail {

/// Numbers are given in order, from 0. A search asks for one at nearly every move, where a `sequence_pool`
/// would take several times as long. Most tuples are new, so most buckets are kept empty.
class tuple_pool {
public:
  LRK_DETAIL_INLINE constexpr int number(int first, int second, int third = 0) {
    if (LRK_DETAIL_UNLIKELY(buckets_for_tuple * tuples_.size >= buckets_.size)) grow();
    int& newest = bucket_of({first, second, third, 0});
    for (int ordinal = newest; ordinal != 0;) {
      const tuple& each = tuples_.at[ordinal - 1];
      if (each.first == first && each.second == second && each.third == third) return ordinal - 1;
      ordinal = each.older;
    }
    tuples_.push({first, second, third, newest});
    newest = tuples_.size;
    return newest - 1;
  }
  /// Whether the pair is met for the first time.
  constexpr bool is_new(int first, int second) {
    const int count = tuples_.size;
    return number(first, second) == count;
  }

private:
  static constexpr int buckets_for_tuple = 4;

  // An *ordinal* is a tuple's number plus 1, or 0 for none.
  struct tuple {
    int first, second, third;
    int older; ///< The ordinal of the one before it in its bucket.
  };

  heap_column<tuple> tuples_;
  heap_column<int> buckets_; ///< The ordinal of the newest tuple in each.

  LRK_DETAIL_INLINE constexpr int& bucket_of(const tuple& key) const {
    const auto wide = [](int part) { return word{static_cast<unsigned>(part)}; };
    const word mixed = wide(key.first) * 0x9E3779B97F4A7C15U + wide(key.second) * 0xBF58476D1CE4E5B9U +
                       wide(key.third) * 0xC2B2AE3D27D4EB4FU;
    return buckets_.at[(mixed >> 32) * wide(buckets_.size) >> 32];
  }
  LRK_DETAIL_NOINLINE constexpr void grow() {
    const int count = buckets_.size != 0 ? 4 * buckets_.size : std::is_constant_evaluated() ? 16 : 2048;
    buckets_ = {};
    buckets_.extend(count);
    for (int i = 0; i < tuples_.size; ++i) tuples_.at[i].older = std::exchange(bucket_of(tuples_.at[i]), i + 1);
  }
};

} // namespace lrk::detail
