// Each method's tables and class query, as constants that the compiler computes on first use.
#pragma once

#include <type_traits>

#include <lrk/declare/method_recipes.hpp>

namespace lrk::detail {

/// Stands for what a method does not have. `Key` only puts off the instantiation until it is needed.
template <class Key, class Part>
struct empty_recipe {
  struct job : Part {
    work_meter work;
    constexpr void run() {}
  };
  static constexpr job start() { return {}; }
};

template <class Key, class States, method_id M>
struct row_stages {
  static constexpr const automaton<fixed_column>& states = finished<States>::value;
  static constexpr const lookahead_rows<fixed_column>& rows =
      finished<rows_recipe<Key, States, rows_family(M.family)>>::value;
  static constexpr const lookahead_strings<fixed_column>& strings =
      finished<empty_recipe<Key, lookahead_strings<fixed_column>>>::value;
  static constexpr const action_table<fixed_column>& table = finished<table_recipe<Key, States, M>>::value;
};

template <class Key, class States, class Claims, method_id M>
struct string_stages {
  static constexpr const automaton<fixed_column>& states = finished<States>::value;
  static constexpr const lookahead_rows<fixed_column>& rows =
      finished<empty_recipe<Key, lookahead_rows<fixed_column>>>::value;
  static constexpr const lookahead_strings<fixed_column>& strings =
      finished<string_table_recipe<Key, Claims, M>>::value.strings;
  static constexpr const action_table<fixed_column>& table =
      finished<string_table_recipe<Key, Claims, M>>::value;
};

template <class Key>
using lalr_stages = row_stages<Key, lr0_recipe<Key>, method_id{method_family::lalr, 1}>;

/// Whether IELR(1) has anything to say beyond LALR(1).
template <class Key, bool WithPrecedence>
constexpr bool splits_states() {
  if constexpr (lalr_stages<Key>::table.deterministic)
    return false;
  else
    return finished<splitter_recipe<Key, WithPrecedence>>::value.split ||
           finished<splitter_recipe<Key, WithPrecedence>>::value.problem;
}
template <class Key, bool WithPrecedence>
using split_stages = row_stages<Key, splitter_recipe<Key, WithPrecedence>, method_id{method_family::ielr, 1}>;

template <class Key>
constexpr bool prefers_split() {
  if constexpr (worth_splitting(model_of<Key>::value.options, lalr_stages<Key>::table))
    if constexpr (splits_states<Key, true>())
      return has_fewer_conflicts(split_stages<Key, true>::table, lalr_stages<Key>::table);
  return false;
}

/// Only the type of the result matters. A branch that is not taken costs the compiler nothing.
template <class Key, method_id M>
constexpr auto choose_stages() {
  using enum method_family;
  if constexpr (M.family == automatic) {
    if constexpr (prefers_split<Key>())
      return split_stages<Key, true>{};
    else
      return lalr_stages<Key>{};
  } else if constexpr (M.family == ielr) {
    if constexpr (splits_states<Key, true>())
      return split_stages<Key, true>{};
    else
      return row_stages<Key, lr0_recipe<Key>, M>{};
  } else if constexpr (M.family == strong) {
    return string_stages<Key, empty_recipe<Key, automaton<fixed_column>>, strong_claims_recipe<Key, M>, M>{};
  } else {
    using states = std::conditional_t<M.family == lr, canonical_recipe<Key, M>, lr0_recipe<Key>>;
    if constexpr (uses_strings(M))
      return string_stages<Key, states, item_claims_recipe<Key, states, M>, M>{};
    else
      return row_stages<Key, states, M>{};
  }
}

/// The twin of `built_tables`: `states`, `rows`, `strings` and `table`.
template <class Key, method_id M>
struct method_stages : decltype(choose_stages<Key, normalized(M)>()) {};

template <class Stages>
constexpr class_answer answer_of() {
  return {Stages::table.deterministic && !Stages::table.problem, Stages::table.problem};
}

/// The twin of `table_pipeline::classify`.
template <class Key, method_id M>
constexpr class_answer classify() {
  using enum method_family;
  if constexpr (model_of<Key>::value.cyclic) {
    return {};
  } else if constexpr (M.family == ielr) {
    if constexpr (splits_states<Key, false>())
      return answer_of<split_stages<Key, false>>();
    else
      return answer_of<lalr_stages<Key>>();
  } else if constexpr (M.k < 2) {
    return answer_of<method_stages<Key, M>>();
  } else if constexpr (constexpr class_answer fewer = classify<Key, deciding_method({M.family, M.k - 1})>();
                       fewer.value || fewer.problem) {
    return fewer;
  } else if constexpr (constexpr class_answer merged =
                           answer_of<method_stages<Key, method_id{M.family == lr ? lalr : M.family, M.k}>>();
                       merged.value) {
    return merged;
  } else {
    return answer_of<method_stages<Key, M>>();
  }
}

/// The twin of `in_class`.
template <class Key, method_id M>
struct class_stage {
  static constexpr class_answer answer = classify<Key, deciding_method(M)>();
  static constexpr const mistake& problem = answer.problem;
  static constexpr bool value = answer.value;
};

} // namespace lrk::detail
