// Settles one cell of the table by precedence, as Bison does.
#pragma once

#include <lrk/automaton/action_code.hpp>
#include <lrk/automaton/automaton.hpp>
#include <lrk/grammar/lookahead_code.hpp>

namespace lrk::detail {

/// What is left of a cell. An error wins, then a shift, then the earliest rule.
struct settled_cell {
  bool shifts;
  bool error; ///< `nonassoc` made it one.
};

/// Sorts `rules` by the plain rules that they are forms of. Extra forms are numbered after all plain rules, but
/// in a conflict each must rank where its rule was written.
template <class Model, class Rules>
constexpr void order_as_written(const Model& grammar, Rules& rules) {
  for (int i = 1; i < rules.size; ++i)
    for (int j = i; j > 0 && grammar.origin_of(rules.at[j]) < grammar.origin_of(rules.at[j - 1]); --j) {
      const rule_id later = rules.at[j - 1];
      rules.at[j - 1] = rules.at[j];
      rules.at[j] = later;
    }
}

/// Settles a cell on `terminal` that holds the reductions `rules`, in order, and perhaps a shift. The rules
/// that lose are removed. Each rule in turn is compared with the shift; once one has removed the shift, all
/// later rules stay.
template <class Model, class Rules>
constexpr settled_cell settle(const Model& grammar, symbol_id terminal, bool shifts, Rules& rules) {
  const int level = grammar.terminal_level.at[terminal];
  const associativity side = grammar.level_side.at[level];
  bool error = false;
  int kept = 0;
  if (rules.size > 1) order_as_written(grammar, rules);
  for (int i = 0; i < rules.size; ++i) {
    const int rule_level = grammar.rule_level.at[rules.at[i]];
    if (shifts && level != 0 && rule_level != 0 && (rule_level != level || side != associativity::none)) {
      if (rule_level < level || (rule_level == level && side == associativity::right)) continue;
      shifts = false;
      error = rule_level == level && side == associativity::nonassoc;
      if (error) continue;
    }
    rules.at[kept++] = rules.at[i];
  }
  rules.size = kept;
  return {shifts, error};
}

/// Counts and lists the conflict of a settled cell, if it has one.
template <class Table, class Rules>
constexpr void record_conflict(Table& table, state_id state, lookahead_code lookahead, bool shifts,
                               const Rules& rules) {
  if (rules.size < (shifts ? 1 : 2)) return;
  table.shift_reduce += shifts ? 1 : 0;
  table.reduce_reduce += rules.size - 1;
  table.conflict_state.push(state);
  table.conflict_lookahead.push(lookahead);
  table.conflict_shifts.push(shifts);
  push_all(table.conflict_rules, rules);
  table.conflict_start.push(table.conflict_rules.size);
}

} // namespace lrk::detail
