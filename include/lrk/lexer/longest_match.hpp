// Running a lexer's DFA by its table.
#pragma once

#include <string_view>

#include <lrk/support/config.hpp>
#include <lrk/support/utf8.hpp>

namespace lrk::detail {

// Lexer tables have the members of `lexer_dfa` from `state_count` to `candidates`, and:
//   terminal_count                      also the lexeme of text that is no token; those above are skips
//   contextual, bytes                   as declared
//   keywords                            a `token_set`; see keyword_set.hpp
//   may_be_contextual, may_back_up_far  constants, for the code to compile
//   inline_states                       a constant, for the room to reserve
//   finishes(lexeme), finish(lexeme, opener, rest)

inline constexpr int dead_state = 0;
inline constexpr int start_state = 1;
/// Backing up no further than this costs a constant for each token, and is not remembered.
inline constexpr std::size_t short_backup = 32;

/// A *window* is the `bytes` of an input from offset `base` on. It is `last` if the input ends with it.
struct whole_text {
  std::string_view bytes;
  static constexpr std::size_t base = 0;
  static constexpr bool last = true;
};
struct partial_text {
  std::string_view bytes;
  std::size_t base = 0;
  bool last = false;
};

template <class Window>
LRK_DETAIL_INLINE constexpr std::size_t end_of(const Window& text) {
  return text.base + text.bytes.size();
}
template <class Window>
LRK_DETAIL_INLINE constexpr const char* address_in(const Window& text, std::size_t offset) {
  return text.bytes.data() + (offset - text.base);
}

template <class Lexer>
LRK_DETAIL_INLINE constexpr int state_after(const Lexer& lexer, int state, char c) {
  return lexer.next.at[state * lexer.class_count + lexer.class_of.at[byte_of(c)]];
}

struct match {
  int lexeme = 0; ///< 0 if there is none.
  int state = 0;
  std::size_t end = 0;
};

/// A run of the DFA from the beginning of a lexeme. It has ended once its state is dead.
struct dfa_run {
  std::size_t at = 0;
  int state = start_state;
  match best{};
};

/// Goes on until the DFA dies or the window ends.
template <class Lexer, class Window>
LRK_DETAIL_INLINE constexpr dfa_run longest_match(const Lexer& lexer, const Window& text, dfa_run run) {
  const char* const first = address_in(text, run.at);
  const char* const end = text.bytes.data() + text.bytes.size();
  const char* at = first;
  while (at != end && (run.state = state_after(lexer, run.state, *at)) != dead_state) {
    // While a state loops, no lookup has to wait for the one before it.
    const auto* const row = &lexer.next.at[run.state * lexer.class_count];
    for (++at; at != end && row[lexer.class_of.at[byte_of(*at)]] == run.state;) ++at;
    if (const int lexeme = lexer.accept.at[run.state]; lexeme != 0)
      run.best = {lexeme, run.state, run.at + static_cast<std::size_t>(at - first)};
  }
  run.at += static_cast<std::size_t>(at - first);
  return run;
}

} // namespace lrk::detail
