// The scanner with modes, indentation, terminators, and tokens that may be taken for others.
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

  /// As `scanner::next`. Soft keywords, `refine` and terminators on need apply only if a parser passes
  /// `allowed`.
  template <class Allowed = any_token>
  constexpr scanned_token next(const Window& text, Allowed&& allowed = {}) {
    if constexpr (state_type::may_be_lone)
      if (state.lone.is_allowed) return next_of_lone_phrase(text, allowed);
    return next_token(text, allowed);
  }

private:
  template <class Allowed>
  constexpr scanned_token next_token(const Window& text, Allowed& allowed) {
    for (;;) {
      client<Allowed> asking{*this, allowed, state.has_ended_phrase()};
      if constexpr (state_type::has_layout)
        if (state.begins_line(lexer())) {
          if (state.changes_block()) {
            if (const scanned_token step = change_block(); step.kind != declined_token) return step;
            continue;
          }
          if (state.lines.phase == line_phase::measuring && !measure(text)) return {needs_more_text};
          asking.wants_skips = asking.wants_skips || !state.lines.is_in_block();
        }
      if constexpr (state_type::has_modes) this->enter_mode(state.mode());
      scanned_token found = this->next_lexeme(text, asking);
      if (found.kind == needs_more_text) return found;
      if (found.kind == declined_token && state.has_ended_phrase()) return made(line_end_kind());
      if constexpr (state_type::has_terminators)
        if (found.kind == declined_token && lexer().rules.terminator != 0) return terminate();
      if constexpr (state_type::has_layout)
        if (found.kind == declined_token) {
          state.lines.phase = line_phase::changing;
          continue;
        }
      if (found.kind == end_of_input) return end_input(allowed);
      if (take(text, found, allowed)) {
        state.note_token(lexer(), found.kind);
        return found;
      }
      note_skip(text, found.where);
    }
  }

  template <class Allowed>
  constexpr scanned_token next_of_lone_phrase(const Window& text, Allowed& allowed) {
    for (;;) {
      const scanned_token found = next_token(text, allowed);
      if (found.kind == needs_more_text) return found;
      const bool ends_phrase = is_automatic_terminator(lexer(), found) ||
                               (found.kind != end_of_input && found.kind == lexer().rules.newline);
      state.lone.has_ended =
          !state.lone.has_ended && ends_phrase && !allowed(found.kind) && allowed(end_of_input);
      if (!state.lone.has_ended) return found;
    }
  }
  constexpr int line_end_kind() const {
    return lexer().rules.newline != 0 ? lexer().rules.newline : lexer().rules.terminator;
  }

  template <class Allowed>
  struct client {
    const stateful_scanner& owner;
    Allowed& allowed;
    bool wants_skips = false; ///< A token must wait for one that is added, and is then scanned again.

    /// For contextual lexing.
    constexpr bool operator()(int terminal) const {
      if constexpr (state_type::refines)
        if (Lexer::may_become(terminal, allowed)) return true;
      return terminal == owner.lexer().rules.newline || allowed(terminal);
    }
    constexpr bool declines(int lexeme) const { return wants_skips && owner.is_text(lexeme); }
    constexpr bool puts_off(int lexeme, std::string_view spelled) const
      requires state_type::has_terminators
    {
      return owner.is_terminated_before(lexeme, spelled, allowed);
    }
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

  constexpr bool terminates_where_needed() const { return (lexer().rules.all_roles & terminates_on_need) != 0; }
  template <class Allowed>
  constexpr bool needs_terminator(int terminal, Allowed& allowed) const {
    return (terminal == lexer().terminal_count || !allowed(terminal)) && allowed(lexer().rules.terminator);
  }

  template <class Allowed>
  constexpr bool is_terminated_before(int lexeme, std::string_view spelled, Allowed& allowed) const {
    const statement_phase phase = state.terminators.phase;
    if (lexeme > lexer().terminal_count) return phase == statement_phase::may_end && holds_line_end(spelled);
    if constexpr (!std::is_same_v<std::remove_cvref_t<Allowed>, any_token>)
      if (phase == statement_phase::new_line && terminates_where_needed())
        return needs_terminator(state.classify(lexer(), lexeme, spelled, allowed), allowed);
    return false;
  }
  /// A mode that is left open is the better error, unless the terminator would close it.
  template <class Allowed>
  constexpr bool is_terminated_before_end(Allowed& allowed) const {
    const statement_phase phase = state.terminators.phase;
    if (lexer().rules.terminator == 0 || phase == statement_phase::terminated) return false;
    if (!state.may_end(lexer()) && state.change_by(lexer(), lexer().rules.terminator) == 0) return false;
    return phase == statement_phase::may_end ||
           (terminates_where_needed() && needs_terminator(end_of_input, allowed));
  }
  constexpr void note_skip([[maybe_unused]] const Window& text, [[maybe_unused]] span where) {
    if constexpr (state_type::has_terminators)
      if (terminates_where_needed() && state.terminators.phase == statement_phase::goes_on &&
          holds_line_end({address_in(text, where.begin), where.size()}))
        state.terminators.phase = statement_phase::new_line;
  }
  /// An automatic terminator changes the mode as a written one does.
  constexpr scanned_token terminate() {
    const int terminator = lexer().rules.terminator;
    state.terminators.enter(statement_phase::terminated);
    const lexical_fault fault =
        state.pass(lexer(), terminator, state_type::roles_of(lexer(), terminator), {offset(), offset()});
    return made(fault == no_fault ? terminator : lexer().terminal_count, fault);
  }

  template <class Allowed>
  constexpr scanned_token end_input([[maybe_unused]] Allowed& allowed) {
    if constexpr (state_type::has_terminators)
      if (is_terminated_before_end(allowed)) return terminate();
    if constexpr (state_type::has_modes)
      if (!state.may_end(lexer())) {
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

/// Whether a lexer may take a text for a `lone_phrase`.
template <class Lexer>
concept may_read_lone_phrase = Lexer::keeps_state && lexer_state<Lexer, void>::may_be_lone;

/// The context type of a scanner: that of the actions if the lexer keeps state, or else `void`.
template <class Lexer, class Context>
using lexer_context = std::conditional_t<Lexer::keeps_state, Context, void>;

} // namespace lrk::detail
