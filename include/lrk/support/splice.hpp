// Replacing a part of a vector.
#pragma once

#include <vector>

#include <lrk/support/span.hpp>

namespace lrk::detail {

/// Replaces the elements whose indices are `removed`. It moves those after them once, and not at all if as many
/// are `added`. With enough capacity it does not allocate.
template <class T, class Range>
void splice(std::vector<T>& all, span removed, const Range& added) {
  const std::size_t common = removed.size() < added.size() ? removed.size() : added.size();
  const auto rest = all.begin() + static_cast<std::ptrdiff_t>(removed.begin + common);
  all.erase(rest, rest + static_cast<std::ptrdiff_t>(removed.size() - common));
  all.insert(all.begin() + static_cast<std::ptrdiff_t>(removed.begin + common),
             added.begin() + static_cast<std::ptrdiff_t>(common), added.end());
  for (std::size_t i = 0; i != common; ++i) all[removed.begin + i] = added[i];
}

} // namespace lrk::detail
