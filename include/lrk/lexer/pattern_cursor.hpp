// Reads the characters and escapes of a pattern.
#pragma once

#include <string_view>

#include <lrk/grammar/mistake.hpp>
#include <lrk/support/utf8.hpp>

namespace lrk::detail {

/// Why a pattern is refused, and at which of its bytes.
struct pattern_fault {
  const char* why = nullptr;
  int offset = 0;
  mistake_kind kind = mistake_kind::malformed_pattern;
  std::string_view name{}; ///< Of a fragment or a property, to follow `why`.
};

struct pattern_cursor {
  pattern_fault fault;

protected:
  static constexpr int end_of_pattern = -1;
  const char* text_ = "";
  int size_ = 0;
  int cursor_ = 0;
  bool bytes_ = false;
  std::string_view property_; ///< The name in the latest `\p` or `\P`.

  constexpr int peek(int ahead = 0) const {
    return cursor_ + ahead < size_ ? static_cast<unsigned char>(text_[cursor_ + ahead]) : end_of_pattern;
  }
  constexpr bool take(char c) {
    if (cursor_ == size_ || text_[cursor_] != c) return false;
    ++cursor_;
    return true;
  }
  /// Notes the first fault and ends the text.
  constexpr void refuse(int offset, const char* why, bool too_large = false) {
    if (fault.why == nullptr)
      fault = {why, offset, too_large ? mistake_kind::too_large : mistake_kind::malformed_pattern};
    cursor_ = size_;
  }

  /// Reads a character, or an escape, which must be there. A class such as `\d` gives its letter, negated.
  constexpr int read_character() {
    const int first = static_cast<unsigned char>(text_[cursor_]);
    if (first == '\\') return read_escape();
    if (first < 0x80 || bytes_) {
      ++cursor_;
      return first;
    }
    const decoded character = decode_utf8(text_ + cursor_, static_cast<std::size_t>(size_ - cursor_));
    if (character.code < 0) {
      refuse(cursor_, "this is not well-formed UTF-8; to match bytes, declare bytes");
      return 0;
    }
    cursor_ += character.length;
    return character.code;
  }

private:
  constexpr int read_escape() {
    const int start = cursor_++;
    if (cursor_ == size_) {
      refuse(start, "a backslash ends the pattern");
      return 0;
    }
    const int c = static_cast<unsigned char>(text_[cursor_++]);
    switch (c) {
    case 'n': return '\n';
    case 'r': return '\r';
    case 't': return '\t';
    case 'f': return '\f';
    case 'v': return '\v';
    case 'x': return read_two_digits(start);
    case 'u': return read_code_point(start);
    case 'p':
    case 'P': return read_property(start) ? -c : 0;
    default: break;
    }
    if ((c | 32) == 'd' || (c | 32) == 's' || (c | 32) == 'w') return -c;
    if (c == '0' && !is_digit(peek())) return 0;
    if (c < 0x80 && !is_letter(c) && !is_digit(c)) return c;
    refuse(start, unsupported_escape(c));
    return 0;
  }

  static constexpr const char* unsupported_escape(int c) {
    if (c == '0') return R"(octal escapes are not supported; write \xHH)";
    if (is_digit(c) || c == 'k' || c == 'g') return "back-references are not supported";
    if (c == 'b' || c == 'B') return R"(of word boundaries, only \b at the end of a pattern is supported)";
    if (c == 'A' || c == 'Z' || c == 'z' || c == 'G') return R"(anchors (\A, \Z, \z, \G) are not supported)";
    if (c == 'Q' || c == 'E') return R"(quoting (\Q, \E) is not supported; escape each character)";
    return R"(unknown escape; there are \d \D \s \S \w \W \p \P \n \r \t \f \v \0 \xHH \u{H...} and punctuation)";
  }

  constexpr bool read_property(int start) {
    const int first = take('{') ? cursor_ : size_;
    while (is_letter(peek()) || peek() == '_' || peek() == '=') ++cursor_;
    if (first >= cursor_ || !take('}')) {
      refuse(start, R"(\p takes the name of a property in braces, as in \p{Lu})");
      return false;
    }
    if (bytes_) {
      refuse(start, "with bytes, there are no Unicode properties");
      return false;
    }
    property_ = {text_ + first, static_cast<std::size_t>(cursor_ - 1 - first)};
    return true;
  }

  constexpr int read_two_digits(int start) {
    const int high = hex_value(peek());
    const int low = hex_value(peek(1));
    if (high < 0 || low < 0) {
      refuse(start, R"(\x takes two hexadecimal digits)");
      return 0;
    }
    cursor_ += 2;
    return 16 * high + low;
  }

  constexpr int read_code_point(int start) {
    const bool opened = take('{') && hex_value(peek()) >= 0;
    int code = 0;
    for (int digits = 0; digits < 6 && hex_value(peek()) >= 0; ++digits, ++cursor_)
      code = 16 * code + hex_value(peek());
    if (!opened || !take('}')) {
      refuse(start, R"(\u takes one to six hexadecimal digits in braces)");
      return 0;
    }
    if (code > max_code_point) {
      refuse(start, "the last code point is U+10FFFF");
      return 0;
    }
    if (is_surrogate(code)) {
      refuse(start, "a surrogate cannot occur in UTF-8");
      return 0;
    }
    if (bytes_ && code >= 0x80) {
      refuse(start, R"(with bytes, \u is only for ASCII; write \xHH)");
      return 0;
    }
    return code;
  }
};

} // namespace lrk::detail
