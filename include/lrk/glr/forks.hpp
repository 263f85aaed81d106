// Reading GLR's tables, in which a cell may have several actions.
#pragma once

#include <lrk/core/lookup.hpp>

namespace lrk::detail {

// Syntax tables that `may_fork` also have:
//   forks                                            whether they do
//   fork_start, fork_token, choice_start, choices    see table/fork_table.hpp
//   rank_count, rule_rank, rule_origin, merger       see grammar/reading_rules.hpp
//   names, name_start                                of the symbols
//   max_forest

inline constexpr int no_fork = -1;

template <class Syntax>
constexpr int fork_of(const Syntax& syntax, state_id state, symbol_id terminal) {
  for (int low = syntax.fork_start.at[state], high = syntax.fork_start.at[state + 1]; low < high;) {
    const int middle = (low + high) / 2;
    if (syntax.fork_token.at[middle] == terminal) return middle;
    syntax.fork_token.at[middle] < terminal ? low = middle + 1 : high = middle;
  }
  return no_fork;
}

template <class Syntax>
constexpr bool is_fork(const Syntax& syntax, state_id state, symbol_id terminal) {
  return syntax.forks && fork_of(syntax, state, terminal) != no_fork;
}

/// All the actions of one cell: `at(i)` for i in `[first, last)`.
template <class Syntax>
class cell_actions {
public:
  int first = sole, last = 0;

  LRK_DETAIL_INLINE constexpr cell_actions(const Syntax& syntax, state_id state, symbol_id terminal)
      : syntax_(syntax), packed_(action_of(syntax, state, terminal)) {
    if (packed_ != error_action) return;
    const int fork = fork_of(syntax, state, terminal);
    first = fork == no_fork ? 0 : int{syntax.choice_start.at[fork]};
    last = fork == no_fork ? 0 : int{syntax.choice_start.at[fork + 1]};
  }

  constexpr bool empty() const { return first == last; }
  constexpr action_code at(int i) const { return i == sole ? packed_ : action_code{syntax_.choices.at[i]}; }
  constexpr bool contains(action_code action) const {
    for (int i = first; i < last; ++i)
      if (at(i) == action) return true;
    return false;
  }

private:
  static constexpr int sole = -1;
  const Syntax& syntax_;
  action_code packed_;
};

} // namespace lrk::detail
