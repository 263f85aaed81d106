// Why some text is no token.
#pragma once

#include <lrk/lexer/scanner.hpp>
#include <lrk/parse/error.hpp>

namespace lrk::detail {

/// What `looks_like_utf16` reads.
inline constexpr std::size_t head_size = 4;

/// Whether `text` begins as UTF-16 does: with its byte-order mark, or with zeros in every other byte.
constexpr bool looks_like_utf16(std::string_view text) {
  if (text.size() < 2) return false;
  if (byte_of(text[0]) + byte_of(text[1]) == 0xFF + 0xFE) return true;
  return text.size() >= head_size && (text[0] == 0) != (text[1] == 0) && (text[0] == 0) == (text[2] == 0) &&
         (text[1] == 0) == (text[3] == 0);
}

constexpr void describe_utf16(error_fields& fields) {
  fields = {error_kind::encoding, {0, 2}, {}, "", {}, {}};
  fields.message << "the text is UTF-16; save it as UTF-8, or read it with lrk::read_file";
}

/// Says why the DFA found no token in `fields.where`.
template <class Window>
constexpr void describe_bad_text(error_fields& fields, const Window& text, bool bytes, bool begun) {
  const std::size_t stop = begun ? fields.where.end : fields.where.begin;
  for (std::size_t at = fields.where.begin; !bytes && at <= stop && at < end_of(text);) {
    const decoded character = decode_utf8(address_in(text, at), end_of(text) - at);
    if (character.code < 0) {
      fields = {error_kind::encoding, {at, at + 1}, {}, "", {}, {}};
      fields.message
          << "ill-formed UTF-8; if the text is in a legacy code page such as Latin-1, save it as UTF-8";
      return;
    }
    at += static_cast<std::size_t>(character.length);
  }
  fields.message << (begun ? "unclosed or malformed token" : "unexpected character");
}

} // namespace lrk::detail
