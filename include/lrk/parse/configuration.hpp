// A parser's configuration: all that it needs, besides its source and its sink, to stop and resume.
#pragma once

#include <lrk/lexer/stateful_scanner.hpp>
#include <lrk/parse/state_stack.hpp>
#include <lrk/parse/viability.hpp>

namespace lrk::detail {

// A *parser* has the tables `syntax` and `lexer`, with their types as `syntax_type` and `lexer_type`;
// `labels()`; `max_depth`; `max_errors`, which is 0 unless it is declared; and the constants `fixed_capacity`,
// which is 0 unless the stack is fixed, and `compact`.
//
// A *source* has `read(seat, allowed)`, which gives the next `scanned_token`, and `shift(token, state, sink)`;
// error_handler.hpp lists what it is asked after an error.
//
// A *sink* has `shift(terminal, text, where, state)` and `reduce(rule, length, state)`, which return false to
// stop the parse.

/// To `recover` is to use `error` rules.
enum class on_error { stop, explain, recover, repair, recover_or_repair };

/// The tokens that a repair has yet to give. Only <lrk/tree.hpp> defines it.
template <class Parser>
struct edit_script;

/// Why a configuration has stopped moving.
enum class halt {
  none, ///< It can go on.
  needs_input,
  accepted,
  failed,
  doubt,     ///< The first token that has not been judged must be, before the next move.
  refused,   ///< The table has no action.
  too_deep,  ///< The next move would overflow the stack.
  unsettled, ///< The readings of a `forked_parse` cannot be followed further, or made one.
  in_converter,
  in_action, ///< The sink returned false, and the stack is as it was.
};

/// A token that has been read and not shifted. Its source keeps whatever else it knows of it in that `seat`.
struct waiting_token : scanned_token {
  int seat = 0;
};

/// One for each token that can wait while another is read.
template <class Syntax>
inline constexpr int seat_count = Syntax::max_lookahead;

/// A token is *judged* once a trial has told whether it can come next. As a rule it never is: being shifted
/// shows as much.
template <class Parser, on_error Mode>
struct configuration {
  using syntax_type = typename Parser::syntax_type;
  using lexer_type = typename Parser::lexer_type;
  static constexpr bool explains = Mode != on_error::stop;
  static constexpr bool recovers = Mode == on_error::recover || Mode == on_error::recover_or_repair;
  static constexpr bool repairs = Mode >= on_error::repair;
  static constexpr bool outlives_errors = recovers || repairs;
  static constexpr bool forks = may_fork<syntax_type> && !repairs;
  static constexpr int lexeme_roles = possible_roles<typename Parser::lexer_type>;
  /// Whether the scanner wants to know which tokens can come next.
  static constexpr bool is_asked = Parser::lexer_type::may_be_contextual || (lexeme_roles & soft_keyword) != 0;
  /// Whether trials are many enough to be worth remembering. A fixed stack bounds the cost of one itself.
  static constexpr bool remembers =
      Parser::fixed_capacity == 0 && (outlives_errors || is_asked || requires { Parser::tries_every_token; });
  /// Without a trail, every token is judged before it causes a reduction.
  static constexpr unsigned trail_capacity = !explains || (Parser::compact && !repairs) ? 0
                                             : Parser::fixed_capacity != 0              ? 8
                                                                                        : 32;

  const syntax_type& syntax;
  state_stack<typename syntax_type::state, Parser::fixed_capacity, trail_capacity, repairs> states;
  waiting_token queue[syntax_type::max_lookahead + (recovers ? 1 : 0)]; ///< `error` goes before the culprit.
  int waiting = 0;
  int judged = 0;          ///< Of those that wait.
  bool doomed = false;     ///< The last token that was judged cannot come next.
  bool discarding = false; ///< `error` was taken, and no token has fitted since.
  bool stalled = false;    ///< `error` was taken or a repair begun, and the input has not moved since.
  only_if<may_cycle<syntax_type>, loop_guard> guard;
  only_if<repairs, edit_script<Parser>> script;
  /// No state below this height shifts `error`; see `note_lowest`.
  only_if<recovers && repairs, std::size_t> without_error{};
  [[no_unique_address]] only_if<forks, forked_parse<syntax_type>> forked;

  constexpr configuration(const syntax_type& tables, int max_depth) : syntax(tables), states(max_depth) {}

  /// Whether `terminal` can come after the first `before` tokens that wait.
  constexpr bool can_take(symbol_id terminal, int before) {
    if constexpr (forks)
      if (forked.has_moved()) return forked.can_take(terminal);
    if constexpr (syntax_type::max_lookahead == 1 && !recovers) before = 0;
    for (int i = 0; i < before; ++i) trial_.tokens[i] = queue[i].kind;
    trial_.tokens[before] = terminal;
    if constexpr (remembers) note_lowest();
    return terminal < syntax.terminal_count && trial_.shifts(syntax, states.first, states.top, before + 1);
  }
  /// The same for the end of input after all that wait, for a parser that asks before every token.
  constexpr bool can_end() {
    if constexpr (forks) {
      note_lowest();
      return forked.can_end(*this);
    }
    return can_take(end_of_input, waiting);
  }
  /// Forgets what is known of the entries that have changed since the last call.
  LRK_DETAIL_INLINE constexpr void note_lowest() {
    const auto unchanged = static_cast<std::size_t>(std::exchange(states.lowest, states.top) - states.first);
    trial_.memo.stack_fell_to(unchanged, syntax.terminal_count);
    if constexpr (forks) forked.stack_fell_to(unchanged);
    if constexpr (recovers && repairs) without_error = unchanged < without_error ? unchanged : without_error;
  }
  template <class Set>
  constexpr void add_expected(Set& terminals, int before) {
    for (symbol_id terminal = 0; terminal < syntax.terminal_count; ++terminal)
      if (terminal != error_token && can_take(terminal, before)) terminals.insert(terminal);
  }
  constexpr bool recovers_in_place(symbol_id misfit) {
    return trial_.recovers_in_place(syntax, states.first, states.top, misfit);
  }

  /// Whether the next token is the source's own, and nothing waits.
  LRK_DETAIL_INLINE constexpr bool is_between_tokens() const {
    if constexpr (repairs)
      if (script.is_active()) return false;
    if constexpr (forks)
      if (!forked.is_idle()) return false;
    return waiting == 0 && !stalled;
  }

  /// The tokens have changed, so the reductions so far begin no circle.
  LRK_DETAIL_INLINE constexpr void reset_guard() { guard = {}; }

  LRK_DETAIL_INLINE constexpr void pop(int count) {
    states.top -= count;
    if (remembers && states.top < states.lowest) states.lowest = states.top;
  }

  constexpr int free_seat() const {
    int seat = 0;
    if constexpr (syntax_type::max_lookahead > 1)
      for (int i = 0; i < waiting; ++i)
        if (queue[i].seat == seat && queue[i].kind != error_token) ++seat, i = -1;
    return seat;
  }
  /// Adds the source's next token to those that wait; false if it has none yet.
  template <class Source>
  LRK_DETAIL_INLINE constexpr bool read(Source& source) {
    return read_if_any(source) || !Source::may_pause;
  }
  LRK_DETAIL_INLINE constexpr void hold(int kind, span where, int note = 0, [[maybe_unused]] int seat = 0) {
    // Member by member: for one copy, g++ would store the parts and then wait to load the whole.
    waiting_token& next = queue[syntax_type::max_lookahead == 1 ? 0 : waiting];
    next.kind = kind, next.note = note, next.where.begin = where.begin, next.where.end = where.end;
    if constexpr (syntax_type::max_lookahead > 1) next.seat = seat;
    ++waiting;
    reset_guard();
  }
  LRK_DETAIL_INLINE constexpr void remove_waiting(int index) {
    if constexpr (syntax_type::max_lookahead > 1 || recovers)
      for (int i = index + 1; i < waiting; ++i) queue[i - 1] = queue[i];
    --waiting;
    reset_guard();
    if (explains && judged > index) --judged;
  }

  /// Whether an action may change what the first token that waits is.
  constexpr bool may_change() const {
    if constexpr ((lexeme_roles & refinable) != 0)
      return queue[0].note > 0 && queue[0].kind != syntax.terminal_count &&
             lexer_type::is_refinable(queue[0].note);
    return false;
  }

  /// An action or recovery may have changed what the tokens that wait are. The reductions that were made for
  /// one as it was are final.
  template <class Source>
  constexpr void classify_again([[maybe_unused]] const Source& source) {
    if constexpr ((lexeme_roles & (soft_keyword | refinable)) != 0 && requires { source.scan; })
      for (int i = 0; i < waiting; ++i) {
        waiting_token& next = queue[i];
        if (next.note <= 0 || next.kind == syntax.terminal_count) continue;
        const int kind = source.scan.state.classify(source.scan.lexer(), next.note, source.text_of(next),
                                                    [&](symbol_id terminal) { return can_take(terminal, i); });
        if (std::exchange(next.kind, kind) == kind) continue;
        if (judged > i) judged = i, doomed = false;
        states.trail_size = 0;
        reset_guard();
      }
  }

  /// Puts a new configuration where `other` is, so that tokens can be tried on it.
  template <class Other>
  constexpr void catch_up_with(const Other& other) {
    for (const auto* state = other.states.first + 1; state != other.states.top && states.make_room(); ++state)
      *states.top++ = *state;
    for (; waiting < other.waiting; ++waiting) queue[waiting] = other.queue[waiting];
    if constexpr (forks) forked.catch_up_with(other.forked);
  }

private:
  viability<syntax_type, Parser::fixed_capacity != 0, remembers> trial_;

  template <class Source>
  LRK_DETAIL_INLINE_FOR_SPEED constexpr bool read_if_any(Source& source) {
    const int seat = free_seat();
    if constexpr (repairs)
      if (script.is_active()) {
        const auto [kind, note, where] = script.read(source, seat, allowed_tokens());
        return kind != needs_more_text && (hold(kind, where, note, seat), true);
      }
    if constexpr (forks)
      if (forked.has_unread()) return forked.read_again(*this, source), true;
    auto [kind, note, where] = source.read(seat, allowed_tokens());
    if (Source::may_pause && kind == needs_more_text) return false;
    return hold(kind, where, note, seat), true;
  }

  /// Lets the scanner ask about tokens, each at most once.
  struct opinion {
    configuration& asked_of;
    typename Parser::lexer_type::terminal_set asked{}, allowed{};

    constexpr bool operator()(symbol_id terminal) {
      if (!asked.contains(terminal) && asked_of.can_take(terminal, asked_of.waiting)) allowed.insert(terminal);
      asked.insert(terminal);
      return allowed.contains(terminal);
    }
  };
  LRK_DETAIL_INLINE constexpr auto allowed_tokens() {
    if constexpr (is_asked || (lexeme_roles & refinable) != 0)
      return opinion{*this};
    else
      return any_token{};
  }
};

} // namespace lrk::detail
