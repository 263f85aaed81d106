// Says in one line why a grammar is not in a class.
#pragma once

#include <lrk/table/explain.hpp>

namespace lrk::detail {

/// The conflicts that count: those of the productions alone, or those that precedence leaves.
enum class counted_conflicts { all, unsettled };

/// A query that answers no must still compile, and quickly; so a large grammar's reason has no example input.
inline constexpr int most_items_for_example = 2'000, most_states_for_example = 1'000;

/// The first conflict of `table`, which must have one. `asked` is the method that the user named.
template <class Model, class States, class Table>
constexpr message conflict_reason(const Model& grammar, const States& states, const Table& table,
                                  method_id asked, counted_conflicts counted) {
  occurrences<heap_column> uses;
  if (table.method.family == method_family::strong) uses.index(grammar);
  conflict_cell cell; // Not `?:`, whose result g++ 12 destroys twice in a constant expression.
  if (counted == counted_conflicts::all)
    cell = read_first_contest(grammar, states, table, uses);
  else
    cell = read_conflict(grammar, states, table, uses, 0);

  message out;
  write_method(out, asked) << " has a " << kind_of(cell) << " conflict: ";
  if (grammar.items.size <= most_items_for_example && table.state_count <= most_states_for_example)
    out << short_input(grammar, states, shortest_yields(grammar), table.method, cell.state).view() << ", ";
  write_choices(out, grammar, cell);
  if (counted == counted_conflicts::all && grammar.level_side.size > 1)
    out << "; precedence plays no part in a class, but does in conflict_free";
  if (grammar.spaced_operator != 0) write_quoting_remedy(out << "; ", grammar.spaced_operator);
  return out;
}

/// For a grammar that is `cyclic`.
template <class Model>
constexpr message cycle_reason(const Model& grammar) {
  message out;
  out << "a nonterminal derives itself alone, so the grammar is ambiguous and in no class";
  if (grammar.spaced_operator != 0) write_quoting_remedy(out << "; ", grammar.spaced_operator);
  return out;
}

/// For a grammar that is LR(0) only with an end marker.
template <class Model, class States>
constexpr message end_marker_reason(const Model& grammar, const States& states) {
  const auto accepts_and_shifts = [&](state_id state) {
    const int first = states.reduction_start.at[state];
    return first != states.reduction_start.at[state + 1] && states.reduction_rule.at[first] == 0 &&
           states.shift_list.at[state] != 0;
  };
  state_id accepting = 0;
  while (!accepts_and_shifts(accepting)) ++accepting;
  const item_id accepting_item = grammar.accepting_item_after(states.symbol.at[accepting]);
  const heap_column<item_id> items = items_of_state(grammar, states, accepting);
  int shifting = 0;
  while (grammar.items.at[items.at[shifting]] < 0 ||
         grammar.items.at[items.at[shifting]] >= grammar.terminal_count)
    ++shifting;
  return message() << "without an end marker, LR(0) has a shift/reduce conflict: the parser can shift ["
                   << short_item(grammar, items.at[shifting]).view() << "] or reduce ["
                   << short_item(grammar, accepting_item).view() << ']';
}

} // namespace lrk::detail
