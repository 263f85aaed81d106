// One conflict of an action table: its lookahead, and the items that meet in it.
#pragma once

#include <lrk/automaton/item_sets.hpp>
#include <lrk/grammar/derivations.hpp>
#include <lrk/table/action_table.hpp>

namespace lrk::detail {

struct conflict_cell {
  state_id state = 0;
  bool shifts = false;                ///< Whether a shift, or accepting, takes part.
  heap_column<symbol_id> lookahead{}; ///< Up to and including the end of input.
  heap_column<item_id> shifting{};    ///< The items that may ask for the shift, the likeliest first.
  heap_column<item_id> completed{};   ///< The items of the reductions.

  constexpr item_id first_item() const { return shifts ? shifting.at[0] : completed.at[0]; }
  constexpr item_id second_item() const { return completed.at[shifts ? 0 : 1]; }
};

/// The kernel of `state`, followed by the items that its closure adds.
template <class Model, class States>
constexpr heap_column<item_id> items_of_state(const Model& grammar, const States& states, state_id state) {
  heap_column<item_id> kernel;
  push_all(kernel, states.kernel, states.kernel_start.at[state], states.kernel_start.at[state + 1]);
  return with_predictions(grammar, kernel);
}

/// The items `B -> β X . γ` by which strong LR shifts `terminal` when X is `top`: EFF(γ) holds it.
/// With no lookahead, `terminal` is `no_symbol` and any γ that is not empty will do.
template <class Model>
constexpr heap_column<item_id> strong_shifting_items(const Model& grammar, const occurrences<heap_column>& uses,
                                                     symbol_id top, symbol_id terminal) {
  heap_column<char> begins; // By symbol: whether `terminal` can begin it, with nothing erased.
  heap_column<symbol_id> queue;
  fill(begins, grammar.symbol_count, static_cast<char>(terminal == no_symbol));
  if (terminal != no_symbol) {
    begins.at[terminal] = 1;
    queue.push(terminal);
  }
  for (int next = 0; next < queue.size; ++next)
    for (item_id item = uses.last.at[queue.at[next]] - 1; item > 0; item = uses.earlier.at[item] - 1)
      if (const symbol_id lhs = grammar.rule_lhs.at[grammar.item_rule.at[item]];
          grammar.items.at[item - 1] < 0 && !begins.at[lhs]) {
        begins.at[lhs] = 1;
        queue.push(lhs);
      }
  heap_column<item_id> items;
  if (top == end_of_input) items.push(0);
  for (item_id item = 1; item < grammar.items.size; ++item)
    if (grammar.items.at[item - 1] == top && grammar.items.at[item] >= 0 && begins.at[grammar.items.at[item]])
      items.push(item);
  return items;
}

/// How well the terminals after the dot agree with `lookahead`; -1 if they contradict it.
template <class Model>
constexpr int agreement(const Model& grammar, item_id item, const heap_column<symbol_id>& lookahead) {
  for (int i = 0; i < lookahead.size; ++i) {
    const symbol_id next = grammar.items.at[item + i];
    if (next < 0 || next >= grammar.terminal_count) return i;
    if (next != lookahead.at[i]) return -1;
  }
  return lookahead.size;
}

/// Adds the lookahead and the shifting items to a `cell` that has its state and its completed items. Strong LR
/// reads only `uses`, and the other methods only `states`.
template <class Model, class States>
constexpr conflict_cell completed_cell(conflict_cell cell, lookahead_code lookahead, const Model& grammar,
                                       const States& states, method_id method,
                                       const occurrences<heap_column>& uses) {
  const int k = tokens_in_cell(method);
  const int bits = digit_bits(grammar.terminal_count);
  for (int i = 0; i < k && (i == 0 || cell.lookahead.at[i - 1] != end_of_input); ++i)
    cell.lookahead.push(lookahead_terminal(lookahead, i, k, bits));
  if (!cell.shifts) return cell;

  const bool strong = method.family == method_family::strong;
  const symbol_id terminal = strong && method.k == 0 ? no_symbol : cell.lookahead.at[0];
  heap_column<item_id> items; // Not `?:`, whose result g++ 12 destroys twice in a constant expression.
  if (strong)
    items = strong_shifting_items(grammar, uses, cell.state, terminal);
  else
    items = items_of_state(grammar, states, cell.state);
  for (int wanted = cell.lookahead.size; wanted >= (terminal == no_symbol ? -1 : strong ? 0 : 1); --wanted)
    for (int i = 0; i < items.size; ++i)
      if (agreement(grammar, items.at[i], cell.lookahead) == wanted) cell.shifting.push(items.at[i]);
  if (cell.shifting.size == 0)
    cell.shifting.push(grammar.accepting_item_after(strong ? cell.state : states.symbol.at[cell.state]));
  return cell;
}

template <class Model>
constexpr item_id completed_item(const Model& grammar, rule_id rule) {
  return grammar.rule_start.at[rule + 1] - 1;
}

/// Conflict `index` of `table`.
template <class Model, class States, class Table>
constexpr conflict_cell read_conflict(const Model& grammar, const States& states, const Table& table,
                                      const occurrences<heap_column>& uses, int index) {
  conflict_cell cell{table.conflict_state.at[index], table.conflict_shifts.at[index] != 0};
  for (int i = table.conflict_start.at[index]; i < table.conflict_start.at[index + 1]; ++i)
    cell.completed.push(completed_item(grammar, table.conflict_rules.at[i]));
  return completed_cell(cell, table.conflict_lookahead.at[index], grammar, states, table.method, uses);
}

/// The first conflict that `table` had before precedence.
template <class Model, class States, class Table>
constexpr conflict_cell read_first_contest(const Model& grammar, const States& states, const Table& table,
                                           const occurrences<heap_column>& uses) {
  const contested_cell contest = table.first_contest;
  conflict_cell cell{contest.state, contest.shifts};
  for (int i = 0; i < (contest.shifts ? 1 : 2); ++i)
    cell.completed.push(completed_item(grammar, contest.rules[i]));
  return completed_cell(cell, contest.lookahead, grammar, states, table.method, uses);
}

} // namespace lrk::detail
