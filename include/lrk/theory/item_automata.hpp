// The characteristic automaton from items: as the collection of item sets, and as an NFA.
#pragma once

#include <lrk/inspect/table_inspector.hpp>
#include <lrk/theory/prefix_automaton.hpp>

namespace lrk {

/// The automaton that `tables` were built from, with the same numbers for its states.
/// Errors: strong LR tables throw `inspection_error`.
/// Cost: linear in the automaton.
template <class Source>
constexpr prefix_automaton item_set_automaton(const table_inspector<Source>& tables) {
  if (tables.method().family == method_family::strong) detail::refuse::strong_lr_has_no_item_sets();
  const auto& states = detail::source_of(tables).states();
  prefix_automaton made(detail::source_of(tables).grammar(), states.state_count);
  for (int state = 0; state < states.state_count; ++state) {
    for (int i = states.shifts_begin(state); i < states.shifts_end(state); ++i)
      made.add_edge(state, states.symbol.at[states.shift_target.at[i]], states.shift_target.at[i]);
    for (int i = states.goto_start.at[state]; i < states.goto_start.at[state + 1]; ++i)
      made.add_edge(state, states.symbol.at[states.goto_target.at[i]], states.goto_target.at[i]);
    for (int i = states.reduction_start.at[state]; i < states.reduction_start.at[state + 1]; ++i)
      made.mark(state, detail::completed_rule(detail::source_of(tables).grammar(), states, state, i));
  }
  return made;
}

/// The NFA whose states are the items, in order of rule and dot (Knuth, "On the Translation of Languages
/// from Left to Right", 1965). `A -> α . Xβ` goes to `A -> αX . β` on X, and to each `X -> . γ` on ε.
/// Cost: an edge for each item and each rule that it predicts.
template <inspectable Grammar>
constexpr prefix_automaton item_nfa(const Grammar& grammar) {
  const auto& model = detail::source_of(grammar).grammar();
  prefix_automaton made(model, model.items.size);
  for (detail::item_id item = 0; item < model.items.size; ++item) {
    const detail::symbol_id next = model.items.at[item];
    if (next < 0) {
      made.mark(item, model.item_rule.at[item]);
      continue;
    }
    made.add_edge(item, next, item + 1);
    for (int i = model.rules_start.at[next]; i < model.rules_start.at[next + 1]; ++i)
      made.add_edge(item, prefix_automaton::epsilon, model.rule_start.at[model.rules_of.at[i]]);
  }
  return made;
}

} // namespace lrk
