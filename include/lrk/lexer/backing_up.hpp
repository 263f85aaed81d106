// Whether a scanner can read arbitrarily far past the match that it ends up with.
#pragma once

#include <lrk/lexer/dfa.hpp>
#include <lrk/support/work_meter.hpp>

namespace lrk::detail {

/// Collects the states that accept and all that they reach, leaving out the edges into accepting states, and
/// peels off those that no edge enters: any that remain lie on or behind a cycle.
template <template <class> class Column>
struct backing_up_check {
  /// Passes of a job that set `backs_up_far`. With `any_cycle`, every state and edge counts.
  constexpr void check(lexer_dfa<Column>& dfa, bool any_cycle, work_meter& work) {
    if (work.once()) {
      entering_.extend(dfa.state_count);
      for (int state = 1; state < dfa.state_count; ++state)
        if (any_cycle || dfa.accept.at[state] > 0) reached_.push(state);
      work.fuel -= dfa.state_count;
    }
    while (work.step(reached_.size)) {
      const int state = reached_.at[work.index];
      for (int edge = dfa.edge_start.at[state], end = dfa.edge_start.at[state + 1]; edge < end;
           ++edge, --work.fuel)
        if (const int target = dfa.edge_target.at[edge]; any_cycle || dfa.accept.at[target] <= 0) {
          ++edges_;
          if (entering_.at[target]++ == 0 && !any_cycle) reached_.push(target);
        }
    }
    if (work.once()) {
      for (int i = 0; i < reached_.size; ++i)
        if (entering_.at[reached_.at[i]] == 0) peeled_.push(reached_.at[i]);
      work.fuel -= reached_.size;
    }
    while (work.step(edges_ == 0 ? 0 : peeled_.size)) {
      const int state = peeled_.at[work.index];
      for (int edge = dfa.edge_start.at[state], end = dfa.edge_start.at[state + 1]; edge < end;
           ++edge, --work.fuel)
        if (const int target = dfa.edge_target.at[edge]; entering_.at[target] != 0) {
          --edges_;
          if (--entering_.at[target] == 0) peeled_.push(target);
        }
    }
    if (work.once()) dfa.backs_up_far = edges_ != 0;
  }

private:
  Column<int> reached_, peeled_;
  Column<int> entering_; ///< By state: the edges into it that remain.
  int edges_ = 0;        ///< Their sum.
};

} // namespace lrk::detail
