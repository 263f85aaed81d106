// The lines and columns of the symbols on the stack, for when the text is no longer there to count them in.
#pragma once

#include <lrk/support/span.hpp>
#include <lrk/support/stack.hpp>

namespace lrk::detail {

/// A span with the positions of both its ends.
struct extent {
  span where;
  position start, stop;
};

/// Has one entry for each state of the parser. `Capacity` is 0 unless it is fixed.
template <int Capacity>
class position_stack {
public:
  constexpr void push(extent symbol) { symbols_.push(static_cast<extent&&>(symbol)); }
  constexpr void pop() { symbols_.pop(); }

  /// Replaces `count` symbols by one that lies at `whole`.
  constexpr void reduce(std::size_t count, span whole) {
    const extent joined{whole, position_of(whole.begin), position_of(whole.end)};
    symbols_.pop(count);
    push(joined);
  }

  /// Exact at either end of a symbol, and inside one that is a single line of ASCII. Anywhere else it is
  /// the nearest such place before.
  constexpr position position_of(std::size_t offset) const {
    for (const extent* symbol = symbols_.top; symbol != symbols_.first;) {
      const auto& [where, start, stop] = *--symbol;
      if (offset == where.begin) return start;
      if (offset == where.end) return stop;
      if (offset < where.begin) continue;
      if (offset > where.end) return stop;
      const bool plain = start.line == stop.line && stop.column - start.column == where.size();
      return {start.line, start.column + (plain ? offset - where.begin : 0)};
    }
    return {};
  }

private:
  stack<extent, std::size_t{Capacity != 0 ? Capacity : 16}, Capacity != 0> symbols_;
};

} // namespace lrk::detail
