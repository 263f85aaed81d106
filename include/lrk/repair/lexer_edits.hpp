// What an edit does to a lexer's modes, brackets, blocks and terminators. A trial and the real parse do the
// same.
#pragma once

#include <lrk/text/reclassify.hpp>

namespace lrk::detail {

/// Whether a lexer's tokens depend on those before them.
template <class Lexer>
inline constexpr bool follows_tokens =
    (possible_roles<Lexer> & (changes_mode | ends_line | terminator_roles)) != 0;

/// Whether it is an INDENT or a DEDENT.
template <class Lexer>
constexpr bool changes_block([[maybe_unused]] const Lexer& lexer, [[maybe_unused]] int kind) {
  if constexpr (follows_tokens<Lexer>)
    return kind > end_of_input && (kind == lexer.rules.indent || kind == lexer.rules.dedent);
  return false;
}

/// A token that was held comes again, perhaps after edits, and decides anew whether a terminator may follow.
template <class Scanner>
constexpr void note_held([[maybe_unused]] Scanner& scan, [[maybe_unused]] const scanned_token& token) {
  if constexpr (requires { scan.state.terminators.phase; }) {
    if (is_automatic_terminator(scan.lexer(), token))
      scan.state.terminators.enter(statement_phase::terminated);
    else if (token.kind != end_of_input)
      scan.state.note_token(scan.lexer(), token.kind);
  }
}

/// Gives an inserted token its effect on the lexer's state. An inserted NEWLINE begins no line, since the text
/// after it has no indentation of its own.
template <class Scanner>
constexpr void note_insertion([[maybe_unused]] Scanner& scan, [[maybe_unused]] symbol_id terminal,
                              [[maybe_unused]] std::size_t at) {
  if constexpr (requires { scan.state; }) {
    const auto& lexer = scan.lexer();
    scan.state.pass(lexer, terminal, scan.state.roles_of(lexer, terminal) & ~ends_line, {at, at});
    scan.state.forget_latest();
    scan.state.note_token(lexer, terminal);
    if constexpr (Scanner::state_type::has_layout) {
      if (terminal == lexer.rules.indent) scan.state.lines.invent_block();
      if (terminal == lexer.rules.dedent) scan.state.lines.mute_block();
    }
  }
}

template <class Scanner>
constexpr void note_deletion([[maybe_unused]] Scanner& scan, [[maybe_unused]] const scanned_token& token) {
  if constexpr (requires { scan.state; }) {
    if (!token.where.empty()) scan.state.take_back(token.where);
    if constexpr (Scanner::state_type::has_terminators)
      if (!token.where.empty()) scan.state.terminators.take_back();
    if constexpr (Scanner::state_type::has_layout)
      if (token.kind == scan.lexer().rules.indent && !token.is_missing) scan.state.lines.mute_block();
  }
}

/// Puts the scanner back before `token`, which it scanned last, if an edit there could change what is scanned.
/// Inside brackets, where line ends are skipped, it goes back to `passed`, the end of the token before, since
/// an inserted closer would make those line ends tokens. So it does if there is a terminator, which an inserted
/// token could bring or take away. False if it has not gone back.
template <class Scanner>
constexpr bool unread(Scanner& scan, const scanned_token& token, [[maybe_unused]] std::size_t passed) {
  const auto& lexer = scan.lexer();
  const bool is_at_end = token.kind == end_of_input || token.fault == unclosed_mode;
  if (token.where.empty() ? !is_at_end && !is_automatic_terminator(lexer, token)
                          : token.fault == unfinished_token)
    return false;
  std::size_t offset = token.where.begin;
  if constexpr (requires { scan.state; }) {
    if (lexer.rules.all_roles == 0 && !lexer.contextual) return false;
    if (token.kind != end_of_input) scan.state.take_back(token.where);
    bool minds_line_ends = lexer.rules.terminator != 0;
    if constexpr (Scanner::state_type::has_terminators)
      if (!is_at_end) scan.state.terminators.take_back();
    if constexpr (Scanner::state_type::has_layout)
      minds_line_ends = minds_line_ends || scan.state.lines.open_brackets != 0;
    if (minds_line_ends && passed != 0 && passed < offset && scan.state.past.changed_until <= passed)
      offset = passed;
  } else if (!lexer.contextual) {
    return false;
  }
  scan.jump_to(offset);
  return true;
}

} // namespace lrk::detail
