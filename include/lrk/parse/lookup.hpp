// Reading packed tables.
#pragma once

#include <type_traits>

#include <lrk/support/config.hpp>
#include <lrk/table/action_table.hpp>

namespace lrk::detail {

// Syntax tables have the columns of `packed_table`, each with its elements in `.at`, and:
//   state, the narrowest type for one;  terminal_count, state_count, bias, comb_size, lookahead (k, at least 1)
//   cyclic, strong                      and for strong tables the model's `items` and `rule_start`
//   max_lookahead, may_be_strong        constants, for the room to reserve and the code to compile
//   rule_count, row_count               only where they are constants

template <class Syntax>
LRK_DETAIL_INLINE_FOR_SPEED constexpr action_code action_of(const Syntax& syntax, int row, symbol_id terminal) {
  const int i = syntax.base.at[row] + terminal - syntax.bias;
  return static_cast<unsigned>(i) < static_cast<unsigned>(syntax.comb_size) && syntax.check.at[i] == terminal
             ? syntax.entry.at[i]
             : syntax.fallback.at[row];
}

/// Whether the action of `state` depends on the next token.
template <class Syntax>
LRK_DETAIL_INLINE_FOR_SPEED constexpr bool looks_ahead(const Syntax& syntax, state_id state) {
  return syntax.base.at[state] != 0 || syntax.fallback.at[state] == error_action;
}

/// Whether some action may name a further row.
template <class Syntax>
inline constexpr bool looks_further = Syntax::max_lookahead > 1;
template <class Syntax>
  requires requires { std::integral_constant<int, Syntax::row_count>(); }
inline constexpr bool looks_further<Syntax> = Syntax::row_count > Syntax::state_count;

/// The state after the nonterminal of `column`, which counts from the first.
template <class Syntax>
LRK_DETAIL_INLINE constexpr state_id goto_on(const Syntax& syntax, state_id state, int column) {
  const int i = syntax.goto_base.at[column] + state - syntax.bias;
  return static_cast<unsigned>(i) < static_cast<unsigned>(syntax.comb_size) && syntax.check.at[i] == state
             ? syntax.entry.at[i]
             : syntax.goto_fallback.at[column];
}

/// The state after reducing by `rule`, when that uncovers `state`.
template <class Syntax>
LRK_DETAIL_INLINE_FOR_SPEED constexpr state_id goto_of(const Syntax& syntax, state_id state, rule_id rule) {
  return goto_on(syntax, state, syntax.rule_goto.at[rule]);
}

/// The rule by which `state` makes the start symbol without looking at a token, as in `program -> block`; or 0.
template <class Syntax>
constexpr rule_id wrapping_rule(const Syntax& syntax, state_id state) {
  const rule_id rule = looks_ahead(syntax, state) ? 0 : -1 - syntax.fallback.at[state];
  return rule != 0 && syntax.rule_length.at[rule] != 0 &&
                 action_of(syntax, goto_of(syntax, 0, rule), end_of_input) == accept_action
             ? rule
             : 0;
}

/// Whether `terminal` is refused right after a reduction by `rule`, or after a `wrapping_rule` that follows.
template <class Syntax>
constexpr bool is_refused_next(const Syntax& syntax, const typename Syntax::state* top, rule_id rule,
                               symbol_id terminal) {
  const auto* const uncovered = top - 1 - syntax.rule_length.at[rule];
  state_id entered = goto_of(syntax, *uncovered, rule);
  if (const rule_id next = wrapping_rule(syntax, entered); next != 0)
    entered = goto_of(syntax, uncovered[1 - syntax.rule_length.at[next]], next);
  return action_of(syntax, entered, terminal) == error_action;
}

/// A strong table knows only the top symbol, so the rest of a handle must be checked. Its states are symbols;
/// `below_top(0)` gives the top one of `height`.
template <class Syntax, class Stack>
constexpr bool has_handle([[maybe_unused]] const Syntax& syntax, [[maybe_unused]] rule_id rule,
                          [[maybe_unused]] std::size_t height, [[maybe_unused]] const Stack& below_top) {
  if constexpr (Syntax::may_be_strong)
    if (syntax.strong) {
      const int length = syntax.rule_length.at[rule];
      if (height <= static_cast<std::size_t>(length)) return false;
      for (int i = 0; i < length; ++i)
        if (below_top(i) != syntax.items.at[syntax.rule_start.at[rule] + length - 1 - i]) return false;
      return rule != 0 || height == 2;
    }
  return true;
}

/// Whether the tables may be GLR's. They then have what glr/forks.hpp lists, and a cell with several actions is
/// packed as an error.
template <class Syntax>
concept may_fork = Syntax::may_fork;

// Only <lrk/glr.hpp> and <lrk/runtime.hpp> define these.
template <class Syntax>
class stack_graph;
template <class Syntax>
class forked_parse;
template <class Syntax>
class phrase_spans;

template <class Syntax>
inline constexpr bool may_cycle = true;
template <class Syntax>
  requires requires { std::bool_constant<Syntax::cyclic>(); }
inline constexpr bool may_cycle<Syntax> = Syntax::cyclic;

/// Notices when reductions go round in a circle, which takes a cyclic grammar and an accepted conflict.
/// It is Brent's method: a configuration is marked, at doubling intervals and whenever the stack falls
/// below the mark, and meeting the marked state at the marked height again closes a circle.
struct loop_guard {
  constexpr bool repeats(std::size_t height, state_id state) {
    if (height == height_ && state == state_) return true;
    if (++steps_ == interval_) interval_ *= 2;
    if (steps_ * 2 == interval_ || height < height_) height_ = height, state_ = state;
    return false;
  }

private:
  std::size_t height_ = 0, steps_ = 0, interval_ = 1;
  state_id state_ = no_state;
};

} // namespace lrk::detail
