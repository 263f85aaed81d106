// A stack of yacc's values or locations.
#pragma once

#include <cstddef>
#include <utility>

namespace lrk::detail {

/// As in yacc, every entry is a live object, which is assigned to. The first entry is always there.
template <class T>
class assigned_stack {
public:
  T* top = inner_; ///< The last entry.

  assigned_stack() {
    inner_[0] = T();
    if constexpr (inner_capacity != first_capacity) reserve(first_capacity);
  }
  assigned_stack(const assigned_stack&) = delete;
  assigned_stack& operator=(const assigned_stack&) = delete;
  ~assigned_stack() { delete[] outer_; }

  void reserve(std::size_t count) {
    if (count <= capacity_) return;
    T* const first = outer_ != nullptr ? outer_ : inner_;
    struct block {
      T* at;
      ~block() { delete[] at; }
    } other{new T[count]};
    for (T* entry = first; entry <= top; ++entry) other.at[entry - first] = std::move(*entry);
    top = other.at + (top - first);
    capacity_ = count;
    std::swap(outer_, other.at);
  }

private:
  static constexpr std::size_t first_capacity = 256; ///< That of a new `state_stack`.
  /// So many large entries would overflow the call stack.
  static constexpr std::size_t inner_capacity = sizeof(T) <= 128 ? first_capacity : 1;
  T inner_[inner_capacity];
  T* outer_ = nullptr;
  std::size_t capacity_ = inner_capacity;
};

} // namespace lrk::detail
