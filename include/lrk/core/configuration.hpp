// A parser's configuration: its stack of states, and the tokens that it has looked at.
#pragma once

#include <lrk/core/contracts.hpp>
#include <lrk/core/loop_guard.hpp>
#include <lrk/core/state_stack.hpp>

namespace lrk::detail {

/// What a policy needs of the configuration.
struct policy_needs {
  unsigned trail_capacity = 0;   ///< How many reductions it may want undone.
  int inserted_tokens = 0;       ///< How many tokens of its own may wait, beside the source's.
  bool remembers_trials = false; ///< Whether it makes enough trials for a `trial_memo` to pay.
};

/// With its source, sink and policy it is all that a parse needs, so a parse can stop between any two moves and
/// go on later. `Capacity` is 0 unless the stack is fixed.
template <parse_tables Syntax, int Capacity, unsigned TrailCapacity, int InsertedTokens, bool RemembersTrials>
struct configuration {
  using stack_type = state_stack<typename Syntax::state, Capacity, TrailCapacity, RemembersTrials>;

  const Syntax& syntax;
  stack_type states;
  token_queue<buffer_count<Syntax>, InsertedTokens> waiting;
  loop_guard_for<Syntax> guard; ///< Watches the reductions since the tokens that wait last changed.

  constexpr configuration(const Syntax& tables, int max_depth, int entry = 0)
      : syntax(tables), states(max_depth, first_state(tables, entry)) {}

  /// Makes a token the last of those that wait.
  LRK_DETAIL_INLINE constexpr void hold(const scanned_token& token, int buffer = 0) {
    waiting.push(token, buffer);
    guard = {};
  }

  /// Call it when the tokens that wait have changed. The reductions on the trail were made for the old tokens,
  /// so they are no longer to be undone.
  constexpr void forget_reductions() {
    states.trail_size = 0;
    guard = {};
  }
};

} // namespace lrk::detail
