// Running a lexer's DFA by its table.
#pragma once

#include <string_view>

#include <lrk/lexer/questions.hpp>
#include <lrk/support/config.hpp>
#include <lrk/support/utf8.hpp>

namespace lrk::detail {

// Lexer tables have the members of `lexer_dfa` from `state_count` to `candidates`, and:
//   terminal_count                      also the lexeme of text that is no token; those above are skips
//   contextual, bytes                   as declared
//   terminal_set                        a type that can hold any of its terminals
//   keywords                            a set of terminals; see keyword_set.hpp
//   may_be_contextual, may_back_up_far, may_ask   constants, for the code to compile
//   inline_states                       a constant, for the room to reserve
//   finishes(lexeme), finish(lexeme, opener, rest, context...)
//   keeps_state                         a constant; if it is true, see lexer_state.hpp

inline constexpr int dead_state = 0;
inline constexpr int start_state = 1;
/// In place of a state that depends on text which has yet to come.
inline constexpr int undecided_state = -1;
/// Backing up no further than this costs a constant for each token, and is not remembered.
inline constexpr std::size_t short_backup = 32;

/// A *window* is the `bytes` of an input from offset `base` on. It is `last` if the input ends with it.
/// `before` is the byte before it, or a line feed if none is.
struct whole_text {
  std::string_view bytes;
  static constexpr std::size_t base = 0;
  static constexpr bool last = true;
  static constexpr char before = '\n';
};
struct partial_text {
  std::string_view bytes;
  std::size_t base = 0;
  bool last = false;
  char before = '\n';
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

/// The character at `first`; negative if it is ill-formed, or there is none.
constexpr int character_at(const char* first, const char* end, bool bytes) {
  return first == end ? -1
         : bytes      ? byte_of(*first)
                      : decode_utf8(first, static_cast<std::size_t>(end - first)).code;
}

/// The byte before `at`. A byte-order mark counts as a line feed, since a line begins after it too.
template <class Window>
constexpr char byte_before(const Window& text, const char* at, bool is_bytes) {
  if (at == text.bytes.data()) return text.before;
  const bool follows_mark = !is_bytes && text.base == 0 &&
                            static_cast<std::size_t>(at - text.bytes.data()) == byte_order_mark(text.bytes);
  return follows_mark ? '\n' : at[-1];
}

/// Answers questions at `at` until a state has none.
template <class Lexer, class Window>
LRK_DETAIL_NOINLINE constexpr int answered(const Lexer& lexer, int state, const Window& text, const char* at) {
  const char* const end = text.bytes.data() + text.bytes.size();
  while (lexer.accept.at[state] < 0) {
    const int question = asking(lexer.accept.at[state]);
    const int first = lexer.question_start.at[question];
    const int subject = lexer.questions.at[first];
    if (subject == line_start) {
      const char before = byte_before(text, at - 1, lexer.bytes);
      state =
          state_after(lexer, state, static_cast<char>(before == '\n' || (before == '\r' && at[-1] != '\n')));
      continue;
    }
    if (subject != previous_character && at == end && !text.last) return undecided_state;
    const char* character = at;
    while (subject == previous_character && (*--character & 0xC0) == 0x80) {
    }
    const int code = character_at(character, end, lexer.bytes);
    int passed = first; // The last edge at or below the code.
    for (int beyond = lexer.question_start.at[question + 1]; beyond - passed > 1;)
      (lexer.questions.at[(passed + beyond) / 2] <= code ? passed : beyond) = (passed + beyond) / 2;
    const bool yes = subject == word_boundary ? is_word_byte(at[-1]) != (at != end && is_word_byte(*at))
                                              : (passed - first) % 2 != 0;
    state = state_after(lexer, state, static_cast<char>(yes));
  }
  return state;
}

/// The state that the byte at `at` leads to, once any questions are answered.
template <class Lexer, class Window>
LRK_DETAIL_INLINE constexpr int state_past(const Lexer& lexer, int state, [[maybe_unused]] const Window& text,
                                           const char* at) {
  state = state_after(lexer, state, *at);
  if constexpr (Lexer::may_ask)
    if (LRK_DETAIL_UNLIKELY(lexer.accept.at[state] < 0)) return answered(lexer, state, text, at + 1);
  return state;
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

/// Goes on until the DFA dies, the window ends, or the next state is undecided. Its loops make no call that
/// they can do without: calls are most of what limits the text that a constant expression can parse.
template <class Lexer, class Window>
LRK_DETAIL_INLINE constexpr dfa_run longest_match(const Lexer& lexer, const Window& text, dfa_run run) {
  using byte = unsigned char;
  const char* const window = text.bytes.data();
  const char* const first = window + (run.at - text.base);
  const char* const end = window + text.bytes.size();
  const char* at = first;
  int next =
      at == end ? dead_state : +lexer.next.at[run.state * lexer.class_count + lexer.class_of.at[byte(*at)]];
  while (at != end) {
    if constexpr (Lexer::may_ask)
      if (LRK_DETAIL_UNLIKELY(lexer.accept.at[next] < 0)) {
        next = answered(lexer, next, text, at + 1);
        if (next == undecided_state) break;
      }
    run.state = next;
    if (next == dead_state) break;
    // Skip the bytes on which the state loops. The row stays the same, so the processor can overlap the
    // lookups.
    const auto* const row = &lexer.next.at[run.state * lexer.class_count];
    for (++at; at != end; ++at) {
      next = +row[lexer.class_of.at[byte(*at)]];
      if (next != run.state) break;
    }
    if (const int lexeme = +lexer.accept.at[run.state]; lexeme != 0)
      run.best = {lexeme, run.state, run.at + static_cast<std::size_t>(at - first)};
  }
  run.at += static_cast<std::size_t>(at - first);
  return run;
}

} // namespace lrk::detail
