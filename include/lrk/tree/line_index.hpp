// From offsets to lines and columns, and back.
#pragma once

#include <lrk/support/span.hpp>
#include <lrk/tree/kept_input.hpp>

namespace lrk {

namespace detail {

/// The last number of [low, high] for which `holds`, which is true up to some number and at least for `low`.
template <class Holds>
constexpr std::size_t last_where(std::size_t low, std::size_t high, const Holds& holds) {
  while (low != high)
    if (const std::size_t middle = high - (high - low) / 2; holds(middle))
      low = middle;
    else
      high = middle - 1;
  return low;
}

} // namespace detail

/// What a column counts. The Language Server Protocol has `utf16` by default, and lrk's errors `code_point`.
enum class column_unit { byte, code_point, utf16 };

/// Lines and columns count from 1. LF, CRLF and CR each end a line, and a byte-order mark takes no column. It
/// views its text, unless that was a temporary. Each answer takes logarithmic time, however long the lines are.
class line_index {
public:
  constexpr explicit line_index(const detail::any_text& text) : input_(text) {
    const std::string_view bytes = input_.text();
    starts_.push_back(detail::byte_order_mark(bytes));
    counts passed;
    for (std::size_t at = 0; at <= bytes.size(); ++at) {
      if (at % block_size == 0) blocks_.push_back(passed);
      if (at == bytes.size()) break;
      passed.add(bytes[at]);
      if (detail::is_line_end(bytes[at]) && !bytes.substr(at).starts_with("\r\n")) starts_.push_back(at + 1);
    }
  }

  /// There is a line after the last line end, though it may be empty.
  constexpr std::size_t line_count() const { return starts_.size(); }

  /// An offset past the text is taken for its end.
  constexpr position position_of(std::size_t offset, column_unit unit) const {
    const std::string_view bytes = input_.text();
    if (offset > bytes.size()) offset = bytes.size();
    if (offset != 0 && bytes.substr(offset - 1).starts_with("\r\n")) ++offset;
    if (offset < starts_[0]) return {};
    const std::size_t line =
        detail::last_where(0, starts_.size() - 1, [&](std::size_t i) { return starts_[i] <= offset; });
    return {line + 1, 1 + units_before(offset, unit) - units_before(starts_[line], unit)};
  }

  /// A column past its line's end gives that end, and a line past the last the end of the text. A column inside
  /// a surrogate pair gives the character's beginning.
  constexpr std::size_t offset_of(position where, column_unit unit) const {
    if (where.line > starts_.size()) return input_.text().size();
    const std::size_t line = where.line == 0 ? 0 : where.line - 1, first = units_before(starts_[line], unit);
    const std::size_t wanted = where.column == 0 ? 0 : where.column - 1;
    return detail::last_where(starts_[line], end_of(line),
                              [&](std::size_t at) { return units_before(at, unit) - first <= wanted; });
  }

private:
  static constexpr std::size_t block_size = 128;

  /// A character counts at its first byte.
  struct counts {
    std::size_t code_points = 0, utf16 = 0;

    constexpr void add(char c) {
      if ((c & 0xC0) == 0x80) return;
      ++code_points;
      utf16 += detail::byte_of(c) >= 0xF0 ? 2U : 1U;
    }
  };

  detail::kept_input input_;
  std::vector<std::size_t> starts_;
  std::vector<counts> blocks_; ///< Of the text before each block.

  constexpr std::size_t units_before(std::size_t offset, column_unit unit) const {
    if (unit == column_unit::byte) return offset;
    counts passed = blocks_[offset / block_size];
    for (const char c : input_.text().substr(offset - offset % block_size, offset % block_size)) passed.add(c);
    return unit == column_unit::utf16 ? passed.utf16 : passed.code_points;
  }
  /// Before the line end.
  constexpr std::size_t end_of(std::size_t line) const {
    if (line + 1 == starts_.size()) return input_.text().size();
    return starts_[line + 1] - (input_.text().substr(0, starts_[line + 1]).ends_with("\r\n") ? 2 : 1);
  }
};

} // namespace lrk
