// What each action claims before conflicts are settled, and the job that finds it for an automaton.
#pragma once

#include <lrk/automaton/string_lookaheads.hpp>
#include <lrk/table/action_table.hpp>

namespace lrk::detail {

/// A *claim* is an action and the set of lookaheads on which it applies. Those of state q are
/// `[claim_start[q], claim_start[q + 1])`: first the shifts, each set wholly below the next, and then the
/// reductions by rule. A positive action shifts; in strong LR, where a shift has no other target, it is 1.
template <template <class> class Column>
struct action_claims : node_lookaheads<Column> {
  mistake problem;
  Column<int> claim_start;
  Column<action_code> claim_action;
  Column<set_id> claim_set;

  constexpr explicit action_claims(const node_lookaheads<Column>& lookaheads)
      : node_lookaheads<Column>(lookaheads) {
    claim_start.push(0);
  }

protected:
  constexpr void claim(action_code action, set_id set) {
    if (set != empty_set) {
      claim_action.push(action);
      claim_set.push(set);
    }
  }
};

/// `A -> β . b γ` with the lookahead L shifts on FIRST(b γ L), and `A -> β .` reduces on L.
template <template <class> class Column>
struct item_claims : action_claims<Column> {
  work_meter work;

  constexpr item_claims(const automaton<Column>& states, const item_flow<Column>& flow,
                        const lookahead_sets<Column>& known, const node_lookaheads<Column>& lookaheads)
      : action_claims<Column>(lookaheads), states_(states), flow_(flow), known_(known) {
    this->problem = states.problem;
  }

  constexpr void run() {
    while (work.step_while(state_ < states_.state_count && !this->sets.problem))
      states_.shifts_begin(state_) + shift_ < states_.shifts_end(state_) ? add_shifting_item()
                                                                         : add_reductions();
    if (work.once() && !this->problem) this->problem = this->sets.problem;
  }

private:
  const automaton<Column>& states_;
  const item_flow<Column>& flow_;
  const lookahead_sets<Column>& known_;
  state_id state_ = 0;
  int shift_ = 0; ///< Among the state's own.
  int place_ = 0; ///< In the kernel of the shift's target. The items before it shift on `shifted_`.
  set_id shifted_ = empty_set;

  constexpr void add_shifting_item() {
    const state_id target = states_.shift_target.at[states_.shifts_begin(state_) + shift_];
    const int edge = flow_.edge_start.at[state_] + shift_;
    work.fuel -= 6;
    const int slot = states_.kernel_start.at[target] + place_;
    const set_id after = this->node_set.at[flow_.origin.at[flow_.origin_start.at[edge] + place_++]];
    const set_id strings =
        this->sets.concatenate(known_.first_of_rest(states_.kernel.at[slot] - 1), after, work);
    shifted_ = this->sets.unite(shifted_, strings, work);
    if (slot + 1 < states_.kernel_start.at[target + 1]) return;
    this->claim(target, shifted_);
    ++shift_;
    place_ = 0;
    shifted_ = empty_set;
  }

  constexpr void add_reductions() {
    for (int i = states_.reduction_start.at[state_]; i < states_.reduction_start.at[state_ + 1];
         ++i, work.fuel -= 4)
      this->claim(-1 - states_.reduction_rule.at[i], this->node_set.at[flow_.reduction_node.at[i]]);
    this->claim_start.push(this->claim_set.size);
    ++state_;
    shift_ = 0;
  }
};

} // namespace lrk::detail
