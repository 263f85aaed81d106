// Bison's message for a syntax error.
#pragma once

#include <algorithm>

#include <lrk/yacc/symbols.hpp>

namespace lrk::detail {

/// The tokens in the order of their declarations. An unknown token comes last.
template <class Symbols>
struct yacc_labels {
  static constexpr int count = Symbols::tokens.size + 1;

  static consteval std::string_view label_at(int index) {
    return index + 1 == count ? "invalid token" : Symbols::tokens.at[index].declared->label;
  }
  static consteval std::size_t total_length() {
    std::size_t length = 0;
    for (int i = 0; i < count; ++i) length += label_at(i).size();
    return length;
  }
  static consteval std::size_t longest() {
    std::size_t length = 0;
    for (int i = 0; i < count; ++i) length = std::max(length, label_at(i).size());
    return length;
  }

  exact_array<integer_of<bits_for(0, Symbols::syntax::terminal_count)>, count> terminals{};
  char texts[total_length() + count]{}; ///< Each ends with a zero.

  consteval yacc_labels() {
    char* end = texts;
    for (int i = 0; i < count; ++i) {
      terminals.at[i] = static_cast<std::remove_reference_t<decltype(terminals.at[0])>>(
          i + 1 == count ? Symbols::syntax::terminal_count : Symbols::tokens.at[i].terminal);
      for (const char c : label_at(i)) *end++ = c;
      ++end;
    }
  }

  const char* of(symbol_id terminal) const {
    const char* text = texts;
    for (int i = 0; terminals.at[i] != terminal; ++i) text += std::char_traits<char>::length(text) + 1;
    return text;
  }
};
template <class Symbols>
inline constexpr yacc_labels<Symbols> yacc_labels_of{};

/// A program may keep the text until the parse ends, or leave `yyerror` by `longjmp`, so it is not on the heap.
template <class Symbols>
class yacc_message {
public:
  /// It lists the terminals that are `expected`, unless they are too many.
  template <class Expected>
  const char* write(const yacc_labels<Symbols>& labels, symbol_id unexpected, const Expected& expected) {
    char* const head_end = append(append(text_, opening), labels.of(unexpected));
    char* end = head_end;
    int count = 0;
    for (int i = 0; i < Symbols::tokens.size && count <= most_expected; ++i) {
      const symbol_id terminal = labels.terminals.at[i];
      if (!expected(terminal)) continue;
      ++count;
      if (count > most_expected)
        end = head_end;
      else
        end = append(append(end, count == 1 ? before_first : " or "), labels.of(terminal));
    }
    *end = '\0';
    return text_;
  }

private:
  static constexpr int most_expected = 4;
  static constexpr char opening[] = "syntax error, unexpected ", before_first[] = ", expecting ";
  char text_[sizeof opening + (most_expected + 1) * (sizeof before_first + yacc_labels<Symbols>::longest())];

  static char* append(char* end, const char* text) {
    while (*text != '\0') *end++ = *text++;
    return end;
  }
};

} // namespace lrk::detail
