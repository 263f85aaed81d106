// The labels of a grammar's rules.
#pragma once

#include <string_view>

namespace lrk::detail {

inline constexpr int item_step = 0, separator_step = 1, end_of_path = -1;

/// The labels are in the order of their rules, and then of the text.
///
/// A label's *path* leads from its rule to what it stands on. The first step is an index on the right side. In
/// a group it is an index among the symbols and the bars, and in a list with a separator it is `item_step` or
/// `separator_step`. The other operators have one operand, and take no step. In `f -> 'f' (N | a=N % ',')?`,
/// the path of `a` is 1, 2, `item_step`.
template <template <class> class Column>
struct label_table {
  Column<int> rule;
  Column<int> is_inner; ///< Whether it is inside another label.
  Column<int> name_end;
  Column<char> names;
  Column<int> path_start, steps; ///< Each path ends with `end_of_path`.

  constexpr std::string_view name(int label) const {
    const int first = label == 0 ? 0 : name_end.at[label - 1];
    return {&names.at[first], static_cast<std::size_t>(name_end.at[label] - first)};
  }
  constexpr int step(int label, int depth) const { return steps.at[path_start.at[label] + depth]; }
};

} // namespace lrk::detail
