// How a scanner asks the parser which tokens can come next.
#pragma once

#include <lrk/lexer/stateful_scanner.hpp>

namespace lrk::detail {

/// Whether the scanner may have to ask the parser in order to decide a token's kind.
template <class Lexer>
inline constexpr bool asks_parser =
    Lexer::may_be_contextual || (possible_roles<Lexer> & (soft_keyword | terminates_on_need)) != 0;

/// Keeps the parser's answers while one token is scanned, since each costs a trial.
template <class Lexer, class Opinion>
struct remembered_opinion {
  Opinion can_take;
  typename Lexer::terminal_set asked{}, allowed{};

  constexpr bool operator()(symbol_id terminal) {
    if (!asked.contains(terminal) && can_take(terminal)) allowed.insert(terminal);
    asked.insert(terminal);
    return allowed.contains(terminal);
  }
};

/// The scanner's next token, for a parser that `can_take` some terminals.
template <class Lexer, class Scanner, class Window, class Opinion>
LRK_DETAIL_INLINE constexpr scanned_token scan_for_parser(Scanner& scan, const Window& text,
                                                          [[maybe_unused]] const Opinion& can_take) {
  if constexpr (asks_parser<Lexer> || (possible_roles<Lexer> & refinable) != 0 || may_read_lone_phrase<Lexer>)
    return scan.next(text, remembered_opinion<Lexer, Opinion>{can_take});
  else
    return scan.next(text, any_token{});
}

} // namespace lrk::detail
