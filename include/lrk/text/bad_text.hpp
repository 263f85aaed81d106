// Why some text is no token.
#pragma once

#include <lrk/lexer/scanner.hpp>
#include <lrk/result/error.hpp>
#include <lrk/support/line_counter.hpp>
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

// The rest is out of line and knows no grammar, so that all the parsers of a program share it.

/// Whether the text that begins with `head` is UTF-16 or UTF-32. If so, the error now says that.
LRK_DETAIL_COLD_FOR_SPEED constexpr bool describe_wide_text(error_fields& fields, std::string_view head) {
  const char* const why = fields.where.begin < head_size ? wide_encoding_text(head) : nullptr;
  if (why == nullptr) return false;
  fields.replace_by(error_kind::encoding, {0, 2});
  fields.say(why);
  return true;
}

/// Says why the DFA found no token in `fields.where`.
template <bool IsBytes, class Window>
LRK_DETAIL_COLD_FOR_SPEED constexpr void describe_bad_text(error_fields& fields, const Window& text,
                                                           lexical_fault fault) {
  const std::size_t at = IsBytes ? unclosed : ill_formed_byte(text, fields.where, fault);
  constexpr const char *stray = text_of(stray_character), *unfinished = text_of(unfinished_token);
  if (at == unclosed) return fields.say(fault == stray_character ? stray : unfinished);
  fields.replace_by(error_kind::encoding, {at, at + 1});
  fields.say(ill_formed_text);
}

/// The line and column at the end of `text`.
LRK_DETAIL_COLD_FOR_SPEED constexpr position position_after(std::string_view text) {
  line_counter counter;
  counter.pass(text.data(), text.data() + text.size());
  return counter.where;
}

} // namespace lrk::detail
