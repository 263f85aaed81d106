// Notices when reductions go round in a circle, which takes a cyclic grammar and an accepted conflict.
#pragma once

#include <lrk/core/lookup.hpp>

namespace lrk::detail {

/// It is Brent's method: a configuration is marked, at doubling intervals and whenever the stack falls below
/// the mark, and meeting the marked state at the marked height again closes a circle.
class loop_guard {
public:
  constexpr bool repeats(std::size_t height, state_id state) {
    if (height == height_ && state == state_) return true;
    if (++steps_ == interval_) interval_ *= 2;
    if (steps_ * 2 == interval_ || height < height_) {
      height_ = height;
      state_ = state;
    }
    return false;
  }

private:
  std::size_t height_ = 0, steps_ = 0, interval_ = 1;
  state_id state_ = no_state;
};

struct no_loop_guard {
  static constexpr bool repeats(std::size_t, state_id) { return false; }
};

template <class Syntax>
concept known_acyclic = !std::bool_constant<Syntax::cyclic>::value;

template <class Syntax>
using loop_guard_for = std::conditional_t<known_acyclic<Syntax>, no_loop_guard, loop_guard>;

} // namespace lrk::detail
