// The shortest strings that symbols derive, and the shortest inputs that lead to a state.
#pragma once

#include <lrk/grammar/derivations.hpp>
#include <lrk/table/action_table.hpp>

namespace lrk::detail {

/// Lengths stop growing here: a grammar's shortest sentence can be exponentially long.
inline constexpr int longest_length = 1 << 28;
/// What `error` counts for. It is no input, so strings without it come first.
inline constexpr int error_length = 1 << 10;

constexpr int add_lengths(int a, int b) { return a + b < longest_length ? a + b : longest_length; }

/// A binary heap of numbers, the one with the least cost first.
class cheapest_first {
public:
  struct entry {
    int cost;
    int number;
  };

  constexpr bool empty() const { return heap_.size == 0; }
  constexpr void push(int cost, int number) {
    const word key = static_cast<word>(cost) << 32 | static_cast<word>(number);
    int hole = heap_.size;
    heap_.push(key);
    for (; hole > 0 && key < heap_.at[(hole - 1) / 2]; hole = (hole - 1) / 2)
      heap_.at[hole] = heap_.at[(hole - 1) / 2];
    heap_.at[hole] = key;
  }
  constexpr entry pop() {
    const word least = heap_.at[0];
    const word key = heap_.at[--heap_.size];
    int hole = 0;
    for (int child = 1; child < heap_.size; hole = child, child = 2 * hole + 1) {
      child += child + 1 < heap_.size && heap_.at[child + 1] < heap_.at[child] ? 1 : 0;
      if (key <= heap_.at[child]) break;
      heap_.at[hole] = heap_.at[child];
    }
    heap_.at[hole] = key;
    return {static_cast<int>(least >> 32), static_cast<int>(least & 0xFFFFFFFFU)};
  }

private:
  heap_column<word> heap_;
};

/// What each part of a tree adds to its length.
struct yield_costs {
  int token = 1, error = error_length, rule = 0;
};

/// Knuth, "A Generalization of Dijkstra's Algorithm" (1977). Following `rule` always comes to an end.
struct shortest_yields {
  heap_column<int> length;   ///< By symbol.
  heap_column<rule_id> rule; ///< By nonterminal: the first step towards a string of that length.
  occurrences<heap_column> uses;

  template <class Model>
  constexpr explicit shortest_yields(const Model& grammar, yield_costs costs = {}) {
    uses.index(grammar);
    fill(length, grammar.symbol_count, -1);
    rule.extend(grammar.symbol_count);
    heap_column<int> missing;
    heap_column<int> total;
    fill(total, grammar.rule_count, costs.rule);
    cheapest_first ready;
    for (rule_id each = 0; each < grammar.rule_count; ++each) {
      missing.push(grammar.rule_length(each));
      if (missing.at[each] == 0) ready.push(costs.rule, each);
    }
    const auto set_cost = [&](symbol_id symbol, int least) {
      length.at[symbol] = least;
      for (item_id item = uses.last.at[symbol] - 1; item >= 0; item = uses.earlier.at[item] - 1) {
        const rule_id user = grammar.item_rule.at[item];
        total.at[user] = add_lengths(total.at[user], least);
        if (--missing.at[user] == 0 && length.at[grammar.rule_lhs.at[user]] < 0)
          ready.push(total.at[user], user);
      }
    };
    for (symbol_id terminal = 0; terminal < grammar.terminal_count; ++terminal)
      set_cost(terminal, terminal == error_token ? costs.error : costs.token);
    while (!ready.empty()) {
      const auto [least, best] = ready.pop();
      if (length.at[grammar.rule_lhs.at[best]] >= 0) continue;
      rule.at[grammar.rule_lhs.at[best]] = best;
      set_cost(grammar.rule_lhs.at[best], least);
    }
  }
};

/// The viable prefix with the shortest yield among those that lead to `target`, by Dijkstra's algorithm.
/// Its last symbol comes first.
template <class States>
constexpr heap_column<symbol_id> prefix_to_state(const States& states, const shortest_yields& yields,
                                                 state_id target) {
  // Every edge into a state has the same symbol, and so the same cost. The first way found is thus the best.
  heap_column<state_id> from;
  fill(from, states.state_count, no_state);
  heap_column<char> followed; // By list of shifts.
  followed.extend(states.shift_start.size);
  cheapest_first open;
  from.at[0] = 0;
  open.push(0, 0);
  while (from.at[target] == no_state && !open.empty()) {
    const cheapest_first::entry here = open.pop();
    const auto enter = [&](state_id next) {
      from.at[next] = here.number;
      open.push(add_lengths(here.cost, yields.length.at[states.symbol.at[next]]), next);
    };
    for (int i = states.goto_start.at[here.number], end = states.goto_start.at[here.number + 1]; i < end; ++i)
      if (from.at[states.goto_target.at[i]] == no_state) enter(states.goto_target.at[i]);
    const int list = states.shift_list.at[here.number];
    if (followed.at[list]) continue;
    followed.at[list] = 1;
    for (int i = states.shift_start.at[list], end = states.shift_start.at[list + 1]; i < end; ++i)
      if (from.at[states.shift_target.at[i]] == no_state) enter(states.shift_target.at[i]);
  }
  heap_column<symbol_id> prefix;
  for (state_id state = target; state > 0; state = from.at[state]) prefix.push(states.symbol.at[state]);
  return prefix;
}

/// The same for strong LR, whose state is the symbol `top`; the end of input stands for the empty prefix.
template <class Model>
constexpr heap_column<symbol_id> prefix_to_symbol(const Model& grammar, const shortest_yields& yields,
                                                  symbol_id top) {
  heap_column<symbol_id> prefix;
  if (top == end_of_input) return prefix;
  heap_column<item_id> from; // By symbol: where it stands first.
  fill(from, grammar.symbol_count, -1);
  cheapest_first open;
  open.push(0, 0);
  while (from.at[top] < 0 && !open.empty()) {
    const auto [before, item] = open.pop();
    const symbol_id symbol = grammar.items.at[item];
    if (grammar.items.at[item + 1] >= 0) open.push(add_lengths(before, yields.length.at[symbol]), item + 1);
    if (from.at[symbol] >= 0) continue;
    from.at[symbol] = item;
    for (int i = grammar.rules_start.at[symbol]; i < grammar.rules_start.at[symbol + 1]; ++i)
      if (const item_id first = grammar.rule_start.at[grammar.rules_of.at[i]]; grammar.items.at[first] >= 0)
        open.push(before, first);
  }
  prefix.push(top);
  for (item_id item = from.at[top]; item > 0; item = from.at[grammar.rule_lhs.at[grammar.item_rule.at[item]]])
    while (grammar.items.at[item - 1] >= 0) prefix.push(grammar.items.at[--item]);
  return prefix;
}

/// The last terminals, at most `limit` of them, of a shortest input that leads to a state. The last comes
/// first.
template <class Model, class States>
constexpr heap_column<symbol_id> shortest_input(const Model& grammar, const States& states,
                                                const shortest_yields& yields, method_id method, state_id state,
                                                int limit) {
  heap_column<symbol_id> prefix; // With `?:`, the evaluator of g++ 12 frees the first operand too early.
  if (method.family == method_family::strong)
    prefix = prefix_to_symbol(grammar, yields, state);
  else
    prefix = prefix_to_state(states, yields, state);
  heap_column<symbol_id> pending;
  heap_column<symbol_id> input;
  for (int i = prefix.size - 1; i >= 0; --i) pending.push(prefix.at[i]);
  while (pending.size != 0 && input.size < limit) {
    const symbol_id symbol = pending.at[--pending.size];
    if (symbol < grammar.terminal_count)
      input.push(symbol);
    else if (yields.length.at[symbol] != 0)
      for (item_id item = grammar.rule_start.at[yields.rule.at[symbol]]; grammar.items.at[item] >= 0; ++item)
        pending.push(grammar.items.at[item]);
  }
  return input;
}

} // namespace lrk::detail
