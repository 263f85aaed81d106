// How far the lines of a text are indented.
#pragma once

#include <optional>

#include <lrk/support/utf8.hpp>

namespace lrk::detail {

/// The width of the blanks at `offset`, with a tab stop every eight columns.
constexpr std::size_t width_of_blanks(std::string_view text, std::size_t offset) {
  std::size_t width = 0;
  for (; offset < text.size() && (text[offset] == ' ' || text[offset] == '\t'); ++offset)
    width = text[offset] == ' ' ? width + 1 : (width / 8 + 1) * 8;
  return width;
}

/// That of the line which has the byte at `offset`. There is none far into a line, which bounds the time.
constexpr std::optional<std::size_t> indentation_at(std::string_view text, std::size_t offset) {
  constexpr std::size_t farthest = 400;
  std::size_t begin = offset < text.size() ? offset : text.size();
  for (; begin != 0 && !is_line_end(text[begin - 1]); --begin)
    if (offset - begin > farthest) return std::nullopt;
  return width_of_blanks(text.substr(0, offset), begin == 0 ? byte_order_mark(text) : begin);
}

} // namespace lrk::detail
