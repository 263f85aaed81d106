// What symbols can derive: the empty string, any string, themselves; and what the start symbol reaches.
#pragma once

#include <lrk/grammar/model.hpp>

namespace lrk::detail {

/// Where each symbol occurs. The items of symbol s are `last[s] - 1`, `earlier[that] - 1`, ... until -1.
template <template <class> class Column>
struct occurrences {
  Column<int> last, earlier;

  template <class Model>
  constexpr void index(const Model& grammar) {
    last.extend(grammar.symbol_count);
    earlier.extend(grammar.items.size);
    for (item_id item = 0; item < grammar.items.size; ++item)
      if (const symbol_id symbol = grammar.items.at[item]; symbol >= 0) {
        earlier.at[item] = last.at[symbol];
        last.at[symbol] = item + 1;
      }
  }
};

/// Each function takes time linear in the size of the grammar.
template <template <class> class Column>
struct derivation_finder {
  occurrences<Column> uses;

  /// Lists the rules of each nonterminal.
  static constexpr void index_rules(model<Column>& grammar) {
    auto& first = grammar.rules_start;
    first.extend(grammar.symbol_count + 1);
    grammar.rules_of.extend(grammar.rule_count);
    for (rule_id rule = 0; rule < grammar.rule_count; ++rule) ++first.at[grammar.rule_lhs.at[rule]];
    for (symbol_id symbol = 0; symbol < grammar.symbol_count; ++symbol)
      first.at[symbol + 1] += first.at[symbol];
    for (rule_id rule = grammar.rule_count - 1; rule >= 0; --rule)
      grammar.rules_of.at[--first.at[grammar.rule_lhs.at[rule]]] = rule;
  }

  constexpr void find_nullable(model<Column>& grammar) {
    grammar.nullable.extend(grammar.symbol_count);
    mark_derivers(grammar, grammar.nullable);
    grammar.rest_nullable.extend(grammar.items.size);
    for (rule_id rule = 0; rule < grammar.rule_count; ++rule) {
      item_id item = grammar.rule_start.at[rule + 1] - 1;
      grammar.rest_nullable.at[item] = 1;
      for (--item; item >= grammar.rule_start.at[rule] && grammar.nullable.at[grammar.items.at[item]]; --item)
        grammar.rest_nullable.at[item] = 1;
    }
  }

  /// Marks every nonterminal that derives a string of symbols that are marked already.
  constexpr void mark_derivers(const model<Column>& grammar, Column<int>& marked) {
    queue_.size = missing_.size = 0;
    for (symbol_id symbol = 0; symbol < grammar.terminal_count; ++symbol)
      if (marked.at[symbol]) queue_.push(symbol);
    for (rule_id rule = 0; rule < grammar.rule_count; ++rule) {
      missing_.push(grammar.rule_start.at[rule + 1] - grammar.rule_start.at[rule] - 1);
      if (missing_.at[rule] == 0) mark(grammar.rule_lhs.at[rule], marked);
    }
    for (int next = 0; next < queue_.size; ++next)
      for (item_id item = uses.last.at[queue_.at[next]] - 1; item >= 0; item = uses.earlier.at[item] - 1)
        if (--missing_.at[grammar.item_rule.at[item]] == 0)
          mark(grammar.rule_lhs.at[grammar.item_rule.at[item]], marked);
  }

  /// Marks `root` and every symbol that it reaches.
  constexpr void mark_reachable(const model<Column>& grammar, symbol_id root, Column<int>& marked) {
    queue_.size = 0;
    mark(root, marked);
    for (int next = 0; next < queue_.size; ++next)
      for (int i = grammar.rules_start.at[queue_.at[next]]; i < grammar.rules_start.at[queue_.at[next] + 1];
           ++i)
        for (item_id item = grammar.rule_start.at[grammar.rules_of.at[i]]; grammar.items.at[item] >= 0; ++item)
          if (!marked.at[grammar.items.at[item]]) mark(grammar.items.at[item], marked);
  }

  /// Whether a reachable nonterminal derives itself, `A =>+ A`. Take an edge from A to B for each rule
  /// `A -> α B β` whose α and β are nullable, and remove the nonterminals that have no edge left, one by one.
  /// Any that remain lead to a cycle.
  constexpr bool has_cycle(const model<Column>& grammar) {
    fill(missing_, grammar.symbol_count, 0);
    queue_.size = 0;
    alone_.extend(grammar.items.size);
    for (rule_id rule = 0; rule < grammar.rule_count; ++rule)
      for (item_id item = grammar.rule_start.at[rule]; grammar.items.at[item] >= grammar.terminal_count;
           ++item) {
        alone_.at[item] = grammar.rest_nullable.at[item + 1] && grammar.reachable.at[grammar.rule_lhs.at[rule]];
        missing_.at[grammar.rule_lhs.at[rule]] += alone_.at[item];
        if (!grammar.nullable.at[grammar.items.at[item]]) break;
      }
    for (symbol_id symbol = grammar.terminal_count; symbol < grammar.symbol_count; ++symbol)
      if (missing_.at[symbol] == 0) queue_.push(symbol);
    for (int next = 0; next < queue_.size; ++next)
      for (item_id item = uses.last.at[queue_.at[next]] - 1; item >= 0; item = uses.earlier.at[item] - 1)
        if (alone_.at[item] && --missing_.at[grammar.rule_lhs.at[grammar.item_rule.at[item]]] == 0)
          queue_.push(grammar.rule_lhs.at[grammar.item_rule.at[item]]);
    return queue_.size < grammar.symbol_count - grammar.terminal_count;
  }

private:
  Column<symbol_id> queue_;
  Column<int> missing_, alone_;

  constexpr void mark(symbol_id symbol, Column<int>& marked) {
    if (marked.at[symbol]) return;
    marked.at[symbol] = 1;
    queue_.push(symbol);
  }
};

} // namespace lrk::detail
