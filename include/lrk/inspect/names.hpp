// Between the engine's numbers and the terms of inspection. Whatever comes in is checked.
#pragma once

#include <lrk/automaton/item_sets.hpp>
#include <lrk/inspect/failure.hpp>
#include <lrk/inspect/terms.hpp>

namespace lrk::detail {

inline constexpr std::string_view bottom_marker = "#";

template <class Model>
constexpr symbol_id symbol_named(const Model& grammar, std::string_view name) {
  const symbol_id symbol = find_symbol(grammar, name);
  if (symbol == no_symbol) refuse::no_symbol_has_this_name(name);
  return symbol;
}

template <class Model>
constexpr id_list symbols_named(const Model& grammar, const symbol_string& names) {
  id_list symbols;
  for (const std::string_view name : names) symbols.push(symbol_named(grammar, name));
  return symbols;
}

template <class Model>
constexpr id_list terminals_named(const Model& grammar, const symbol_string& names) {
  id_list symbols = symbols_named(grammar, names);
  for (int i = 0; i < symbols.size; ++i)
    if (symbols.at[i] >= grammar.terminal_count) refuse::symbol_is_not_a_terminal(element(names, i));
  return symbols;
}

template <class Model>
constexpr item_id number_of(const Model& grammar, item dotted) {
  const rule_id rule = checked_number("rule", dotted.rule, grammar.rule_count);
  return grammar.rule_start.at[rule] +
         checked_number("dot position", dotted.dot, grammar.rule_length(rule) + 1);
}

template <class Model>
constexpr id_list numbers_of(const Model& grammar, const item_set& items) {
  id_list numbers;
  for (const item dotted : items) numbers.push(number_of(grammar, dotted));
  return numbers;
}

template <class Model>
constexpr item_set items_numbered(const Model& grammar, const id_list& numbers) {
  item_set items;
  for (int i = 0; i < numbers.size; ++i) {
    const rule_id rule = grammar.item_rule.at[numbers.at[i]];
    items.push_back({rule, numbers.at[i] - grammar.rule_start.at[rule]});
  }
  return items;
}

template <class Vector>
constexpr Vector sorted(Vector values) {
  struct {
    typename Vector::value_type* at;
  } column{values.data()};
  sort_range(column, 0, count_of(values));
  return values;
}

} // namespace lrk::detail
