// Compares two tables of one grammar by walking their automata side by side.
#pragma once

#include <set>
#include <utility>
#include <vector>

#include <lrk/table/build_tables.hpp>

namespace lrk::testing {

/// Whether after every viable prefix `tested` does whatever `reference` does on the next terminal. Where
/// the reference has a blank cell it may reduce, which only puts off the error.
inline bool acts_as(const detail::built_tables& tested, const detail::built_tables& reference,
                    int terminal_count) {
  using namespace detail;
  std::vector<std::pair<state_id, state_id>> open{{0, 0}};
  std::set<std::pair<state_id, state_id>> seen{{0, 0}};
  while (!open.empty()) {
    const state_id ours = open.back().first;
    const state_id theirs = open.back().second;
    open.pop_back();
    for (symbol_id terminal = 0; terminal < terminal_count; ++terminal) {
      const action_code wanted = reference.table.action(theirs, terminal);
      const action_code found = tested.table.action(ours, terminal);
      const bool blank = wanted == error_action && reference.states.successor(theirs, terminal) == no_state;
      if (wanted > 0 ? found <= 0 : blank ? found > 0 : found != wanted) return false;
    }
    const auto follow = [&](int first, int last, const heap_column<state_id>& targets) {
      for (int i = first; i < last; ++i) {
        const std::pair next{tested.states.successor(ours, reference.states.symbol.at[targets.at[i]]),
                             targets.at[i]};
        if (seen.insert(next).second) open.push_back(next);
      }
    };
    follow(reference.states.shifts_begin(theirs), reference.states.shifts_end(theirs),
           reference.states.shift_target);
    follow(reference.states.goto_start.at[theirs], reference.states.goto_start.at[theirs + 1],
           reference.states.goto_target);
  }
  return true;
}

} // namespace lrk::testing
