// Which tokens are keywords. With contextual lexing, those never match the front of a longer name.
#pragma once

#include <lrk/grammar/model_builder.hpp>
#include <lrk/support/token_set.hpp>
#include <lrk/support/utf8.hpp>

namespace lrk::detail {

/// Every character that is not ASCII counts as a letter.
constexpr bool is_letter_byte(char c) { return is_letter(c) || byte_of(c) >= 0x80; }

/// Whether `text` begins with a letter and has another character.
constexpr bool is_word_like(std::string_view text) {
  return !text.empty() && is_letter_byte(text[0]) &&
         static_cast<std::size_t>(decode_utf8(text.data(), text.size()).length) < text.size();
}

/// Whether a pattern only spells out words, as `(?i)int|integer` does.
constexpr bool spells_words(std::string_view pattern) {
  if (pattern.starts_with("(?i)")) pattern.remove_prefix(4);
  for (std::size_t i = 0, first = 0; i <= pattern.size(); ++i)
    if (i == pattern.size() || pattern[i] == '|') {
      if (!is_word_like(pattern.substr(first, i - first))) return false;
      first = i + 1;
    } else if (!is_letter_byte(pattern[i]) && !is_digit(pattern[i]) && pattern[i] != '_') {
      return false;
    }
  return true;
}

template <class Set = token_set, class Model>
constexpr Set keywords_of(const Model& grammar) {
  Set keywords;
  for (int i = 0, first = 0; i < grammar.pattern_kinds.size && grammar.options.contextual_lexing;
       first = grammar.pattern_end.at[i++]) {
    const std::string_view text(&grammar.pattern_text.at[0] + first,
                                static_cast<std::size_t>(grammar.pattern_end.at[i] - first));
    const pattern_kind kind = grammar.pattern_kinds.at[i];
    if (kind == pattern_kind::literal ? is_word_like(text.substr(1, text.size() - (text.back() == 'i' ? 3 : 2)))
                                      : kind == pattern_kind::token && spells_words(text))
      keywords.insert(grammar.pattern_symbol.at[i]);
  }
  return keywords;
}

} // namespace lrk::detail
