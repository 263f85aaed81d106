// How much work the repairs of one text may do.
#pragma once

#include <cstddef>
#include <utility>

namespace lrk::detail {

/// The work for one error is bounded, and then some of the input is shifted or deleted, so the time is linear.
/// To keep the constant small on nonsense, all searches also share a credit of moves, to which each byte of
/// input adds.
class repair_credit {
public:
  /// `bound` is the most moves for one search.
  constexpr explicit repair_credit(int bound) : bound_(bound), left_(most()) {}

  /// Adds the input up to `offset`. Gives how many moves a search, its ranking and the fallback may each take.
  constexpr int allowance_at(std::size_t offset) {
    const std::size_t bytes = offset > credited_ ? offset - std::exchange(credited_, offset) : 0;
    const auto room = static_cast<std::size_t>((most() - left_) / moves_per_byte);
    left_ += moves_per_byte * static_cast<int>(bytes < room ? bytes : room);
    const int moves = left_ / 2 < bound_ ? left_ / 2 : bound_;
    return moves > fewest_moves ? moves : fewest_moves;
  }

  /// Whether to do what only makes a repair better.
  constexpr bool has_some_to_spare() const { return left_ > most() / 2; }
  constexpr bool covers(std::size_t moves) const { return moves <= static_cast<std::size_t>(left_); }
  constexpr void spend(int moves) { left_ = moves < left_ ? left_ - moves : 0; }

private:
  static constexpr int fewest_moves = 1 << 7, moves_per_byte = 16;

  int bound_, left_;
  std::size_t credited_ = 0;

  constexpr int most() const { return 8 * bound_; }
};

} // namespace lrk::detail
