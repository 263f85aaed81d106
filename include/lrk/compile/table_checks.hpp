// What keeps a grammar's tables and lexer from making a parser.
#pragma once

#include <lrk/compile/method_stages.hpp>
#include <lrk/lexer/lexer_builder.hpp>
#include <lrk/table/explain.hpp>

namespace lrk::detail {

template <class Key, method_id M>
inline constexpr bool is_in_class = report<Key, class_stage<Key, M>>::ok && class_stage<Key, M>::value;

template <class Key, method_id M>
struct table_stage {
  static constexpr mistake problem = method_stages<Key, M>::table.problem;
  static constexpr table_counts counts = method_stages<Key, M>::table;
  static constexpr bool conflict_free = !problem && counts.shift_reduce == 0 && counts.reduce_reduce == 0;
};

/// A method that leaves no conflict, for the remedy. Two tokens of lookahead are tried on small grammars only.
template <class Key, method_id M>
constexpr std::string_view stronger_method() {
  constexpr method_id lalr1{method_family::lalr, 1};
  if constexpr (table_stage<Key, lalr1>::conflict_free) {
    return "lalr<1>";
  } else if constexpr (table_stage<Key, std::conditional_t<table_stage<Key, lalr1>::counts.shift_reduce == 0,
                                                           ielr, lalr<1>>::id>::conflict_free) {
    return "ielr";
  } else if constexpr (table_stage<Key, lalr1>::counts.state_count <= 100) {
    return table_stage<Key, lalr<2>::id>::conflict_free ? "lalr<2>" : "";
  } else {
    return "";
  }
}

template <class Key, method_id M>
constexpr mistake conflict_problem() {
  using stage = table_stage<Key, M>;
  constexpr const auto& grammar = model_of<Key>::value;
  if constexpr (bool(stage::problem) ||
                grammar.options.allows(stage::counts.shift_reduce, stage::counts.reduce_reduce))
    return stage::problem;
  else
    return explain_conflicts(grammar, method_stages<Key, M>::states, method_stages<Key, M>::table,
                             stronger_method<Key, M>());
}
template <class Key, method_id M>
struct conflict_stage {
  static constexpr mistake problem = conflict_problem<Key, M>();
};

template <class Key>
struct lexer_recipe {
  using job = lexer_builder<fixed_column>;
  static constexpr job start() { return job(model_of<Key>::value); }
};
template <class Key>
struct lexer_stage : finished<lexer_recipe<Key>> {
  static constexpr mistake problem = finished<lexer_recipe<Key>>::value.problem;
};

/// `type` is the report of the first mistake that keeps a grammar from making a parser under method M.
template <class Key, method_id M>
struct method_report : first_report<Key, model_of<Key>, lexer_stage<Key>, conflict_stage<Key, M>> {};

} // namespace lrk::detail
