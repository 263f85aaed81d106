// The job that finds BEFORE: the symbols that stand directly before each in a rightmost sentential form.
#pragma once

#include <lrk/grammar/model.hpp>
#include <lrk/support/set_solver.hpp>

namespace lrk::detail {

template <template <class> class Column, class Model = model<Column>>
struct before_sets {
  work_meter work;
  shared_sets<Column> before; ///< A set of symbols for each symbol. The end of input stands for `#`.

  constexpr explicit before_sets(const Model& grammar)
      : grammar_(grammar), solver_(grammar.symbol_count, grammar.symbol_count) {
    solver_.insert(grammar.terminal_count, end_of_input);
  }

  constexpr void run() {
    while (work.step(grammar_.rule_count)) relate(work.index);
    solver_.solve(before, work);
  }

private:
  const Model& grammar_;
  set_solver<Column> solver_;

  constexpr void relate(rule_id rule) {
    item_id item = grammar_.rule_start.at[rule];
    if (!grammar_.reachable.at[grammar_.rule_lhs.at[rule]] || grammar_.items.at[item] < 0) return;
    solver_.include(grammar_.items.at[item], grammar_.rule_lhs.at[rule]);
    for (++item; grammar_.items.at[item] >= 0; ++item, work.fuel -= 4 + solver_.take_cost())
      solver_.insert(grammar_.items.at[item], grammar_.items.at[item - 1]);
  }
};

} // namespace lrk::detail
