// Sets of terminals.
#pragma once

#include <lrk/support/column.hpp>

namespace lrk::detail {

/// The terminals below `Capacity`, without allocation.
template <int Capacity>
struct token_bits {
  static constexpr int capacity = Capacity;
  std::uint32_t words[unsigned{(Capacity + 31) / 32}]{};

  constexpr void insert(int terminal) { words[terminal >> 5] |= std::uint32_t{1} << (terminal & 31); }
  constexpr void erase(int terminal) { words[terminal >> 5] &= ~(std::uint32_t{1} << (terminal & 31)); }
  constexpr bool contains(int terminal) const { return (words[terminal >> 5] >> (terminal & 31)) & 1; }

  friend constexpr bool operator==(const token_bits&, const token_bits&) = default;
};

/// Wide enough for any grammar, and so too wide to lie in a parser or an error.
using token_set = token_bits<4096>;

/// For a parser whose grammar is not known in advance: only the highest terminals go to the heap.
class growing_token_set {
public:
  constexpr void insert(int terminal) {
    if (terminal < block::capacity) return first_.insert(terminal);
    if (const int missing = terminal / block::capacity - others_.size; missing > 0) others_.extend(missing);
    others_.at[terminal / block::capacity - 1].insert(terminal % block::capacity);
  }
  constexpr bool contains(int terminal) const {
    if (terminal < block::capacity) return first_.contains(terminal);
    const int index = terminal / block::capacity - 1;
    return index < others_.size && others_.at[index].contains(terminal % block::capacity);
  }

private:
  using block = token_bits<896>; ///< Sized so that the whole set takes 128 bytes.
  block first_;
  heap_column<block> others_;
};

} // namespace lrk::detail
