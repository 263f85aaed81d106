// Finds the nonterminals that are written out wherever they are used, and refuses one that holds itself.
#pragma once

#include <lrk/grammar/derivations.hpp>
#include <lrk/grammar/written_model.hpp>
#include <lrk/support/work_meter.hpp>

namespace lrk::detail {

/// Whether an item is the use of a list in its own rule.
template <class Model>
constexpr bool continues_list(const Model& grammar, item_id item) {
  const rule_id rule = grammar.item_rule.at[item];
  return grammar.rule_shapes.at[rule] == next_item_rule && item == grammar.rule_start.at[rule];
}

template <template <class> class Column>
struct inlining {
  Column<int> is_inlined; ///< By symbol.

  /// Passes of a job that fill `is_inlined`. A nonterminal of the user's that has a use in `chosen` is treated
  /// as if declared inlined. Gives an inlined nonterminal that is recursive, or `no_symbol`.
  constexpr symbol_id find(const model<Column>& plain, const use_list<Column>& chosen, work_meter& work) {
    if (work.once()) {
      is_inlined.extend(plain.symbol_count);
      waiting_.extend(plain.symbol_count);
      for (int i = 0; i < plain.inlined.size; ++i) is_inlined.at[plain.inlined.at[i]] = 1;
      for (int i = 0; i < chosen.uses.size; ++i)
        if (const symbol_id used = plain.items.at[chosen.uses.at[i]]; plain.shape_of(used) == written_rule)
          is_inlined.at[used] = 1;
      uses_.index(plain);
      work.fuel -= 2 * plain.items.size + 4 * chosen.uses.size;
    }
    // Mark a part (see `is_part`) as finite once all the parts that it uses are. Any left over reach a cycle.
    while (work.step(plain.rule_count)) count_parts(plain, work.index, work);
    while (work.step(plain.symbol_count))
      if (is_part(plain, work.index) && waiting_.at[work.index] == 0) finite_.push(work.index);
    while (work.step(finite_.size)) release(plain, finite_.at[work.index], work);
    return work.once() ? recursive(plain) : no_symbol;
  }

private:
  occurrences<Column> uses_;
  Column<int> waiting_; ///< By symbol: its uses of parts that are not known to be finite.
  Column<symbol_id> finite_;

  /// A *part* is a nonterminal that may be written into the rules that use it: an inlined one, or a helper.
  constexpr bool is_part(const model<Column>& plain, symbol_id symbol) const {
    return symbol > plain.terminal_count && (is_inlined.at[symbol] || plain.shape_of(symbol) != written_rule);
  }

  constexpr void count_parts(const model<Column>& plain, rule_id rule, work_meter& work) {
    const symbol_id lhs = plain.rule_lhs.at[rule];
    if (plain.rule_shapes.at[rule] >= dropped_rule) is_inlined.at[lhs] = 1;
    if (!is_part(plain, lhs)) return;
    for (item_id item = plain.rule_start.at[rule]; plain.items.at[item] >= 0; ++item, work.fuel -= 8)
      if (is_part(plain, plain.items.at[item]) && !continues_list(plain, item)) ++waiting_.at[lhs];
  }

  constexpr void release(const model<Column>& plain, symbol_id part, work_meter& work) {
    for (item_id item = uses_.last.at[part] - 1; item >= 0; item = uses_.earlier.at[item] - 1, work.fuel -= 4)
      if (const symbol_id user = plain.rule_lhs.at[plain.item_rule.at[item]]; waiting_.at[user] != 0) {
        if (--waiting_.at[user] == 0) finite_.push(user);
      }
  }

  /// An inlined nonterminal that lies on a cycle of parts, and does not merely lead to one; or `no_symbol`.
  constexpr symbol_id recursive(const model<Column>& plain) {
    constexpr int walked = -1;
    symbol_id symbol = plain.terminal_count;
    while (symbol < plain.symbol_count && waiting_.at[symbol] == 0) ++symbol;
    if (symbol == plain.symbol_count) return no_symbol;
    while (waiting_.at[symbol] != walked || plain.shape_of(symbol) != written_rule) {
      waiting_.at[symbol] = walked;
      symbol = endless_part(plain, symbol);
    }
    return symbol;
  }
  constexpr symbol_id endless_part(const model<Column>& plain, symbol_id holder) const {
    for (int i = plain.rules_start.at[holder];; ++i)
      for (item_id item = plain.rule_start.at[plain.rules_of.at[i]]; plain.items.at[item] >= 0; ++item)
        if (waiting_.at[plain.items.at[item]] != 0 && !continues_list(plain, item)) return plain.items.at[item];
  }
};

} // namespace lrk::detail
