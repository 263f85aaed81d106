// Which symbols can supply which part of one lookahead, and how.
#pragma once

#include <lrk/report/numbered.hpp>
#include <lrk/report/partial_tree.hpp>

namespace lrk::detail {

/// For a lookahead u of k terminals, a string *spans* (i, j) if it derives exactly u[i, j), or, where j is k,
/// anything that begins with u[i, k). The cost of a span is the size of the smallest trees that show it.
class lookahead_chart {
public:
  static constexpr int never = 10'000;

  lookahead_chart(const shown_model& grammar, std::vector<symbol_id> lookahead)
      : grammar_(grammar), lookahead_(std::move(lookahead)), k_(static_cast<int>(lookahead_.size())),
        symbols_(cell(grammar.symbol_count, 0, 0), never), rests_(cell(grammar.items.size, 0, 0), never) {
    for (symbol_id symbol = 0; symbol < grammar.symbol_count; ++symbol) symbols_[cell(symbol, k_, k_)] = 1;
    for (int i = 0; i < k_; ++i) symbols_[cell(lookahead_[i], i, i + 1)] = 1;
    for (bool changed = true; changed;) {
      changed = false;
      for (rule_id rule = grammar.rule_count - 1; rule >= 0; --rule) changed |= improve(rule);
    }
  }

  int k() const { return k_; }
  const numbered<symbol_id>& lookahead() const { return lookahead_; }
  /// Whether a sentence may end when `supplied` terminals of the lookahead have been seen.
  bool may_end(int supplied) const { return supplied == k_ || lookahead_[supplied] == end_of_input; }

  int symbol_cost(symbol_id symbol, int i, int j) const { return symbols_[cell(symbol, i, j)]; }
  /// The cost for all that follows the dot of `item`.
  int rest_cost(item_id item, int i, int j) const { return rests_[cell(item, i, j)]; }

  /// Expands `leaves`, which are what follows the dot of `item`, so that they span (i, j).
  void expand_rest(partial_tree& tree, partial_tree::siblings leaves, item_id item, int i, int j) const {
    std::vector<task> tasks;
    divide(tasks, leaves, item, i, j);
    carry_out(tree, tasks);
  }
  void expand_leaf(partial_tree& tree, int leaf, int i, int j) const {
    std::vector<task> tasks{{leaf, i, j}};
    carry_out(tree, tasks);
  }

private:
  struct task {
    int leaf;
    int i;
    int j;
  };
  const shown_model& grammar_;
  numbered<symbol_id> lookahead_;
  int k_;
  std::vector<int> symbols_, rests_;

  std::size_t cell(int row, int i, int j) const {
    return static_cast<std::size_t>((static_cast<long long>(row) * (k_ + 1) + i) * (k_ + 1) + j);
  }

  bool improve(rule_id rule) {
    item_id item = grammar_.rule_start.at[rule + 1] - 1;
    for (int i = 0; i <= k_; ++i) rests_[cell(item, i, i)] = 0;
    while (item-- > grammar_.rule_start.at[rule])
      for (int i = 0; i <= k_; ++i)
        for (int middle = i; middle <= k_; ++middle)
          if (const int head = symbol_cost(grammar_.items.at[item], i, middle); head < never)
            for (int j = middle; j <= k_; ++j)
              rests_[cell(item, i, j)] = std::min(rest_cost(item, i, j), head + rest_cost(item + 1, middle, j));
    bool changed = false;
    for (int i = 0; i < k_; ++i)
      for (int j = i; j <= k_; ++j)
        if (int& cost = symbols_[cell(grammar_.rule_lhs.at[rule], i, j)];
            1 + rest_cost(item + 1, i, j) < cost) {
          cost = 1 + rest_cost(item + 1, i, j);
          changed = true;
        }
    return changed;
  }

  void divide(std::vector<task>& tasks, partial_tree::siblings leaves, item_id item, int i, int j) const {
    for (int leaf = leaves.first; leaf < leaves.last; ++leaf, ++item) {
      int middle = i;
      while (symbol_cost(grammar_.items.at[item], i, middle) + rest_cost(item + 1, middle, j) !=
             rest_cost(item, i, j))
        ++middle;
      tasks.push_back({leaf, std::exchange(i, middle), middle});
    }
  }

  void carry_out(partial_tree& tree, std::vector<task>& tasks) const {
    while (!tasks.empty()) {
      const auto [leaf, i, j] = tasks.back();
      tasks.pop_back();
      const symbol_id symbol = tree[leaf].symbol;
      if (i == k_ || symbol < grammar_.terminal_count) continue;
      const rule_id* rule = grammar_.rules_of.at + grammar_.rules_start.at[symbol];
      while (1 + rest_cost(grammar_.rule_start.at[*rule], i, j) != symbol_cost(symbol, i, j)) ++rule;
      divide(tasks, tree.expand(leaf, *rule), grammar_.rule_start.at[*rule], i, j);
    }
  }
};

} // namespace lrk::detail
