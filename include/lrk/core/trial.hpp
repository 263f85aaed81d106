// A trial: what a parser would do with some tokens, found without touching its stack.
#pragma once

#include <lrk/core/loop_guard.hpp>
#include <lrk/support/stack.hpp>

namespace lrk::detail {

/// The lowest entries of a parser's own stack.
template <class State>
struct real_states {
  const State *first, *end;

  constexpr std::size_t height() const { return static_cast<std::size_t>(end - first); }
  constexpr state_id below_top(std::ptrdiff_t depth) const { return end[-1 - depth]; }
  constexpr void pop(std::size_t count) { end -= count; }
};

/// The stack of a trial. The states that it pushes lie in an `Overlay`, on top of what it has left of a `Base`,
/// which has the members of `real_states`.
template <class Syntax, class Base, class Overlay>
class imagined_stack {
public:
  const Syntax& syntax;
  Base base;
  Overlay& overlay;

  constexpr imagined_stack(const Syntax& tables, Base below, Overlay& room)
      : syntax(tables), base(below), overlay(room) {
    overlay.top = overlay.first;
  }

  LRK_DETAIL_INLINE constexpr state_id top() const {
    return overlay.top != overlay.first ? overlay.top[-1] : base.below_top(0);
  }
  constexpr std::size_t height() const { return base.height() + overlay.size(); }

  constexpr void pop(std::size_t count) {
    const std::size_t laid = overlay.size() < count ? overlay.size() : count;
    overlay.top -= laid;
    base.pop(count - laid);
  }
  /// False if the trial has pushed more states for each token than the automaton has. Some state has then
  /// repeated, so empty rules would pile up for ever.
  constexpr bool push(state_id entered) {
    if (static_cast<int>(overlay.size()) >= syntax.lookahead * (syntax.state_count + 1)) return false;
    overlay.push(static_cast<typename Syntax::state>(entered));
    return true;
  }

  constexpr bool ends_in_handle(rule_id rule) const {
    return !Syntax::may_be_strong ||
           has_handle(syntax, rule, height(), [this](std::ptrdiff_t depth) -> state_id {
             const std::ptrdiff_t laid = overlay.top - overlay.first;
             return depth < laid ? overlay.top[-1 - depth] : base.below_top(depth - laid);
           });
  }
  /// False if the parser would refuse the reduction: the handle is not on the stack, or reductions never end.
  constexpr bool reduce(rule_id rule, loop_guard_for<Syntax>& guard) {
    if (!ends_in_handle(rule)) return false;
    pop(static_cast<std::size_t>(syntax.rule_length.at[rule]));
    const state_id entered = goto_of(syntax, top(), rule);
    return !(syntax.cyclic && guard.repeats(height(), entered)) && push(entered);
  }
};

enum class trial_outcome : unsigned char {
  open,    ///< The trial has not ended.
  shifted, ///< All the tokens.
  accepted,
  refused,
  undecided, ///< The table would look at a token past those that are known.
};

/// The tokens from `next` to `last` are to be shifted; those up to `known` may be looked at.
struct trial_tokens {
  const symbol_id *next, *last, *known;
  state_id entered = no_state; ///< By the latest shift. That of the last token is not pushed.
};

/// Makes the parser's moves on an `imagined_stack`, and leaves `tokens` at the first that it has not shifted.
/// An LR parser never shifts a token that cannot come next, however its states were merged and its reductions
/// defaulted; so the answer is exact.
///
/// A move is refused unless `watcher.allows_move()`. After a reduction, `watcher.reduced(rule, stack)` gives
/// the outcome if it knows that already, and otherwise `open`.
template <class Syntax, class Base, class Overlay, class Watcher>
LRK_DETAIL_INLINE constexpr trial_outcome try_tokens(imagined_stack<Syntax, Base, Overlay>& stack,
                                                     trial_tokens& tokens, Watcher&& watcher) {
  const Syntax& syntax = stack.syntax;
  for (loop_guard_for<Syntax> guard; watcher.allows_move();) {
    const symbol_id terminal = *tokens.next;
    action_code action = action_of(syntax, stack.top(), terminal);
    for (const symbol_id* ahead = tokens.next + 1; looks_further<Syntax> && action >= syntax.state_count;
         ++ahead) {
      if (ahead == tokens.known) return trial_outcome::undecided;
      action = action_of(syntax, action, *ahead);
    }

    if (action > 0) {
      if (Syntax::may_be_strong && terminal == end_of_input) break;
      tokens.entered = action;
      if (++tokens.next == tokens.last) return trial_outcome::shifted;
      if (!stack.push(action)) break;
      guard = {};
    } else if (action == accept_action && terminal == end_of_input && stack.ends_in_handle(0)) {
      return trial_outcome::accepted;
    } else if (action >= accept_action || !stack.reduce(-1 - action, guard)) {
      break;
    } else if (const trial_outcome known = watcher.reduced(-1 - action, stack); known != trial_outcome::open) {
      return known;
    }
  }
  return trial_outcome::refused;
}

} // namespace lrk::detail
