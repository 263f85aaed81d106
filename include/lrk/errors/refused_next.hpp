// A look at what a token would meet right after a reduction, which is far cheaper than a trial.
#pragma once

#include <lrk/core/lookup.hpp>

namespace lrk::detail {

/// The rule by which `state` makes the symbol of an entry without looking at a token, as in `program -> block`;
/// or 0.
template <class Syntax>
constexpr rule_id wrapping_rule(const Syntax& syntax, state_id state) {
  const rule_id rule = looks_ahead(syntax, state) ? 0 : -1 - syntax.fallback.at[state];
  if (rule == 0 || syntax.rule_length.at[rule] == 0) return 0;
  for (int entry = 0; entry == 0 || entry < syntax.entry_count; ++entry)
    if (action_of(syntax, goto_of(syntax, first_state(syntax, entry), rule), end_of_input) == accept_action)
      return rule;
  return 0;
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

} // namespace lrk::detail
