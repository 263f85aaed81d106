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

inline constexpr const char* utf16_text =
    "the text is UTF-16; save it as UTF-8, or read it with lrk::read_file";

constexpr void describe_utf16(error_fields& fields) {
  fields = {error_kind::encoding, {0, 2}, {}, "", {}, {}};
  fields.message << utf16_text;
}

inline constexpr const char* ill_formed_text =
    "ill-formed UTF-8; if the text is in a legacy code page such as Latin-1, save it as UTF-8";

constexpr const char* text_of(lexical_fault fault) {
  switch (fault) {
  case stray_character: return "unexpected character";
  case nothing_to_pop: return "no mode has been pushed that could be closed by this token";
  case unclosed_mode: return "the input ends inside the mode that was opened by this token";
  case uneven_dedent: return "the indentation of this line matches no enclosing block";
  case ambiguous_tabs: return "the indentation mixes tabs and spaces, so its meaning depends on a tab's width";
  case nested_too_deep: return "the text is nested too deeply";
  default: return "unclosed or malformed token";
  }
}

/// The first byte of ill-formed UTF-8 that kept the DFA from finding a token at `where`; or `unclosed`.
template <class Window>
constexpr std::size_t ill_formed_byte(const Window& text, span where, int fault) {
  const std::size_t stop = fault == unfinished_token ? where.end : where.begin;
  for (std::size_t at = where.begin; at <= stop && at < end_of(text);) {
    const decoded character = decode_utf8(address_in(text, at), end_of(text) - at);
    if (character.code < 0) return at;
    at += static_cast<std::size_t>(character.length);
  }
  return unclosed;
}

/// Says why the DFA found no token in `fields.where`.
template <class Window>
constexpr void describe_bad_text(error_fields& fields, const Window& text, bool bytes, int fault) {
  if (const std::size_t at = bytes ? unclosed : ill_formed_byte(text, fields.where, fault); at != unclosed) {
    fields = {error_kind::encoding, {at, at + 1}, {}, "", {}, {}};
    fields.message << ill_formed_text;
    return;
  }
  constexpr const char *stray = text_of(stray_character), *unfinished = text_of(unfinished_token);
  fields.message << (fault == stray_character ? stray : unfinished);
}

} // namespace lrk::detail
