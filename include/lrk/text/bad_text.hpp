// Why some text is no token.
#pragma once

#include <lrk/lexer/scanner.hpp>
#include <lrk/result/error.hpp>
#include <lrk/support/wide_encoding.hpp>

namespace lrk::detail {

/// The message for a text whose first bytes show it to be UTF-16 or UTF-32; otherwise null.
constexpr const char* wide_encoding_text(std::string_view text) {
  const code_units units = detect_code_units({text.data(), text.size() < head_size ? text.size() : head_size});
  if (!units.is_wide()) return nullptr;
  return units.width == 2 ? "the text is UTF-16; save it as UTF-8, or read it with lrk::read_file"
                          : "the text is UTF-32; save it as UTF-8";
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

/// Says why the DFA found no token in `fields.where`.
template <class Window>
constexpr void describe_bad_text(error_fields& fields, const Window& text, bool bytes, lexical_fault fault) {
  if (const std::size_t at = bytes ? unclosed : ill_formed_byte(text, fields.where, fault); at != unclosed) {
    fields = {error_kind::encoding, {at, at + 1}, {}, "", {}, {}};
    fields.message << ill_formed_text;
    return;
  }
  constexpr const char *stray = text_of(stray_character), *unfinished = text_of(unfinished_token);
  fields.message << (fault == stray_character ? stray : unfinished);
}

} // namespace lrk::detail
