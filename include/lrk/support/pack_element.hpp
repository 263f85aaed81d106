// The element of a long pack at an index.
#pragma once

#include <type_traits>
#include <utility>

namespace lrk::detail {

/// Finds the element of a pack by overload resolution, which instantiates nothing.
template <int Index, class T>
struct indexed {};
template <class Indices, class... Ts>
struct indexer;
template <int... Index, class... Ts>
struct indexer<std::integer_sequence<int, Index...>, Ts...> : indexed<Index, Ts>... {};
template <int Index, class T>
T* element_at(indexed<Index, T>*);
template <int Index, class Indexer>
using pack_element = std::remove_pointer_t<decltype(detail::element_at<Index>(static_cast<Indexer*>(nullptr)))>;

} // namespace lrk::detail
