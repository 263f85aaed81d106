// Many stacks that tokens are tried on, which share what they have in common with each other and with the real
// one.
#pragma once

#include <lrk/parse/lookup.hpp>
#include <lrk/support/sequence_pool.hpp>

namespace lrk::detail {

/// Numbers tuples of integers.
class tuple_pool {
public:
  template <class... Parts>
  constexpr int number(Parts... parts) {
    return (pool_.items.push(parts), ...), pool_.intern();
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
    tokens_.size = laid_.size = 0;
    tokens_.push(terminal);
    if constexpr (looks_further<Syntax>)
      for (; top(stack) < 0; stack = below(stack)) tokens_.push(-1 - top(stack));
    bottom_ = stack;
    int reductions = 0;
    for (loop_guard guard; tokens_.size != 0;) {
      const action_code action = next_action();
      if (fuel <= 0) return {};
      --fuel, ++moves;
      if (action == error_action) return {};
      if (action >= syntax.state_count) break;
      const bool is_at_end = tokens_.at[tokens_.size - 1] == end_of_input;
      if (action == accept_action) return is_at_end && ends_in_handle(0) ? outcome{accepted} : outcome{};
      if (action > 0 ? is_at_end : !reduce(-1 - action, guard)) return {};
      if (action > 0)
        laid_.push(action), --tokens_.size, guard = {};
      else
        ++reductions, reduced(-1 - action);
    }
    stack = bottom_;
    for (int i = 0; i < laid_.size; ++i) stack = pushed(stack, laid_.at[i]);
    while (tokens_.size != 0) stack = pushed(stack, -1 - tokens_.at[--tokens_.size]);
    return {stack, reductions, height(bottom_)};
  }

private:
  struct cell {
    int below, top, height;
  };

  const state* first_;
  int real_;
  heap_column<cell> cells_;
  tuple_pool numbers_;

  // While a token is fed, the stack is `laid_` over `bottom_`. The next of the `tokens_` is the last.
  int bottom_ = 0;
  heap_column<state_id> laid_;
  heap_column<symbol_id> tokens_;

  constexpr const cell& cell_of(int stack) const { return cells_.at[stack - real_ - 1]; }
  constexpr state_id current() const { return laid_.size != 0 ? laid_.at[laid_.size - 1] : top(bottom_); }
  constexpr std::size_t current_height() const {
    return static_cast<std::size_t>(height(bottom_)) + static_cast<std::size_t>(laid_.size);
  }

  /// A further row, if the tokens do not yet decide.
  constexpr action_code next_action() const {
    action_code action = action_of(syntax, current(), tokens_.at[tokens_.size - 1]);
    if constexpr (looks_further<Syntax>)
      for (int ahead = tokens_.size - 2; action >= syntax.state_count && ahead >= 0; --ahead)
        action = action_of(syntax, action, tokens_.at[ahead]);
    return action;
  }

  constexpr bool ends_in_handle(rule_id rule) const {
    return has_handle(syntax, rule, current_height(), [this](int depth) {
      if (depth < laid_.size) return laid_.at[laid_.size - 1 - depth];
      int stack = bottom_;
      for (depth -= laid_.size; depth != 0; --depth) stack = below(stack);
      return top(stack);
    });
  }

  /// As in `viability`, more states than there are means that empty rules pile up for ever.
  constexpr bool reduce(rule_id rule, loop_guard& guard) {
    if (!ends_in_handle(rule)) return false;
    for (int length = syntax.rule_length.at[rule]; length != 0; --length)
      if (laid_.size != 0)
        --laid_.size;
      else
        bottom_ = below(bottom_);
    const state_id entered = goto_of(syntax, current(), rule);
    if (syntax.cyclic && guard.repeats(current_height(), entered)) return false;
    laid_.push(entered);
    return laid_.size <= syntax.lookahead * (syntax.state_count + 1);
  }
};

} // namespace lrk::detail
