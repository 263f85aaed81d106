// The scanner with modes, indentation, and tokens that may be taken for others.
#pragma once

#include <lrk/lexer/lexer_state.hpp>
#include <lrk/lexer/scanner.hpp>

namespace lrk::detail {

/// The tokens that it adds, such as INDENT and DEDENT, are empty, and lie where the next one begins.
template <class Lexer, bool Fixed, class Window, class Context>
class stateful_scanner : public scanner<Lexer, Fixed, Window> {
  using base = scanner<Lexer, Fixed, Window>;

public:
  using state_type = lexer_state<Lexer, Context>;
  using base::base, base::lexer, base::offset;

  state_type state;

  /// As `scanner::next`. Soft keywords and `refine` apply only if a parser passes `allowed`.
  template <class Allowed = any_token>
  constexpr scanned_token next(const Window& text, Allowed&& allowed = {}) {
    for (;;) {
      client<Allowed> asking{*this, allowed};
      if constexpr (state_type::has_layout)
        if (state.begins_line(lexer())) {
          if (state.changes_block()) {
            if (const scanned_token step = change_block(); step.kind != declined_token) return step;
            continue;
          }
          if (state.lines.phase == line_phase::measuring && !measure(text)) return {needs_more_text};
          asking.wants_skips = !state.lines.is_in_block();
        }
      if constexpr (state_type::has_modes) this->enter_mode(state.mode());
      scanned_token found = this->next_lexeme(text, asking);
      if (found.kind == needs_more_text) return found;
      if constexpr (state_type::has_layout)
        if (found.kind == declined_token) {
          state.lines.phase = line_phase::changing;
          continue;
        }
      if (found.kind == end_of_input) return end_input();
      if (take(text, found, allowed)) return found;
    }
  }

private:
  template <class Allowed>
  struct client {
    const stateful_scanner& owner;
    Allowed& allowed;
    bool wants_skips = false; ///< A token must wait for INDENT or DEDENT, and is then scanned again.

    /// For contextual lexing.
    constexpr bool operator()(int terminal) const {
      if constexpr (state_type::refines)
        if (Lexer::may_become(terminal, allowed)) return true;
      return terminal == owner.lexer().rules.newline || allowed(terminal);
    }
    constexpr bool declines(int lexeme) const { return wants_skips && owner.is_text(lexeme); }
    constexpr std::size_t finish(int lexeme, std::string_view opener, std::string_view rest) const {
      return owner.state.finish(owner.lexer(), lexeme, opener, rest);
    }
  };

  /// Whether a line with this lexeme, or with no match, is not blank.
  constexpr bool is_text(int lexeme) const {
    return lexeme == 0 || (lexeme <= lexer().terminal_count && lexeme != lexer().rules.newline);
  }
  constexpr scanned_token made(int kind, lexical_fault fault = no_fault) const {
    return {kind, 0, {offset(), offset()}, fault};
  }

  /// False if the indentation may go on in text that has yet to come.
  constexpr bool measure(const Window& text) {
    const char* const first = address_in(text, offset());
    const char* const last = state.lines.measure(first, address_in(text, end_of(text)));
    this->pass_to(text, offset() + static_cast<std::size_t>(last - first));
    return text.last || state.lines.phase == line_phase::blank;
  }

  constexpr scanned_token change_block() {
    scanned_token step;
    if constexpr (state_type::has_layout) step = state.lines.change(lexer().rules, lexer().max_depth);
    return made(step.kind == 0 ? lexer().terminal_count : step.kind, step.fault);
  }

  constexpr scanned_token end_input() {
    if constexpr (state_type::has_modes)
      if (!state.modes.is_empty()) {
        state.give_up_modes(offset());
        return made(lexer().terminal_count, unclosed_mode);
      }
    if constexpr (state_type::has_layout) {
      if (state.ends_statement() && lexer().rules.newline != 0) {
        state.lines.begin_line();
        return made(lexer().rules.newline);
      }
      if (state.lines.open_brackets == 0 && state.lines.close_block()) return made(lexer().rules.dedent);
    }
    return made(end_of_input);
  }

  /// Applies the lexeme's roles to the state. False if it is to be skipped, and not given to the parser.
  template <class Allowed>
  constexpr bool take(const Window& text, scanned_token& found, [[maybe_unused]] Allowed& allowed) {
    const int lexeme = found.kind, roles = state_type::roles_of(lexer(), lexeme);
    if constexpr (state_type::has_layout) {
      if (is_text(lexeme)) state.lines.phase = line_phase::started;
      if ((roles & ends_line) != 0 && !state.ends_statement()) {
        if (state.lines.open_brackets == 0) state.lines.begin_line();
        return false;
      }
    }
    if (roles == 0) return lexeme <= lexer().terminal_count;
    if (const lexical_fault fault = state.pass(lexer(), lexeme, roles, found.where); fault != no_fault) {
      found.kind = lexer().terminal_count;
      found.fault = fault;
      return true;
    }
    const std::string_view spelled(address_in(text, found.where.begin), found.where.size());
    if ((roles & heard) != 0) state.hear(lexer(), lexeme, spelled, found.where);
    if constexpr (!std::is_same_v<std::remove_cvref_t<Allowed>, any_token>)
      if ((roles & (soft_keyword | refinable)) != 0)
        found.kind = state.classify(lexer(), found.scanned_kind = lexeme, spelled, allowed);
    return lexeme <= lexer().terminal_count;
  }
};

template <class Lexer, bool Fixed, class Window, class Context = void>
using scanner_for = std::conditional_t<Lexer::keeps_state, stateful_scanner<Lexer, Fixed, Window, Context>,
                                       scanner<Lexer, Fixed, Window>>;

/// The `lexeme_role`s that a lexer may have.
template <class Lexer>
inline constexpr int possible_roles = 0;
template <class Lexer>
  requires Lexer::keeps_state
inline constexpr int possible_roles<Lexer> = Lexer::possible_roles;

/// The context type of a scanner: that of the actions if the lexer keeps state, or else `void`.
template <class Lexer, class Context>
using lexer_context = std::conditional_t<Lexer::keeps_state, Context, void>;

} // namespace lrk::detail
