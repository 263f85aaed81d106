// Renders a parse error for people. These are templates so that a program which calls none compiles none.
#pragma once

#include <string>

#include <lrk/parse/result.hpp>

namespace lrk {
namespace detail {

/// Appends the character at `text[at]`, escaped if a terminal could misread it, and steps over it.
/// Returns the columns that it took.
template <class = void>
std::size_t append_visible(std::string& out, std::string_view text, std::size_t& at) {
  const auto [code, length] = decode_utf8(text.data() + at, text.size() - at);
  const std::size_t first = at;
  const std::size_t before = out.size();
  at += static_cast<std::size_t>(length);
  const bool reorders = (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
  if (code >= ' ' && (code < 0x7F || code > 0x9F) && !reorders) return out += text.substr(first, at - first), 1;
  if (code == '\t' || code == '\n' || code == '\r')
    return out += code == '\t' ? "\\t" : code == '\n' ? "\\n" : "\\r", 2;
  out += code > 0x7F ? "\\u" : "\\x";
  for (int shift = code > 0x7F ? 12 : 4; shift >= 0; shift -= 4)
    out += hex_digits[(code < 0 ? byte_of(text[first]) : code) >> shift & 15];
  return out.size() - before;
}

/// `text` with its control characters escaped, cut after `limit` bytes.
template <class = void>
std::string visible(std::string_view text, std::size_t limit = std::string_view::npos) {
  std::string out;
  std::size_t at = 0;
  while (at < text.size() && at < limit) append_visible(out, text, at);
  return at < text.size() ? out + "..." : out;
}

/// The line of `text` where `where` begins, or a window of it, and under that a line that marks the span.
template <class = void>
std::string excerpt(std::string_view text, span where) {
  constexpr std::size_t reach = 60;
  const auto ends_line = [&](std::size_t at) { return text[at] == '\n' || text[at] == '\r'; };
  const std::size_t begin = where.begin < text.size() ? where.begin : text.size();
  const std::size_t origin = byte_order_mark(text.substr(0, begin));
  std::size_t at = begin;
  while (at > origin && !ends_line(at - 1) && begin - at < reach) --at;
  const bool cut = at > origin && !ends_line(at - 1);
  while (cut && at < begin && (text[at] & 0xC0) == 0x80) ++at;
  std::string line = cut ? "  ..." : "  ";
  std::string marks(line.size(), ' ');
  bool marked = false;
  while (at < text.size() && !ends_line(at) && at < begin + reach) {
    const std::size_t first = at;
    const std::size_t width = text[at] == '\t' ? (line += ' ', ++at, 1) : append_visible(line, text, at);
    if (at <= begin) marks.append(width, ' ');
    if (at <= begin || (marked && first >= where.end)) continue;
    marks.append(1, marked ? '~' : '^').append(width - 1, '~');
    marked = true;
  }
  if (at < text.size() && !ends_line(at)) line += "...";
  return line + '\n' + marks + (marked ? "\n" : "^\n");
}

template <class = void>
std::string headline(const error& problem, std::string_view spelled, std::string_view file_name) {
  std::string out = visible(file_name);
  if (!out.empty()) out += ':';
  out += std::to_string(problem.line()) + ':' + std::to_string(problem.column()) + ": error: ";
  if (problem.kind() == error_kind::syntax) out += "unexpected " + visible(problem.found());
  out += visible(problem.message());
  const bool quoted = problem.kind() == error_kind::syntax ? !problem.found().starts_with('\'')
                                                           : problem.kind() == error_kind::lexical;
  if (quoted && !spelled.empty()) out += " `" + visible(spelled, 40) + '`';
  std::size_t index = 0;
  for (const std::string_view name : problem.expected()) {
    ++index;
    out += index == 1 ? "; expected " : index == problem.expected().size() ? " or " : ", ";
    out += visible(name);
  }
  return out + '\n';
}

} // namespace detail

/// `file:line:column: error: ...`, the source line, and a caret under the span. Ends with a newline.
template <class = void>
std::string to_string(const error& problem, std::string_view text, std::string_view file_name = {}) {
  const std::string_view spelled = problem.offset() < text.size()
                                       ? text.substr(problem.offset(), problem.where().size())
                                       : std::string_view();
  return detail::headline(problem, spelled, file_name) + detail::excerpt(text, problem.where());
}

/// The same for a fault that the caller found after the parse: `lrk::fail("why").at(where)`.
template <class = void>
std::string to_string(const fail& why, std::string_view text, std::string_view file_name = {}) {
  const error problem({why.kind, why.where, locate(text, why.where.begin), "", {}, why.message});
  return to_string(problem, text, file_name);
}

/// The first line alone, for when the text is no longer at hand.
template <class = void>
std::string to_string(const error& problem) {
  return detail::headline(problem, {}, {});
}

} // namespace lrk
