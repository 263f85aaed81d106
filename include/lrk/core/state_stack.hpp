// The stack of states, which can undo the reductions since the last shift.
#pragma once

#include <lrk/core/lookup.hpp>
#include <lrk/support/stack.hpp>

namespace lrk::detail {

/// Holds at most `max_depth` states, the first state among them. `Capacity` is 0 unless it is fixed.
///
/// A parser may reduce several times on a wrong token before it notices, and what could have come in that
/// token's place is told only by the stack before those reductions. Each of them overwrites just one entry, and
/// leaves the others that it pops in place above the top. So the *trail* of overwritten entries is enough to
/// go back.
template <class State, int Capacity, unsigned TrailCapacity, bool TracksLowest>
struct state_stack : stack<State, std::size_t{Capacity != 0 ? Capacity : 256}, Capacity != 0> {
  struct reduction {
    State overwritten, length;
  };
  static constexpr unsigned trail_capacity = TrailCapacity;

  reduction trail[TrailCapacity == 0 ? 1 : TrailCapacity];
  std::size_t trail_size = 0;
  State* lowest = nullptr; ///< If `TracksLowest`: the lowest entry changed since `unchanged_height()`.

  constexpr explicit state_stack(int max_depth, state_id bottom = 0)
      : max_depth_(static_cast<std::size_t>(max_depth)) {
    // The inline storage may have room for more than `max_depth`. It is never freed, so its limit can be
    // lowered.
    if (capacity() > max_depth_) this->limit = this->first + max_depth_;
    if (std::is_constant_evaluated()) deepen();
    lowest = this->first;
    *this->top++ = static_cast<State>(bottom);
  }

  constexpr std::size_t capacity() const { return static_cast<std::size_t>(this->limit - this->first); }

  /// There must be room.
  LRK_DETAIL_INLINE constexpr void enter(state_id state) {
    LRK_DETAIL_ASSERT(this->top < this->limit);
    *this->top++ = static_cast<State>(state);
  }
  /// Pops `count` states. The bottom one is never popped.
  LRK_DETAIL_INLINE constexpr void drop(int count) {
    LRK_DETAIL_ASSERT(count >= 0 && count < this->top - this->first);
    this->top -= count;
    if (TracksLowest && this->top < lowest) lowest = this->top;
  }
  /// Replaces the `length` states on top by `entered`. An undoable reduction is added to the trail; any other
  /// empties the trail, since those before it can then not be undone either.
  LRK_DETAIL_INLINE constexpr void reduce(int length, state_id entered, bool is_undoable) {
    LRK_DETAIL_ASSERT(length < this->top - this->first && (!is_undoable || trail_size < TrailCapacity));
    State* const entry = this->top - length;
    if (TracksLowest && entry < lowest) lowest = entry;
    if constexpr (TrailCapacity != 0) {
      if (is_undoable)
        trail[trail_size++] = {*entry, static_cast<State>(length)};
      else
        trail_size = 0;
    }
    *entry = static_cast<State>(entered);
    this->top = entry + 1;
  }

  /// Puts the stack back as it was before the reductions on the trail.
  constexpr void rewind() {
    for (std::size_t i = trail_size; TrailCapacity != 0 && i-- != 0;) {
      --this->top;
      exchange_top(trail[i]);
      this->top += trail[i].length;
    }
  }
  /// After `rewind`, makes the reductions on the trail again, and empties the trail. It stops early if
  /// `goes_on` is false for the state on top.
  template <class GoesOn>
  constexpr void replay_while(const GoesOn& goes_on) {
    if (TrailCapacity == 0) return;
    for (std::size_t i = 0; i != trail_size && goes_on(this->top[-1]); ++i) {
      this->top -= trail[i].length;
      exchange_top(trail[i]);
      ++this->top;
    }
    trail_size = 0;
  }
  constexpr void replay() {
    replay_while([](state_id) { return true; });
  }

  /// How many entries are as they were at the last call.
  LRK_DETAIL_INLINE constexpr std::size_t unchanged_height() {
    return static_cast<std::size_t>(std::exchange(lowest, this->top) - this->first);
  }

  /// Makes room for more states; false if that is not allowed.
  constexpr bool deepen() {
    if (this->size() >= max_depth_ || (Capacity != 0 && !std::is_constant_evaluated())) return false;
    const std::ptrdiff_t unchanged = lowest - this->first;
    this->grow(max_depth_);
    lowest = this->first + unchanged;
    if (std::is_constant_evaluated())
      for (State* entry = this->top; entry != this->limit; ++entry) std::construct_at(entry);
    return true;
  }

private:
  std::size_t max_depth_;

  constexpr void exchange_top(reduction& made) {
    made.overwritten = std::exchange(*this->top, made.overwritten);
    if (this->top < lowest) lowest = this->top;
  }
};

} // namespace lrk::detail
