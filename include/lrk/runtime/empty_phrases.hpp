// Finds the grammars in which parsing nothing takes for ever.
#pragma once

#include <lrk/table/explain.hpp>

namespace lrk::detail {

inline constexpr int max_empty_reductions = 1'000'000;

/// With `a0 -> a1 a1`, `a1 -> a2 a2` and so on down to an empty rule, each line doubles the reductions that a
/// parser makes on no text at all.
template <class Model>
mistake empty_phrase_problem(const Model& grammar) {
  const shortest_yields empty_trees(grammar, {.token = longest_length, .error = longest_length, .rule = 1});
  mistake problem;
  for (symbol_id symbol = grammar.terminal_count + 1; symbol < grammar.symbol_count && !problem; ++symbol)
    if (grammar.reachable.at[symbol] && grammar.nullable.at[symbol] &&
        empty_trees.length.at[symbol] > max_empty_reductions)
      problem.report(mistake_kind::too_large)
          << "parsing an empty " << short_name(grammar, symbol).view() << " takes more than "
          << max_empty_reductions << " reductions; give it an empty alternative of its own";
  return problem;
}

} // namespace lrk::detail
