// How far a parse gets after a repair.
#pragma once

#include <compare>

#include <lrk/repair/trial.hpp>

namespace lrk::detail {

/// A greater one is better.
struct reach {
  std::size_t progress = 0;
  bool is_clear = false; ///< It has met no further error, as far as it was followed.
  int tokens = 0;        ///< How many it has taken.

  static constexpr reach all_the_way() { return {~std::size_t{0}, true}; }

  constexpr bool soon_fails() const {
    constexpr int soon = 25;
    return !is_clear && (tokens < soon || progress == 0);
  }
  /// Whether it is enough better than a cheaper repair's to pay for more edits.
  constexpr bool is_worth_more_than(const reach& cheaper) const {
    return *this > cheaper && (is_clear || (cheaper.soon_fails() && !soon_fails()));
  }

  friend constexpr std::strong_ordering operator<=>(const reach& a, const reach& b) {
    return a.progress != b.progress ? a.progress <=> b.progress : a.is_clear <=> b.is_clear;
  }
  friend constexpr bool operator==(const reach& a, const reach& b) { return std::is_eq(a <=> b); }
};

/// Most repairs soon come to the same stack and point, so the answer is kept for each of those that is passed.
template <class Trial>
class reach_finder {
public:
  constexpr explicit reach_finder(Trial& trial) : trial_(trial) {}

  /// How far the parse gets from `at` without another edit.
  constexpr reach from(trial_place at) {
    const int first = known_.size;
    reach reached = reach::all_the_way();
    while (at.stack != Trial::accepted) {
      if (const int place = followed_.number(at.stack, at.point); place < known_.size) {
        if (place < first) reached = known_.at[place];
        break;
      }
      known_.push({});
      const look seen = trial_.look(at);
      if (Trial::is_out_of_view(seen)) {
        reached = at_end_of_view(at, seen);
        break;
      }
      at = {trial_.fed(at.stack, seen), seen.next};
      if (at.stack == Trial::refused) {
        reached = {trial_.input.progress(seen) + 1, false, -1};
        break;
      }
    }
    for (int place = known_.size; place-- != first;) {
      ++reached.tokens;
      known_.at[place] = reached;
    }
    return reached;
  }

private:
  Trial& trial_;
  tuple_pool followed_;
  heap_column<reach> known_; ///< From each place that was followed.

  /// A repair after which the text is taken token by token should beat one that keeps a stray quote, and takes
  /// it all for a string. So a token that is cut by the end of the view counts only up to its beginning; and if
  /// a mode that the token at the error pushed is still open, the reach is just short of the greatest.
  constexpr reach at_end_of_view(trial_place at, const look& seen) const {
    if (!trial_.is_sound_ending(at)) return {};
    if (seen.is_cut) return {trial_.input.progress(seen) + 1, true};
    if (trial_.input.is_in_culprit_mode(at.point)) return {reach::all_the_way().progress - 1, true};
    return reach::all_the_way();
  }
};

} // namespace lrk::detail
