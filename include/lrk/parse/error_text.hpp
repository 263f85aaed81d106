// Renders a parse error for people. These are templates so that a program which calls none compiles none.
#pragma once

#include <string>

#include <lrk/parse/result.hpp>
#include <lrk/support/appearance.hpp>

namespace lrk {
namespace detail {

/// Appends the character at `text[at]`, escaped if a terminal could misread it, and steps over it.
/// Returns the cells that it took.
template <class = void>
std::size_t append_visible(std::string& out, std::string_view text, std::size_t& at) {
  const auto [code, length] = decode_utf8(text.data() + at, text.size() - at);
  const std::size_t first = at;
  const std::size_t before = out.size();
  at += static_cast<std::size_t>(length);
  if (!is_invisible(code)) return out += text.substr(first, at - first), cells_of(code);
  if (code == '\t' || code == '\n' || code == '\r')
    return out += code == '\t' ? "\\t" : code == '\n' ? "\\n" : "\\r", 2;
  out += code > 0xFFFF ? "\\U" : code > 0x7F ? "\\u" : "\\x";
  for (int shift = code > 0xFFFF ? 28 : code > 0x7F ? 12 : 4; shift >= 0; shift -= 4)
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
    marks += marked ? std::string(width, '~') : '^' + std::string(width > 1 ? width - 1 : 0, '~');
    marked = true;
  }
  if (at < text.size() && !ends_line(at)) line += "...";
  return line + '\n' + marks + (marked ? "\n" : "^\n");
}

/// ` (U+0430)` for the first character of `text` that cannot be seen or looks like ASCII. A character that
/// stands alone is named whenever it is not ASCII.
template <class = void>
std::string code_point_note(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    const auto [code, length] = decode_utf8(text.data() + at, text.size() - at);
    at += static_cast<std::size_t>(length);
    const bool alone = static_cast<std::size_t>(length) == text.size();
    if (code > 0x7F && (alone || is_invisible(code) || is_among(ascii_lookalikes, code)))
      return " (" + std::string(code_point_name(code).view()) + ')';
  }
  return {};
}

/// As `insert ')'`, `delete ',' and ';'` or `replace ',' with ';'`, for edits that no token lies between.
template <class = void>
std::string words_for(const edit* first, const edit* last) {
  std::string inserted, deleted;
  for (; first != last; ++first) {
    std::string& list = first->kind == edit_kind::insert ? inserted : deleted;
    list.append(list.empty() ? "" : " ").append(first->token.empty() ? "the bad text" : visible(first->token));
  }
  return deleted.empty()    ? "insert " + inserted
         : inserted.empty() ? "delete " + deleted
                            : "replace " + deleted + " with " + inserted;
}

template <class = void>
std::string advice(const error& problem) {
  std::string out;
  for (const std::vector<edit>& choice : problem.repairs()) {
    std::string words;
    for (std::size_t first = 0, last = 0; first != choice.size(); first = last) {
      for (++last; last != choice.size() && choice[last].tokens_before == 0;) ++last;
      words.append(first == 0 ? "" : " and later ")
          .append(words_for(choice.data() + first, choice.data() + last));
    }
    if (!words.empty() && !out.ends_with(words)) out.append(out.empty() ? "; " : ", or ").append(words);
  }
  return out;
}

template <class = void>
std::string place_text(position where, std::string_view file_name) {
  return visible(file_name) + (file_name.empty() ? "" : ":") + std::to_string(where.line) + ':' +
         std::to_string(where.column);
}

template <class = void>
std::string headline(const error& problem, std::string_view spelled, std::string_view file_name) {
  std::string out = place_text({problem.line(), problem.column()}, file_name) + ": error: ";
  if (problem.kind() == error_kind::syntax) out += "unexpected " + visible(without_article(problem.found()));
  out += visible(problem.message());
  const bool quoted = problem.kind() == error_kind::syntax ? !problem.found().starts_with('\'')
                                                           : problem.kind() == error_kind::lexical;
  if (quoted && !spelled.empty())
    out += " `" + visible(spelled, 40) + '`' + code_point_note(spelled.substr(0, 40));
  if (const std::string repairs = advice(problem); !repairs.empty()) return out + repairs + '\n';
  const std::size_t count = problem.expected().size();
  std::size_t index = 0;
  for (const std::string_view name : problem.expected()) {
    ++index;
    out += index == 1 ? "; expected " : index == count ? " or " : ", ";
    out += visible(name);
  }
  return out + '\n';
}

} // namespace detail

/// `file:line:column: error: ...`, the source line, and a caret under the span. Ends with a newline.
template <class = void>
std::string to_string(const error& problem, const detail::any_text& whole, std::string_view file_name = {}) {
  const std::string_view text = whole.view();
  const std::string_view spelled = problem.offset() < text.size()
                                       ? text.substr(problem.offset(), problem.where().size())
                                       : std::string_view();
  std::string out = detail::headline(problem, spelled, file_name) + detail::excerpt(text, problem.where());
  if (const std::optional<std::size_t> opener = problem.opener(); opener && *opener != problem.offset())
    out += detail::place_text(locate(text, *opener), file_name) + ": note: opened here\n" +
           detail::excerpt(text, {*opener, *opener});
  return out;
}

/// The same for a fault that the caller found after the parse: `lrk::fail("why").at(where)`.
template <class = void>
std::string to_string(const fail& why, const detail::any_text& text, std::string_view file_name = {}) {
  const error problem({why.kind, why.where, locate(text, why.where.begin), "", {}, why.message});
  return to_string(problem, text, file_name);
}

/// The first line alone, for when the text is no longer at hand.
template <class = void>
std::string to_string(const error& problem) {
  return detail::headline(problem, {}, {});
}

} // namespace lrk
