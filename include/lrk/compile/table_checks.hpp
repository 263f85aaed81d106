// What keeps a grammar's tables and lexer from making a parser.
#pragma once

#include <lrk/compile/written_keys.hpp>
#include <lrk/lexer/lexer_builder.hpp>
#include <lrk/table/explain.hpp>
#include <lrk/table/stronger_methods.hpp>

namespace lrk::detail {

/// The first of the `stronger_methods` from `Index` on that leaves no conflict, for the remedy; or nothing.
template <class Key, std::size_t Index = 0>
constexpr std::string_view sufficient_method() {
  constexpr table_counts lalr1 = table_stage<Key, lalr<1>::id>::counts;
  constexpr stronger_method next = stronger_methods[Index];
  // Merging states causes no shift/reduce conflict, so splitting them removes none.
  if constexpr (lalr1.state_count <= next.most_states_in_compiler &&
                (next.id != ielr::id || lalr1.shift_reduce == 0))
    if (table_stage<Key, next.id>::conflict_free) return next.as_type;
  if constexpr (Index + 1 < std::size(stronger_methods) && !table_stage<Key, lalr<1>::id>::conflict_free)
    return sufficient_method<Key, Index + 1>();
  return "";
}

/// The nonterminals whose inlining might remove the first conflict.
template <class Key, method_id M>
struct first_candidates {
  static constexpr few_symbols value =
      inlining_candidates(model_of<rules_key<Key, M>>::value, method_stages<rules_key<Key, M>, M>::table, 0);
};

/// Those nonterminals, if inlining them removes its cause.
template <class Key, method_id M, class Rules = rules_key<Key, M>>
constexpr few_symbols proven_inlining() {
  using stages = method_stages<Rules, M>;
  if constexpr (first_candidates<Key, M>::value.size != 0 &&
                is_worth_inlining(stages::table, most_states_to_inline_in_compiler)) {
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
                                        {sufficient_method<Rules>(), proven_inlining<Key, M>()});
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
