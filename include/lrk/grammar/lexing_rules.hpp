// What a grammar's lexer does besides matching patterns.
#pragma once

#include <lrk/grammar/model.hpp>

namespace lrk::detail {

/// A set of modes has a bit for each.
inline constexpr int max_modes = 31;
inline constexpr int main_mode = 0;

enum lexeme_role : int {
  changes_mode = 1,
  opens_bracket = 2,
  closes_bracket = 4,
  ends_line = 8,
  soft_keyword = 16,
  refinable = 32,
  heard = 64,                ///< Trivia with a function.
  precedes_terminator = 128, ///< A terminator follows it at the end of a line.
  terminates_on_need = 256,  ///< The terminator, if it also stands where the parser needs it.
};
/// These take effect in `terminator_state`, which hears of every token.
inline constexpr int terminator_roles = precedes_terminator | terminates_on_need;

/// The `lexeme_role`s that a lexer may have.
template <class Lexer>
inline constexpr int possible_roles = 0;
template <class Lexer>
  requires Lexer::keeps_state
inline constexpr int possible_roles<Lexer> = Lexer::possible_roles;

/// What a lexeme does to the stack of modes, as one number. If it does both, it replaces the mode on top.
struct mode_change {
  static constexpr int pop = 1;

  static constexpr int push(int mode) { return 2 * mode + 2; }
  static constexpr bool pushes(int change) { return change > pop; }
  static constexpr int pushed(int change) { return change / 2 - 1; }
};

struct lexing_counts {
  int mode_count = 1;
  int trivia_count = 0;
  int lexeme_count = 0; ///< An upper bound on the lexemes; 0 if the columns of `lexing_rules` are empty.
  int all_roles = 0;
  symbol_id newline = 0, indent = 0, dedent = 0; ///< 0 without `indentation`.
  symbol_id terminator = 0;                      ///< 0 without one.
  int final_modes = 0;                           ///< The set of those that declare `may_end`.
};

template <template <class> class Column>
struct lexing_rules : lexing_counts {
  Column<int> pattern_modes; ///< By pattern: the set of modes in which it matches.
  Column<int> roles;         ///< By lexeme.
  Column<int> changes;       ///< The `mode_change` at `mode * lexeme_count + lexeme`.
  /// By terminal, if there are modes: the set of modes in which it cannot be the next token. For the end of
  /// input that holds only while a mode is pushed.
  Column<int> modes_without;
  /// Three entries for each `refine` and each trivia with a function: its declaration, the lexeme that is
  /// scanned, and the terminal that it may become.
  Column<int> functions;

  constexpr int modes_of(int pattern) const {
    return lexeme_count == 0 ? 1 << main_mode : pattern_modes.at[pattern];
  }
  constexpr bool has_role(int lexeme, lexeme_role role) const {
    return (all_roles & role) != 0 && (roles.at[lexeme] & role) != 0;
  }

  template <class From, class Visit>
  constexpr void pair_columns(const From& from, Visit& visit) {
    static_cast<lexing_counts&>(*this) = from;
    visit(pattern_modes, from.pattern_modes);
    visit(roles, from.roles);
    visit(changes, from.changes);
    visit(modes_without, from.modes_without);
    visit(functions, from.functions);
  }
};

} // namespace lrk::detail
