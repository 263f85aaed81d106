// From offsets to lines and columns, and back.
#pragma once

#include <lrk/support/splice.hpp>
#include <lrk/tree/kept_input.hpp>

namespace lrk {

namespace detail {

class document_core;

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
  constexpr explicit line_index(const detail::any_text& text) : input_(text), marks_(1) {
    lay_marks(marks_, input_.text(), input_.text().size());
  }

  /// There is a line after the last line end, though it may be empty.
  constexpr std::size_t line_count() const { return marks_.back().line_ends + 1; }

  /// An offset past the text is taken for its end.
  constexpr position position_of(std::size_t offset, column_unit unit) const {
    const std::string_view bytes = input_.text();
    if (offset > bytes.size()) offset = bytes.size();
    if (offset != 0 && bytes.substr(offset - 1).starts_with("\r\n")) ++offset;
    const counts here = counts_before(offset), first = start_of(here.line_ends);
    if (offset < first.bytes) return {};
    return {here.line_ends + 1, 1 + here.in(unit)-first.in(unit)};
  }

  /// A column past its line's end gives that end, and a line past the last the end of the text. A column inside
  /// a surrogate pair gives the character's beginning.
  constexpr std::size_t offset_of(position where, column_unit unit) const {
    const std::string_view bytes = input_.text();
    if (where.line > line_count()) return bytes.size();
    const counts first = start_of(where.line == 0 ? 0 : where.line - 1);
    const std::size_t wanted = where.column == 0 ? 0 : where.column - 1;
    const auto is_not_past = [&](const counts& place) {
      return place.bytes <= first.bytes ||
             (place.line_ends == first.line_ends && place.in(unit)-first.in(unit) <= wanted);
    };
    const std::size_t offset = last_place(is_not_past).bytes;
    return offset > first.bytes && bytes[offset - 1] == '\r' ? offset - 1 : offset;
  }

private:
  friend detail::document_core;
  static constexpr std::size_t mark_distance = 256;

  /// Of the text before some offset. A character counts at its first byte, and a CRLF at its last.
  struct counts {
    std::size_t bytes = 0, line_ends = 0, code_points = 0, utf16 = 0;

    constexpr std::size_t in(column_unit unit) const {
      return unit == column_unit::byte ? bytes : unit == column_unit::utf16 ? utf16 : code_points;
    }
    /// Without a branch for most bytes, so that compilers can take many at a time.
    constexpr void pass(std::string_view text, std::size_t count) {
      unsigned feeds = 0, returns = 0, starts = 0, pairs = 0;
      for (const char c : text.substr(bytes, count)) {
        feeds += c == '\n' ? 1U : 0U;
        returns += c == '\r' ? 1U : 0U;
        starts += (c & 0xC0) != 0x80 ? 1U : 0U;
        pairs += detail::byte_of(c) >= 0xF0 ? 1U : 0U;
      }
      for (std::size_t at = bytes; returns != 0 && at != bytes + count; ++at)
        if (text[at] == '\r' && text.substr(at).starts_with("\r\n")) --returns;
      *this = {bytes + count, line_ends + feeds + returns, code_points + starts, utf16 + starts + pairs};
    }
  };

  detail::kept_input input_;
  std::vector<counts> marks_; ///< At the start, at the end, and no more than `mark_distance` apart.

  /// Adds marks after the last, up to one at `end`.
  static constexpr void lay_marks(std::vector<counts>& marks, std::string_view text, std::size_t end) {
    for (counts next = marks.back(); next.bytes != end; marks.push_back(next))
      next.pass(text, end - next.bytes < mark_distance ? end - next.bytes : mark_distance);
  }

  /// The last mark for which `holds`, which is true from the start of the text up to some place.
  template <class Holds>
  constexpr std::size_t last_mark(const Holds& holds) const {
    return detail::last_where(0, marks_.size() - 1, [&](std::size_t mark) { return holds(marks_[mark]); });
  }
  /// The last such place.
  template <class Holds>
  constexpr counts last_place(const Holds& holds) const {
    const std::string_view bytes = input_.text();
    counts found = marks_[last_mark(holds)];
    for (std::size_t step = mark_distance / 2; step != 0; step /= 2) {
      if (step > bytes.size() - found.bytes) continue;
      counts further = found;
      further.pass(bytes, step);
      if (holds(further)) found = further;
    }
    return found;
  }
  constexpr counts counts_before(std::size_t offset) const {
    counts found = marks_[last_mark([&](const counts& mark) { return mark.bytes <= offset; })];
    found.pass(input_.text(), offset - found.bytes);
    return found;
  }
  /// The first line is number 0.
  constexpr counts start_of(std::size_t line) const {
    if (line == 0) return counts_before(detail::byte_order_mark(input_.text()));
    counts found = last_place([&](const counts& place) { return place.line_ends < line; });
    found.pass(input_.text(), 1);
    return found;
  }

  /// Follows its text, in which `removed` has been replaced by `added` bytes. If it throws, nothing has
  /// changed.
  void follow_edit(std::string_view text, span removed, std::size_t added) {
    const std::size_t first = last_mark([&](const counts& mark) { return mark.bytes < removed.begin; });
    const std::size_t last =
        last_mark([&](const counts& mark) { return mark.bytes <= removed.end + mark_distance; });
    const counts old = marks_[last];
    std::vector<counts> fresh{marks_[first]};
    lay_marks(fresh, text, old.bytes - removed.size() + added);
    const std::size_t size = marks_.size() - (last - first + 1) + fresh.size();
    if (size > marks_.capacity()) marks_.reserve(size + size / 2);

    const counts& now = fresh.back();
    const counts change{now.bytes - old.bytes, now.line_ends - old.line_ends, now.code_points - old.code_points,
                        now.utf16 - old.utf16};
    for (counts *mark = marks_.data() + last + 1, *const end = marks_.data() + marks_.size(); mark != end;
         ++mark)
      *mark = {mark->bytes + change.bytes, mark->line_ends + change.line_ends,
               mark->code_points + change.code_points, mark->utf16 + change.utf16};
    detail::splice(marks_, {first, last + 1}, fresh);
    input_ = detail::kept_input(text);
  }
};

} // namespace lrk
