// The classes in the order in which `smallest_class` tries them.
#pragma once

#include <lrk/grammar/method.hpp>

namespace lrk::detail {

inline constexpr method_id first_class{method_family::strong, 0};

/// Less lookahead comes first; for one k, strong LR, SLR, LALR and LR each contain the one before.
constexpr method_id class_after(method_id tried) {
  constexpr method_family order[] = {method_family::strong, method_family::slr, method_family::lalr,
                                     method_family::lr};
  for (int i = 0; i < 3; ++i)
    if (tried.family == order[i]) return normalized({order[i + 1], tried.k});
  return {order[0], tried.k + 1};
}

} // namespace lrk::detail
