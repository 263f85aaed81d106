// Renders a parse error for people. These are templates so that a program which calls none compiles none, and
// cold so that an optimiser spends little on them.
#pragma once

#include <string>

#include <lrk/result/result.hpp>
#include <lrk/support/appearance.hpp>

namespace lrk {
namespace detail {

/// Appends the character at `text[at]`, escaped if a terminal could misread it, and steps over it.
/// Returns the cells that it took.
template <class = void>
LRK_DETAIL_COLD std::size_t append_visible(std::string& out, std::string_view text, std::size_t& at) {
  const auto [code, length] = decode_utf8(text.data() + at, text.size() - at);
  const std::size_t first = at;
  const std::size_t before = out.size();
  at += static_cast<std::size_t>(length);
  if (!is_invisible(code)) {
    out += text.substr(first, at - first);
    return cells_of(code);
  }
  if (code == '\t' || code == '\n' || code == '\r') {
    out += code == '\t' ? "\\t" : code == '\n' ? "\\n" : "\\r";
    return 2;
  }
  out += code > 0xFFFF ? "\\U" : code > 0x7F ? "\\u" : "\\x";
  for (int shift = code > 0xFFFF ? 28 : code > 0x7F ? 12 : 4; shift >= 0; shift -= 4)
    out += hex_digits[(code < 0 ? byte_of(text[first]) : code) >> shift & 15];
  return out.size() - before;
}

/// `text` with its control characters escaped, cut after `limit` bytes.
template <class = void>
LRK_DETAIL_COLD std::string visible(std::string_view text, std::size_t limit = std::string_view::npos) {
  std::string out;
  std::size_t at = 0;
  while (at < text.size() && at < limit) append_visible(out, text, at);
  if (at < text.size()) out += "...";
  return out;
}

/// The line of `text` where `where` begins, or a window of it, and under that a line that marks the span.
template <class = void>
LRK_DETAIL_COLD std::string excerpt(std::string_view text, span where) {
  constexpr std::size_t reach = 60;
  const std::size_t begin = where.begin < text.size() ? where.begin : text.size();
  const std::size_t origin = byte_order_mark(text.substr(0, begin));
  std::size_t at = begin;
  while (at > origin && !is_line_end(text[at - 1]) && begin - at < reach) --at;
  const bool cut = at > origin && !is_line_end(text[at - 1]);
  while (cut && at < begin && (text[at] & 0xC0) == 0x80) ++at;
  std::string line = cut ? "  ..." : "  ";
  std::string marks(line.size(), ' ');
  bool marked = false;
  while (at < text.size() && !is_line_end(text[at]) && at < begin + reach) {
    const std::size_t first = at;
    std::size_t width = 1;
    if (text[at] == '\t') {
      line += ' ';
      ++at;
    } else {
      width = append_visible(line, text, at);
    }
    if (at <= begin) marks.append(width, ' ');
    if (at <= begin || (marked && first >= where.end)) continue;
    if (!marked) marks += '^';
    marks.append(marked || width == 0 ? width : width - 1, '~');
    marked = true;
  }
  if (at < text.size() && !is_line_end(text[at])) line += "...";
  line.append("\n").append(marks).append(marked ? "\n" : "^\n");
  return line;
}

/// ` (U+0430)` for the first character of `text` that cannot be seen or looks like ASCII. A character that
/// stands alone is named whenever it is not ASCII.
template <class = void>
LRK_DETAIL_COLD std::string code_point_note(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    const auto [code, length] = decode_utf8(text.data() + at, text.size() - at);
    at += static_cast<std::size_t>(length);
    const bool alone = static_cast<std::size_t>(length) == text.size();
    if (code > 0x7F && (alone || is_invisible(code) || is_among(ascii_lookalikes, code)))
      return std::string(" (").append(code_point_name(code).view()).append(")");
  }
  return {};
}

// Every program that shows an error compiles what follows. To keep that cheap, text is appended through these
// two functions, which are never inlined.
template <class = void>
LRK_DETAIL_APART void append(std::string& out, std::string_view piece) {
  for (std::size_t at = 0; at < piece.size();) append_visible(out, piece, at);
}
template <class = void>
LRK_DETAIL_APART void append(std::string& out, std::size_t number) {
  out += std::to_string(number);
}

template <class = void>
void append_place(std::string& out, std::string_view file_name, position where) {
  append(out, file_name);
  append(out, file_name.empty() ? "" : ":");
  append(out, where.line);
  append(out, ":");
  append(out, where.column);
}

/// The names of the tokens that are inserted at one place, or of those that are deleted there.
template <class = void>
class token_list {
public:
  /// An empty `name` stands for text that is no token.
  LRK_DETAIL_COLD void add(std::string_view name) {
    if (name.empty()) name = "bad text";
    has_phrase_ = has_phrase_ || (!name.starts_with('\'') && name.find(' ') != std::string_view::npos);
    names_[count_++] = name;
  }
  bool empty() const { return count_ == 0; }
  bool is_one() const { return count_ == 1; }

  /// Tokens stand side by side, as in the text. Names of several words would run together, and get commas.
  LRK_DETAIL_COLD void append_to(std::string& out) const {
    for (int i = 0; i < count_; ++i) {
      append(out, i == 0 || !has_phrase_ ? " " : i + 1 == count_ ? " and " : ", ");
      append(out, names_[i]);
    }
  }

private:
  std::string_view names_[note_reader::most_edits];
  int count_ = 0;
  bool has_phrase_ = false;
};

/// As `2 tokens later, `.
template <class = void>
LRK_DETAIL_COLD void append_distance(std::string& out, int tokens) {
  if (tokens == 0) return;
  append(out, static_cast<std::size_t>(tokens < 0 ? -tokens : tokens));
  append(out, tokens == 1 || tokens == -1 ? " token " : " tokens ");
  append(out, tokens < 0 ? "earlier, " : "later, ");
}

/// Appends the edits at one place, which begin with `next`. False if the choice ends with them; otherwise
/// `next` is then the first at another place.
template <class Unused = void>
LRK_DETAIL_COLD bool append_edits(std::string& out, edit& next, note_reader& notes, bool is_at_error) {
  token_list<Unused> inserted, deleted;
  bool goes_on = true, deletes_bad_text = false;
  do {
    (next.kind == edit_kind::insert ? inserted : deleted).add(next.token);
    deletes_bad_text = next.token.empty();
    goes_on = notes.read(next);
  } while (goes_on && next.tokens_before == 0);

  append(out, deleted.empty() ? "insert" : inserted.empty() ? "delete" : "replace");
  if (is_at_error && deletes_bad_text && deleted.is_one())
    append(out, " it");
  else
    deleted.append_to(out);
  if (!deleted.empty() && !inserted.empty()) append(out, " with");
  inserted.append_to(out);
  return goes_on;
}

/// As `; insert ')', or replace ',' with ';'`.
template <class = void>
LRK_DETAIL_COLD void append_advice(std::string& out, note_reader notes) {
  for (const char* lead = "; "; notes.has_choice(); lead = ", or ") {
    edit next;
    bool is_first = true;
    for (bool goes_on = notes.read(next); goes_on; is_first = false) {
      append(out, is_first ? lead : " and, ");
      append_distance(out, next.tokens_before);
      goes_on = append_edits(out, next, notes, is_first && next.tokens_before == 0);
    }
  }
}

template <class = void>
LRK_DETAIL_COLD std::string headline(const error& problem, std::string_view spelled,
                                     std::string_view file_name) {
  std::string out;
  append_place(out, file_name, {problem.line(), problem.column()});
  append(out, ": error: ");
  if (problem.kind() == error_kind::syntax) {
    append(out, "unexpected ");
    append(out, without_article(problem.found()));
  }
  // What follows a semicolon is a remark, and comes after the quoted text.
  const std::string_view said = problem.message();
  const std::size_t remark = problem.kind() == error_kind::syntax ? 0 : said.find("; ");
  append(out, said.substr(0, remark));
  const bool quoted = problem.kind() == error_kind::syntax ? !problem.found().starts_with('\'')
                                                           : problem.kind() == error_kind::lexical;
  if (quoted && !spelled.empty())
    out.append(" `").append(visible(spelled, 40)).append("`").append(code_point_note(spelled.substr(0, 40)));
  if (remark < said.size()) {
    append(out, problem.kind() == error_kind::syntax ? "; " : "");
    append(out, said.substr(remark));
  }
  const std::size_t before = out.size();
  if (problem.kind() != error_kind::encoding) append_advice(out, error_access::notes_of(problem));
  const std::size_t count = out.size() == before ? problem.expected().size() : 0;
  std::size_t index = 0;
  for (const std::string_view name : problem.expected()) {
    if (++index > count) break;
    append(out, index == 1 ? "; expected " : index == count ? " or " : ", ");
    append(out, name);
  }
  out += '\n';
  return out;
}

template <class = void>
LRK_DETAIL_COLD void append_note(std::string& out, std::string_view text, std::size_t opener,
                                 std::string_view file_name) {
  append_place(out, file_name, locate(text, opener));
  append(out, ": note: opened here");
  out += '\n';
  out += excerpt(text, {opener, opener});
}

} // namespace detail

/// `file:line:column: error: ...`, the source line, and a caret under the span. Ends with a newline.
/// Cost: linear in the length of the line.
template <class = void>
std::string to_string(const error& problem, const detail::any_text& whole, std::string_view file_name = {}) {
  const std::string_view text = whole.view();
  const std::string_view spelled = problem.offset() < text.size()
                                       ? text.substr(problem.offset(), problem.where().size())
                                       : std::string_view();
  std::string out = detail::headline(problem, spelled, file_name);
  out += detail::excerpt(text, problem.where());
  if (const auto notes = detail::error_access::notes_of(problem);
      notes.has_opener() && notes.opener() != problem.offset())
    detail::append_note(out, text, notes.opener(), file_name);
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

/// Writes the first line of an error's `to_string`, without its line end.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const error& problem) {
  const std::string line = detail::headline<std::void_t<Traits>>(problem, {}, {});
  return out << std::basic_string_view<char, Traits>(line.data(), line.size() - 1);
}

} // namespace lrk
