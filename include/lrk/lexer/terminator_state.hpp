// Where a lexer stands in its line, as far as that decides on an automatic terminator.
#pragma once

#include <string_view>

#include <lrk/grammar/lexing_rules.hpp>
#include <lrk/lexer/scanned_token.hpp>
#include <lrk/support/utf8.hpp>

namespace lrk::detail {

enum class statement_phase : unsigned char {
  goes_on,    ///< After a token, in its line.
  may_end,    ///< After a token that `precedes_terminator`, so a line end is one.
  new_line,   ///< Before the first token of a line. Only kept up if there is a token that `terminates_on_need`.
  terminated, ///< After an automatic terminator. No other comes before the next token.
};

/// With `TakesBack`, a repair may undo the latest token.
template <bool TakesBack>
struct terminator_state {
  statement_phase phase = statement_phase::new_line;
  statement_phase before = phase; ///< The latest token.

  template <class Rules>
  LRK_DETAIL_INLINE static constexpr statement_phase phase_after(const Rules& rules, int terminal) {
    return (rules.roles.at[terminal] & precedes_terminator) != 0 ? statement_phase::may_end
                                                                 : statement_phase::goes_on;
  }

  LRK_DETAIL_INLINE constexpr void enter(statement_phase next) {
    if (TakesBack) before = phase;
    phase = next;
  }
  constexpr void take_back() { phase = before; }
  constexpr bool operator==(const terminator_state&) const = default;
};

/// Whether the lexer has made the token of a line end.
template <class Lexer>
constexpr bool is_automatic_terminator([[maybe_unused]] const Lexer& lexer,
                                       [[maybe_unused]] const scanned_token& token) {
  if constexpr ((possible_roles<Lexer> & terminator_roles) != 0)
    return lexer.rules.terminator != 0 && token.kind == lexer.rules.terminator && token.where.empty() &&
           !token.is_missing;
  return false;
}

/// The text of an entry may be a *lone phrase*, such as an expression, which the lexer would still end with a
/// NEWLINE or a terminator. That is left out if the parser cannot take it but can end. It is given after all if
/// a token follows, or the next line would count as part of the phrase.
struct lone_phrase {
  bool is_allowed = false;
  bool has_ended = false;

  constexpr bool operator==(const lone_phrase&) const = default;
};

} // namespace lrk::detail
