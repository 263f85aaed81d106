// A stack that starts inside its owner and moves to the heap only when it must.
#pragma once

#include <cstddef>
#include <type_traits>
#include <utility>
#include <vector> // For std::allocator and std::construct_at, at a fraction of the cost of <memory>.

#include <lrk/support/assertion.hpp>
#include <lrk/support/config.hpp>

namespace lrk::detail {

/// If `Fixed`, the owner sees to it that `Inline` elements are enough, and the run time never allocates.
/// A constant expression always uses the allocator, which is the only raw storage that it has.
template <class T, std::size_t Inline, bool Fixed = false>
struct stack {
  T* first = nullptr;
  T* top = nullptr; ///< One past the last element.
  T* limit = nullptr;

  constexpr stack() {
    if constexpr (Inline != 0)
      if (!std::is_constant_evaluated()) {
        first = top = inner_.at;
        limit = inner_.at + Inline;
      }
  }
  stack(const stack&) = delete;
  stack& operator=(const stack&) = delete;
  constexpr ~stack() {
    pop(size());
    if (on_heap()) release(first, limit);
  }

  LRK_DETAIL_NAMELESS constexpr std::size_t size() const { return static_cast<std::size_t>(top - first); }

  LRK_DETAIL_NAMELESS constexpr bool is_full() const {
    return (!Fixed || std::is_constant_evaluated()) && LRK_DETAIL_UNLIKELY(top == limit);
  }

  LRK_DETAIL_INLINE constexpr void push(T&& value) {
    if (is_full()) grow();
    push_into_room(static_cast<T&&>(value));
  }
  LRK_DETAIL_INLINE constexpr void push_into_room(T&& value) {
    LRK_DETAIL_ASSERT(top < limit);
    std::construct_at(top, static_cast<T&&>(value));
    ++top;
  }
  /// Pushes `T()`. Moving an empty `std::optional` there would make g++ warn of what it does not hold.
  LRK_DETAIL_INLINE constexpr void push_blank_into_room() {
    std::construct_at(top);
    ++top;
  }
  LRK_DETAIL_INLINE constexpr void pop(std::size_t count = 1) {
    LRK_DETAIL_ASSERT(count <= size());
    if constexpr (std::is_trivially_destructible_v<T>)
      top -= count;
    else
      for (; count != 0; --count) std::destroy_at(--top);
  }

  /// Only for a stack that has no storage yet.
  constexpr void reserve(std::size_t count) {
    LRK_DETAIL_ASSERT(first == nullptr);
    first = top = std::allocator<T>().allocate(count);
    limit = first + count;
  }

  /// Likewise. It is then full.
  constexpr void fill_from(const T* from, const T* to) {
    reserve(static_cast<std::size_t>(to - from));
    T* next = first;
    for (; from != to; ++from, ++next) std::construct_at(next, *from);
    top = next;
  }

  /// Makes room for twice the elements, but for no more than `most`.
  LRK_DETAIL_COLD constexpr void grow(std::size_t most = ~std::size_t{0}) {
    if (Fixed && !std::is_constant_evaluated()) return;
    const std::size_t capacity = 2 * size() + 16 < most ? 2 * size() + 16 : most;
    T* const larger = std::allocator<T>().allocate(capacity);
    block other{larger, larger, larger + capacity}; // Frees the new block if a move throws, else the old.
    for (T* element = first; element != top; ++element, ++other.top)
      std::construct_at(other.top, static_cast<T&&>(*element));
    T* const filled = other.top;
    other.first = first;
    other.top = top;
    other.limit = limit;
    other.owned = on_heap();
    first = larger;
    top = filled;
    limit = larger + capacity;
  }

private:
  struct block {
    T *first, *top, *limit;
    bool owned = true;
    constexpr ~block() {
      // Not `(--top)->~T()`: for a scalar T, the evaluator of g++ 12 drops the decrement.
      while (top != first) std::destroy_at(--top);
      if (owned) release(first, limit);
    }
  };
  union storage {
    LRK_DETAIL_NAMELESS constexpr storage() {}
    LRK_DETAIL_NAMELESS constexpr ~storage() {}
    std::conditional_t<Inline == 0, char, T> at[Inline == 0 ? 1 : Inline];
  } inner_;

  LRK_DETAIL_NAMELESS constexpr bool on_heap() const {
    if constexpr (Inline != 0)
      if (!std::is_constant_evaluated()) return !Fixed && first != inner_.at;
    return first != nullptr;
  }
  LRK_DETAIL_NAMELESS static constexpr void release(T* from, T* to) {
    std::allocator<T>().deallocate(from, static_cast<std::size_t>(to - from));
  }
};

/// A stack of plain values.
template <class T, std::size_t Inline, bool Fixed>
struct copyable_stack : stack<T, Inline, Fixed> {
  constexpr copyable_stack() {}
  constexpr copyable_stack(const copyable_stack& other) : copyable_stack() { *this = other; }
  constexpr copyable_stack& operator=(const copyable_stack& other) {
    if (this != &other) copy_top(other, other.size());
    return *this;
  }
  constexpr void copy_top(const copyable_stack& other, std::size_t most) {
    this->pop(this->size());
    for (const T* element = most < other.size() ? other.top - most : other.first; element != other.top;
         ++element)
      this->push(T(*element));
  }
  constexpr bool operator==(const copyable_stack& other) const {
    bool is_equal = this->size() == other.size();
    for (std::size_t i = 0; is_equal && i != other.size(); ++i) is_equal = this->first[i] == other.first[i];
    return is_equal;
  }
};

} // namespace lrk::detail
