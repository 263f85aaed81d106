// The way out of a run of errors whose cause lies behind the parser.
#pragma once

#include <lrk/repair/trial.hpp>

namespace lrk::detail {

/// Symbols to pop, and the tokens to delete after them.
struct unwinding {
  int popped = 0;
  repair_steps steps;
};

/// After a stray `return`, say, each statement can be repaired into part of an expression, and so gets an error
/// of its own. This looks for a few symbols to pop and tokens to drop, after which the parse goes on for long.
/// None are popped if it finds none.
template <class Trial>
class unwinder {
public:
  constexpr explicit unwinder(Trial& trial) : trial_(trial) {}

  constexpr unwinding run(int moves) {
    trial_.stacks.fuel = moves;
    const int poppable = count_poppable();
    unwinding best;
    for (int popped = 1, least = most_popped + most_dropped; popped <= poppable && popped < least; ++popped) {
      repair_steps steps;
      trial_place at{trial_.stacks.real() - popped, 0};
      for (int dropped = 0; dropped <= most_dropped && popped + dropped < least; ++dropped) {
        if (trial_.goes_on(at, tokens_to_take, fewest_before_end)) {
          least = popped + dropped;
          best = {popped, steps};
        }
        if (!trial_.drop(steps, at)) break;
      }
    }
    return best;
  }

private:
  static constexpr int most_popped = 16, most_dropped = 16;
  /// The parse must then take `tokens_to_take` tokens; or, if the input ends sooner, at least
  /// `fewest_before_end`.
  static constexpr int tokens_to_take = 100, fewest_before_end = 30;

  Trial& trial_;

  /// How many symbols may be popped. It stops at a token that opened or closed something in the lexer, since
  /// that cannot be undone.
  constexpr int count_poppable() const {
    const auto& stacks = trial_.stacks;
    int count = 0;
    for (; count < most_popped && count + 1 < stacks.real(); ++count)
      if (const int symbol = stacks.symbol_of(stacks.top(stacks.real() - count));
          symbol < stacks.terminal_count && trial_.input.nests(symbol))
        break;
    return count;
  }
};

} // namespace lrk::detail
