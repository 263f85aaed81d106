// UTF-8, and the few character classes that the readers share.
#pragma once

#include <cstddef>
#include <string_view>

namespace lrk::detail {

inline constexpr int max_code_point = 0x10FFFF;
inline constexpr char hex_digits[] = "0123456789ABCDEF";

constexpr int byte_of(char c) { return static_cast<unsigned char>(c); }
constexpr bool is_digit(int c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(int c) { return (c | 32) >= 'a' && (c | 32) <= 'z'; }
constexpr bool is_word_byte(char c) { return is_letter(c) || is_digit(c) || c == '_'; }
constexpr bool is_line_end(char c) { return c == '\n' || c == '\r'; }
constexpr bool is_surrogate(int code) { return code >= 0xD800 && code <= 0xDFFF; }
constexpr bool is_surrogate_pair(int high, int low) {
  return high >> 10 == 0xD800 >> 10 && low >> 10 == 0xDC00 >> 10;
}
constexpr int code_of_pair(int high, int low) { return 0x10000 + ((high & 0x3FF) << 10 | (low & 0x3FF)); }
/// The value of a hexadecimal digit, or -1.
constexpr int hex_value(int c) {
  return is_digit(c) ? c - '0' : (c | 32) >= 'a' && (c | 32) <= 'f' ? (c | 32) - 'a' + 10 : -1;
}

/// A byte as an escape: `\x0A`, or with `in_octal` `\012`. C source needs the octal form, since there a
/// hexadecimal escape would take in any digits that follow it.
struct escaped_byte {
  char text[4];

  constexpr explicit escaped_byte(int value, bool in_octal = false)
      : text{'\\', in_octal ? hex_digits[value >> 6] : 'x', hex_digits[in_octal ? value >> 3 & 7 : value >> 4],
             hex_digits[value & (in_octal ? 7 : 15)]} {}
  constexpr std::string_view view() const { return {text, sizeof text}; }
};

/// A code point and the bytes that it takes. Ill-formed text gives `code` -1 and `length` 1.
struct decoded {
  int code;
  int length;
};

/// Decodes the character at `text`, of which `available` (at least 1) bytes may be read.
constexpr decoded decode_utf8(const char* text, std::size_t available) {
  const int lead = byte_of(text[0]);
  if (lead < 0x80) return {lead, 1};
  const int length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || available < static_cast<std::size_t>(length)) return {-1, 1};
  int code = lead & (0xFF >> (length + 1));
  for (int i = 1; i < length; ++i) {
    if ((text[i] & 0xC0) != 0x80) return {-1, 1};
    code = code << 6 | (text[i] & 0x3F);
  }
  const int least = length == 4 ? 0x10000 : length == 3 ? 0x800 : 0x80;
  if (code < least || code > max_code_point || is_surrogate(code)) return {-1, 1};
  return {code, length};
}

constexpr int utf8_length(int code) { return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4; }

/// Byte `index` of the encoding of `code`.
constexpr int utf8_byte(int code, int index) {
  const int length = utf8_length(code);
  const int bits = code >> (6 * (length - 1 - index));
  return length == 1 ? code : index == 0 ? (0xFF00 >> length & 0xFF) | bits : 0x80 | (bits & 0x3F);
}

template <class Bytes>
constexpr void append_utf8(Bytes& out, int code) {
  for (int index = 0; index < utf8_length(code); ++index) out += static_cast<char>(utf8_byte(code, index));
}

constexpr bool holds_line_end(std::string_view text) {
  for (const char c : text)
    if (is_line_end(c)) return true;
  return false;
}

/// The length of the byte-order mark that `text` begins with: 3 or 0.
constexpr std::size_t byte_order_mark(std::string_view text) {
  return text.size() >= 3 && text[0] == '\xEF' && text[1] == '\xBB' && text[2] == '\xBF' ? 3 : 0;
}

/// `text` without a last character that has been begun but not finished.
constexpr std::string_view whole_characters(std::string_view text) {
  for (std::size_t count = 1; count <= 3 && count <= text.size(); ++count) {
    const int byte = byte_of(text[text.size() - count]);
    if ((byte & 0xC0) == 0x80) continue;
    const std::size_t length = byte > 0xF4 ? 1 : byte >= 0xF0 ? 4 : byte >= 0xE0 ? 3 : byte >= 0xC2 ? 2 : 1;
    return count < length ? text.substr(0, text.size() - count) : text;
  }
  return text;
}

} // namespace lrk::detail
