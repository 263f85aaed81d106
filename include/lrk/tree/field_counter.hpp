// How many children with a label a node can have, by its rules.
#pragma once

#include <lrk/tree/node_table.hpp>

namespace lrk::detail {

struct field_count {
  static constexpr int many = 2;
  int least = 0, most = 0;

  /// Of no alternative at all.
  static constexpr field_count impossible() { return {many + 1, 0}; }
  constexpr bool is_possible() const { return least <= many; }

  constexpr field_count then(field_count next) const {
    if (!is_possible() || !next.is_possible()) return impossible();
    return {least + next.least < many ? least + next.least : many,
            most + next.most < many ? most + next.most : many};
  }
  constexpr field_count or_else(field_count other) const {
    return {least < other.least ? least : other.least, most > other.most ? most : other.most};
  }
  friend constexpr bool operator==(field_count, field_count) = default;
};

/// Helpers are followed down. Hidden rules may be recursive, so their counts are found as a least fixed point.
template <class Model, class Table>
class field_counter {
public:
  constexpr field_counter(const Model& grammar, const Table& table, int label)
      : grammar_(grammar), table_(table), label_(label) {
    fill(hidden_, 2 * grammar.symbol_count, field_count::impossible());
  }

  /// In a node of this kind.
  constexpr field_count count_in(int kind) {
    field_count all;
    do {
      has_changed_ = false;
      all = field_count::impossible();
      for (symbol_id symbol = grammar_.terminal_count + 1; symbol < grammar_.symbol_count; ++symbol)
        if (table_.kinds.at[symbol] == kind) all = all.or_else(in_rules_of(symbol, {}, false));
      for (int i = 0; i < wanted_.size; ++i) {
        const int cell = wanted_.at[i];
        const field_count found = in_rules_of(cell / 2, {}, cell % 2 != 0);
        if (std::exchange(hidden_.at[cell], found) != found) has_changed_ = true;
      }
    } while (has_changed_);
    return all;
  }

private:
  const Model& grammar_;
  const Table& table_;
  int label_;
  /// Two cells for each symbol: its children with the label, and all its children.
  heap_column<field_count> hidden_;
  heap_column<int> wanted_; ///< The cells that have been read.
  bool has_changed_ = false;

  constexpr field_count in_symbol(symbol_id symbol, label_scope inside, bool is_labelled) {
    if (symbol == error_token) return field_count::impossible(); // A concrete tree uses no `error` rules.
    if (symbol < grammar_.terminal_count ||
        table_.makes_node.at[grammar_.rules_of.at[grammar_.rules_start.at[symbol]]])
      return is_labelled ? field_count{1, 1} : field_count{};
    if (grammar_.shape_of(symbol) != written_rule) return in_rules_of(symbol, inside, is_labelled);
    const int cell = 2 * symbol + (is_labelled ? 1 : 0);
    int known = 0;
    while (known < wanted_.size && wanted_.at[known] != cell) ++known;
    if (known == wanted_.size) wanted_.push(cell);
    return hidden_.at[cell];
  }

  constexpr field_count in_rules_of(symbol_id symbol, label_scope inside, bool is_labelled) {
    field_count all = field_count::impossible();
    for (int i = grammar_.rules_start.at[symbol]; i < grammar_.rules_start.at[symbol + 1]; ++i)
      all = all.or_else(in_rule(grammar_.rules_of.at[i], inside, is_labelled));
    return all;
  }

  constexpr field_count in_rule(rule_id rule, label_scope inside, bool is_labelled) {
    if (!grammar_.is_helper(rule)) inside = table_.labels_of(rule);
    const bool repeats = grammar_.rule_shapes.at[rule] == next_item_rule;
    field_count sum;
    for (item_id item = grammar_.rule_start.at[rule] + (repeats ? 1 : 0); grammar_.items.at[item] >= 0;
         ++item) {
      bool has_label = is_labelled;
      const label_scope inner =
          table_.follow(inside, item, [&](int label) { has_label = has_label || label == label_; });
      sum = sum.then(in_symbol(grammar_.items.at[item], inner, has_label));
    }
    return repeats ? sum.then(sum) : sum;
  }
};

} // namespace lrk::detail
