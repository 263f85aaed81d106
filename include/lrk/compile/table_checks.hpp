// What keeps a grammar's tables and lexer from making a parser.
#pragma once

#include <lrk/compile/written_keys.hpp>
#include <lrk/lexer/lexer_builder.hpp>
#include <lrk/table/explain.hpp>

namespace lrk::detail {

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

/// What inlining might do for the first conflict.
template <class Key, method_id M>
struct first_candidates {
  static constexpr few_symbols value =
      inlining_candidates(model_of<rules_key<Key, M>>::value, method_stages<rules_key<Key, M>, M>::table, 0);
};

/// Those nonterminals, if inlining them removes its cause.
template <class Key, method_id M, class Rules = rules_key<Key, M>>
constexpr few_symbols proven_inlining() {
  constexpr int most_states = 1'000;
  using stages = method_stages<Rules, M>;
  if constexpr (first_candidates<Key, M>::value.size != 0 && is_worth_inlining(stages::table, most_states)) {
    using tried = typename searched<Key, M, first_candidates<Key, M>>::key;
    if constexpr (!model_of<tried>::problem)
      if constexpr (removes_cause(model_of<Rules>::value, stages::table, 0, method_stages<tried, M>::table))
        return first_candidates<Key, M>::value;
  }
  return {};
}

/// A conflict is placed at the rule that it would reduce by.
template <class Key, method_id M, class Rules = rules_key<Key, M>>
constexpr mistake conflict_problem() {
  using stages = method_stages<Rules, M>;
  constexpr const auto& grammar = model_of<Rules>::value;
  if constexpr (bool(table_stage<Rules, M>::problem) ||
                grammar.options.tolerates(M, stages::table.shift_reduce, stages::table.reduce_reduce)) {
    return table_stage<Rules, M>::problem;
  } else if constexpr (!std::is_void_v<typename searched<Key, M>::limit>) {
    return searched<Key, M>::limit::problem;
  } else if constexpr (grammar.options.expects) {
    return explain_conflicts(grammar, stages::states, stages::table, {});
  } else {
    mistake problem = explain_conflicts(grammar, stages::states, stages::table,
                                        {stronger_method<Rules, M>(), proven_inlining<Key, M>()});
    problem.where = model_of<Key>::value.rule_place[grammar.origin_of(stages::table.conflict_rules.at[0])];
    return problem;
  }
}
template <class Key, method_id M>
struct conflict_stage {
  static constexpr mistake problem = conflict_problem<Key, M>();
};

template <class Key>
struct lexer_recipe {
  using job = typename deferred<lexer_builder, Key>::type;
  static constexpr job start() {
    if constexpr (requires { properties_for(Key{}); }) // With <lrk/unicode.hpp>.
      return job(model_of<Key>::value, properties_for(Key{}));
    else
      return job(model_of<Key>::value);
  }
};
template <class Key>
struct lexer_stage : finished<lexer_recipe<Key>> {
  static constexpr mistake problem = finished<lexer_recipe<Key>>::value.problem;
};

/// `type` is the report of the first mistake that keeps a grammar from making a parser under method M.
template <class Key, method_id M, class... Later>
struct method_report : first_report<Key, model_of<Key>, lexer_stage<Key>, conflict_stage<Key, M>, Later...> {};

} // namespace lrk::detail
