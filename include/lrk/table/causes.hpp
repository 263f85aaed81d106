// The causes of conflicts, and the nonterminals whose inlining might remove one.
#pragma once

#include <lrk/support/hash.hpp>
#include <lrk/table/writing_out.hpp>

namespace lrk::detail {

/// Conflicts have one *cause* if they are of one kind and would reduce by the same rules as they are written,
/// or to the same helpers. Gives a hash of that.
template <class Model, class Table>
constexpr word cause_of(const Model& grammar, const Table& table, int conflict) {
  word hash = mix(hash_seed, static_cast<word>(table.conflict_shifts.at[conflict]));
  for (int i = table.conflict_start.at[conflict], last = 0; i < table.conflict_start.at[conflict + 1]; ++i) {
    const rule_id rule = grammar.origin_of(table.conflict_rules.at[i]);
    const int part = grammar.is_helper(rule) ? -grammar.rule_lhs.at[rule] : rule;
    if (part != last) hash = mix(hash, static_cast<word>(last = part));
  }
  return hash;
}

/// Whether every rule of a nonterminal has a level.
template <class Model>
constexpr bool is_operator(const Model& grammar, symbol_id symbol) {
  for (int i = grammar.rules_start.at[symbol]; i < grammar.rules_start.at[symbol + 1]; ++i) {
    const rule_id rule = grammar.rules_of.at[i];
    if (grammar.is_helper(rule) || grammar.rule_level.at[rule] == 0) return false;
  }
  return true;
}

/// The user's nonterminals that are worth inlining, to see whether that removes the conflict: an operator that
/// would give a reduced rule its level, or else those that the conflict would reduce to. None if they are too
/// many.
template <class Model, class Table>
constexpr few_symbols inlining_candidates(const Model& grammar, const Table& table, int conflict) {
  if (const rule_id rule = table.conflict_rules.at[table.conflict_start.at[conflict]];
      grammar.rule_level.at[rule] == 0)
    for (item_id item = grammar.rule_start.at[rule + 1] - 2;
         item >= grammar.rule_start.at[rule] && grammar.items.at[item] >= grammar.terminal_count; --item)
      if (table.conflict_shifts.at[conflict] && is_operator(grammar, grammar.items.at[item]))
        return {{grammar.items.at[item]}, 1};
  few_symbols names;
  for (int i = table.conflict_start.at[conflict]; i < table.conflict_start.at[conflict + 1]; ++i) {
    const rule_id rule = table.conflict_rules.at[i];
    const symbol_id lhs = grammar.rule_lhs.at[rule];
    if (grammar.is_helper(rule) || lhs == grammar.start || names.contains(lhs)) continue;
    if (names.size == few_symbols::capacity) return {};
    names.at[names.size++] = lhs;
  }
  return names;
}

/// Whether `tried` has lost at least as many conflicts as `table` has with the same cause as `conflict`.
template <class Model, class Table>
constexpr bool removes_cause(const Model& grammar, const Table& table, int conflict, const Table& tried) {
  const int removed = table.conflict_state.size - tried.conflict_state.size;
  if (tried.problem || removed <= 0) return false;
  if (tried.conflict_state.size == 0) return true;
  const word cause = cause_of(grammar, table, conflict);
  int alike = 0;
  for (int i = 0; i < table.conflict_state.size; ++i) alike += cause_of(grammar, table, i) == cause ? 1 : 0;
  return removed >= alike;
}

/// A trial of inlining is made only for tables of at most this size. The compiler can afford less.
inline constexpr int most_states_to_inline = 10'000, most_states_to_inline_in_compiler = 1'000;

template <class Table>
constexpr bool is_worth_inlining(const Table& table, int most_states) {
  return table.state_count <= most_states && table.conflict_state.size <= most_states;
}

} // namespace lrk::detail
