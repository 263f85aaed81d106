// The shortest way to end what a parser has begun.
#pragma once

#include <lrk/repair/trial.hpp>

namespace lrk::detail {

/// Tokens that end what is open on a stack, innermost first. Each round finds the fewest after which one more
/// entry of the stack can be popped.
template <class Trial>
class continuation {
public:
  heap_column<symbol_id> tokens;
  heap_column<int> stacks; ///< Before each token, and after the last.

  constexpr continuation(Trial& trial, int stack) : trial_(trial), untouched_(trial.stacks.height(stack)) {
    stacks.push(trial.stacks.first_member(stack));
  }

  /// Whether the input could end after the tokens.
  constexpr bool is_complete() const { return untouched_ == 0; }

  /// Until there are `count` tokens, or the entry at `height` can be popped.
  constexpr void extend_to(int count, int height = 1) {
    for (int compared = 1; untouched_ >= height && tokens.size < count && compared <= most_compared;)
      compared = add_round(compared) ? 1 : 2 * compared;
  }

private:
  static constexpr int most_compared = 64;

  struct node {
    int stack, parent;
    symbol_id token;
  };

  Trial& trial_;
  int untouched_;
  int round_ = 0;
  heap_column<node> nodes_;
  tuple_pool tops_;
  heap_column<int> lowest_; ///< By number in `tops_`: the height of the lowest stack that has those, or 0.

  constexpr bool add_round(int compared) {
    auto& all = trial_.stacks;
    ++round_;
    nodes_.size = 0;
    nodes_.push({stacks.at[stacks.size - 1], -1, 0});
    for (int index = 0; index < nodes_.size && all.fuel > 0; ++index) {
      const int stack = nodes_.at[index].stack;
      int least = all.feed(stack, end_of_input).stack == Trial::accepted ? 0 : untouched_;
      for (int i = 0; i < trial_.terminals.insertable.size && least != 0; ++i) {
        const auto fed = all.feed_one_of_many(stack, trial_.terminals.insertable.at[i]);
        if (fed.stack == Trial::refused) continue;
        if (fed.kept < least) least = fed.kept;
        for (int set = fed.stack; set != Trial::refused; set = all.other_members(set))
          if (is_unlike_others(set, compared))
            nodes_.push({all.first_member(set), index, trial_.terminals.insertable.at[i]});
      }
      if (least < untouched_) {
        untouched_ = least;
        take_path_to(index);
        return true;
      }
    }
    return false;
  }

  /// Whether this round has met no stack as low with the same `compared` states on top. Such stacks mostly
  /// differ only in how deep they nest, so only the shallowest is searched further.
  constexpr bool is_unlike_others(int stack, int compared) {
    const int height = trial_.stacks.height(stack);
    int top = round_;
    for (; compared != 0 && stack != 0; --compared, stack = trial_.stacks.below(stack))
      top = -1 - tops_.number(top, trial_.stacks.top(stack));
    if (lowest_.size < -top) lowest_.extend(-top - lowest_.size);
    int& lowest = lowest_.at[-1 - top];
    if (lowest != 0 && lowest <= height) return false;
    lowest = height;
    return true;
  }

  constexpr void take_path_to(int last) {
    int length = 0;
    for (int index = last; index != 0; index = nodes_.at[index].parent) ++length;
    tokens.extend(length);
    stacks.extend(length);
    for (int back = 1; last != 0; last = nodes_.at[last].parent, ++back) {
      tokens.at[tokens.size - back] = nodes_.at[last].token;
      stacks.at[stacks.size - back] = nodes_.at[last].stack;
    }
  }
};

} // namespace lrk::detail
