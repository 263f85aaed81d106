// The job that builds the canonical collection of LR(k) item sets.
#pragma once

#include <lrk/automaton/split_automaton.hpp>
#include <lrk/automaton/string_lookaheads.hpp>

namespace lrk::detail {

/// Knuth's construction ("On the Translation of Languages from Left to Right", 1965), laid over the LR(0)
/// automaton: a state is a core and a set of lookaheads for each of the core's kernel items.
template <template <class> class Column>
struct canonical_builder : split_automaton<Column> {
  work_meter work;
  node_lookaheads<Column> lookaheads;

  constexpr canonical_builder(const model<Column>& grammar, const automaton<Column>& cores,
                              const item_flow<Column>& flow, const lookahead_sets<Column>& known)
      : split_automaton<Column>(grammar.terminal_count), lookaheads(known.sets), grammar_(grammar),
        cores_(cores), flow_(flow), known_(known) {
    this->problem = cores.problem;
    keys_.items.push(0);
    keys_.items.push(epsilon_set);
    keys_.intern();
  }

  constexpr void run() {
    while (work.step_while(this->state_count < keys_.count && within_limits())) {
      if (!open_)
        begin_closure();
      else if (solver_.busy())
        solver_.relax(lookaheads.sets, work);
      else
        add_transitions();
    }
    if (work.once() && !within_limits()) {
      this->give_up(this->problem ? this->problem : lookaheads.sets.problem);
      return work.abandon();
    }
    while (work.step(goto_sets_.size)) lookaheads.node_set.push(goto_sets_.at[work.index]);
  }

private:
  const model<Column>& grammar_;
  const automaton<Column>& cores_;
  const item_flow<Column>& flow_;
  const lookahead_sets<Column>& known_;
  sequence_pool<Column> keys_;   ///< Each state's core, and then its kernel's sets.
  string_solver<Column> solver_; ///< The current state's closure: its slots, then its gotos.
  bool open_ = false;
  state_id core_ = 0;
  Column<set_id> goto_sets_;

  constexpr bool within_limits() const {
    return this->problem.kind == mistake_kind::none && lookaheads.sets.problem.kind == mistake_kind::none;
  }

  /// The solver's number for a node of the current core.
  constexpr int local(int node) const {
    const int first_slot = cores_.kernel_start.at[core_];
    if (node < cores_.kernel.size) return node - first_slot;
    return cores_.kernel_start.at[core_ + 1] - first_slot + node - cores_.kernel.size -
           cores_.goto_start.at[core_];
  }

  constexpr void begin_closure() {
    const int key = keys_.start.at[this->state_count];
    core_ = keys_.items.at[key];
    open_ = true;
    solver_.clear();
    for (int i = key + 1; i < keys_.start.at[this->state_count + 1]; ++i) {
      solver_.add_node(keys_.items.at[i]);
      lookaheads.node_set.push(keys_.items.at[i]);
    }
    for (int i = cores_.goto_start.at[core_]; i < cores_.goto_start.at[core_ + 1]; ++i) solver_.add_node();
    lookaheads.sets.charge(solver_.value.size);
    work.fuel -= 8 + 4 * solver_.value.size;
    relate_closure(cores_, flow_, known_, core_, solver_, work, [this](int node) { return local(node); });
  }

  constexpr void add_transitions() {
    open_ = false;
    for (int i = cores_.goto_start.at[core_]; i < cores_.goto_start.at[core_ + 1]; ++i)
      goto_sets_.push(solver_.value.at[local(cores_.kernel.size + i)]);
    this->begin_state(cores_, core_);
    for (int edge = flow_.edge_start.at[core_]; edge < flow_.edge_start.at[core_ + 1];
         ++edge, work.fuel -= 18) {
      keys_.items.push(flow_.edge_target.at[edge]);
      for (int i = flow_.origin_start.at[edge]; i < flow_.origin_start.at[edge + 1]; ++i, work.fuel -= 4)
        keys_.items.push(solver_.value.at[local(flow_.origin.at[i])]);
      this->add_transition(keys_.intern());
    }
    this->end_state(flow_.origin_count(core_));
    work.fuel -= 16;
    if (this->is_full()) report_full_columns(this->problem);
    if (keys_.count > grammar_.options.max_states)
      report_too_many_states(this->problem, grammar_.options.max_states);
  }
};

} // namespace lrk::detail
