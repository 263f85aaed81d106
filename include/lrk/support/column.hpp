// Columns: the engine's only container.
//
// Every structure of the engine is a set of columns of small integers, and is a template on the kind of
// column, so one algorithm serves the compiler and the run time. Elements are reached as `column.at[i]`:
// to g++'s constant evaluator a member array costs a third of a pointer and a fifth of an `operator[]`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

#include <lrk/support/assertion.hpp>
#include <lrk/support/config.hpp>

namespace lrk::detail {

using word = std::uint64_t;

/// A column for the constant evaluator. Compilers store only the elements that were written, so the
/// capacity is free; objects that hold these columns are never emitted.
template <class T>
struct fixed_column {
  static_assert(std::is_trivially_default_constructible_v<T>,
                "clang would run its initialisers for every element");
  static constexpr int capacity = 1 << 19;
  T at[capacity]{};
  int size = 0;

  constexpr void push(T value) { at[size++] = value; }
  /// Lengthens the column with zeros. It must never have been shortened.
  constexpr void extend(int count) {
    LRK_DETAIL_ASSERT(count >= 0);
    size += count;
  }
};

/// A column on the heap: for the run time, and for short-lived work in a constant expression.
template <class T>
struct heap_column {
  T* at = nullptr;
  int size = 0;

  constexpr heap_column() = default;
  constexpr heap_column(const heap_column& other) {
    for (int i = 0; i < other.size; ++i) push(other.at[i]);
  }
  constexpr heap_column(heap_column&& other) noexcept { swap(other); }
  constexpr heap_column& operator=(heap_column other) noexcept {
    swap(other);
    return *this;
  }
  constexpr ~heap_column() {
    if (capacity_ != 0) delete[] at;
  }

  constexpr void push(T value) {
    LRK_DETAIL_ASSERT(size >= 0 && size <= capacity_);
    if (size == capacity_) reserve(size + 1);
    at[size++] = value;
  }
  constexpr void extend(int count) {
    LRK_DETAIL_ASSERT(count >= 0 && size >= 0 && size <= capacity_);
    if (size + count > capacity_) reserve(size + count);
    for (const int end = size + count; size < end; ++size) at[size] = T{};
  }

private:
  int capacity_ = 0;

  LRK_DETAIL_NOINLINE constexpr void reserve(int needed) {
    const int capacity = needed > 2 * size ? needed + 7 : 2 * size;
    T* const larger = new T[static_cast<unsigned>(capacity)];
    for (int i = 0; i < size; ++i) larger[i] = at[i];
    if (capacity_ != 0) delete[] at;
    at = larger;
    capacity_ = capacity;
  }
  constexpr void swap(heap_column& other) noexcept {
    std::swap(at, other.at);
    std::swap(size, other.size);
    std::swap(capacity_, other.capacity_);
  }
};

/// How long a column may grow by steps of a job. The rest of its capacity is room for the last step.
template <template <class> class Column>
inline constexpr int room_in = 1 << 29;
template <>
inline constexpr int room_in<fixed_column> = fixed_column<int>::capacity / 8 * 7;

/// A finished column that lies in read-only data.
template <class T>
struct column_view {
  const T* at = nullptr;
  int size = 0;
};

/// A finished column as a constant of its own.
template <class T, int Size>
struct exact_array {
  T at[std::size_t{Size == 0 ? 1 : Size}];

  constexpr const T& operator[](int index) const { return at[index]; }
};

/// Makes `column` hold `count` copies of `value`.
template <class Column, class T>
constexpr void fill(Column& column, int count, T value) {
  column.size = 0;
  while (column.size < count) column.push(value);
}

/// Appends one record to a column that holds records of several fields each.
template <class Column, class... Fields>
constexpr void push_record(Column& column, Fields... fields) {
  (column.push(fields), ...);
}

/// Appends `from.at[first, last)`, or all of `from`.
template <class Column, class From>
constexpr void push_all(Column& column, const From& from, int first, int last) {
  for (; first < last; ++first) column.push(from.at[first]);
}
template <class Column, class From>
constexpr void push_all(Column& column, const From& from) {
  detail::push_all(column, from, 0, from.size);
}

/// Sorts `column.at[first, last)` by Shell's method, which needs no calls and no second array.
template <class Column>
constexpr void sort_range(Column& column, int first, int last) {
  int gap = 1;
  while (gap < (last - first) / 9) gap = 3 * gap + 1;
  for (; gap > 0; gap /= 3)
    for (int i = first + gap; i < last; ++i)
      if (column.at[i] < column.at[i - gap]) {
        const auto value = column.at[i];
        int hole = i;
        for (; hole - gap >= first && value < column.at[hole - gap]; hole -= gap)
          column.at[hole] = column.at[hole - gap];
        column.at[hole] = value;
      }
}

/// Sorts the column from `first` on and drops the repeats there.
template <class Column>
constexpr void sort_unique_tail(Column& column, int first) {
  sort_range(column, first, column.size);
  int kept = first;
  for (int i = first; i < column.size; ++i)
    if (kept == first || column.at[i] != column.at[kept - 1]) column.at[kept++] = column.at[i];
  column.size = kept;
}

} // namespace lrk::detail
