// The job that finds FIRST_k, FOLLOW_k and EFF_k.
#pragma once

#include <lrk/grammar/string_solver.hpp>

namespace lrk::detail {

/// How far to go: each includes those before it.
enum class wanted_sets { first, follow, eff };

/// The sets of Aho and Ullman, "The Theory of Parsing, Translation, and Compiling" (1972), for any k from
/// 0. They are numbers in `sets`, and mean nothing if `sets.problem`. For a string of symbols,
///
///     FIRST(X β) = sets.concatenate(first(X), FIRST(β))      EFF(X β) = sets.concatenate(eff(X), FIRST(β))
template <template <class> class Column, class Model = model<Column>>
struct lookahead_sets {
  work_meter work;
  string_sets<Column> sets;

  constexpr lookahead_sets(const Model& grammar, int k, wanted_sets wanted = wanted_sets::eff)
      : sets(grammar, k), grammar_(grammar), wanted_(wanted), symbols_(grammar.symbol_count) {}

  constexpr void run() {
    while (work.step(rest_node(grammar_.items.size))) solver_.add_node(initial(work.index));
    while (work.step(grammar_.rule_count)) relate_first(grammar_.rule_count - 1 - work.index);
    solve();
    while (work.step(wanted_ == wanted_sets::first ? 0 : grammar_.rule_count)) relate_follow(work.index);
    while (work.step(wanted_ == wanted_sets::eff ? grammar_.rule_count : 0)) relate_eff(work.index);
    solve();
  }

  constexpr set_id first(symbol_id symbol) const { return solver_.value.at[symbol]; }
  /// Terminals have one too. That of an unreachable symbol is empty.
  constexpr set_id follow(symbol_id symbol) const { return solver_.value.at[follow_node(symbol)]; }
  constexpr set_id eff(symbol_id symbol) const { return solver_.value.at[eff_node(symbol)]; }
  /// FIRST of what stands after the dot.
  constexpr set_id first_of_rest(item_id item) const { return solver_.value.at[3 * symbols_ + item]; }

private:
  const Model& grammar_;
  wanted_sets wanted_;
  int symbols_;
  string_solver<Column> solver_; ///< A symbol's own number is the node of its FIRST.

  constexpr int follow_node(symbol_id symbol) const { return symbols_ + symbol; }
  constexpr int eff_node(symbol_id symbol) const { return 2 * symbols_ + symbol; }
  constexpr int rest_node(item_id item) const { return 3 * symbols_ + item; }

  constexpr set_id initial(int node) {
    work.fuel -= 8;
    if (node >= rest_node(0)) return grammar_.items.at[node - rest_node(0)] < 0 ? epsilon_set : empty_set;
    if (node / symbols_ == 1) return node == follow_node(grammar_.terminal_count) ? epsilon_set : empty_set;
    return node % symbols_ < grammar_.terminal_count ? sets.of_terminal(node % symbols_) : empty_set;
  }

  constexpr void solve() {
    while (work.step_while(solver_.busy() && !sets.problem)) solver_.relax(sets, work);
  }

  constexpr void relate_first(rule_id rule) {
    const item_id start = grammar_.rule_start.at[rule];
    for (item_id item = grammar_.rule_start.at[rule + 1] - 2; item >= start; --item, work.fuel -= 10)
      solver_.include(rest_node(item), grammar_.items.at[item], rest_node(item + 1));
    solver_.include(grammar_.rule_lhs.at[rule], solver_.nothing, rest_node(start));
  }
  constexpr void relate_follow(rule_id rule) {
    const int after = follow_node(grammar_.rule_lhs.at[rule]);
    for (item_id item = grammar_.rule_start.at[rule]; grammar_.items.at[item] >= 0; ++item, work.fuel -= 10)
      solver_.include(follow_node(grammar_.items.at[item]), rest_node(item + 1), after);
  }
  constexpr void relate_eff(rule_id rule) {
    const item_id start = grammar_.rule_start.at[rule];
    if (const symbol_id leader = grammar_.items.at[start]; leader >= 0)
      solver_.include(eff_node(grammar_.rule_lhs.at[rule]), eff_node(leader), rest_node(start + 1));
    work.fuel -= 10;
  }
};

} // namespace lrk::detail
