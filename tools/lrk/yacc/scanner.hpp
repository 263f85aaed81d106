// Splits a yacc or Bison file into its words. Code in the host language is one word, whatever is inside.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lrk/support/utf8.hpp>

#include "host_code.hpp"

namespace lrk::tool::yacc {

enum class word_kind {
  end,
  name,
  character, ///< `'+'`; the text is unescaped.
  string,    ///< `"+"` or `_("+")`; likewise.
  number,
  directive, ///< `%token`; an old `_` in it is read as `-`.
  separator, ///< `%%`
  prologue,  ///< `%{ ... %}`
  code,      ///< `{ ... }`
  predicate, ///< `%?{ ... }`
  tag,       ///< `<type>`; the text is what it holds, and likewise for code and references.
  reference, ///< `[name]`
  colon,
  semicolon,
  bar,
  equals,
};

/// A part of the file, as it is written.
struct piece {
  std::size_t offset = 0;
  std::string_view text;
};

struct word {
  word_kind kind = word_kind::end;
  std::size_t offset = 0;
  std::string text;
  std::string_view spelling; ///< As it is written; for `_("+")`, only the string.
};

class scanner {
public:
  /// The comments between words are added to `comments`.
  scanner(std::string_view text, std::vector<piece>& comments) : text_(text), comments_(&comments) {}

  piece rest() const { return {cursor_, text_.substr(cursor_)}; }

  word next() {
    skip_blanks();
    word found{word_kind::end, cursor_, {}, {}};
    if (cursor_ < text_.size()) found.kind = scan(found.text);
    found.spelling = text_.substr(found.offset, cursor_ - found.offset);
    if (found.spelling.starts_with("_(")) found.spelling = found.spelling.substr(2, found.spelling.size() - 3);
    return found;
  }

  /// Whether `:` or `[name] :` comes next, so that the name before it begins a rule.
  bool colon_follows() const {
    scanner ahead = *this;
    ahead.comments_ = nullptr;
    ahead.skip_blanks();
    if (ahead.peek() == '[') {
      ahead.next();
      ahead.skip_blanks();
    }
    return ahead.peek() == ':';
  }

private:
  std::string_view text_;
  std::vector<piece>* comments_;
  std::size_t cursor_ = 0;

  char peek(std::size_t ahead = 0) const {
    return cursor_ + ahead < text_.size() ? text_[cursor_ + ahead] : '\0';
  }
  bool at(std::string_view piece) const { return text_.substr(cursor_).starts_with(piece); }
  bool take(std::string_view piece) {
    if (!at(piece)) return false;
    cursor_ += piece.size();
    return true;
  }

  static bool begins_name(char c) { return detail::is_letter(c) || c == '_' || c == '.'; }
  static bool continues_name(char c) { return begins_name(c) || detail::is_digit(c) || c == '-'; }
  std::string_view take_name() {
    const std::size_t first = cursor_;
    while (continues_name(peek())) ++cursor_;
    return text_.substr(first, cursor_ - first);
  }

  void skip_line() { cursor_ = std::min(text_.find('\n', cursor_), text_.size()); }
  /// Between the words of the grammar, unlike in code, a backslash joins no lines.
  bool skip_comment() {
    const std::size_t opener = cursor_;
    if (take("/*")) {
      const std::size_t closer = text_.find("*/", cursor_);
      if (closer == std::string_view::npos) throw never_closed(opener, "comment");
      cursor_ = closer + 2;
    } else if (at("//")) {
      skip_line();
    }
    if (cursor_ != opener && comments_ != nullptr)
      comments_->push_back({opener, text_.substr(opener, cursor_ - opener)});
    return cursor_ != opener;
  }
  void skip_blanks() {
    while (cursor_ < text_.size()) {
      if (std::string_view(" \t\r\n\f\v,").find(peek()) != std::string_view::npos)
        ++cursor_;
      else if (at("#line"))
        skip_line();
      else if (!skip_comment())
        return;
    }
  }

  word_kind scan(std::string& text) {
    const std::size_t start = cursor_;
    if (take("_(\"")) {
      --cursor_;
      text = scan_quoted();
      if (!take(")")) throw syntax_error(cursor_, "expected ')' after the translatable string");
      return word_kind::string;
    }
    if (const char c = peek(); begins_name(c) || detail::is_digit(c)) {
      text = take_name();
      return detail::is_digit(c) ? word_kind::number : word_kind::name;
    }
    switch (text_[cursor_++]) {
    case '\'':
      --cursor_;
      text = scan_quoted();
      return word_kind::character;
    case '"':
      --cursor_;
      text = scan_quoted();
      return word_kind::string;
    case '%': return scan_percent(start, text);
    case '{': text = skip_braces(start); return word_kind::code;
    case '<': text = skip_tag(start); return word_kind::tag;
    case '[': text = skip_reference(start); return word_kind::reference;
    case ':': return word_kind::colon;
    case ';': return word_kind::semicolon;
    case '|': return word_kind::bar;
    case '=': return word_kind::equals;
    default: throw syntax_error(start, "this character means nothing in a yacc grammar");
    }
  }

  word_kind scan_percent(std::size_t start, std::string& text) {
    if (take("%")) return word_kind::separator;
    if (take("{")) {
      cursor_ = host_code(text_, start, cursor_).end_of_prologue();
      return word_kind::prologue;
    }
    if (take("?")) {
      skip_blanks();
      if (!take("{")) throw syntax_error(start, "expected '{' after '%?'");
      skip_braces(start);
      return word_kind::predicate;
    }
    if (!detail::is_letter(peek())) throw syntax_error(start, "expected a directive after '%'");
    text.append("%").append(take_name());
    std::replace(text.begin(), text.end(), '_', '-');
    return word_kind::directive;
  }

  std::string_view skip_tag(std::size_t opener) {
    for (int depth = 1; depth > 0;) {
      if (take("->")) continue;
      if (cursor_ == text_.size()) throw never_closed(opener, "'<'");
      const char c = text_[cursor_++];
      depth += c == '<' ? 1 : c == '>' ? -1 : 0;
    }
    return text_.substr(opener + 1, cursor_ - opener - 2);
  }

  std::string_view skip_reference(std::size_t opener) {
    skip_blanks();
    const std::string_view name = take_name();
    skip_blanks();
    if (name.empty() || !take("]")) throw syntax_error(opener, "a named reference is one name in brackets");
    return name;
  }

  /// Skips to the brace that closes the one just read, and gives what lies between.
  std::string_view skip_braces(std::size_t opener) {
    const std::size_t first = cursor_;
    cursor_ = host_code(text_, opener, first).end_of_braces();
    return text_.substr(first, cursor_ - 1 - first);
  }

  std::string scan_quoted() {
    const std::size_t opener = cursor_;
    const char quote = text_[cursor_++];
    std::string value;
    while (!take({&quote, 1})) {
      if (cursor_ == text_.size() || peek() == '\n')
        throw syntax_error(opener, "this quote is not closed on its line");
      if (peek() == '\\')
        scan_escape(value);
      else
        value += text_[cursor_++];
    }
    if (value.empty() && quote == '\'') throw syntax_error(opener, "a character literal cannot be empty");
    return value;
  }

  /// The value of up to `most` digits, or -1 if there is none.
  long long scan_digits(int base, int most) {
    long long value = -1;
    for (; most > 0 && detail::hex_value(peek()) >= 0 && detail::hex_value(peek()) < base; --most)
      value = std::max(value, 0LL) * base + detail::hex_value(text_[cursor_++]);
    return value;
  }

  void scan_escape(std::string& value) {
    const std::size_t start = cursor_++;
    if (const std::size_t simple = std::string_view("abfnrtv\\'\"?").find(peek());
        simple != std::string::npos) {
      value += "\a\b\f\n\r\t\v\\'\"?"[simple];
      ++cursor_;
      return;
    }
    const long long code = take("x")   ? scan_digits(16, 8)
                           : take("u") ? scan_digits(16, 4)
                           : take("U") ? scan_digits(16, 8)
                                       : scan_digits(8, 3);
    if (code < 1 || code > 255) throw syntax_error(start, "an escape is one of C's, for a byte from 1 to 255");
    value += static_cast<char>(code);
  }
};

} // namespace lrk::tool::yacc
