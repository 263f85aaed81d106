// Remembers the trials of tokens that went deep into a parser's stack.
#pragma once

#include <lrk/core/trial.hpp>

namespace lrk::detail {

/// Under a right-recursive list, trying the token that would end it reduces the whole list; doing so at
/// every error would take quadratic time. So the stack is cut into bands, and each band keeps, for each
/// terminal, where a trial last entered it and how that trial ended.
template <class State>
class trial_memo {
public:
  /// Call it before a trial, with the lowest height since the last call.
  constexpr void stack_fell_to(std::size_t height, int terminal_count) {
    if (height >= bands_ * band_height) return;
    entries_.pop((bands_ - height / band_height) * static_cast<std::size_t>(terminal_count));
    bands_ = height / band_height;
  }

  /// A trial that stays near the top of the stack is not worth remembering.
  constexpr void begin_trial(std::size_t height) {
    highest_ = lowest_ = height < band_height ? 0 : height / band_height - 1;
  }

  /// Call it after each reduction in the trial of `terminal`. Gives the outcome of an earlier trial that came
  /// to the same stack, or else `open`.
  template <class Stack>
  LRK_DETAIL_INLINE constexpr trial_outcome recall(const Stack& stack, symbol_id terminal) {
    const std::size_t height = stack.base.height();
    if (height >= lowest_ * band_height) return trial_outcome::open;
    return enter_band(height, stack.top(), terminal, stack.syntax.terminal_count);
  }

  constexpr void end_trial(bool fits, symbol_id terminal, int terminal_count) {
    for (std::size_t band = lowest_; band < highest_; ++band)
      if (entry& known = entry_of(band, terminal, terminal_count);
          known.is_used && known.outcome == trial_outcome::open)
        known.outcome = fits ? trial_outcome::shifted : trial_outcome::refused;
  }

private:
  static constexpr std::size_t band_height = 128;
  struct entry {
    State state = 0;
    unsigned char place = 0; ///< The height within the band.
    bool is_used = false;
    trial_outcome outcome = trial_outcome::open;
  };

  stack<entry, 1> entries_;
  std::size_t bands_ = 0;
  std::size_t lowest_ = 0, highest_ = 0; ///< The present trial has been through the bands [lowest_, highest_).

  constexpr entry& entry_of(std::size_t band, symbol_id terminal, int terminal_count) {
    return entries_.first[band * static_cast<std::size_t>(terminal_count) + static_cast<std::size_t>(terminal)];
  }

  /// The trial has come to `state`, laid over `height` real ones.
  LRK_DETAIL_COLD constexpr trial_outcome enter_band(std::size_t height, state_id state, symbol_id terminal,
                                                     int terminal_count) {
    lowest_ = height / band_height;
    for (; bands_ < highest_; ++bands_)
      for (int i = 0; i < terminal_count; ++i) entries_.push({});
    entry& known = entry_of(lowest_, terminal, terminal_count);
    const auto place = static_cast<unsigned char>(height % band_height);
    if (!known.is_used || known.place != place || known.state != state)
      known = {static_cast<State>(state), place, true};
    return known.outcome;
  }
};

struct no_trial_memo {
  static constexpr void stack_fell_to(std::size_t, int) {}
  static constexpr void begin_trial(std::size_t) {}
  static constexpr trial_outcome recall(const auto&, symbol_id) { return trial_outcome::open; }
  static constexpr void end_trial(bool, symbol_id, int) {}
};

} // namespace lrk::detail
