// Closure, goto and BEFORE, straight from their definitions, for questions about any item set or symbol.
#pragma once

#include <lrk/grammar/model.hpp>

namespace lrk::detail {

using id_list = heap_column<int>;

/// `items`, followed by `B -> . γ` for each B that stands after a dot among those so far.
template <class Model>
constexpr id_list with_predictions(const Model& grammar, id_list items) {
  id_list expanded;
  expanded.extend(grammar.symbol_count);
  for (int i = 0; i < items.size; ++i) {
    const symbol_id next = grammar.items.at[items.at[i]];
    if (next < 0 || expanded.at[next]) continue;
    expanded.at[next] = 1;
    for (int j = grammar.rules_start.at[next]; j < grammar.rules_start.at[next + 1]; ++j)
      items.push(grammar.rule_start.at[grammar.rules_of.at[j]]);
  }
  return items;
}

/// The closure of `items`, sorted.
template <class Model>
constexpr id_list closure_of(const Model& grammar, const id_list& items) {
  id_list closure = with_predictions(grammar, items);
  sort_unique_tail(closure, 0);
  return closure;
}

/// goto(items, symbol): the dot moved over `symbol`, and then the closure.
template <class Model>
constexpr id_list goto_of(const Model& grammar, const id_list& items, symbol_id symbol) {
  id_list kernel;
  for (int i = 0; i < items.size; ++i)
    if (grammar.items.at[items.at[i]] == symbol) kernel.push(items.at[i] + 1);
  return closure_of(grammar, kernel);
}

/// BEFORE(symbol), with the end of input standing for `#`. The search goes from X to A for each `A -> Xβ`.
template <class Model>
constexpr id_list before_of(const Model& grammar, symbol_id symbol) {
  id_list before, begun, seen;
  seen.extend(grammar.symbol_count);
  seen.at[symbol] = 1;
  begun.push(symbol);
  for (int i = 0; i < begun.size; ++i) {
    if (begun.at[i] == grammar.terminal_count) before.push(end_of_input);
    for (item_id item = 0; item < grammar.items.size; ++item) {
      if (grammar.items.at[item] != begun.at[i]) continue;
      const rule_id rule = grammar.item_rule.at[item];
      const symbol_id lhs = grammar.rule_lhs.at[rule];
      if (!grammar.reachable.at[lhs]) continue;
      if (item != grammar.rule_start.at[rule])
        before.push(grammar.items.at[item - 1]);
      else if (seen.at[lhs]++ == 0)
        begun.push(lhs);
    }
  }
  sort_unique_tail(before, 0);
  return before;
}

} // namespace lrk::detail
