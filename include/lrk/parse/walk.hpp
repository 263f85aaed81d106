// The shift/reduce loop. It serves every method, source and sink, by their tables.
#pragma once

#include <lrk/parse/configuration.hpp>

namespace lrk::detail {

/// The sink of a parse that makes nothing.
struct no_sink {
  static constexpr bool can_stop = false, tracks_spans = false;
  static constexpr void begin(std::size_t) {}
  static constexpr bool shift(symbol_id, std::string_view, const auto&, state_id) { return true; }
  static constexpr bool reduce(rule_id, int, state_id) { return true; }
  static constexpr bool shift_by(int, std::string_view, span) { return true; }
  static constexpr bool reduce_by(int, int) { return true; }
};

/// Follows `action` through the rows of further lookahead.
template <class Configuration, class Source>
constexpr halt look_further(Configuration& now, Source& source, action_code& action) {
  for (int ahead = 1; action >= now.syntax.state_count; ++ahead) {
    if (now.doomed) return halt::refused;
    // A further row has defaults too, and might shift a token that one of those after it makes wrong.
    if (Configuration::explains && now.judged < ahead) return halt::doubt;
    if (ahead == now.waiting && !now.read(source)) return halt::needs_input;
    if (Configuration::explains && now.judged == ahead) return halt::doubt;
    action = action_of(now.syntax, action, now.queue[ahead].kind);
  }
  return halt::none;
}

template <class Configuration>
constexpr bool can_reduce(const Configuration& now, rule_id rule) {
  if constexpr (Configuration::syntax_type::may_be_strong)
    if (now.syntax.strong && rule == 0 && now.queue[0].kind != end_of_input) return false;
  return has_handle(now.syntax, rule, now.states.size(), [&](int depth) { return now.states.top[-1 - depth]; });
}

template <class Configuration, class Source, class Sink>
LRK_DETAIL_INLINE constexpr halt shift_token(Configuration& now, Source& source, Sink& sink, state_id target) {
  const symbol_id terminal = now.queue[0].kind;
  if (Configuration::syntax_type::may_be_strong && terminal == end_of_input) return halt::refused;
  if (!now.states.make_room()) return halt::too_deep;
  const bool is_error = Configuration::recovers && terminal == error_token;
  const bool is_missing = Configuration::repairs && now.queue[0].note == missing_token;
  if constexpr (Configuration::recovers)
    if (is_error) sink.shift_error();
  if constexpr (Configuration::repairs)
    if (is_missing) sink.shift_missing(terminal, source.place_of(now.queue[0]));
  if (!is_error && !is_missing && !source.shift(now.queue[0], target, sink)) return halt::in_converter;
  if (Configuration::outlives_errors && !is_missing) now.stalled = is_error;
  if (!is_error) now.states.note_shift(now.states.top, now.queue[0].where);
  *now.states.top++ = static_cast<typename Configuration::syntax_type::state>(target);
  if constexpr (Configuration::trail_capacity != 0) now.states.trail_size = 0;
  now.remove_waiting(0);
  return halt::none;
}

/// An action cannot be undone, and merged lookaheads let a wrong token end a rule. A repair could then not add
/// to that rule: after a stray `end`, not to the outermost block. So the reduction is not made if the token is
/// refused right after it. An idle one is made, and undone later.
template <class Configuration, class Sink>
inline constexpr bool looks_before_acting = Configuration::repairs && Sink::can_stop;

/// Tables for `repair` have no default reductions, but an action may make the token one that fits.
template <class Configuration, class Lexer = typename Configuration::lexer_type>
constexpr action_code reduction_for_other_kinds(const Configuration& now, state_id state) {
  action_code found = error_action;
  auto reduces = [&](symbol_id kind) { return (found = action_of(now.syntax, state, kind)) < accept_action; };
  return reduces(now.queue[0].note) || Lexer::may_become(now.queue[0].note, reduces) ? found : error_action;
}

template <class Configuration, class Sink>
LRK_DETAIL_INLINE constexpr halt reduce_handle(Configuration& now, Sink& sink, rule_id rule) {
  using state = typename Configuration::syntax_type::state;
  auto& states = now.states;
  const int length = now.syntax.rule_length.at[rule];
  if (length == 0 && !states.make_room()) return halt::too_deep;
  const state_id target = goto_of(now.syntax, states.top[-1 - length], rule);
  if constexpr (looks_before_acting<Configuration, Sink>)
    if (!now.syntax.strong && !sink.is_idle(rule) && looks_ahead(now.syntax, states.top[-1]) &&
        !now.discarding && !now.may_change() && now.queue[0].kind != error_token &&
        is_refused_next(now.syntax, states.top, rule, now.queue[0].kind))
      return halt::refused;
  auto guard = now.guard; // A reduction that is put off must not count.
  if constexpr (may_cycle<typename Configuration::syntax_type>)
    if (now.syntax.cyclic && guard.repeats(states.size() - static_cast<std::size_t>(length), target))
      return halt::refused;
  // While tokens are dropped, each is judged in the first state that looks at it, and nothing is explained.
  const bool may_be_undone = Configuration::explains && now.waiting != 0 && now.judged == 0 &&
                             !(Configuration::recovers && now.discarding);
  if (may_be_undone &&
      (Configuration::trail_capacity == 0 || states.trail_size == Configuration::trail_capacity))
    return halt::doubt;
  if (!sink.reduce(rule, length, target)) return halt::in_action;
  now.guard = guard;
  now.pop(length);
  if constexpr (Configuration::trail_capacity != 0) {
    if (may_be_undone)
      states.trail[states.trail_size++] = {*states.top, static_cast<state>(length)};
    else
      states.trail_size = 0;
  }
  *states.top++ = static_cast<state>(target);
  return halt::none;
}

/// Moves until something halts it; if `OneToken`, only until a shift leaves no token waiting.
template <bool OneToken, class Configuration, class Source, class Sink>
constexpr halt walk(Configuration& now, Source& source, Sink& sink) {
  const auto& syntax = now.syntax;
  for (state_id state = now.states.top[-1];;) {
    if constexpr (Configuration::forks)
      if (now.forked.is_active()) {
        if (const halt why = now.forked.follow(now, source, sink); OneToken || why != halt::none) return why;
        state = now.states.top[-1];
      }
    if (looks_ahead(syntax, state)) {
      if (now.waiting == 0 && !now.read(source)) return halt::needs_input;
      if (Configuration::recovers && now.discarding && now.judged == 0) return halt::doubt;
    }
    action_code action = action_of(syntax, state, now.queue[0].kind);
    if constexpr (Configuration::forks)
      if (now.forked.template begins_at<Sink>(now, source, action)) continue;
    if constexpr (looks_further<typename Configuration::syntax_type>)
      if (const halt why = look_further(now, source, action); why != halt::none) return why;
    if constexpr (looks_before_acting<Configuration, Sink> && (Configuration::lexeme_roles & refinable) != 0)
      if (action == error_action && now.may_change()) action = reduction_for_other_kinds(now, state);

    if (action > 0) {
      if (const halt why = shift_token(now, source, sink, action); why != halt::none) return why;
      if (OneToken && now.waiting == 0) return halt::none;
      state = action;
    } else if (action == error_action || !can_reduce(now, -1 - action)) {
      return halt::refused;
    } else if (action == accept_action) {
      return halt::accepted;
    } else if (const halt why = reduce_handle(now, sink, -1 - action); why != halt::none) {
      return why;
    } else {
      state = now.states.top[-1];
    }
    if constexpr ((Configuration::lexeme_roles & refinable) != 0) now.classify_again(source);
  }
}

} // namespace lrk::detail
