// The job that finds k tokens of lookahead for every item of the LR(0) automaton: SLR(k) or LALR(k).
#pragma once

#include <lrk/automaton/item_flow.hpp>
#include <lrk/grammar/lookahead_sets.hpp>

namespace lrk::detail {

/// A set of strings for each node of an automaton.
template <template <class> class Column>
struct node_lookaheads {
  string_sets<Column> sets;
  Column<set_id> node_set;

  constexpr explicit node_lookaheads(const string_sets<Column>& known) : sets(known) {}
};

/// Closure, as constraints: where `A -> α . B β` has the lookahead L, the goto on B has FIRST(β) L. The
/// solver's number for a node is `renumber(node)`.
template <template <class> class Column, class Renumber>
constexpr void relate_closure(const automaton<Column>& states, const item_flow<Column>& flow,
                              const lookahead_sets<Column>& known, state_id state,
                              string_solver<Column>& solver, work_meter& work, Renumber renumber) {
  int edge = flow.edge_start.at[state] + states.shifts_end(state) - states.shifts_begin(state);
  for (int i = states.goto_start.at[state]; i < states.goto_start.at[state + 1]; ++i, ++edge) {
    int slot = states.kernel_start.at[states.goto_target.at[i]];
    for (int j = flow.origin_start.at[edge]; j < flow.origin_start.at[edge + 1]; ++j, ++slot, work.fuel -= 14)
      solver.include(renumber(states.kernel.size + i),
                     solver.add_node(known.first_of_rest(states.kernel.at[slot])), renumber(flow.origin.at[j]));
  }
}

/// LALR(k) solves the equations of Kristensen and Madsen, "Methods for Computing LALR(k) Lookahead" (1981),
/// on the LR(0) automaton. Concatenation distributes over union, so this gives the merged canonical states.
template <template <class> class Column>
struct string_lookaheads : node_lookaheads<Column> {
  work_meter work;

  constexpr string_lookaheads(const model<Column>& grammar, const automaton<Column>& states,
                              const item_flow<Column>& flow, const lookahead_sets<Column>& known,
                              method_family family)
      : node_lookaheads<Column>(known.sets), grammar_(grammar), states_(states), flow_(flow), known_(known),
        lalr_(family == method_family::lalr) {}

  constexpr void run() {
    if (this->sets.problem || states_.problem) return work.abandon();
    const int nodes = states_.kernel.size + states_.goto_target.size;
    while (work.step(nodes)) solver_.add_node(initial(work.index));
    while (work.step(lalr_ ? states_.state_count : 0)) relate(work.index);
    while (work.step_while(solver_.busy() && !this->sets.problem)) solver_.relax(this->sets, work);
    while (work.step(nodes)) this->node_set.push(solver_.value.at[work.index]);
  }

private:
  const model<Column>& grammar_;
  const automaton<Column>& states_;
  const item_flow<Column>& flow_;
  const lookahead_sets<Column>& known_;
  bool lalr_;
  string_solver<Column> solver_;

  constexpr set_id initial(int node) const {
    if (lalr_) return node == 0 ? epsilon_set : empty_set;
    return known_.follow(node < states_.kernel.size
                             ? grammar_.rule_lhs.at[grammar_.item_rule.at[states_.kernel.at[node]]]
                             : states_.symbol.at[states_.goto_target.at[node - states_.kernel.size]]);
  }

  constexpr void relate(state_id state) {
    relate_closure(states_, flow_, known_, state, solver_, work, [](int node) { return node; });
    for (int edge = flow_.edge_start.at[state]; edge < flow_.edge_start.at[state + 1]; ++edge) {
      int slot = states_.kernel_start.at[flow_.edge_target.at[edge]];
      for (int i = flow_.origin_start.at[edge]; i < flow_.origin_start.at[edge + 1]; ++i, work.fuel -= 10)
        solver_.include(slot++, solver_.nothing, flow_.origin.at[i]);
    }
  }
};

} // namespace lrk::detail
