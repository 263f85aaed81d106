// Explains the conflicts of tables that were built at run time.
#pragma once

#include <lrk/grammar/model_builder.hpp>
#include <lrk/table/explain.hpp>
#include <lrk/table/stronger_methods.hpp>
#include <lrk/table/written_tables.hpp>

namespace lrk::detail {

/// The first of the `stronger_methods` that leaves no conflict, for the remedy; or nothing.
inline std::string_view sufficient_method(const model<heap_column>& grammar, const table_counts& conflicted,
                                          spelling style) {
  for (const stronger_method& each : stronger_methods) {
    if (each.id == conflicted.method || conflicted.state_count > each.most_states) continue;
    const auto table = build_tables(grammar, each.id).table;
    if (!table.problem && !table.has_conflicts()) return style == spelling::file ? each.in_file : each.as_type;
  }
  return {};
}

/// The limit at which writing out was given up, if it was.
inline mistake limit_mistake(const declared_model<heap_column>& plain, const written_tables& built) {
  mistake problem = built.limit;
  if (built.limited_rule != 0) problem.where = plain.rule_place[built.limited_rule];
  return problem;
}

/// For tables whose conflicts are not those that the grammar expects. The place is that of a rule in the first.
inline mistake conflict_mistake(const declared_model<heap_column>& plain, const written_tables& built,
                                spelling style) {
  if (built.limit) return limit_mistake(plain, built);
  const model<heap_column>& grammar = built.grammar(plain);
  proven_remedies proven;
  if (!plain.options.expects)
    proven = {sufficient_method(grammar, built.table, style), inlining_remedy(plain, built, 0)};
  mistake problem = explain_conflicts(grammar, built.states, built.table, proven, style);
  if (const auto& rules = built.table.conflict_rules; rules.size != 0)
    problem.where = plain.rule_place[grammar.origin_of(rules.at[0])];
  return problem;
}

} // namespace lrk::detail
