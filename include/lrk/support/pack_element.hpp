// The element of a long pack at an index.
#pragma once

#include <type_traits>
#include <utility>

namespace lrk::detail {

// Overload resolution finds an element and instantiates nothing, but it looks at every base class. So a long
// pack is cut into chunks.

template <int Index, class T>
struct indexed {
  using type = T;
};
template <class Indices, class... Ts>
struct indexer;
template <int... Index, class... Ts>
struct indexer<std::integer_sequence<int, Index...>, Ts...> : indexed<Index, Ts>... {};
template <class... Ts>
using indexer_for = indexer<std::make_integer_sequence<int, sizeof...(Ts)>, Ts...>;
template <int Index, class T>
indexed<Index, T> element_at(indexed<Index, T>*);

inline constexpr int chunk_size = 32;

template <class... Chunks>
struct chunk_list;
template <class Done, class... Ts>
struct chunker;
template <class... Done, class... Ts>
struct chunker<chunk_list<Done...>, Ts...> {
  using type = indexer_for<Done..., indexer_for<Ts...>>;
};
template <class... Done, class A0, class A1, class A2, class A3, class A4, class A5, class A6, class A7,
          class B0, class B1, class B2, class B3, class B4, class B5, class B6, class B7, class C0, class C1,
          class C2, class C3, class C4, class C5, class C6, class C7, class D0, class D1, class D2, class D3,
          class D4, class D5, class D6, class D7, class... Ts>
struct chunker<chunk_list<Done...>, A0, A1, A2, A3, A4, A5, A6, A7, B0, B1, B2, B3, B4, B5, B6, B7, C0, C1, C2,
               C3, C4, C5, C6, C7, D0, D1, D2, D3, D4, D5, D6, D7, Ts...>
    : chunker<chunk_list<Done..., indexer_for<A0, A1, A2, A3, A4, A5, A6, A7, B0, B1, B2, B3, B4, B5, B6, B7,
                                              C0, C1, C2, C3, C4, C5, C6, C7, D0, D1, D2, D3, D4, D5, D6, D7>>,
              Ts...> {};

template <class List>
struct chunks_of;
template <template <class...> class List, class... Ts>
struct chunks_of<List<Ts...>> : chunker<chunk_list<>, Ts...> {};

/// `Owner::parts` is a list of types. The templates take `Owner` and not the list itself, so that the
/// compiler's errors need not print it.
template <class Owner>
struct chunks_in {
  using type = typename chunks_of<typename Owner::parts>::type;
};
template <class Owner, int Chunk>
struct chunk_in : decltype(detail::element_at<Chunk>(static_cast<typename chunks_in<Owner>::type*>(nullptr))) {
};
template <class Owner, int Index>
using part_at = typename decltype(detail::element_at<Index % chunk_size>(
    static_cast<typename chunk_in<Owner, Index / chunk_size>::type*>(nullptr)))::type;

} // namespace lrk::detail
