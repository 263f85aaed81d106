// The job that finds one token of lookahead for every item: LR(0), SLR(1) or LALR(1).
#pragma once

#include <lrk/automaton/state_nodes.hpp>
#include <lrk/support/set_solver.hpp>

namespace lrk::detail {

/// `family` is `lr0`, `slr` or `lalr`. With `lalr` the automaton may also be one whose states were split.
///
/// LALR(1) follows DeRemer and Pennello (1982). Read sets depend only on the state that a goto enters, so
/// they are kept by state. The relations *includes* and *lookback* both follow a rule's path from a goto;
/// here each step of such a path is an edge between two slots, so paths that meet share the rest, and
/// every kernel item gets its lookahead on the way.
template <template <class> class Column>
struct lookahead_builder : lookahead_rows<Column> {
  work_meter work;

  constexpr lookahead_builder(const model<Column>& grammar, const automaton<Column>& states,
                              method_family family)
      : grammar_(grammar), states_(states), family_(family),
        scratch_(states.kernel.size + states.goto_target.size), nodes_(grammar) {
    const int nodes =
        scratch_ + (family == method_family::lalr ? states.state_count : 2 * grammar.symbol_count);
    this->sets.resize(nodes, grammar.terminal_count);
    solver_.resize(nodes);
  }

  constexpr void run() {
    if (states_.problem) return work.abandon();
    if (work.once()) seed();
    while (work.step(family_ == method_family::slr ? grammar_.rule_count : 0))
      relate_first_and_follow(work.index);
    while (work.step(states_.state_count)) {
      nodes_.enter(grammar_, states_, work.index, this->reduction_node);
      family_ == method_family::lalr ? relate_paths(work.index) : relate_to_follow(work.index);
    }
    solver_.solve(this->sets, work);
  }

private:
  const model<Column>& grammar_;
  const automaton<Column>& states_;
  method_family family_;
  int scratch_; ///< From this node on: Read by state, or else FOLLOW and then FIRST by symbol.
  set_solver<Column> solver_;
  state_nodes<Column> nodes_;

  constexpr int follow(symbol_id symbol) const { return scratch_ + symbol; }
  constexpr int first(symbol_id symbol) const { return scratch_ + grammar_.symbol_count + symbol; }

  constexpr void seed() {
    if (family_ == method_family::lalr) return this->sets.insert(0, end_of_input);
    this->sets.insert(follow(grammar_.terminal_count), end_of_input);
    for (symbol_id terminal = 0; terminal < grammar_.terminal_count; ++terminal) {
      this->sets.insert(first(terminal), terminal);
      if (terminal == end_of_input || grammar_.reachable.at[terminal]) this->sets.insert(follow(0), terminal);
    }
  }

  constexpr void relate_first_and_follow(rule_id rule) {
    const symbol_id lhs = grammar_.rule_lhs.at[rule];
    if (!grammar_.reachable.at[lhs]) return;
    include_first(first(lhs), grammar_.rule_start.at[rule]);
    for (item_id item = grammar_.rule_start.at[rule]; grammar_.items.at[item] >= 0; ++item)
      if (const symbol_id symbol = grammar_.items.at[item]; symbol >= grammar_.terminal_count) {
        include_first(follow(symbol), item + 1);
        if (grammar_.rest_nullable.at[item + 1]) solver_.include(follow(symbol), follow(lhs));
      }
  }
  constexpr void include_first(int node, item_id item) {
    for (; grammar_.items.at[item] >= 0; ++item) {
      solver_.include(node, first(grammar_.items.at[item]));
      work.fuel -= 8;
      if (!grammar_.nullable.at[grammar_.items.at[item]]) return;
    }
  }

  /// SLR(1) gives every item FOLLOW of its left-hand side. LR(0) gives it all terminals, which stand in
  /// the row `follow(0)`; only accepting waits for the end of input.
  constexpr void relate_to_follow(state_id state) {
    const bool slr = family_ == method_family::slr;
    for (int slot = states_.kernel_start.at[state]; slot < states_.kernel_start.at[state + 1];
         ++slot, work.fuel -= 5) {
      const rule_id rule = grammar_.item_rule.at[states_.kernel.at[slot]];
      solver_.include(slot, follow(slr || rule == 0 ? grammar_.rule_lhs.at[rule] : 0));
    }
    for (int i = states_.goto_start.at[state]; i < states_.goto_start.at[state + 1]; ++i, work.fuel -= 5)
      solver_.include(states_.kernel.size + i, follow(slr ? states_.symbol.at[states_.goto_target.at[i]] : 0));
  }

  constexpr void relate_paths(state_id state) {
    const automaton<Column>& states = states_;
    const int read = (scratch_ + state) * this->sets.width;
    for (int i = states.shift_start.at[state], end = states.shift_start.at[state + 1]; i < end; ++i) {
      const symbol_id terminal = states.symbol.at[states.shift_target.at[i]];
      this->sets.at[read + (terminal >> 6)] |= word{1} << (terminal & 63);
      relate_step(states.shift_target.at[i], -1);
    }
    for (int i = states.goto_start.at[state], end = states.goto_start.at[state + 1]; i < end; ++i) {
      const state_id target = states.goto_target.at[i];
      if (grammar_.nullable.at[states.symbol.at[target]]) solver_.include(scratch_ + state, scratch_ + target);
      solver_.include(states.kernel.size + i, scratch_ + target);
      relate_step(target, states.kernel.size + i);
    }
  }

  /// Each kernel item of `target` takes the lookahead of the item that it came from. So does the goto
  /// `over`, if the step is one and the rest of the rule can vanish.
  constexpr void relate_step(state_id target, int over) {
    const model<Column>& grammar = grammar_;
    int slot = states_.kernel_start.at[target];
    const int end = states_.kernel_start.at[target + 1];
    work.fuel -= 4 + 5 * (end - slot);
    for (; slot < end; ++slot) {
      const item_id item = states_.kernel.at[slot];
      const int origin = nodes_.origin_of(grammar, item);
      solver_.include(slot, origin);
      if (over >= 0 && grammar.rest_nullable.at[item]) solver_.include(over, origin);
    }
  }
};

} // namespace lrk::detail
