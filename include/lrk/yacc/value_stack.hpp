// The source and the sink of a program in yacc's style: its `yylex`, and a value and a location for each state.
#pragma once

#include <lrk/core/walk.hpp>
#include <lrk/yacc/assigned_stack.hpp>
#include <lrk/yacc/program.hpp>

namespace lrk::detail {

/// `yychar` alone says which token waits; the core's is a copy, which is dropped whenever it halts.
///
/// The C skeleton copies values, and never ends one before the parse. The C++ skeleton moves them, and ends
/// each when it is popped.
template <class Program, class Symbols, class Actions>
class yacc_values {
public:
  using program_type = Program;
  using value_type = typename Program::value_type;
  using location_type = typename Program::location_type;
  using reducer = bool (*)(yacc_values&, int length);
  static constexpr bool can_stop = true, may_pause = true, revises_tokens = false;
  static constexpr bool locates = Program::locates;

  Program program;
  int quiet_shifts = 0;        ///< How many tokens must be shifted before an error is reported again.
  location_type error_start{}; ///< Where an `error` would begin that pops nothing.

  // Of the action that has stopped the core:
  rule_id stopped_rule = 0;
  yacc::action_end stopped_by;

  explicit yacc_values(const Program& functions) : program(functions) {
    if constexpr (!Program::is_c) *values_.top = std::move(program.variables().value);
    if constexpr (locates) take_location(*locations_.top);
  }

  /// Only the stack of states is checked before a push, so this must hear of its capacity.
  void reserve(std::size_t count) {
    values_.reserve(count);
    if constexpr (locates) locations_.reserve(count);
  }

  /// `error_token` if the lexer has reported an error: it has returned `YYerror`, or in C++ no token at all.
  LRK_DETAIL_INLINE symbol_id next_terminal() {
    int code = program.variables().lookahead;
    if (!LRK_DETAIL_UNLIKELY(code != yacc::empty)) code = program.lex();
    if (LRK_DETAIL_UNLIKELY(static_cast<unsigned>(code) > Symbols::tokens.highest_code)) {
      if (!Program::is_c && code == yacc::empty) return error_token;
      return Symbols::terminal_of(program.variables().lookahead = code < 0 ? 0 : code);
    }
    return Symbols::terminals.at[program.variables().lookahead = code];
  }
  /// After an error of the lexer's, this pauses the core, so that the driver can begin recovery.
  LRK_DETAIL_INLINE scanned_token read(int, auto&&) {
    const symbol_id terminal = next_terminal();
    return {terminal == error_token ? needs_more_text : terminal};
  }

  LRK_DETAIL_INLINE void push_token() {
    const auto shared = program.variables();
    if constexpr (Program::is_c)
      *++values_.top = shared.value;
    else
      *++values_.top = std::move(shared.value);
    if constexpr (locates) take_location(*++locations_.top);
    shared.lookahead = yacc::empty;
    if (LRK_DETAIL_UNLIKELY(quiet_shifts != 0)) --quiet_shifts;
  }
  /// Refuses the shift that accepts, which halts the core so that the policy can end the parse.
  LRK_DETAIL_INLINE bool shift(const waiting_token&, state_id target, yacc_values&) {
    if (target == Symbols::final_state) return false;
    push_token();
    return true;
  }
  /// Pushes `error`, which reaches from `error_start` to the token that waits.
  void push_error() {
    if constexpr (Program::is_c)
      *++values_.top = program.variables().value;
    else
      *++values_.top = value_type();
    if constexpr (locates) {
      location_type range[] = {error_start, error_start, *program.variables().location};
      ++locations_.top;
      if constexpr (!Program::is_c) *locations_.top = location_type();
      program.locate(*locations_.top, range, 2);
    }
  }

  LRK_DETAIL_INLINE void pop(int count) {
    if constexpr (Program::is_c || std::is_trivially_destructible_v<value_type>)
      values_.top -= count;
    else
      for (int i = 0; i < count; ++i) *values_.top-- = value_type();
    if constexpr (locates) locations_.top -= count;
  }

  void start_error_at_token() {
    if constexpr (locates) error_start = *program.variables().location;
  }
  void start_error_at_top() { error_start = *locations_.top; }

  /// Runs the `%destructor` of the token that waits, or of the symbol on top.
  void destroy_lookahead() {
    const auto shared = program.variables();
    const symbol_id terminal = Symbols::terminal_of(shared.lookahead);
    if (shared.lookahead == yacc::empty || terminal == Symbols::syntax::terminal_count) return;
    Actions::destroy(terminal, program, shared.value, quiet_shifts, locates ? *shared.location : location_);
  }
  void destroy_top(symbol_id symbol) {
    Actions::destroy(symbol, program, *values_.top, quiet_shifts, *locations_.top);
  }

  /// For `walk`: all rules share this code.
  LRK_DETAIL_INLINE bool reduce(rule_id rule, int length, state_id) {
    return reduce_with(rule, length, [&](auto&&... seen) { return Actions::act(rule, program, seen...); });
  }

  // For tuned code, in which each rule has code of its own.

  LRK_DETAIL_INLINE bool reduce_by(reducer operation, int length) { return operation(*this, length); }
  LRK_DETAIL_INLINE static bool pass_on(yacc_values& self, int length) {
    return self.reduce_with(0, length, [](auto&&...) { return yacc::ending::goes_on; });
  }
  template <class Action, rule_id Rule>
  LRK_DETAIL_INLINE static bool act(yacc_values& self, int length) {
    return self.reduce_with(Rule, length,
                            [&](auto&&... seen) { return self.program.run(Action::value, seen...); });
  }

private:
  /// `@$`. In C it is one variable for the whole parse, so a member that `YYLLOC_DEFAULT` leaves alone lasts.
  location_type location_{};
  assigned_stack<value_type> values_;
  assigned_stack<location_type> locations_;

  LRK_DETAIL_INLINE void take_location(location_type& entry) {
    if constexpr (Program::is_c)
      entry = *program.variables().location;
    else
      entry = std::move(*program.variables().location);
  }

  /// `$$` before the action.
  LRK_DETAIL_INLINE value_type first_value(int length) const {
    if constexpr (Program::has_variants)
      return value_type();
    else if constexpr (Program::is_c)
      return length == 0 ? value_type() : values_.top[1 - length];
    else
      return values_.top[length == 0 ? 0 : 1 - length];
  }

  /// Stops the core if the action ends early, as by `YYERROR`. It also does if the action has changed `yychar`,
  /// but the values have then been reduced.
  template <class Perform>
  LRK_DETAIL_INLINE bool reduce_with(rule_id rule, int length, const Perform& perform) {
    value_type value = first_value(length);
    location_type* const locations = locations_.top - (locates ? length : 0);
    if constexpr (locates) {
      if constexpr (!Program::is_c) location_ = location_type();
      program.locate(location_, locations, length);
      error_start = location_;
    }
    const int waiting = program.variables().lookahead;
    const yacc::action_end end = perform(value, values_.top - length, quiet_shifts, location_, locations);
    if (!LRK_DETAIL_UNLIKELY(end.how != yacc::ending::goes_on)) {
      pop(length);
      *++values_.top = std::move(value);
      if constexpr (locates) *++locations_.top = location_;
      if (!LRK_DETAIL_UNLIKELY(program.variables().lookahead != waiting)) return true;
    }
    stopped_rule = rule;
    stopped_by = end;
    return false;
  }
};

} // namespace lrk::detail
