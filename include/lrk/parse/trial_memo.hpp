// Remembers the trials of tokens that went deep into a parser's stack.
#pragma once

#include <lrk/parse/lookup.hpp>
#include <lrk/support/stack.hpp>

namespace lrk::detail {

enum class trial_verdict : unsigned char { none, pending, shifts, fails };

/// Under a right-recursive list, trying the token that would end it reduces the whole list; doing so at
/// every error would take quadratic time. So the stack is cut into bands, and each band keeps, for each
/// terminal, where a trial last entered it and how that trial ended.
template <class State>
class trial_memo {
public:
  /// Call it whenever states are popped.
  constexpr void stack_fell_to(std::size_t height, int terminal_count) {
    if (height >= bands_ * band_height) return;
    entries_.pop((bands_ - height / band_height) * static_cast<std::size_t>(terminal_count));
    bands_ = height / band_height;
  }

  /// A trial that stays near the top of the stack is not worth remembering.
  constexpr void begin_trial(std::size_t height) {
    highest_ = lowest_ = height < band_height ? 0 : height / band_height - 1;
  }
  constexpr bool enters_band(std::size_t height) const { return height < lowest_ * band_height; }

  /// The trial has come to `state`, laid over `height` real ones. Gives `pending` unless one came here before.
  LRK_DETAIL_COLD constexpr trial_verdict enter(std::size_t height, state_id state, symbol_id terminal,
                                                int terminal_count) {
    lowest_ = height / band_height;
    for (; bands_ < highest_; ++bands_)
      for (int i = 0; i < terminal_count; ++i) entries_.push({});
    entry& known = entry_of(lowest_, terminal, terminal_count);
    const auto place = static_cast<unsigned char>(height % band_height);
    if (known.outcome == trial_verdict::none || known.place != place || known.state != state)
      known = {static_cast<State>(state), place, trial_verdict::pending};
    return known.outcome;
  }

  constexpr void end_trial(bool shifts, symbol_id terminal, int terminal_count) {
    for (std::size_t band = lowest_; band < highest_; ++band)
      if (entry& known = entry_of(band, terminal, terminal_count); known.outcome == trial_verdict::pending)
        known.outcome = shifts ? trial_verdict::shifts : trial_verdict::fails;
  }

private:
  static constexpr std::size_t band_height = 128;
  struct entry {
    State state = 0;
    unsigned char place = 0; ///< The height within the band.
    trial_verdict outcome = trial_verdict::none;
  };

  stack<entry, 1> entries_;
  std::size_t bands_ = 0;
  std::size_t lowest_ = 0, highest_ = 0; ///< The present trial has been through the bands [lowest_, highest_).

  constexpr entry& entry_of(std::size_t band, symbol_id terminal, int terminal_count) {
    return entries_.first[band * static_cast<std::size_t>(terminal_count) + static_cast<std::size_t>(terminal)];
  }
};

} // namespace lrk::detail
