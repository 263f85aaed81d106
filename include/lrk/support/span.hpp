// Positions in a text.
#pragma once

#include <cstddef>
#include <string_view>

#include <lrk/support/any_text.hpp>
#include <lrk/support/utf8.hpp>

namespace lrk {

/// The bytes [begin, end) of a text.
struct span {
  std::size_t begin = 0;
  std::size_t end = 0;

  constexpr std::size_t size() const { return end - begin; }
  constexpr bool empty() const { return begin == end; }
  friend constexpr bool operator==(span, span) = default;
};

/// A line and a column, both from 1. Columns count code points; LF, CRLF and CR each end a line.
struct position {
  std::size_t line = 1;
  std::size_t column = 1;

  friend constexpr bool operator==(position, position) = default;
};

namespace detail {

/// Follows a text that comes in pieces.
struct position_tracker {
  position where;
  bool after_return = false;

  constexpr void pass(const char* first, const char* last) {
    for (; first != last; ++first) {
      const char c = *first;
      if (c == '\r' || (c == '\n' && !after_return))
        where = {where.line + 1, 1};
      else if (c != '\n' && (c & 0xC0) != 0x80)
        ++where.column;
      after_return = c == '\r';
    }
  }
};

} // namespace detail

/// The position of byte `offset` of `text`. A byte-order mark takes no column.
constexpr position locate(const detail::any_text& whole, std::size_t offset) {
  const std::string_view text = whole.view();
  if (offset > text.size()) offset = text.size();
  detail::position_tracker tracker;
  tracker.pass(text.data() + detail::byte_order_mark(text.substr(0, offset)), text.data() + offset);
  return tracker.where;
}

} // namespace lrk
