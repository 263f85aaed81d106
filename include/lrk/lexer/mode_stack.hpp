// The lexer's modes that have been entered and not left.
#pragma once

#include <lrk/grammar/lexing_rules.hpp>
#include <lrk/lexer/scanned_token.hpp>
#include <lrk/support/stack.hpp>

namespace lrk::detail {

/// `Capacity` is 0 unless it is fixed.
template <std::size_t Capacity>
class mode_stack {
public:
  /// A token that pushed a mode. Its position is known only once its text has been dropped.
  struct opener {
    int outer_mode = main_mode;
    span where{};
    position start{};
  };

  int current = main_mode;
  opener unclosed; ///< Set by `give_up`.

  constexpr bool is_empty() const { return openers_.top == openers_.first; }

  /// Makes a `mode_change`, or nothing at a fault.
  LRK_DETAIL_INLINE constexpr lexical_fault change(int how, span where, int max_depth) {
    if ((how & mode_change::pop) != 0) {
      if (is_empty()) return nothing_to_pop;
      current = mode_change::pushes(how) ? mode_change::pushed(how) : (--openers_.top)->outer_mode;
      if (located_ > openers_.size()) located_ = openers_.size();
    } else if (how != 0) {
      if (openers_.size() >= static_cast<std::size_t>(max_depth)) return nested_too_deep;
      openers_.push({std::exchange(current, mode_change::pushed(how)), where});
    }
    return no_fault;
  }

  /// Enough to undo one change.
  struct mark {
    int current = main_mode;
    std::size_t size = 0, located = 0;
  };
  constexpr mark marked() const { return {current, openers_.size(), located_}; }
  /// What was popped still lies above the top, unless this `is_copy`. That has no use for an opener's place.
  constexpr void return_to(const mark& before, bool is_copy) {
    if (is_copy && openers_.size() < before.size) openers_.push({current});
    current = before.current;
    openers_.top = openers_.first + before.size;
    located_ = before.located;
  }
  /// Takes no more than the `most` innermost.
  constexpr void copy_top(const mode_stack& other, std::size_t most) {
    current = other.current;
    openers_.copy_top(other.openers_, most);
  }

  /// The input has ended.
  constexpr void give_up() {
    unclosed = openers_.top[-1];
    openers_.pop(openers_.size());
    located_ = 0;
    current = main_mode;
  }

  /// Call it before text is dropped. `find(offset)` gives a position.
  template <class Find>
  constexpr void locate(const Find& find) {
    for (; located_ < openers_.size(); ++located_)
      openers_.first[located_].start = find(openers_.first[located_].where.begin);
  }

private:
  copyable_stack<opener, Capacity != 0 ? Capacity : 8, Capacity != 0> openers_;
  std::size_t located_ = 0;
};

} // namespace lrk::detail
