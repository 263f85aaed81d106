// How unlike two names are, so that an error can suggest the nearest.
#pragma once

#include <string_view>

namespace lrk::detail {

/// Levenshtein's distance, blind to case, over the first 40 bytes; `bound` once it cannot be less. Each cell of
/// its table takes one from the `budget`.
constexpr int edit_distance(std::string_view one, std::string_view other, int bound, int& budget) {
  const char *const a = one.data(), *const b = other.data();
  const int rows = one.size() < 40 ? static_cast<int>(one.size()) : 40;
  const int columns = other.size() < 40 ? static_cast<int>(other.size()) : 40;
  int row[41]{};
  for (int j = 0; j <= columns; ++j) row[j] = j;
  for (int i = 0; i < rows; ++i, budget -= columns) {
    int diagonal = row[0]++;
    int best = row[0];
    for (int j = 1; j <= columns; ++j) {
      const int replaced = diagonal + ((a[i] | 32) == (b[j - 1] | 32) ? 0 : 1);
      diagonal = row[j];
      const int moved = 1 + (row[j] < row[j - 1] ? row[j] : row[j - 1]);
      row[j] = replaced < moved ? replaced : moved;
      best = row[j] < best ? row[j] : best;
    }
    if (best >= bound) return bound;
  }
  return row[columns];
}

} // namespace lrk::detail
