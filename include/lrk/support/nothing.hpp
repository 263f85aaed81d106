// An empty type, for a place that needs a type but has no value to hold.
#pragma once

#include <type_traits>

namespace lrk::detail {

struct nothing {
  constexpr bool operator==(const nothing&) const = default;
};

/// T, with `nothing` for `void`.
template <class T>
using stored = std::conditional_t<std::is_void_v<T>, nothing, T>;

/// The type of a member that only some parsers need.
template <bool Needed, class T>
using only_if = std::conditional_t<Needed, T, nothing>;

} // namespace lrk::detail
