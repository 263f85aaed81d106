// Tells by a trial whether a token can come next.
#pragma once

#include <lrk/core/trial_memo.hpp>

namespace lrk::detail {

/// The room for the trials of one parse, and what is remembered of them. If `Fixed`, it never allocates.
template <class Syntax, bool Fixed, bool Remembers>
class next_tokens {
  using state = typename Syntax::state;
  using overlay_type = stack<state, Syntax::inline_trial, Fixed>;

public:
  using imagined_type = imagined_stack<Syntax, real_states<state>, overlay_type>;

  std::conditional_t<Remembers, trial_memo<state>, no_trial_memo> memo;

  /// The stack of `now`, for a trial. It serves until the next one begins.
  constexpr imagined_type imagine(const auto& now) {
    return {now.syntax, {now.states.first, now.states.top}, overlay_};
  }

  /// Whether `terminal` can come after the first `before` tokens that wait. If the table has no action for it
  /// in some state, the answer is that of `otherwise(state)`.
  template <class Configuration, class Otherwise>
  LRK_DETAIL_INLINE constexpr bool can_take(const Configuration& now, symbol_id terminal, int before,
                                            const Otherwise& otherwise) {
    LRK_DETAIL_ASSERT(before < now.waiting.capacity + 1);
    symbol_id tokens[2 * Syntax::max_lookahead + 1]; // With room for k - 1 that are guessed.
    for (int i = 0; i < before; ++i) tokens[i] = now.waiting.at[i].kind;
    tokens[before] = terminal;
    memo.begin_trial(now.states.size());
    const bool fits = shifts(now, tokens, before + 1, before + 1, otherwise);
    memo.end_trial(fits, tokens[0], now.syntax.terminal_count);
    return fits;
  }

private:
  overlay_type overlay_;

  /// Ends a trial early if the memo knows its outcome. The memo is indexed by one terminal, so a trial of
  /// several tokens does not ask it.
  struct watcher {
    next_tokens& owner;
    symbol_id first;
    bool has_one_token;

    static constexpr bool allows_move() { return true; }
    constexpr trial_outcome reduced(rule_id, const imagined_type& stack) const {
      return has_one_token ? owner.memo.recall(stack, first) : trial_outcome::open;
    }
  };

  /// Whether the first `count` tokens are shifted or accepted, given the first `known` and any that follow.
  template <class Configuration, class Otherwise>
  constexpr bool shifts(const Configuration& now, symbol_id* tokens, int count, int known,
                        const Otherwise& otherwise) {
    imagined_type stack = imagine(now);
    trial_tokens tried{tokens, tokens + count, tokens + known};
    const trial_outcome outcome = try_tokens(stack, tried, watcher{*this, tokens[0], known == 1});
    if (outcome == trial_outcome::refused) return otherwise(stack.top());
    if constexpr (looks_further<Syntax>)
      for (symbol_id guess = 0; outcome == trial_outcome::undecided && guess < now.syntax.terminal_count;
           ++guess) {
        tokens[known] = guess;
        if (shifts(now, tokens, count, known + 1, otherwise)) return true;
      }
    return outcome != trial_outcome::undecided;
  }
};

} // namespace lrk::detail
