// How an error holds the expected tokens of a grammar that has more tokens than the error has bits.
#pragma once

#include <lrk/support/token_set.hpp>

namespace lrk::detail {

/// What an error holds for any smaller grammar.
using narrow_set = token_bits<1024>;

/// A set as the lengths of its runs, of absent and of present terminals in turn: {2, 3, 4, 9} is 2 3 4 1. A run
/// of 300 is 255 0 45. If the runs do not fit, it refers to a copy of the set, or else is not complete.
class wide_set {
public:
  /// Holds as many of the `members` below `count` as fit, from the lowest.
  constexpr wide_set(const token_set& members, int count) {
    for (int terminal = 0, written = 0; terminal < count && complete_; ++terminal) {
      if (!members.contains(terminal)) continue;
      if (terminal != written || size_ == 0 || lengths_[size_ - 1] == longest_run)
        begin_run(terminal - written);
      if (complete_) ++lengths_[size_ - 1];
      written = terminal + 1;
    }
  }
  constexpr void refer_to(const token_set& copy) {
    copy_ = &copy;
    complete_ = true;
  }

  constexpr bool is_complete() const { return complete_; }
  constexpr bool contains(int terminal) const {
    if (copy_ != nullptr) return copy_->contains(terminal);
    for (int run = 0; run < size_; terminal -= lengths_[run++])
      if (terminal < lengths_[run]) return run % 2 != 0;
    return false;
  }

private:
  static constexpr int longest_run = 255;
  static constexpr int most_runs = 118;
  const token_set* copy_ = nullptr;
  bool complete_ = true;
  std::uint8_t size_ = 0;
  std::uint8_t lengths_[most_runs]{};

  /// Adds `gap` absent terminals, and an empty run of present ones.
  constexpr void begin_run(int gap) {
    do {
      complete_ = size_ < most_runs;
      if (!complete_) return;
      lengths_[size_] = static_cast<std::uint8_t>(gap < longest_run ? gap : longest_run);
      size_ = static_cast<std::uint8_t>(size_ + 2);
    } while ((gap -= longest_run) > 0);
  }
};
static_assert(sizeof(wide_set) <= sizeof(narrow_set));

} // namespace lrk::detail
