// Positions in a text.
#pragma once

#include <cstddef>
#include <string_view>

#include <lrk/support/any_text.hpp>
#include <lrk/support/line_counter.hpp>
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

/// The position of byte `offset` of `text`. A byte-order mark takes no column.
/// Cost: linear in `offset`. A `line_index` is faster for many.
constexpr position locate(const detail::any_text& whole, std::size_t offset) {
  const std::string_view text = whole.view();
  if (offset > text.size()) offset = text.size();
  detail::line_counter counter;
  counter.pass(text.data() + detail::byte_order_mark(text.substr(0, offset)), text.data() + offset);
  return counter.where;
}

namespace detail {

/// A span with the positions of both its ends. The *place* of a token is one of the two.
struct extent {
  span where;
  position start, stop;
};

constexpr span span_of(span where) { return where; }
constexpr span span_of(const extent& place) { return place.where; }

} // namespace detail
} // namespace lrk
