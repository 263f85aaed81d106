// Numbers pairs and triples of integers.
#pragma once

#include <lrk/support/column.hpp>

namespace lrk::detail {

/// Numbers are given in order, from 0. A search asks for one at nearly every move, so this is a table with open
/// addressing, where a `sequence_pool` would take several times as long.
class tuple_pool {
public:
  LRK_DETAIL_INLINE constexpr int number(int first, int second, int third = 0) {
    if (LRK_DETAIL_UNLIKELY(2 * count_ >= slots_.size)) grow();
    slot& found = slot_for({first, second, third, 0});
    if (found.ordinal == 0) found = {first, second, third, ++count_};
    return found.ordinal - 1;
  }
  /// Whether the pair is met for the first time.
  constexpr bool is_new(int first, int second) {
    const int count = count_;
    return number(first, second) == count;
  }

private:
  struct slot {
    int first, second, third;
    int ordinal; ///< From 1; or 0 if the slot is free.
  };

  heap_column<slot> slots_;
  int count_ = 0;

  LRK_DETAIL_INLINE constexpr slot& slot_for(const slot& key) const {
    const auto wide = [](int part) { return word{static_cast<unsigned>(part)}; };
    const word mixed = (wide(key.first) << 32 | wide(key.second)) * 0x9E3779B97F4A7C15U +
                       wide(key.third) * 0xC2B2AE3D27D4EB4FU;
    for (auto index = static_cast<int>((mixed ^ mixed >> 29) * 0xBF58476D1CE4E5B9U >> 34);; ++index) {
      slot& each = slots_.at[index & (slots_.size - 1)];
      if (each.ordinal == 0 ||
          (each.first == key.first && each.second == key.second && each.third == key.third))
        return each;
    }
  }
  LRK_DETAIL_NOINLINE constexpr void grow() {
    const heap_column<slot> old = std::move(slots_);
    slots_ = {};
    slots_.extend(old.size != 0 ? 4 * old.size : std::is_constant_evaluated() ? 16 : 1024);
    for (int i = 0; i < old.size; ++i)
      if (old.at[i].ordinal != 0) slot_for(old.at[i]) = old.at[i];
  }
};

} // namespace lrk::detail
