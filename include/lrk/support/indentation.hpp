// How far the lines of a text are indented.
#pragma once

#include <optional>

#include <lrk/support/utf8.hpp>

namespace lrk::detail {

/// These functions look about this many bytes to either side of their offset, which bounds the time.
inline constexpr std::size_t indentation_reach = 400;

/// The width of the blanks at `offset`, with a tab stop every eight columns.
constexpr std::size_t width_of_blanks(std::string_view text, std::size_t offset) {
  std::size_t width = 0;
  for (; offset < text.size() && (text[offset] == ' ' || text[offset] == '\t'); ++offset)
    width = text[offset] == ' ' ? width + 1 : (width / 8 + 1) * 8;
  return width;
}

/// That of the line which has the byte at `offset`. There is none far into a line.
constexpr std::optional<std::size_t> indentation_at(std::string_view text, std::size_t offset) {
  std::size_t begin = offset < text.size() ? offset : text.size();
  for (; begin != 0 && !is_line_end(text[begin - 1]); --begin)
    if (offset - begin > indentation_reach) return std::nullopt;
  return width_of_blanks(text.substr(0, offset), begin == 0 ? byte_order_mark(text) : begin);
}

/// Whether the first line after `offset` that is not blank is near, and is indented deeper than `indent`.
constexpr bool next_line_is_deeper(std::string_view text, std::size_t offset, std::size_t indent) {
  const std::string_view ahead = text.substr(offset < text.size() ? offset : text.size(), indentation_reach);
  const std::size_t next = ahead.find_first_not_of(" \t\r\n", ahead.find_first_of("\r\n"));
  return next != ahead.npos && indentation_at(text, offset + next).value_or(0) > indent;
}

/// Whether two offsets, in this order, are near each other with no line end between them.
constexpr bool are_on_one_line(std::string_view text, std::size_t first, std::size_t second) {
  return first <= second && second - first <= indentation_reach && first <= text.size() &&
         !holds_line_end(text.substr(first, second - first));
}

} // namespace lrk::detail
