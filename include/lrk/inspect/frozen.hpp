// Exact-size copies of the compiler's results, which may be read at run time too.
#pragma once

#include <type_traits>

#include <lrk/support/column.hpp>
#include <lrk/support/same_address.hpp>

namespace lrk::detail {

// The counter, copier and finder below are visitors for `pair_columns`. The columns of one element type lie end
// to end in one array.

template <class T>
struct element_counter {
  int count = 0;

  template <class U, class From>
  constexpr void operator()(column_view<U>&, const From& from) {
    if constexpr (std::is_same_v<U, T>) count += from.size;
  }
};

template <class T, int Count>
struct element_copier {
  T at[std::size_t{Count + 1}]{};
  int size = 0;

  template <class U, class From>
  constexpr void operator()(column_view<U>&, const From& from) {
    if constexpr (std::is_same_v<U, T>)
      for (int i = 0; i < from.size; ++i) at[size++] = from.at[i];
  }
};

template <class View, class Original, class Visitor>
consteval Visitor visit_columns(const Original& original, Visitor visitor) {
  View view;
  view.pair_columns(original, visitor);
  return visitor;
}

/// `Origin::view` is a structure over `column_view`, and `Origin::get()` the same structure over
/// `fixed_column`.
template <class Origin, class T>
struct frozen_elements {
  using view = typename Origin::view;
  static constexpr int count = visit_columns<view>(Origin::get(), element_counter<T>{}).count;
  static constexpr element_copier<T, count> value =
      visit_columns<view>(Origin::get(), element_copier<T, count>{});
};

/// Points each column at its part of the copies.
template <class Origin>
struct element_finder {
  struct {
    const void* array;
    int used;
    bool taken;
  } arrays[8]{};

  template <class T, class From>
  constexpr void operator()(column_view<T>& to, const From& from) {
    const T* const array = frozen_elements<Origin, T>::value.at;
    auto* entry = arrays;
    while (entry->taken && !same_address(entry->array, array)) ++entry;
    to = {array + entry->used, from.size};
    *entry = {array, entry->used + from.size, true};
  }
};

template <class Origin>
consteval typename Origin::view freeze() {
  typename Origin::view view;
  element_finder<Origin> finder;
  view.pair_columns(Origin::get(), finder);
  return view;
}

template <class Origin>
inline constexpr typename Origin::view frozen = freeze<Origin>();

/// A visitor that fills heap columns.
struct heap_copier {
  template <class T, class From>
  constexpr void operator()(heap_column<T>& to, const From& from) const {
    to.extend(from.size);
    for (int i = 0; i < from.size; ++i) to.at[i] = from.at[i];
  }
};

/// `copy_to_heap<model>(grammar)` is a `model<heap_column>`, whatever columns `grammar` has.
template <template <template <class> class> class Structure, class From>
constexpr Structure<heap_column> copy_to_heap(const From& from) {
  Structure<heap_column> copy;
  heap_copier copier;
  copy.pair_columns(from, copier);
  return copy;
}

} // namespace lrk::detail
