// What a parser would do with some tokens, found without touching its stack.
#pragma once

#include <lrk/parse/trial_memo.hpp>
#include <lrk/support/nothing.hpp>

namespace lrk::detail {

/// An LR parser never shifts a token that cannot come next, however its states were merged and its
/// reductions defaulted; so trying a token gives the exact answer. The reductions of the trial go onto a
/// small stack of their own, laid over the real one, which is [first, top).
template <class Syntax, bool Fixed, bool Remembers>
class viability {
  using state = typename Syntax::state;

public:
  /// The tokens to try. There is room for the k - 1 that may have to be guessed after them.
  symbol_id tokens[2 * Syntax::max_lookahead + 1];
  only_if<Remembers, trial_memo<state>> memo;

  /// Whether the stack can shift the first `count` tokens, or accept among them.
  constexpr bool shifts(const Syntax& syntax, const state* first, const state* top, int count) {
    if constexpr (Remembers) memo.begin_trial(static_cast<std::size_t>(top - first));
    bool answer = shifts_knowing(syntax, first, top, count, count);
    if constexpr (may_fork<Syntax>)
      answer = answer || graph_.shifts_past_fork(syntax, first, top, current(), tokens[0]);
    if constexpr (Remembers) memo.end_trial(answer, tokens[0], syntax.terminal_count);
    return answer;
  }

  /// After `error`, yacc goes through all of recovery again for each token that does not fit: it reduces by
  /// default, pops to a state that shifts `error`, shifts it, and reduces until it needs a token. This is
  /// whether that would end on the same stack.
  constexpr bool recovers_in_place(const Syntax& syntax, const state* first, const state* top,
                                   symbol_id misfit) {
    lay_over(top);
    loop_guard guard;
    for (action_code action = 0; (action = action_of(syntax, current(), misfit)) != error_action;)
      if (action >= accept_action || !reduce(syntax, first, -1 - action, guard)) return true;
    for (; action_of(syntax, current(), error_token) <= 0; pop(1))
      if (height(first) == 1) return false;
    const action_code entered = action_of(syntax, current(), error_token);
    if (entered >= syntax.state_count || !push(syntax, entered)) return true;
    for (guard = {}; !looks_ahead(syntax, current());)
      if (const rule_id rule = -1 - syntax.fallback.at[current()];
          rule == 0 || !reduce(syntax, first, rule, guard))
        return true;
    if (height(first) != static_cast<std::size_t>(top - first)) return false;
    for (const state* laid = overlay_.first; laid != overlay_.top; ++laid)
      if (*laid != *bottom_++) return false;
    return true;
  }

private:
  stack<state, Syntax::inline_trial, Fixed> overlay_;
  const state* bottom_ = nullptr; ///< The overlay lies on the real states below this.
  [[no_unique_address]] only_if<may_fork<Syntax>, stack_graph<Syntax>>
      graph_; ///< For a trial that meets a fork.

  constexpr void lay_over(const state* top) { overlay_.top = overlay_.first, bottom_ = top; }
  constexpr state_id current() const { return overlay_.top != overlay_.first ? overlay_.top[-1] : bottom_[-1]; }
  constexpr std::size_t height(const state* first) const {
    return static_cast<std::size_t>(bottom_ - first) + overlay_.size();
  }
  constexpr void pop(std::size_t count) {
    const std::size_t laid = overlay_.size() < count ? overlay_.size() : count;
    overlay_.top -= laid;
    bottom_ -= count - laid;
  }
  /// More states than there are, pushed for one token, means that empty rules are piling up for ever.
  constexpr bool push(const Syntax& syntax, state_id entered) {
    if (static_cast<int>(overlay_.size()) >= syntax.lookahead * (syntax.state_count + 1)) return false;
    overlay_.push(static_cast<state>(entered));
    return true;
  }
  constexpr bool ends_in_handle(const Syntax& syntax, const state* first, rule_id rule) const {
    return has_handle(syntax, rule, height(first), [this](std::ptrdiff_t depth) {
      const std::ptrdiff_t laid = overlay_.top - overlay_.first;
      return depth < laid ? overlay_.top[-1 - depth] : bottom_[laid - 1 - depth];
    });
  }
  constexpr bool reduce(const Syntax& syntax, const state* first, rule_id rule, loop_guard& guard) {
    const auto length = static_cast<std::size_t>(syntax.rule_length.at[rule]);
    if (!ends_in_handle(syntax, first, rule)) return false;
    pop(length);
    const state_id entered = goto_of(syntax, current(), rule);
    return !(syntax.cyclic && guard.repeats(height(first), entered)) && push(syntax, entered);
  }

  constexpr bool shifts_knowing(const Syntax& syntax, const state* first, const state* top, int count,
                                int known) {
    lay_over(top);
    loop_guard guard;
    for (int shifted = 0;;) {
      action_code action = action_of(syntax, current(), tokens[shifted]);
      if constexpr (looks_further<Syntax>)
        for (int ahead = shifted + 1; action >= syntax.state_count; ++ahead) {
          if (ahead == known) return shifts_guessing(syntax, first, top, count, known);
          action = action_of(syntax, action, tokens[ahead]);
        }
      if (action == error_action || action == accept_action)
        return action == accept_action && tokens[shifted] == end_of_input && ends_in_handle(syntax, first, 0);
      if (action > 0) {
        if (Syntax::may_be_strong && tokens[shifted] == end_of_input) return false;
        if (++shifted == count) return true;
        if (!push(syntax, action)) return false;
        guard = {};
        continue;
      }
      if (!reduce(syntax, first, -1 - action, guard)) return false;
      if constexpr (Remembers)
        if (const auto real = static_cast<std::size_t>(bottom_ - first); known == 1 && memo.enters_band(real))
          if (const auto verdict = memo.enter(real, current(), tokens[0], syntax.terminal_count);
              verdict != trial_verdict::pending)
            return verdict == trial_verdict::shifts;
    }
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
