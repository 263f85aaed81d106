// What is done where the search for a repair gives up.
#pragma once

#include <optional>

#include <lrk/repair/trial.hpp>

namespace lrk::detail {

/// Tokens that end what is open on a stack, innermost first. Each round finds the fewest after which one more
/// entry of the stack can be popped.
template <class Trial>
class continuation {
public:
  heap_column<symbol_id> tokens;
  heap_column<int> stacks; ///< Before each token, and after the last.

  constexpr explicit continuation(Trial& trial) : trial_(trial), untouched_(trial.stacks.real()) {
    stacks.push(untouched_);
  }

  /// Whether the input could end after the tokens.
  constexpr bool is_complete() const { return untouched_ == 0; }

  constexpr void extend_to(int count) {
    for (int compared = 3; !is_complete() && tokens.size < count && compared <= most_compared;)
      if (!add_round(compared)) compared *= 2;
  }

private:
  static constexpr int most_compared = 48;

  struct node {
    int stack, parent;
    symbol_id token;
  };

  Trial& trial_;
  int untouched_;
  int round_ = 0;
  heap_column<node> nodes_;
  tuple_pool tops_, met_;

  constexpr bool add_round(int compared) {
    auto& all = trial_.stacks;
    ++round_;
    nodes_.size = 0;
    nodes_.push({stacks.at[stacks.size - 1], -1, 0});
    for (int index = 0; index < nodes_.size && all.fuel > 0; ++index) {
      const int stack = nodes_.at[index].stack;
      int least = all.feed(stack, end_of_input).stack == Trial::accepted ? 0 : untouched_;
      for (int i = 0; i < trial_.insertable.size && least != 0; ++i) {
        const auto fed = all.feed(stack, trial_.insertable.at[i]);
        if (fed.stack == Trial::refused) continue;
        if (fed.kept < least) least = fed.kept;
        if (is_unlike_others(fed.stack, compared)) nodes_.push({fed.stack, index, trial_.insertable.at[i]});
      }
      if (least < untouched_) {
        untouched_ = least;
        take_path_to(index);
        return true;
      }
    }
    return false;
  }

  /// Whether this round has met no other stack with the same `compared` states on top. Such stacks mostly
  /// differ only in how deep they nest, so only the first, which is the shallowest, is searched further.
  constexpr bool is_unlike_others(int stack, int compared) {
    int top = round_;
    for (; compared != 0 && stack != 0; --compared, stack = trial_.stacks.below(stack))
      top = -1 - tops_.number(top, trial_.stacks.top(stack));
    return met_.is_new(top);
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

/// Inserts the beginning of the continuation and drops input, as little of both together as lets the parse go
/// on: a method of Röhrich's. If nothing does, it drops all that is in view, and at the end of the input it
/// inserts the whole continuation.
template <class Trial>
class repair_fallback {
public:
  /// It drops at least `least_dropped` tokens.
  constexpr repair_fallback(Trial& trial, int least_dropped)
      : trial_(trial), continuation_(trial), least_dropped_(least_dropped) {}

  /// Gives nothing if the input ends and the whole continuation cannot be found within `last_moves`, or if too
  /// few tokens are left to drop.
  constexpr std::optional<repair_steps> run(int moves, int last_moves) {
    trial_.stacks.fuel = moves;
    continuation_.extend_to(most_inserted);
    trial_.stacks.fuel = moves;
    int least = horizon_tokens + most_inserted, inserted = -1;
    for (int count = 0, point = 0; count <= continuation_.tokens.size && count < least; ++count) {
      if (count != 0) point = trial_.input.after_inserting(point, continuation_.tokens.at[count - 1]);
      if (const int dropped = tokens_to_drop({continuation_.stacks.at[count], point}, least - count);
          dropped >= 0) {
        least = count + dropped;
        inserted = count;
      }
    }
    repair_steps steps;
    if (inserted >= 0) {
      drop(steps, insert(steps, 0, inserted), least - inserted);
      return steps;
    }

    trial_.stacks.fuel = last_moves;
    const trial_place last = drop(steps, trial_.start(), horizon_tokens);
    const int next = trial_.look(last).token.kind;
    if (next != end_of_input && steps.empty()) return std::nullopt;
    if (next != end_of_input) return steps;
    continuation_.extend_to(last_moves);
    if (!continuation_.is_complete() || static_cast<int>(steps.size()) < least_dropped_) return std::nullopt;
    for (int i = 0; i < continuation_.tokens.size; ++i)
      steps.push_back(trial_.insertion_at(last.point, continuation_.tokens.at[i]));
    return steps;
  }

private:
  static constexpr int most_inserted = 16;

  Trial& trial_;
  continuation<Trial> continuation_;
  int least_dropped_;

  /// The fewest tokens to drop at `at` so that the parse goes on; or -1 if none below `limit` will do.
  constexpr int tokens_to_drop(trial_place at, int limit) {
    for (int dropped = 0; dropped < limit && trial_.stacks.fuel > 0; ++dropped) {
      if (dropped >= least_dropped_ && trial_.goes_on(at, trial_.tokens_to_go_on(), 1)) return dropped;
      const look seen = trial_.look(at);
      if (seen.token.kind <= end_of_input) break;
      at.point = trial_.input.after_deleting(seen);
    }
    return -1;
  }

  constexpr trial_place insert(repair_steps& steps, int point, int count) {
    for (int i = 0; i < count; ++i) {
      steps.push_back(trial_.insertion_at(point, continuation_.tokens.at[i]));
      point = trial_.input.after_inserting(point, continuation_.tokens.at[i]);
    }
    return {continuation_.stacks.at[count], point};
  }
  constexpr trial_place drop(repair_steps& steps, trial_place at, int count) {
    while (count != 0 && trial_.drop(steps, at)) --count;
    return at;
  }
};

} // namespace lrk::detail
