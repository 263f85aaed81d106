// Scanning when the whole text is at hand and every token is allowed: the quick drivers' way.
#pragma once

#include <lrk/lexer/scanner.hpp>

namespace lrk::detail {

/// A lexeme and its end. Where there is no token, the lexeme is the lexer's `terminal_count`.
struct lexeme_end {
  int lexeme;
  const char* end;
};

/// What a quick scan returns in place of backing up far.
inline constexpr int far_backup = -1;

/// The longest match at `at`, by the DFA's table.
template <class Lexer>
LRK_DETAIL_INLINE constexpr lexeme_end match_by_table(const char* at, const char* end) {
  lexeme_end best{Lexer::terminal_count, at};
  for (int state = start_state; at != end;) {
    state = Lexer::next.at[state * Lexer::class_count + Lexer::class_of.at[byte_of(*at)]];
    if (state == dead_state) break;
    // While a state loops, no lookup has to wait for the one before it.
    const int row = state * Lexer::class_count;
    for (++at; at != end && Lexer::next.at[row + Lexer::class_of.at[byte_of(*at)]] == state;) ++at;
    if (Lexer::accept.at[state] != 0) best = {Lexer::accept.at[state], at};
  }
  if (Lexer::backs_up_far && static_cast<std::size_t>(at - best.end) > short_backup) best.lexeme = far_backup;
  return best;
}

/// Completes quick matches: calls the user's finishing functions, and turns to the general scanner for as
/// long as only that keeps the time linear.
template <class Lexer, bool Fixed, bool BacksUpFar = Lexer::backs_up_far>
struct match_completer {
  constexpr explicit match_completer(std::string_view) {}

  static constexpr bool takes_over() { return false; }
  static constexpr lexeme_end scan(const char* at) { return {Lexer::terminal_count, at}; }
  LRK_DETAIL_INLINE static constexpr lexeme_end complete(lexeme_end found, const char* begin, const char* end) {
    if (!Lexer::finishes(found.lexeme)) return found;
    const auto available = static_cast<std::size_t>(end - found.end);
    const std::size_t taken = Lexer::finish(found.lexeme, {begin, static_cast<std::size_t>(found.end - begin)},
                                            {found.end, available});
    return taken > available ? lexeme_end{Lexer::terminal_count, begin}
                             : lexeme_end{found.lexeme, found.end + taken};
  }
};

template <class Lexer, bool Fixed>
struct match_completer<Lexer, Fixed, true> {
  constexpr explicit match_completer(std::string_view text) : text_(text) {}

  constexpr bool takes_over() const { return general_.has_doomed_threads(); }
  LRK_DETAIL_COLD constexpr lexeme_end scan(const char* at) {
    any_token allowed;
    general_.skip_to(text_, 0, static_cast<std::size_t>(at - text_.data()));
    const token found = general_.next_lexeme(text_, 0, true, allowed);
    return {found.kind, text_.data() + found.where.end};
  }
  LRK_DETAIL_INLINE constexpr lexeme_end complete(lexeme_end found, const char* begin, const char* end) {
    return found.lexeme == far_backup ? scan(begin)
                                      : match_completer<Lexer, Fixed, false>::complete(found, begin, end);
  }

private:
  static constexpr Lexer lexer{};
  std::string_view text_;
  scanner<Lexer, Fixed> general_{lexer};
};

} // namespace lrk::detail
