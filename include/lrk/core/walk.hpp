// The shift/reduce loop. It serves every method, source, sink and policy; `parse` is a `core`.
#pragma once

#include <lrk/core/configuration.hpp>

namespace lrk::detail {

/// Sees to it that the token at `index` waits, so that the table can look at it. A caller that reads most
/// of the input should have the source's code `Inline`.
template <bool Inline, class Core, class Source>
LRK_DETAIL_INLINE constexpr halt look_at(Core& parse, Source& source, int index) {
  if (const halt why = parse.policy.before_looking_at(index); why != halt::none) return why;
  if (index < parse.now.waiting.size) return halt::none;
  return (Inline ? parse.read_inline(source) : parse.read(source)) ? halt::none : halt::needs_input;
}

/// Sets `action` to the table's for `state`. A token is read only if the action depends on it; and with k > 1,
/// another only if the entry names a further row, which is to be indexed by that.
template <bool Inline, class Core, class Source>
LRK_DETAIL_INLINE constexpr halt find_action(Core& parse, Source& source, state_id state, action_code& action) {
  const auto& now = parse.now;
  if (looks_ahead(now.syntax, state))
    if (const halt why = look_at<Inline>(parse, source, 0); why != halt::none) return why;
  action = action_of(now.syntax, state, now.waiting.at[0].kind);
  if constexpr (looks_further<typename Core::syntax_type>)
    for (int ahead = 1; action >= now.syntax.state_count; ++ahead) {
      if (const halt why = look_at<Inline>(parse, source, ahead); why != halt::none) return why;
      action = action_of(now.syntax, action, now.waiting.at[ahead].kind);
    }
  return parse.policy.before_move(parse, source, action);
}

/// Pushes `target`, and takes the first token that waits.
template <class Core, class Source>
LRK_DETAIL_INLINE constexpr halt shift_token(Core& parse, Source& source, state_id target) {
  auto& now = parse.now;
  LRK_DETAIL_ASSERT(now.waiting.size != 0 && target < now.syntax.state_count);
  if (!parse.make_room()) return halt::too_deep;
  if (!parse.policy.shift(parse, source, target)) return halt::in_converter;
  now.states.enter(target);
  if (now.states.trail_capacity != 0) now.states.trail_size = 0;
  parse.remove_waiting(0);
  return halt::none;
}

/// Pops the states of the rule's symbols, and pushes the goto of the state that this uncovers.
template <class Core>
LRK_DETAIL_INLINE constexpr halt reduce_handle(Core& parse, rule_id rule) {
  auto& now = parse.now;
  const int length = now.syntax.rule_length.at[rule];
  if (length == 0 && !parse.make_room()) return halt::too_deep;
  const state_id target = goto_of(now.syntax, now.states.top[-1 - length], rule);
  auto guard = now.guard; // A copy, since a reduction that is put off must not count.
  if (now.syntax.cyclic && guard.repeats(now.states.size() - static_cast<std::size_t>(length), target))
    return halt::refused;
  const bool is_undoable = parse.policy.may_undo_reduction(now);
  if (is_undoable && (now.states.trail_capacity == 0 || now.states.trail_size == now.states.trail_capacity))
    return halt::wants_trial;
  if (!parse.sink.reduce(rule, length, target)) return halt::in_action;
  now.guard = guard;
  now.states.reduce(length, target, is_undoable);
  return halt::none;
}

/// A strong table knows only the symbol on top of the stack, so not all of its actions can be done.
template <class Configuration>
constexpr bool is_possible_in_strong_table(const Configuration& now, action_code action) {
  const bool is_at_end = now.waiting.at[0].kind == end_of_input;
  if (action > 0) return !is_at_end;
  if (action == error_action || (action == accept_action && !is_at_end)) return false;
  return has_handle(now.syntax, -1 - action, now.states.size(),
                    [&](int depth) { return now.states.top[-1 - depth]; });
}

/// Moves until something halts the parser. If `OneToken`, it also returns once a shift leaves no token waiting,
/// so that tuned code can take over. automaton/action_code.hpp says how actions are coded.
template <bool OneToken, class Core, class Source>
LRK_DETAIL_INLINE_FOR_SPEED constexpr halt walk(Core& parse, Source& source) {
  const auto& now = parse.now;
  for (state_id state = now.states.top[-1];;) {
    action_code action = error_action;
    if (const halt why = find_action<!OneToken>(parse, source, state, action); why != halt::none) return why;
    if constexpr (Core::syntax_type::may_be_strong)
      if (now.syntax.strong && !is_possible_in_strong_table(now, action)) return halt::refused;

    if (action > 0) {
      if (const halt why = shift_token(parse, source, action); why != halt::none) return why;
      if (OneToken && now.waiting.size == 0) return halt::none;
      state = action;
    } else if (action < accept_action) {
      if (const halt why = reduce_handle(parse, -1 - action); why != halt::none) return why;
      state = now.states.top[-1];
    } else {
      return action == accept_action ? halt::accepted : halt::refused;
    }
    if constexpr (Source::revises_tokens) source.revise(parse);
  }
}

} // namespace lrk::detail
