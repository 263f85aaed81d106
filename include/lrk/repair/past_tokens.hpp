// The tokens that a parse has shifted, each with the stack before it.
#pragma once

#include <lrk/repair/checkpoint.hpp>
#include <lrk/repair/shifted_tokens.hpp>
#include <lrk/repair/trial.hpp>

namespace lrk::detail {

struct past_token {
  symbol_id terminal = 0;
  span where{};
  log_place logged{}; ///< Before it, and before the reductions that it caused.
  trial_place at{};   ///< Likewise.
};

/// It undoes the moves of a `Sink` on imagined stacks. The tables must look at one token, and not be strong.
template <class Stacks, class Sink>
class past_tokens {
public:
  /// Lists the token at the error, and those before it down to the index `first`, as far as the fuel lasts.
  /// It undoes none of the first `floor_moves`.
  constexpr past_tokens(Stacks& stacks, const Sink& sink, std::size_t first, std::size_t floor_moves)
      : stacks_(stacks), sink_(sink), floor_moves_(floor_moves) {
    log_place at{sink.token_count(), sink.move_count()};
    past_token next;
    for (int stack = stacks.real(); (stack = undo_reductions(stack, at.moves)) != Stacks::refused;
         stack = stacks.below(stack)) {
      tokens_.push({next.terminal, next.where, at, {stack}});
      if (at.tokens == first) return;
      next = {sink.move_at(--at.moves).subject(), sink.token_at(--at.tokens)};
    }
  }

  constexpr bool empty() const { return tokens_.size == 0; }
  // The indices of the first token that is listed, and of that at the error.
  constexpr std::size_t first() const { return tokens_.at[tokens_.size - 1].logged.tokens; }
  constexpr std::size_t last() const { return tokens_.at[0].logged.tokens; }
  constexpr past_token& operator[](std::size_t token) const { return tokens_.at[last() - token]; }

  /// Takes the core and its sink back to before a token. The imagined stacks are of no use after that.
  template <class Core>
  constexpr void take_back(std::size_t token, Core& parse, shifted_tokens& shifted,
                           const token_begins& at_floor) const {
    const past_token& goal = (*this)[token];
    parse.sink.keep_only(goal.logged.moves, token);
    heap_column<state_id> above;
    int stack = goal.at.stack;
    for (; stack > stacks_.real(); stack = stacks_.below(stack)) above.push(stacks_.top(stack));
    parse.now.states.drop(stacks_.real() - stack); // The number of a part of the real stack is its height.
    while (above.size != 0) parse.now.states.enter(above.at[--above.size]); // It has been as high before.
    find_begins(static_cast<int>(parse.now.states.size()), stack, shifted, at_floor);
  }

private:
  Stacks& stacks_;
  const Sink& sink_;
  std::size_t floor_moves_;
  heap_column<past_token> tokens_; ///< The latest first.

  /// Undoes the reductions that the first `moves` end with. The states of a handle follow from its symbols.
  constexpr int undo_reductions(int stack, std::size_t& moves) {
    for (; moves != floor_moves_ && sink_.move_at(moves - 1).is_reduction(); --moves) {
      if (--stacks_.fuel < 0) return Stacks::refused;
      const rule_id rule = sink_.move_at(moves - 1).subject();
      stack = stacks_.below(stack);
      for (int i = 0; i < stacks_.length_of(rule); ++i, ++stacks_.moves)
        stack = stacks_.pushed(stack, stacks_.successor(stacks_.top(stack), sink_.symbol_of(rule, i)));
    }
    return stack;
  }

  /// Tells `shifted` anew where the tokens above the height `kept` begin. The stack now has `height` entries.
  constexpr void find_begins(int height, int kept, shifted_tokens& shifted,
                             const token_begins& at_floor) const {
    int unknown = height;
    for (std::size_t token = sink_.token_count(), move = sink_.move_count();
         unknown > kept && move != floor_moves_;) {
      const auto made = sink_.move_at(--move);
      if (!made.is_reduction()) --token;
      if (height == unknown && made.is_shift())
        shifted.begin_of(static_cast<std::size_t>(height - 1)) = sink_.token_at(token).begin;
      if (height == unknown) --unknown;
      height += made.is_reduction() ? stacks_.length_of(made.subject()) - 1 : -1;
    }
    for (auto entry = static_cast<std::size_t>(kept); entry < static_cast<std::size_t>(unknown); ++entry)
      shifted.begin_of(entry) = at_floor[entry].value_or(0);
  }
};

} // namespace lrk::detail
