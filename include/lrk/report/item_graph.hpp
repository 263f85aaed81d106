// An automaton read backwards, as the searches for counterexamples need it.
#pragma once

#include <algorithm>
#include <span>

#include <lrk/report/numbered.hpp>
#include <lrk/report/text_writer.hpp>
#include <lrk/table/conflict_cell.hpp>
#include <lrk/table/shortest_input.hpp>

namespace lrk::detail {

/// The targets of the gotos of `state` and then, if asked, those of its shifts.
inline std::vector<state_id> successors_of(const automaton<heap_column>& states, state_id state,
                                           bool with_shifts) {
  std::vector<state_id> targets(states.goto_target.at + states.goto_start.at[state],
                                states.goto_target.at + states.goto_start.at[state + 1]);
  for (int i = states.shifts_begin(state); with_shifts && i < states.shifts_end(state); ++i)
    targets.push_back(states.shift_target.at[i]);
  return targets;
}

/// From an item of a state there are two ways back: *left*, over the symbol before the dot and into a
/// predecessor; and, with the dot at the start, *up* to an item of the same state that predicted it.
class item_graph {
public:
  const shown_model& grammar;
  const automaton<heap_column>& states;
  const shortest_yields yields;

  item_graph(const shown_model& model, const automaton<heap_column>& machine)
      : grammar(model), states(machine), yields(model), predecessors_(machine.state_count),
        items_(machine.state_count), distance_(machine.state_count, -1) {
    cheapest_first open;
    distance_[0] = 0;
    open.push(0, 0);
    while (!open.empty()) {
      const state_id state = open.pop().number;
      for (const state_id next : successors_of(states, state, true)) {
        predecessors_[next].push_back(state);
        if (distance_[next] >= 0) continue;
        distance_[next] = distance_[state] + cost_of(states.symbol.at[next]);
        open.push(distance_[next], next);
      }
    }
  }

  /// What a symbol of a prefix costs: symbols with short yields make the better examples.
  int cost_of(symbol_id symbol) const { return 1 + 2 * std::min(yields.length.at[symbol], 64); }
  /// The least cost of a prefix that leads to `state`.
  int distance(state_id state) const { return distance_[state]; }
  /// The nearest to state 0 come first.
  const std::vector<state_id>& predecessors(state_id state) const { return predecessors_[state]; }

  bool at_start(item_id item) const { return item == grammar.rule_start.at[grammar.item_rule.at[item]]; }
  symbol_id lhs(item_id item) const { return grammar.rule_lhs.at[grammar.item_rule.at[item]]; }

  /// The items of `state` whose entry in `grammar.items` is `next`.
  std::span<const item_id> items_before(state_id state, int next) {
    const auto entry = [this](item_id item) { return grammar.items.at[item]; };
    std::vector<item_id>& items = items_[state];
    if (items.empty()) {
      const heap_column<item_id> closure = items_of_state(grammar, states, state);
      items.assign(closure.at, closure.at + closure.size);
      std::sort(items.begin(), items.end(),
                [&](item_id a, item_id b) { return entry(a) != entry(b) ? entry(a) < entry(b) : a < b; });
    }
    const item_id* const begin = items.data();
    const item_id* const end = begin + items.size();
    return {std::partition_point(begin, end, [&](item_id item) { return entry(item) < next; }),
            std::partition_point(begin, end, [&](item_id item) { return entry(item) <= next; })};
  }

private:
  numbered<std::vector<state_id>> predecessors_;
  numbered<std::vector<item_id>> items_; ///< By state, once asked for: its closure, sorted by entry.
  numbered<int> distance_;
};

} // namespace lrk::detail
