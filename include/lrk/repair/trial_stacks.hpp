// Many stacks that tokens are tried on, which share what they have in common with each other and with the real
// one.
#pragma once

#include <lrk/core/trial.hpp>
#include <lrk/support/sequence_pool.hpp>

namespace lrk::detail {

/// Numbers tuples of integers.
class tuple_pool {
public:
  template <class... Parts>
  constexpr int number(Parts... parts) {
    (pool_.items.push(parts), ...);
    return pool_.intern();
  }
  /// Whether the tuple is met for the first time.
  template <class... Parts>
  constexpr bool is_new(Parts... parts) {
    const int count = pool_.count;
    return number(parts...) == count;
  }

private:
  sequence_pool<heap_column> pool_;
};

/// A stack is a number: n up to the real stack's height is its lowest n entries, and any other is a state on
/// top of an earlier stack. Equal stacks have equal numbers. Tokens that wait for further lookahead lie on top,
/// as `-1 - terminal`.
template <class Syntax>
class trial_stacks {
  using state = typename Syntax::state;

public:
  static constexpr int refused = 0, accepted = -1;

  /// What a token does to a stack.
  struct outcome {
    int stack = refused;
    int reductions = 0;
    int kept = 0; ///< How many entries stay as they were.
  };

  const Syntax& syntax;
  int fuel = 0;  ///< Each move takes one. When there is none left, every token is refused.
  int moves = 0; ///< All that were made.

  constexpr trial_stacks(const Syntax& tables, const state* first, std::size_t height)
      : syntax(tables), first_(first), real_(static_cast<int>(height)) {}

  constexpr int real() const { return real_; }
  constexpr int top(int stack) const { return stack <= real_ ? first_[stack - 1] : cell_of(stack).top; }
  constexpr int below(int stack) const { return stack <= real_ ? stack - 1 : cell_of(stack).below; }
  /// In states.
  constexpr int height(int stack) const { return stack <= real_ ? stack : cell_of(stack).height; }

  constexpr int pushed(int stack, int entry) {
    if (stack < real_ && first_[stack] == entry) return stack + 1;
    const int number = numbers_.number(stack, entry);
    if (number == cells_.size) cells_.push({stack, entry, height(stack) + (entry < 0 ? 0 : 1)});
    return real_ + 1 + number;
  }

  constexpr outcome feed(int stack, symbol_id terminal) {
    return feed(stack, terminal, [](rule_id) {});
  }
  /// Calls `reduced(rule)` for each reduction.
  template <class Reduced>
  constexpr outcome feed(int stack, symbol_id terminal, const Reduced& reduced) {
    symbol_id* const last = tokens_ + Syntax::max_lookahead;
    trial_tokens tokens{last - 1, last, last};
    last[-1] = terminal;
    for (; looks_further<Syntax> && top(stack) < 0; stack = below(stack))
      tokens_[--tokens.next - tokens_] = -1 - top(stack);

    imagined_stack imagined(syntax, shared_states{this, stack}, overlay_);
    watcher<Reduced> watching{*this, reduced};
    const trial_outcome how = try_tokens(imagined, tokens, watching);
    if (how == trial_outcome::refused) return {};
    if (how == trial_outcome::accepted) return {accepted};
    stack = imagined.base.stack;
    for (const state* laid = overlay_.first; laid != overlay_.top; ++laid) stack = pushed(stack, *laid);
    if (how == trial_outcome::shifted) stack = pushed(stack, tokens.entered);
    for (; tokens.next != last; ++tokens.next) stack = pushed(stack, -1 - *tokens.next);
    return {stack, watching.reductions, height(imagined.base.stack)};
  }

private:
  struct cell {
    int below, top, height;
  };

  /// One of the stacks, as the base of an `imagined_stack`.
  struct shared_states {
    const trial_stacks* all;
    int stack;

    constexpr std::size_t height() const { return static_cast<std::size_t>(all->height(stack)); }
    constexpr state_id below_top(std::ptrdiff_t depth) const {
      int lower = stack;
      for (; depth != 0; --depth) lower = all->below(lower);
      return all->top(lower);
    }
    constexpr void pop(std::size_t count) {
      for (; count != 0; --count) stack = all->below(stack);
    }
  };

  template <class Reduced>
  struct watcher {
    trial_stacks& owner;
    const Reduced& tell;
    int reductions = 0;

    constexpr bool allows_move() const {
      if (owner.fuel <= 0) return false;
      --owner.fuel;
      ++owner.moves;
      return true;
    }
    constexpr trial_outcome reduced(rule_id rule, const auto&) {
      ++reductions;
      tell(rule);
      return trial_outcome::open;
    }
  };

  const state* first_;
  int real_;
  heap_column<cell> cells_;
  tuple_pool numbers_;
  detail::stack<state, 32> overlay_;
  symbol_id tokens_[std::size_t{Syntax::max_lookahead}]{}; ///< The one that is fed is the last.

  constexpr const cell& cell_of(int stack) const { return cells_.at[stack - real_ - 1]; }
};

} // namespace lrk::detail
