// The method `glr`, and what a grammar says about the readings of an ambiguous phrase.
#pragma once

#include <lrk/grammar/declared_model.hpp>
#include <lrk/support/work_meter.hpp>

namespace lrk {

/// LALR(1) tables, whose conflicts are all followed.
/// Cost: none without conflicts; at worst cubic in the text.
struct glr : detail::method_type<method_family::glr, 1> {};

namespace detail {

/// The job that spreads the `ranks` and `merges` of a plain grammar over the `rules` that its tables are for.
template <template <class> class Column>
struct reading_rules {
  work_meter work;
  int rank_count = 0;
  Column<int> rule_rank;       ///< Which of the different `%dprec` numbers it has, from 1 for the lowest; or 0.
  Column<rule_id> rule_origin; ///< As the user numbers it.
  Column<int> merger;          ///< By symbol: one more than the declaration of its `merge`, or 0.

  constexpr reading_rules(const model<Column>& plain, const model<Column>& rules)
      : plain_(plain), rules_(rules) {
    plain_rank_.extend(plain.rule_count);
    merger.extend(rules.symbol_count);
  }

  constexpr void run() {
    while (work.step(plain_.ranks.size / 2)) numbers_.push(plain_.ranks.at[2 * work.index + 1]);
    if (work.once()) {
      sort_unique_tail(numbers_, 0);
      rank_count = numbers_.size;
    }
    while (work.step(plain_.ranks.size / 2)) {
      int rank = 1;
      for (; numbers_.at[rank - 1] != plain_.ranks.at[2 * work.index + 1]; --work.fuel) ++rank;
      plain_rank_.at[plain_.ranks.at[2 * work.index]] = rank;
    }
    while (work.step(plain_.merges.size / 2))
      merger.at[plain_.merges.at[2 * work.index]] = plain_.merges.at[2 * work.index + 1] + 1;
    while (work.step(rules_.rule_count)) {
      rule_origin.push(rules_.origin_of(work.index));
      rule_rank.push(plain_rank_.at[rule_origin.at[work.index]]);
    }
  }

private:
  const model<Column>&plain_, &rules_;
  Column<int> numbers_, plain_rank_;
};

/// The first declaration that cannot go with GLR. `fixed_stack` counts only if the grammar's own
/// method is GLR, so that a grammar of another method can still be asked for GLR's tables.
template <class Model>
constexpr mistake glr_problem(const Model& grammar) {
  mistake problem;
  if (grammar.options.method == glr::id && grammar.options.fixed_stack) {
    problem.report(mistake_kind::wrong_glr) << "GLR keeps its readings on the heap, which fixed_stack forbids";
    return problem;
  }
  const auto refuse_if_inlined = [&](symbol_id symbol, rule_id rule, const char* what) {
    for (int i = 0; i < grammar.inlined.size && !problem; ++i)
      if (grammar.inlined.at[i] == symbol)
        write_symbol(problem.report(mistake_kind::wrong_glr, grammar.rule_place[rule]), grammar, symbol)
            << " is inlined, so it has no readings of its own for " << what << " to settle";
  };
  for (int i = 0; i < grammar.ranks.size; i += 2)
    refuse_if_inlined(grammar.rule_lhs.at[grammar.ranks.at[i]], grammar.ranks.at[i], "%dprec");
  for (int i = 0; i < grammar.merges.size; i += 2)
    refuse_if_inlined(grammar.merges.at[i], grammar.rules_of.at[grammar.rules_start.at[grammar.merges.at[i]]],
                      "merge");
  return problem;
}

} // namespace detail
} // namespace lrk
