// Reading packed tables; core/contracts.hpp says what those have.
#pragma once

#include <type_traits>

#include <lrk/support/config.hpp>
#include <lrk/table/action_table.hpp>

namespace lrk::detail {

template <class Syntax>
LRK_DETAIL_INLINE_FOR_SPEED constexpr action_code action_of(const Syntax& syntax, int row, symbol_id terminal) {
  const int i = syntax.base.at[row] + terminal - syntax.bias;
  return static_cast<unsigned>(i) < static_cast<unsigned>(syntax.comb_size) && syntax.check.at[i] == terminal
             ? syntax.entry.at[i]
             : syntax.fallback.at[row];
}

/// The state in which a parse from an entry begins: that after the entry's token, if the grammar has several.
/// With `no_entry`, that token is yet to be read.
template <class Syntax>
LRK_DETAIL_INLINE constexpr state_id first_state(const Syntax& syntax, int entry) {
  if (syntax.entry_count == 0 || entry == no_entry) return 0;
  return action_of(syntax, 0, syntax.terminal_count - syntax.entry_count + entry);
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

/// A strong table knows only the top symbol, so the rest of a handle must be checked. Its states are symbols;
/// `below_top(0)` gives the top one of `height`.
template <class Syntax, class Stack>
constexpr bool has_handle([[maybe_unused]] const Syntax& syntax, [[maybe_unused]] rule_id rule,
                          [[maybe_unused]] std::size_t height, [[maybe_unused]] const Stack& below_top) {
  if constexpr (Syntax::may_be_strong)
    if (syntax.strong) {
      if (rule == 0 && syntax.entry_count != 0) {
        if (height != 2) return false;
        // The bottom state is an entry's token. Just one item has that, in the entry's rule.
        item_id item = 0;
        while (syntax.items.at[item] != below_top(1)) ++item;
        return syntax.items.at[item + 1] == below_top(0);
      }
      const int length = syntax.rule_length.at[rule];
      if (height <= static_cast<std::size_t>(length)) return false;
      for (int i = 0; i < length; ++i)
        if (below_top(i) != syntax.items.at[syntax.rule_start.at[rule] + length - 1 - i]) return false;
      return rule != 0 || height == 2;
    }
  return true;
}

} // namespace lrk::detail
