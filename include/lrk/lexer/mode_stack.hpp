// The lexer's modes that have been entered and not left.
#pragma once

#include <lrk/grammar/lexing_rules.hpp>
#include <lrk/lexer/scanned_token.hpp>
#include <lrk/support/stack.hpp>

namespace lrk::detail {

/// `Capacity` is the fixed number of entries, or 0 for a stack that grows.
template <std::size_t Capacity>
class mode_stack {
public:
  /// A token that pushed a mode. `start` is set only by `locate`, when its text is about to be dropped.
  struct opener {
    int outer_mode = main_mode;
    span where{};
    position start{};

    constexpr bool operator==(const opener&) const = default;
  };

  int current = main_mode;
  opener unclosed; ///< Set by `give_up`.

  constexpr bool is_empty() const { return openers_.top == openers_.first; }

  /// Applies the `mode_change` in `how`. If that gives a fault, nothing has changed.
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
  /// Undoes the change since `before`. A popped opener still lies just above the top, and is taken back. A copy
  /// may lack it, so with `is_copy` one is pushed that has only the mode, which is all that a copy needs.
  constexpr void return_to(const mark& before, bool is_copy) {
    if (is_copy && openers_.size() < before.size) openers_.push({current});
    current = before.current;
    openers_.top = openers_.first + before.size;
    located_ = before.located;
  }
  /// Becomes a copy of `other`, with no more than its `most` innermost openers.
  constexpr void copy_top(const mode_stack& other, std::size_t most) {
    current = other.current;
    openers_.copy_top(other.openers_, most);
  }

  /// For when the input ends inside a mode: keeps the innermost opener in `unclosed`, and leaves all modes.
  constexpr void give_up() {
    unclosed = openers_.top[-1];
    openers_.pop(openers_.size());
    located_ = 0;
    current = main_mode;
  }

  /// Records the line and column of each opener, which `find(offset)` gives. Call it before text is dropped.
  template <class Find>
  constexpr void locate(const Find& find) {
    for (; located_ < openers_.size(); ++located_)
      openers_.first[located_].start = find(openers_.first[located_].where.begin);
  }

  /// The text has been edited, and `move(offset)` gives an offset's new value.
  template <class Move>
  constexpr void move_openers(const Move& move) {
    for (opener* each = openers_.first; each != openers_.top; ++each)
      each->where = {move(each->where.begin), move(each->where.begin) + each->where.size()};
  }
  constexpr bool operator==(const mode_stack& other) const {
    return current == other.current && openers_ == other.openers_;
  }

private:
  copyable_stack<opener, Capacity != 0 ? Capacity : 8, Capacity != 0> openers_;
  std::size_t located_ = 0;
};

} // namespace lrk::detail
