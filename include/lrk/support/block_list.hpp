// A list that grows by blocks, and so never moves its elements or takes much more memory than they do.
#pragma once

#include <lrk/support/column.hpp>
#include <lrk/support/config.hpp>

namespace lrk::detail {

/// `T` must be a plain value, since no element is destroyed on its own. Lowering `size` keeps the blocks.
template <class T>
class block_list {
public:
  int size = 0;

  constexpr block_list() = default;
  constexpr block_list(const block_list& other) : block_list() { *this = other; }
  constexpr block_list& operator=(const block_list& other) {
    if (this != &other)
      for (size = 0; size != other.size;) push(other[size]);
    return *this;
  }
  constexpr ~block_list() {
    for (int i = 0; i < blocks_.size; ++i) delete[] blocks_.at[i];
  }

  LRK_DETAIL_INLINE constexpr T& operator[](int index) { return blocks_.at[index >> bits][index & mask]; }
  LRK_DETAIL_INLINE constexpr const T& operator[](int index) const {
    return blocks_.at[index >> bits][index & mask];
  }
  LRK_DETAIL_INLINE constexpr void push(T value) {
    if (LRK_DETAIL_UNLIKELY(size >> bits == blocks_.size)) add_block();
    (*this)[size++] = value;
  }

private:
  static constexpr int bits = 10, mask = (1 << bits) - 1;
  heap_column<T*> blocks_;

  /// Grows `blocks_` before allocating the block, so that nothing leaks if either allocation throws.
  LRK_DETAIL_COLD constexpr void add_block() {
    blocks_.push(nullptr);
    --blocks_.size;
    blocks_.at[blocks_.size] = new T[mask + 1];
    ++blocks_.size;
  }
};

} // namespace lrk::detail
