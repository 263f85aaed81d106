// Whether a parser would shift some tokens, found without touching its stack.
#pragma once

#include <lrk/parse/trial_memo.hpp>

namespace lrk::detail {

/// An LR parser never shifts a token that cannot come next, however its states were merged and its
/// reductions defaulted; so trying a token gives the exact answer. The reductions of the trial go onto a
/// small stack of their own, laid over the real one.
template <class Syntax, bool Fixed>
class viability {
  using state = typename Syntax::state;

public:
  /// The tokens to try. There is room for the k - 1 that may have to be guessed after them.
  symbol_id tokens[2 * Syntax::max_lookahead]{};

  /// Whether the stack [first, top) can shift the first `count` tokens, or accept among them.
  constexpr bool shifts(const Syntax& syntax, const state* first, const state* top, int count) {
    if constexpr (!Fixed) memo_.begin_trial(static_cast<std::size_t>(top - first));
    const bool answer = shifts_knowing(syntax, first, top, count, count);
    if constexpr (!Fixed) memo_.end_trial(answer, tokens[0], syntax.terminal_count);
    return answer;
  }

  /// Call it whenever the real stack is popped.
  constexpr void stack_fell_to([[maybe_unused]] const Syntax& syntax, [[maybe_unused]] std::size_t height) {
    if constexpr (!Fixed) memo_.stack_fell_to(height, syntax.terminal_count);
  }

private:
  struct no_memo {};

  stack<state, Syntax::inline_trial, Fixed> overlay_;
  std::conditional_t<Fixed, no_memo, trial_memo<state>>
      memo_; ///< A fixed stack bounds the cost of a trial itself.

  constexpr bool shifts_knowing(const Syntax& syntax, const state* first, const state* top, int count,
                                int known) {
    overlay_.top = overlay_.first;
    const state* bottom = top;
    const auto current = [&] { return overlay_.top != overlay_.first ? overlay_.top[-1] : bottom[-1]; };
    loop_guard guard;
    for (int shifted = 0; shifted < count;) {
      action_code action = action_of(syntax, current(), tokens[shifted]);
      if constexpr (looks_further<Syntax>)
        for (int ahead = shifted + 1; action >= syntax.state_count; ++ahead) {
          if (ahead == known) return shifts_guessing(syntax, first, top, count, known);
          action = action_of(syntax, action, tokens[ahead]);
        }
      if (action == error_action || action == accept_action)
        return action == accept_action && tokens[shifted] == end_of_input;
      if (action > 0) {
        ++shifted;
        guard = {};
      } else {
        const int length = syntax.rule_length.at[-1 - action];
        const int laid =
            static_cast<int>(overlay_.size()) < length ? static_cast<int>(overlay_.size()) : length;
        if (length - laid >= bottom - first) return false; // Only a strong table can ask for this.
        overlay_.top -= laid;
        bottom -= length - laid;
        action = goto_of(syntax, current(), -1 - action);
        const auto height = static_cast<std::size_t>(bottom - first);
        if (syntax.cyclic && guard.repeats(height + overlay_.size(), action)) return false;
        if constexpr (!Fixed)
          if (known == 1 && memo_.enters_band(height))
            if (const auto verdict = memo_.enter(height, action, tokens[0], syntax.terminal_count);
                verdict != trial_verdict::pending)
              return verdict == trial_verdict::shifts;
      }
      // More states than there are, pushed for one token, means that empty rules are piling up for ever.
      if (static_cast<int>(overlay_.size()) >= syntax.lookahead * (syntax.state_count + 1)) return false;
      overlay_.push(static_cast<state>(action));
    }
    return true;
  }

  constexpr bool shifts_guessing(const Syntax& syntax, const state* first, const state* top, int count,
                                 int known) {
    for (symbol_id guess = 0; guess < syntax.terminal_count; ++guess) {
      tokens[known] = guess;
      if (shifts_knowing(syntax, first, top, count, known + 1)) return true;
    }
    return false;
  }
};

} // namespace lrk::detail
