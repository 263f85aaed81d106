// Finds a derivation from the start symbol in which an item is valid and a given lookahead comes next.
#pragma once

#include <optional>
#include <unordered_set>

#include <lrk/report/item_graph.hpp>
#include <lrk/report/lookahead_chart.hpp>
#include <lrk/report/numbered.hpp>

namespace lrk::detail {

struct state_item {
  state_id state;
  item_id item;
};

/// The rules that enclose a point of a derivation, from the inside out.
struct derivation_context {
  struct level {
    item_id item;
    item_id rest; ///< The symbols from here on span (from, to) of the lookahead.
    int from;
    int to;
  };
  std::vector<level> levels;
  numbered<state_id> stack; ///< The parser's states at that point, the top first.

  void enclose(partial_tree& tree, const lookahead_chart& chart) const {
    for (const level& each : levels)
      chart.expand_rest(tree, tree.grow(each.item), each.rest, each.from, each.to);
  }
};

/// The shortest lookahead-sensitive path of Isradisaikul and Myers, "Finding Counterexamples from Parsing
/// Conflicts" (2015), for any k. It is found backwards, by A*, over an item of a state together with how much
/// of the lookahead has been supplied. There are finitely many of those, so the search is exact.
class context_search {
public:
  /// With a `stack`, only derivations that put the parser through those states count.
  context_search(item_graph& graph, const lookahead_chart& chart, numbered<state_id> stack = {})
      : graph_(graph), chart_(chart), stack_(std::move(stack)) {}

  /// A context for any of `starts`. The first level is that item itself.
  std::optional<derivation_context> around_item(const std::vector<state_item>& starts) {
    for (const auto [state, item] : starts)
      if (stack_.empty() || state == stack_[0]) enter_rule({state, item, 0, 0, 0, -1, item});
    return run();
  }

  /// A context for the whole rule that begins at `start`, which has supplied part of the lookahead.
  std::optional<derivation_context> around_rule(state_item start, int supplied) {
    offer({start.state, start.item, supplied, 0, 0, -1, -1});
    return run();
  }

private:
  struct visit {
    state_id state;
    item_id item;
    int supplied;
    int popped; ///< How many moves went left.
    int cost;
    int parent;
    item_id rest; ///< What this move added on the right, or -1.
  };
  item_graph& graph_;
  const lookahead_chart& chart_;
  numbered<state_id> stack_;
  numbered<visit> visits_;
  cheapest_first open_;
  std::unordered_set<word> closed_;

  word key(const visit& here) const {
    const long long position = stack_.empty() ? here.state : here.popped;
    return static_cast<word>((position * graph_.grammar.items.size + here.item) * (chart_.k() + 1) +
                             here.supplied);
  }

  void offer(const visit& next) {
    if (closed_.contains(key(next))) return;
    open_.push(add_lengths(next.cost, graph_.distance(next.state)), static_cast<int>(visits_.size()));
    visits_.push_back(next);
  }

  void enter_rule(const visit& base) {
    for (visit next = base; next.supplied <= chart_.k(); ++next.supplied)
      if (const int cost = chart_.rest_cost(base.rest, base.supplied, next.supplied); cost < chart_.never) {
        next.cost = add_lengths(base.cost, 1 + cost);
        offer(next);
      }
  }

  std::optional<derivation_context> run() {
    while (!open_.empty()) {
      const int index = open_.pop().number;
      const visit here = visits_[index];
      if (!closed_.insert(key(here)).second) continue;
      if (here.item == 0 && chart_.may_end(here.supplied)) return trace_back(index);
      if (graph_.at_start(here.item)) {
        for (const item_id above : graph_.items_before(here.state, graph_.lhs(here.item)))
          enter_rule({here.state, above, here.supplied, here.popped, here.cost, index, above + 1});
        continue;
      }
      const int cost = add_lengths(here.cost, graph_.cost_of(graph_.states.symbol.at[here.state]));
      for (const state_id before : graph_.predecessors(here.state))
        if (stack_.empty() || before == stack_[here.popped + 1])
          offer({before, here.item - 1, here.supplied, here.popped + 1, cost, index, -1});
    }
    return std::nullopt;
  }

  derivation_context trace_back(int index) const {
    derivation_context context;
    context.stack.resize(visits_[index].popped + 1);
    for (; index >= 0; index = visits_[index].parent) {
      const visit& here = visits_[index];
      context.stack[here.popped] = here.state;
      if (here.rest >= 0)
        context.levels.push_back(
            {here.item, here.rest, here.parent < 0 ? 0 : visits_[here.parent].supplied, here.supplied});
    }
    std::reverse(context.levels.begin(), context.levels.end());
    return context;
  }
};

} // namespace lrk::detail
