// What is done where the search for a repair gives up.
#pragma once

#include <optional>

#include <lrk/repair/continuation.hpp>

namespace lrk::detail {

/// Inserts the beginning of the continuation and drops input, as little of both together as lets the parse go
/// on: a method of Röhrich's. If nothing does, it drops all that is in view, and at the end of the input it
/// inserts the whole continuation.
template <class Trial>
class repair_fallback {
public:
  /// It drops at least `least_dropped` tokens.
  constexpr repair_fallback(Trial& trial, int least_dropped)
      : trial_(trial), continuation_(trial, trial.start.stack), least_dropped_(least_dropped) {}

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
    const trial_place last = drop(steps, trial_.start, horizon_tokens);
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
