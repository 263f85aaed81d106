// The stack of states, which can undo the reductions since the last shift.
#pragma once

#include <lrk/parse/lookup.hpp>
#include <lrk/support/nothing.hpp>
#include <lrk/support/span.hpp>
#include <lrk/support/stack.hpp>

namespace lrk::detail {

/// Holds at most `max_depth` states, the first state among them. `Capacity` is 0 unless it is fixed.
///
/// A parser may reduce several times on a wrong token before it notices, and what could have come in that
/// token's place is told only by the stack before those reductions. Each of them overwrites just one entry, and
/// leaves the others that it pops in place above the top. So the *trail* of overwritten entries is enough to
/// go back.
template <class State, int Capacity, unsigned TrailCapacity, bool KeepsOffsets>
struct state_stack : stack<State, std::size_t{Capacity != 0 ? Capacity : 256}, Capacity != 0> {
  struct reduction {
    State overwritten, length;
  };
  static constexpr unsigned trail_capacity = TrailCapacity;

  reduction trail[TrailCapacity == 0 ? 1 : TrailCapacity];
  std::size_t trail_size = 0;
  State* lowest = nullptr; ///< For those who track it: no entry below has changed since they last reset it.

  /// For repairs: where the token of each entry that was shifted begins, and where the last one ends.
  struct token_offsets : stack<std::size_t, 256> {
    std::size_t passed = 0;
  };
  only_if<KeepsOffsets, token_offsets> offsets;

  constexpr explicit state_stack(int max_depth) : max_depth_(static_cast<std::size_t>(max_depth)) {
    // Only the inner storage can be too large, and its limit is not needed to release it.
    if (static_cast<std::size_t>(this->limit - this->first) > max_depth_)
      this->limit = this->first + max_depth_;
    if constexpr (KeepsOffsets) offsets.top = offsets.limit;
    if (std::is_constant_evaluated()) deepen();
    lowest = this->first;
    *this->top++ = 0;
  }

  LRK_DETAIL_INLINE constexpr bool make_room() {
    return !LRK_DETAIL_UNLIKELY(this->top == this->limit) || deepen();
  }

  /// The token at `where` is being shifted into `entry`.
  LRK_DETAIL_INLINE constexpr void note_shift([[maybe_unused]] const State* entry,
                                              [[maybe_unused]] span where) {
    if constexpr (KeepsOffsets) offsets.first[entry - this->first] = where.begin, offsets.passed = where.end;
  }

  /// Puts the stack back as it was before the reductions on the trail.
  constexpr void rewind() {
    if constexpr (TrailCapacity != 0)
      for (std::size_t i = trail_size; i-- != 0; this->top += trail[i].length)
        --this->top, exchange_top(trail[i]);
  }
  /// Makes them again, and empties the trail. It stops before one for whose state `goes_on` is false.
  template <class GoesOn = nothing>
  constexpr void replay([[maybe_unused]] const GoesOn& goes_on = {}) {
    if constexpr (TrailCapacity != 0) {
      for (std::size_t i = 0; i != trail_size; ++i, ++this->top) {
        if constexpr (!std::is_same_v<GoesOn, nothing>)
          if (!goes_on(this->top[-1])) break;
        this->top -= trail[i].length, exchange_top(trail[i]);
      }
      trail_size = 0;
    }
  }

private:
  std::size_t max_depth_;

  constexpr void exchange_top(reduction& made) {
    made.overwritten = std::exchange(*this->top, made.overwritten);
    if (this->top < lowest) lowest = this->top;
  }

  constexpr bool deepen() {
    if (this->size() >= max_depth_ || (Capacity != 0 && !std::is_constant_evaluated())) return false;
    const std::ptrdiff_t unchanged = lowest - this->first;
    this->grow(max_depth_);
    lowest = this->first + unchanged;
    if constexpr (KeepsOffsets)
      while (offsets.top - offsets.first < this->limit - this->first) offsets.push(0);
    if (std::is_constant_evaluated())
      for (State* entry = this->top; entry != this->limit; ++entry) std::construct_at(entry);
    return true;
  }
};

} // namespace lrk::detail
