// How much work the repairs of one text may do.
#pragma once

#include <cstddef>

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
    left_ = left_at(offset);
    if (credited_ < offset) credited_ = offset;
    const int moves = left_ / 2 < bound_ ? left_ / 2 : bound_;
    return moves > fewest_moves ? moves : fewest_moves;
  }

  /// Whether to do what only makes a repair better.
  constexpr bool has_some_to_spare() const { return left_ > most() / 2; }
  constexpr bool covers(std::size_t moves) const { return moves <= static_cast<std::size_t>(left_); }
  constexpr void spend(int moves) { left_ = moves < left_ ? left_ - moves : 0; }

  /// What it is at an offset, in a form that does not depend on that offset.
  struct balance {
    int left = 0;
    std::size_t credited_ahead = 0;

    constexpr bool operator==(const balance&) const = default;
  };
  constexpr balance balance_at(std::size_t offset) const {
    return {left_at(offset), credited_ > offset ? credited_ - offset : 0};
  }
  constexpr void resume(balance saved, std::size_t offset) {
    left_ = saved.left;
    credited_ = offset + saved.credited_ahead;
  }

private:
  static constexpr int fewest_moves = 1 << 7, moves_per_byte = 16;

  int bound_, left_;
  std::size_t credited_ = 0;

  constexpr int most() const { return 8 * bound_; }
  constexpr int left_at(std::size_t offset) const {
    const std::size_t bytes = offset > credited_ ? offset - credited_ : 0;
    const auto room = static_cast<std::size_t>((most() - left_) / moves_per_byte);
    return bytes > room ? most() : left_ + moves_per_byte * static_cast<int>(bytes);
  }
};

} // namespace lrk::detail
