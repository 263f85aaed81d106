// One change of a text.
#pragma once

#include <lrk/support/span.hpp>

namespace lrk::detail {

struct text_edit {
  span removed;
  std::size_t added = 0; ///< How many bytes have taken its place.

  /// The new value of an old offset.
  constexpr std::size_t moved(std::size_t offset) const {
    if (offset >= removed.end) return offset - removed.size() + added;
    return offset < removed.begin + added ? offset : removed.begin + added;
  }
  /// Whether it lies in a span of the old text, or right beside that.
  constexpr bool touches(span old) const { return removed.begin <= old.end && removed.end >= old.begin; }
};

/// The span with up to so many bytes more at each end.
constexpr span widened(span where, std::size_t before, std::size_t after) {
  return {where.begin > before ? where.begin - before : 0, where.end + after};
}

} // namespace lrk::detail
