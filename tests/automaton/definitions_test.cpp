// On random grammars, every method gives the table that its definition does, cell by cell.
#include <doctest/doctest.h>

#include <lrk/table/build_tables.hpp>

#include "naive_lr.hpp"
#include "support/random_grammar.hpp"

namespace {

using namespace lrk::detail;
using namespace lrk::testing;
using enum lrk::method_family;

naive::symbols decode(lookahead_code code, int k, const heap_model& grammar) {
  naive::symbols text;
  for (int i = 0; i < k; ++i)
    if (const symbol_id terminal = lookahead_terminal(code, i, k, digit_bits(grammar.terminal_count)))
      text += static_cast<char>(terminal);
  return text;
}

naive::strings decode(const heap_column<lookahead_code>& codes, int first, int last, int k,
                      const heap_model& grammar) {
  naive::strings result;
  for (int i = first; i < last; ++i) result.insert(decode(codes.at[i], k, grammar));
  return result;
}

int as_naive(action_code action) { return action > 0 ? naive::shift : -1 - action; }

/// A state's actions before its conflicts were settled. The grammar has no precedence.
naive::row actions_of(const heap_model& grammar, const built_tables& built, state_id state) {
  const auto& [states, rows, strings, table] = built;
  naive::row row;
  if (strings.digits != 0) {
    for (int i = strings.cell_start.at[state]; i < strings.cell_start.at[state + 1]; ++i)
      row[decode(strings.cell_lookahead.at[i], strings.digits, grammar)] = {
          as_naive(strings.cell_action.at[i])};
  } else {
    for (symbol_id terminal = 0; terminal < grammar.terminal_count; ++terminal)
      if (const action_code action = table.action(state, terminal))
        row[decode(static_cast<lookahead_code>(terminal), 1, grammar)] = {as_naive(action)};
  }
  for (int c = 0; c < table.conflict_state.size; ++c)
    for (int i = table.conflict_start.at[c];
         table.conflict_state.at[c] == state && i < table.conflict_start.at[c + 1]; ++i)
      row[decode(table.conflict_lookahead.at[c], table.method.k, grammar)].insert(table.conflict_rules.at[i]);
  return row;
}

/// Whether the rows lead to each cell's action, looking no further than it takes to tell the cells apart.
bool rows_decide(const action_table<heap_column>& table, int row, const naive::row& cells, std::size_t depth) {
  std::map<char, naive::row> by_terminal;
  for (const auto& cell : cells) by_terminal[cell.first.c_str()[depth]].insert(cell);
  for (const auto& [terminal, group] : by_terminal) {
    std::set<int> winners;
    for (const auto& cell : group) winners.insert(*cell.second.begin());
    const action_code action = table.action(row, terminal);
    if (winners.size() == 1 ? action >= table.state_count || as_naive(action) != *winners.begin()
                            : action < table.state_count || !rows_decide(table, action, group, depth + 1))
      return false;
  }
  return true;
}

bool has_conflict(const naive::row& row) {
  for (const auto& cell : row)
    if (cell.second.size() > 1) return true;
  return false;
}

void check_lookaheads(const heap_model& grammar, const built_tables& built, state_id state,
                      const naive::item_set& items) {
  const auto& strings = built.strings;
  for (int slot = built.states.kernel_start.at[state]; slot < built.states.kernel_start.at[state + 1]; ++slot) {
    const item_id item = built.states.kernel.at[slot];
    const rule_id rule = grammar.item_rule.at[item];
    const int set = strings.node_set.at[slot];
    REQUIRE(
        (decode(strings.set_codes, strings.set_start.at[set], strings.set_start.at[set + 1], strings.digits,
                grammar) == items.at({rule, static_cast<std::size_t>(item - grammar.rule_start.at[rule])})));
  }
}

void check_method(const heap_model& grammar, lrk::method_id method, naive::grammar& judge,
                  const naive::collection& expected) {
  CAPTURE(static_cast<int>(method.family));
  const built_tables built = build_tables(grammar, method);
  REQUIRE(built.table.state_count == static_cast<int>(expected.states.size()));
  std::map<int, state_id> twin{{0, 0}};
  for (const auto& [from, to] : expected.transitions) {
    const state_id target = built.states.successor(twin.at(from.first), from.second);
    REQUIRE(twin.emplace(to, target).first->second == target);
  }
  bool deterministic = true;
  for (const auto& [number, state] : twin) {
    const naive::item_set& items = expected.states[static_cast<std::size_t>(number)];
    const naive::row row = judge.actions(items);
    REQUIRE((actions_of(grammar, built, state) == row));
    REQUIRE(rows_decide(built.table, state, row, 0));
    if (method.k > 1) check_lookaheads(grammar, built, state, items);
    deterministic = deterministic && !has_conflict(row);
  }
  REQUIRE(built.table.deterministic == deterministic);
  REQUIRE(in_class(grammar, method).value == deterministic);
}

void check_strong(const heap_model& grammar, int k, naive::grammar& judge) {
  const built_tables built = build_tables(grammar, {strong, k});
  bool deterministic = true;
  for (symbol_id top = 0; top < grammar.symbol_count; ++top) {
    const naive::row row = judge.strong_actions(static_cast<char>(top));
    deterministic = deterministic && !has_conflict(row);
    if (k != 0) REQUIRE((actions_of(grammar, built, top) == row && rows_decide(built.table, top, row, 0)));
  }
  REQUIRE(in_class(grammar, {strong, k}).value == deterministic);
}

void check_sets(const heap_model& grammar, int k, naive::grammar& judge) {
  const auto found = complete(lookahead_sets<heap_column>(grammar, k));
  const auto before = complete(before_sets<heap_column>(grammar));
  const auto members = [&](set_id set) {
    return decode(found.sets.pool.items, found.sets.pool.start.at[set], found.sets.pool.start.at[set + 1], k,
                  grammar);
  };
  for (char symbol = 1; symbol < static_cast<char>(grammar.symbol_count); ++symbol) {
    REQUIRE((members(found.first(symbol)) == judge.firsts[symbol]));
    REQUIRE((members(found.follow(symbol)) == judge.follows[symbol]));
    REQUIRE((members(found.eff(symbol)) == judge.effs[symbol]));
    std::set<char> symbols;
    for (int other = -1; (other = before.before.next(symbol, other + 1)) >= 0;)
      symbols.insert(static_cast<char>(other));
    REQUIRE((symbols == judge.befores[symbol]));
  }
}

} // namespace

TEST_CASE("sets, states, cells and classes are those of the definitions" * doctest::test_suite("maintainer")) {
  const unsigned grammars_by_k[] = {2000, 2000, 1000, 200};
  for (int k = 0; k <= 3; ++k)
    for (unsigned seed = 0; seed < grammars_by_k[k]; ++seed) {
      const std::string text = random_grammar(seed);
      INFO("k = ", k, "\n", text);
      const heap_model grammar = read_model(text);
      REQUIRE(!grammar.problem);
      naive::grammar judge(grammar, k);
      check_sets(grammar, k, judge);
      check_strong(grammar, k, judge);
      const naive::collection canonical = judge.canonical();
      if (k == 0) {
        bool with_end_marker = true;
        bool without = true;
        for (const naive::item_set& state : canonical.states) {
          const std::set<int> actions = judge.actions(state)[""];
          without = without && actions.size() <= 1;
          with_end_marker = with_end_marker && (actions.size() <= 1 || actions == std::set{naive::shift, 0});
        }
        REQUIRE(in_class(grammar, lrk::lr0{}).value == with_end_marker);
        REQUIRE(knuth_lr0(build_tables(grammar, lrk::lr0{}).states) == without);
        continue;
      }
      const naive::collection merged = naive::grammar::merged_by_core(canonical);
      check_method(grammar, {lr, k}, judge, canonical);
      check_method(grammar, {lalr, k}, judge, merged);
      check_method(grammar, {slr, k}, judge, judge.with_follow(merged));
    }
}
