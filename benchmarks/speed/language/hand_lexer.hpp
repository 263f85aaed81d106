// The small language's tokens by hand. It relies on the input's zero padding.
#pragma once

#include "language/actions.hpp"

#include <array>
#include <cstring>

namespace speed::language::hand {

// clang-format off
enum class token : std::uint8_t {
  end_of_input, invalid, name, number, let, if_word, else_word, while_word, return_word, true_word, false_word,
  open, close, begin, end, comma, semicolon, assign, logical_not,
  logical_or, logical_and, equal, unequal, less, less_equal, greater, greater_equal,
  plus, minus, star, slash, percent
};
// clang-format on

enum class byte_class : std::uint8_t { other, space, digit, letter };

inline constexpr auto byte_classes = [] {
  std::array<byte_class, 256> classes{};
  for (const unsigned char byte : {' ', '\t', '\r', '\n'}) classes[byte] = byte_class::space;
  for (int byte = '0'; byte <= '9'; ++byte) classes[byte] = byte_class::digit;
  for (int byte = 'a'; byte <= 'z'; ++byte) classes[byte] = classes[byte - 'a' + 'A'] = byte_class::letter;
  classes['_'] = byte_class::letter;
  return classes;
}();

class lexer {
public:
  explicit lexer(input text) : cursor_(text.data), end_(text.data + text.size) {}

  /// The value of the last name or number.
  sum value() const { return value_; }

  token next() {
    for (const char* at = cursor_;;) {
      while (class_of(*at) == byte_class::space) ++at;
      if (class_of(*at) == byte_class::letter) return word(at);
      if (class_of(*at) == byte_class::digit) return number(at);
      if (*at != '/' || (at[1] != '/' && at[1] != '*')) return punctuation(at);
      at = after_comment(at);
      if (at == nullptr) return token::invalid;
    }
  }

private:
  static byte_class class_of(unsigned char byte) { return byte_classes[byte]; }

  /// Null if the comment is not closed.
  const char* after_comment(const char* start) const {
    const std::string_view rest(start + 2, end_);
    const bool to_line_end = start[1] == '/';
    const std::size_t closer = to_line_end ? rest.find('\n') : rest.find("*/");
    if (closer == std::string_view::npos) return to_line_end ? end_ : nullptr;
    return rest.data() + closer + (to_line_end ? 1 : 2);
  }

  token number(const char* at) {
    sum result = 0;
    for (; class_of(*at) == byte_class::digit; ++at) result = result * 10 + (*at - '0');
    value_ = result;
    cursor_ = at;
    return token::number;
  }

  token word(const char* start) {
    const char* at = start + 1;
    while (class_of(*at) >= byte_class::digit) ++at;
    cursor_ = at;
    const std::string_view text(start, at);
    value_ = name_value(text);
    const auto keyword = [text](std::string_view spelling, token kind) {
      const bool same =
          text.size() == spelling.size() && std::memcmp(text.data(), spelling.data(), spelling.size()) == 0;
      return same ? kind : token::name;
    };
    switch (*start) {
    case 'e': return keyword("else", token::else_word);
    case 'f': return keyword("false", token::false_word);
    case 'i': return keyword("if", token::if_word);
    case 'l': return keyword("let", token::let);
    case 'r': return keyword("return", token::return_word);
    case 't': return keyword("true", token::true_word);
    case 'w': return keyword("while", token::while_word);
    default: return token::name;
    }
  }

  token punctuation(const char* at) {
    cursor_ = at + 1;
    const auto followed_by = [&](char second, token both, token alone) {
      if (at[1] != second) return alone;
      cursor_ = at + 2;
      return both;
    };
    switch (*at) {
    case '(': return token::open;
    case ')': return token::close;
    case '{': return token::begin;
    case '}': return token::end;
    case ',': return token::comma;
    case ';': return token::semicolon;
    case '+': return token::plus;
    case '-': return token::minus;
    case '*': return token::star;
    case '/': return token::slash;
    case '%': return token::percent;
    case '=': return followed_by('=', token::equal, token::assign);
    case '!': return followed_by('=', token::unequal, token::logical_not);
    case '<': return followed_by('=', token::less_equal, token::less);
    case '>': return followed_by('=', token::greater_equal, token::greater);
    case '|': return followed_by('|', token::logical_or, token::invalid);
    case '&': return followed_by('&', token::logical_and, token::invalid);
    default: cursor_ = at; return at == end_ ? token::end_of_input : token::invalid;
    }
  }

  const char* cursor_;
  const char* end_;
  sum value_ = 0;
};

} // namespace speed::language::hand
