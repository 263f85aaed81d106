// Lines and columns of many offsets in one text.
#pragma once

#include <lrk/lexer/longest_match.hpp>
#include <lrk/support/line_counter.hpp>
#include <lrk/support/nothing.hpp>

namespace lrk::detail {

/// Counts on from the offset that was asked for last. Errors do not always come in order, as when nested rules
/// are each rejected; so the first step back lays *milestones* along the window, and any offset is then counted
/// from the one before it. A `Fixed` parser has no heap for those, and locates only its first few errors.
template <bool Fixed>
class position_finder {
public:
  constexpr explicit position_finder(std::size_t first) : first_{first}, latest_{first} {}

  template <class Window>
  constexpr position position_of(const Window& text, std::size_t offset) {
    if (offset < first_.offset) offset = first_.offset;
    if (offset > end_of(text)) offset = end_of(text);
    if (offset < latest_.offset || is_far_along_milestones(offset)) latest_ = milestone_before(text, offset);
    latest_.advance(text, offset);
    return latest_.counter.where;
  }

  /// No position before `offset` will be asked for.
  template <class Window>
  constexpr void forget_before(const Window& text, std::size_t offset) {
    position_of(text, offset);
    first_ = latest_;
    has_stepped_back_ = false;
    if constexpr (!Fixed) milestones_.size = 0;
  }

private:
  static constexpr std::size_t milestone_distance = 1024;

  struct counted_place {
    std::size_t offset = 0;
    line_counter counter{};

    template <class Window>
    constexpr void advance(const Window& text, std::size_t to) {
      counter.pass(address_in(text, offset), address_in(text, to));
      offset = to;
    }
  };

  counted_place first_, latest_;
  /// Milestone i lies i + 1 distances after `first_`.
  [[no_unique_address]] only_if<!Fixed, heap_column<counted_place>> milestones_;
  bool has_stepped_back_ = false;

  /// Whether to reach a later `offset` from a milestone. Otherwise, offsets that go back and forth would have
  /// the text between them counted each time.
  constexpr bool is_far_along_milestones([[maybe_unused]] std::size_t offset) const {
    if constexpr (!Fixed) return has_stepped_back_ && offset - latest_.offset > milestone_distance;
    return false;
  }

  template <class Window>
  constexpr counted_place milestone_before([[maybe_unused]] const Window& text,
                                           [[maybe_unused]] std::size_t offset) {
    if constexpr (!Fixed) {
      has_stepped_back_ = true;
      const auto count = static_cast<int>((offset - first_.offset) / milestone_distance);
      while (milestones_.size < count) {
        counted_place next = milestones_.size == 0 ? first_ : milestones_.at[milestones_.size - 1];
        next.advance(text, next.offset + milestone_distance);
        milestones_.push(next);
      }
      if (count != 0) return milestones_.at[count - 1];
    }
    return first_;
  }
};

} // namespace lrk::detail
