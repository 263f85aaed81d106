// The hubs of a parser whose policy `looks_before_acting`.
#pragma once

#include <lrk/errors/refused_next.hpp>
#include <lrk/tuned/hub.hpp>

namespace lrk::detail {

/// An action cannot be undone for a repair, so it should not run if the token is refused right after its
/// reduction. `all` is `Table::all` with that check before the hub of each rule that does something to the
/// values and is reduced only on certain tokens.
template <class Code, class Table, class Operations>
struct looking_hubs {
  using frame = typename Code::frame;
  using syntax = typename Code::syntax;
  using cursor = typename frame::cursor;
  using state = typename frame::state;

  /// By nonterminal, of which there are no more than rules: whether some state after it has a `wrapping_rule`.
  static constexpr auto wrapped = [] {
    exact_array<bool, syntax::rule_count> found{};
    for (state_id entered = 0; entered < syntax::state_count; ++entered)
      if (const int column = syntax::symbol.at[entered] - syntax::terminal_count;
          column >= 0 && wrapping_rule(syntax{}, entered) != 0)
        found.at[column] = true;
    return found;
  }();

  template <rule_id Rule>
  LRK_DETAIL_APART static void look(cursor at, state* top, frame& core, std::size_t token,
                                    std::size_t top_state, std::size_t tally) {
    constexpr int column = syntax::rule_goto.at[Rule], length = syntax::rule_length.at[Rule];
    constexpr typename frame::hub reduce = Table::all.at[Table::index_of(Rule)];
    const std::size_t entered =
        Code::lookup::template go_to<syntax::goto_base.at[column], syntax::goto_fallback.at[column]>(
            length == 0 ? top_state : static_cast<std::size_t>(top[-1 - length]));
    if ((!Code::reads_ahead && token == Code::unread) ||
        ((!std::bool_constant<wrapped.at[column]>::value || syntax::base.at[entered] != 0) &&
         !LRK_DETAIL_UNLIKELY(Code::lookup::action(entered, token) == error_action)))
      return reduce(at, top, core, token, top_state, tally);
    look_further(at, top, core, token, top_state, tally);
  }

  /// The full check, which leaves the move to `walk` if it fails.
  LRK_DETAIL_APART static void look_further(cursor at, state* top, frame& core, std::size_t token,
                                            std::size_t top_state, std::size_t tally) {
    const move_registers<frame> m{{at, top, core, token}, top_state, tally};
    const auto action = static_cast<action_code>(Code::lookup::action(top_state, token));
    const state unstored_over = std::exchange(top[-1], static_cast<state>(top_state));
    const bool is_refused = is_refused_next(syntax{}, top, -1 - action, static_cast<symbol_id>(token));
    top[-1] = unstored_over;
    if (is_refused) return m.leave();
    m.jump(Table::all.at[Table::origin + action]);
  }

  /// By rule: whether some row names it for a particular token, and not just as its default. The array also
  /// holds gotos, but those are never negative, and so are not taken for reductions.
  static constexpr auto rules_that_look = [] {
    exact_array<bool, syntax::rule_count> found{};
    constexpr int round = 1 << 16; // g++ bounds the iterations of each loop.
    for (int first = 0; first < syntax::comb_size; first += round)
      for (int i = first; i < syntax::comb_size && i < first + round; ++i)
        if (const int action = +syntax::entry.at[i]; action < accept_action) found.at[-1 - action] = true;
    return found;
  }();

  template <rule_id Rule>
  static consteval typename frame::hub hub_of_rule() {
    if constexpr (rules_that_look.at[Rule] && !Operations::for_repair()->is_idle[Rule]) return &look<Rule>;
    return Table::all.at[Table::index_of(Rule)];
  }
  template <rule_id... Rule>
  static consteval typename Table::hubs list(std::integer_sequence<int, Rule...>) {
    const typename frame::hub of_rules[] = {hub_of_rule<Rule>()...};
    typename Table::hubs hubs = Table::all;
    for (rule_id rule = 0; rule < syntax::rule_count; ++rule) hubs.at[Table::index_of(rule)] = of_rules[rule];
    return hubs;
  }
  static constexpr typename Table::hubs all = list(std::make_integer_sequence<int, syntax::rule_count>());
};

} // namespace lrk::detail
