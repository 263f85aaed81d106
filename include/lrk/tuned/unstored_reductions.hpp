// How tuned code keeps a token's reductions undoable without writing a trail.
#pragma once

#include <lrk/core/lookup.hpp>
#include <lrk/support/assertion.hpp>

namespace lrk::detail {

/// A reduction changes only the entry that it leaves on top of the stack, and the next reduction pops that. So
/// hubs keep the top state in a register, and store it only when they push another. Until the token is shifted,
/// the stack in memory then stays as it was, and it is enough to count the reductions: if the hubs leave,
/// `store` makes them again, on the trail.
///
/// The exception is an empty rule, which does push a state. The entry that it overwrites is noted here.
///
/// A *tally* counts both in one register: all the reductions in its low byte, and the empty ones above that.
template <class State, unsigned Capacity>
class unstored_reductions {
public:
  static_assert(Capacity > 1 && Capacity < 256); // A reduction that looks at no token must not fill the trail.

  static constexpr std::size_t count_in(std::size_t tally) { return static_cast<unsigned char>(tally); }

  /// Call it before an empty rule overwrites `entry`.
  LRK_DETAIL_INLINE void note_overwritten(State* entry, std::size_t& tally) {
    LRK_DETAIL_ASSERT(tally / one_empty_rule < Capacity);
    entry_[tally / one_empty_rule] = entry;
    old_state_[tally / one_empty_rule] = *entry;
    tally += one_empty_rule;
  }

  /// Makes the reductions that `terminal` has caused since the stack's top was `top`. The sink has heard of
  /// them.
  template <class Configuration>
  LRK_DETAIL_COLD void store(Configuration& now, State* top, symbol_id terminal, std::size_t tally) const {
    for (std::size_t i = tally / one_empty_rule; i-- != 0;) *entry_[i] = old_state_[i];
    now.states.top = top;
    for (std::size_t left = count_in(tally); left != 0; --left) {
      const rule_id rule = -1 - action_of(now.syntax, now.states.top[-1], terminal);
      LRK_DETAIL_ASSERT(rule > 0);
      const int length = now.syntax.rule_length.at[rule];
      now.states.reduce(length, goto_of(now.syntax, now.states.top[-1 - length], rule), true);
    }
  }

private:
  static constexpr std::size_t one_empty_rule = 256;

  State* entry_[Capacity];
  State old_state_[Capacity];
};

/// If the policy keeps no trail, hubs store each state at once.
template <class State>
class unstored_reductions<State, 0> {};

} // namespace lrk::detail
