// Finds the end of a piece of C or C++ in a yacc file.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include <lrk/support/utf8.hpp>

#include "../remark.hpp"

namespace lrk::tool::yacc {

inline syntax_error never_closed(std::size_t opener, const char* what) {
  return {opener, std::string("this ") + what + " is never closed"};
}

/// Reads as C does: a backslash that ends a line joins it to the next, even in a comment or within `<%`.
/// Beyond Bison, it knows raw strings and digit separators.
class host_code {
public:
  /// The code begins at `first`, after the `{` or `%{` at `opener`.
  host_code(std::string_view text, std::size_t opener, std::size_t first)
      : text_(text), opener_(opener), cursor_(after_splices(first)) {}

  /// The offset after the closing `}`. The digraphs count as braces, but as in Bison `%>` ends no action.
  std::size_t end_of_braces() && {
    for (int depth = 1;;) {
      const std::size_t start = cursor_;
      if (take("{") || take("<%"))
        ++depth;
      else if (take("%>"))
        --depth;
      else if (!take("}"))
        skip_piece("'{'");
      else if (--depth <= 0)
        return start + 1;
    }
  }

  /// The offset after the closing `%}`, which is yacc's own and cannot be split.
  std::size_t end_of_prologue() && {
    while (!text_.substr(cursor_).starts_with("%}")) skip_piece("'%{'");
    return cursor_ + 2;
  }

  /// The offset after the comment, string, number, word or character that comes first.
  std::size_t end_of_piece() && {
    if (!at_end()) skip_piece("piece");
    return cursor_;
  }

private:
  std::string_view text_;
  std::size_t opener_;
  std::size_t cursor_; ///< Never at a splice.

  /// As in Bison and g++, blanks may stand between the backslash and the end of its line.
  std::size_t after_splices(std::size_t offset) const {
    while (byte_at(offset) == '\\') {
      const std::size_t end = text_.find_first_not_of(" \t\f\v\r", offset + 1);
      if (byte_at(end) != '\n') break;
      offset = end + 1;
    }
    return offset;
  }
  char byte_at(std::size_t offset) const { return offset < text_.size() ? text_[offset] : '\0'; }
  bool at_end() const { return cursor_ == text_.size(); }
  char peek() const { return byte_at(cursor_); }
  char peek_next() const { return byte_at(after_splices(cursor_ + 1)); }
  void advance() { cursor_ = after_splices(std::min(cursor_ + 1, text_.size())); }
  bool take(std::string_view piece) {
    std::size_t ahead = cursor_;
    for (const char c : piece) {
      if (byte_at(ahead) != c) return false;
      ahead = after_splices(ahead + 1);
    }
    cursor_ = ahead;
    return true;
  }

  /// Skips a comment, a string, a number, a word or a character.
  void skip_piece(const char* enclosing) {
    if (at_end()) throw never_closed(opener_, enclosing);
    const std::size_t start = cursor_;
    if (take("/*"))
      skip_block_comment(start);
    else if (take("//"))
      skip_line();
    else if (peek() == '"' || peek() == '\'')
      skip_quoted();
    else if (detail::is_digit(peek()))
      skip_number();
    else if (detail::is_letter(peek()) || peek() == '_')
      skip_word();
    else if (!take("<<")) // `<<%` holds no digraph.
      advance();
  }

  void skip_block_comment(std::size_t opener) {
    for (; !take("*/"); advance())
      if (at_end()) throw never_closed(opener, "comment");
  }

  void skip_line() {
    while (!at_end() && peek() != '\n') advance();
  }

  /// A quote that its line leaves open, as in `#error can't`, hides only the rest of that line.
  void skip_quoted() {
    const char quote = peek();
    for (advance(); !at_end() && peek() != '\n' && !take({&quote, 1}); advance())
      if (peek() == '\\') advance();
  }

  void skip_number() {
    while (detail::hex_value(peek()) >= 0 || peek() == 'x' || peek() == 'X' ||
           (peek() == '\'' && detail::hex_value(peek_next()) >= 0))
      advance();
  }

  void skip_word() {
    const std::size_t start = cursor_;
    std::string word;
    for (; detail::is_word_byte(peek()); advance()) word += peek();
    if (peek() == '"' && (word == "R" || word == "LR" || word == "uR" || word == "UR" || word == "u8R"))
      skip_raw_string(start);
  }

  /// No lines are joined inside it.
  void skip_raw_string(std::size_t opener) {
    constexpr std::size_t longest_delimiter = 16;
    const std::string_view head = text_.substr(cursor_ + 1, longest_delimiter + 1);
    const std::size_t length = head.find_first_of("( \"\n");
    if (length == std::string_view::npos || head[length] != '(') return;
    const std::string closer = std::string(")").append(head.substr(0, length)).append("\"");
    const std::size_t found = text_.find(closer, cursor_);
    if (found == std::string_view::npos) throw never_closed(opener, "raw string");
    cursor_ = after_splices(found + closer.size());
  }
};

} // namespace lrk::tool::yacc
