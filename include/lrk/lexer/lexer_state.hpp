// What a lexer keeps from one token to the next, and what each token does to that.
#pragma once

#include <lrk/lexer/layout.hpp>
#include <lrk/lexer/mode_stack.hpp>
#include <lrk/lexer/terminator_state.hpp>
#include <lrk/support/nothing.hpp>

namespace lrk::detail {

// Lexer tables that `keeps_state` also have:
//   rules                               the counts, `roles`, `changes` and `modes_without` of `lexing_rules`
//   soft_name, max_depth
//   possible_roles, fixed_capacity      constants, for the code to compile and the room to reserve
//   takes_back                          a constant: whether a repair may undo what a token did
//   may_be_entered                      a constant: whether a text may be a `lone_phrase`
//   is_entered                          whether it is one even without an entry, since the grammar is a `from`
//   is_refinable, may_become, refined, hear    only with the roles that need them
// compile/compiled_lexer.hpp defines those last four.

/// The scanner and tuned code both work on it. `Context` is `void` where no action runs.
template <class Lexer, class Context>
class lexer_state {
public:
  static constexpr bool has_modes = (Lexer::possible_roles & changes_mode) != 0;
  static constexpr bool has_layout = (Lexer::possible_roles & ends_line) != 0;
  static constexpr bool has_terminators = (Lexer::possible_roles & terminator_roles) != 0;
  static constexpr bool may_be_lone = Lexer::may_be_entered && (has_layout || has_terminators);
  static constexpr bool classifies = (Lexer::possible_roles & (soft_keyword | refinable)) != 0;
  static constexpr bool refines = (Lexer::possible_roles & refinable) != 0;
  static constexpr bool takes_back = Lexer::takes_back;

  /// For repairs: the state before the latest token with a role, so that it can be undone; and how far trivia
  /// has had its effects, so that scanning it again does not repeat them.
  struct history {
    span token{unchanged, unchanged};
    typename mode_stack<Lexer::fixed_capacity>::mark modes;
    std::size_t open_brackets = 0;
    /// The end of the latest trivia that changed the mode, and of the latest that was passed to its function.
    std::size_t changed_until = 0, heard_until = 0;
  };
  static constexpr std::size_t unchanged = ~std::size_t{0};

  Context* context = nullptr;
  /// Set in a copy that only scans ahead, which must not call the functions of trivia.
  bool is_rehearsal = false;
  only_if<has_modes, mode_stack<Lexer::fixed_capacity>> modes;
  only_if<has_layout, layout<Lexer::fixed_capacity>> lines;
  [[no_unique_address]] only_if<has_terminators, terminator_state<takes_back>> terminators;
  [[no_unique_address]] only_if<may_be_lone, lone_phrase> lone;
  only_if<takes_back, history> past;

  /// All but the `terminator_roles`.
  static constexpr int roles_of(const Lexer& lexer, int lexeme) {
    constexpr int wanted = has_terminators ? ~terminator_roles : ~0;
    return (lexer.rules.all_roles & wanted) == 0 ? 0 : lexer.rules.roles.at[lexeme] & wanted;
  }
  constexpr int mode() const {
    if constexpr (has_modes) return modes.current;
    return main_mode;
  }
  /// Whether the modes let the text end here.
  constexpr bool may_end([[maybe_unused]] const Lexer& lexer) const {
    if constexpr (has_modes) return modes.is_empty() || (lexer.rules.final_modes >> modes.current & 1) != 0;
    return true;
  }
  /// The `mode_change` that a lexeme would make here.
  constexpr int change_by(const Lexer& lexer, int lexeme) const {
    return lexer.rules.changes.at[mode() * lexer.rules.lexeme_count + lexeme];
  }
  /// Whether the modes let `terminal` be the next token.
  constexpr bool may_give([[maybe_unused]] const Lexer& lexer, [[maybe_unused]] int terminal) const {
    if constexpr (has_modes)
      if ((lexer.rules.all_roles & changes_mode) != 0) {
        if (terminal == end_of_input && may_end(lexer)) return true;
        const bool pops_nothing = (change_by(lexer, terminal) & mode_change::pop) != 0 && modes.is_empty();
        const bool is_steady = (lexer.rules.modes_without.at[end_of_input] >> modes.current & 1) != 0;
        return (lexer.rules.modes_without.at[terminal] >> modes.current & 1) == 0 &&
               !(pops_nothing && is_steady);
      }
    return true;
  }
  /// Whether the next token is the first of its line.
  constexpr bool begins_line([[maybe_unused]] const Lexer& lexer) const {
    if constexpr (has_layout) return lexer.rules.newline != 0 && lines.phase != line_phase::started;
    return false;
  }
  /// Whether a line end here is a token.
  constexpr bool ends_statement() const {
    if constexpr (has_layout) return lines.phase == line_phase::started && lines.open_brackets == 0;
    return false;
  }

  constexpr bool takes_lone_phrase() const {
    if constexpr (may_be_lone) return lone.is_allowed;
    return false;
  }
  constexpr bool has_ended_phrase() const {
    if constexpr (may_be_lone) return lone.has_ended;
    return false;
  }

  /// Call it for each token but an automatic terminator.
  constexpr void note_token([[maybe_unused]] const Lexer& lexer, [[maybe_unused]] int terminal) {
    if constexpr (has_terminators)
      if (lexer.rules.terminator != 0) terminators.enter(terminators.phase_after(lexer.rules, terminal));
  }

  /// Call it when a token comes next. False if INDENT, DEDENT or a fault must come first.
  LRK_DETAIL_INLINE constexpr bool admits_token() {
    if constexpr (has_layout)
      if (lines.phase == line_phase::blank)
        lines.phase = lines.is_in_block() ? line_phase::started : line_phase::changing;
    return !changes_block();
  }
  constexpr bool changes_block() const {
    if constexpr (has_layout) return lines.phase == line_phase::changing;
    return false;
  }

  /// Applies a lexeme's `roles` to the modes and the lines. If that gives a fault, neither has changed.
  LRK_DETAIL_INLINE constexpr lexical_fault pass([[maybe_unused]] const Lexer& lexer,
                                                 [[maybe_unused]] int lexeme, [[maybe_unused]] int roles,
                                                 [[maybe_unused]] span where) {
    if constexpr (takes_back && (has_modes || has_layout)) {
      if (lexeme < lexer.terminal_count && roles != 0) remember(where);
      if (lexeme > lexer.terminal_count && (roles & changes_mode) != 0) past.changed_until = where.end;
    }
    if constexpr (has_modes)
      if ((roles & changes_mode) != 0)
        if (const lexical_fault fault = modes.change(change_by(lexer, lexeme), where, lexer.max_depth);
            fault != no_fault)
          return fault;
    if constexpr (has_layout) {
      if ((roles & opens_bracket) != 0) ++lines.open_brackets;
      if ((roles & closes_bracket) != 0 && lines.open_brackets != 0) --lines.open_brackets;
      if ((roles & ends_line) != 0) lines.begin_line();
    }
    return no_fault;
  }

  /// The input has ended at `offset`, inside a mode.
  constexpr void give_up_modes([[maybe_unused]] std::size_t offset) {
    if constexpr (takes_back) remember({offset, offset});
    modes.give_up();
  }

  /// Becomes as `other` is, with nothing to take back.
  template <class Other>
  constexpr void continue_from(const lexer_state<Lexer, Other>& other) {
    modes = other.modes;
    lines = other.lines;
    terminators = other.terminators;
    lone = other.lone;
    past = {};
  }

  constexpr void forget_latest() { past.token = {unchanged, unchanged}; }
  /// Undoes what the token at `where` did, if it is the latest and did anything.
  constexpr void take_back(span where) {
    if (past.token != where) return;
    forget_latest();
    if constexpr (has_modes) modes.return_to(past.modes, is_rehearsal);
    if constexpr (has_layout) {
      lines.open_brackets = past.open_brackets;
      if (!where.empty()) lines.phase = line_phase::started;
    }
  }

  /// The kind of a token that was scanned as `terminal`, after soft keywords and `refine`. `allowed(terminal)`
  /// tells whether the parser can take it.
  template <class Allowed>
  LRK_DETAIL_INLINE constexpr int classify(const Lexer& lexer, int terminal,
                                           [[maybe_unused]] std::string_view text,
                                           [[maybe_unused]] Allowed&& allowed) const {
    if constexpr ((Lexer::possible_roles & soft_keyword) != 0)
      if ((roles_of(lexer, terminal) & soft_keyword) != 0 && !allowed(terminal))
        terminal = lexer.soft_name.at[terminal];
    if constexpr (refines && std::is_void_v<Context>)
      return lexer.refined(terminal, text);
    else if constexpr (refines)
      return lexer.refined(terminal, text, *context);
    return terminal;
  }

  constexpr void hear([[maybe_unused]] const Lexer& lexer, [[maybe_unused]] int lexeme,
                      [[maybe_unused]] std::string_view text, [[maybe_unused]] span where) {
    if constexpr ((Lexer::possible_roles & heard) != 0 && !std::is_void_v<Context>) {
      if constexpr (takes_back) {
        if (where.begin < past.heard_until) return;
        past.heard_until = where.end;
      }
      if (!is_rehearsal) lexer.hear(lexeme, text, *context);
    }
  }

  constexpr std::size_t finish(const Lexer& lexer, int lexeme, std::string_view opener,
                               std::string_view rest) const {
    if constexpr (std::is_void_v<Context>)
      return lexer.finish(lexeme, opener, rest);
    else
      return lexer.finish(lexeme, opener, rest, *context);
  }

private:
  LRK_DETAIL_INLINE constexpr void remember(span where) {
    past.token = where;
    if constexpr (has_modes) past.modes = modes.marked();
    if constexpr (has_layout) past.open_brackets = lines.open_brackets;
  }
};

} // namespace lrk::detail
