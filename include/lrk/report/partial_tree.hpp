// Derivation trees that grow upwards from a conflict, and downwards towards its lookahead.
#pragma once

#include <utility>

#include <lrk/report/numbered.hpp>
#include <lrk/report/outline.hpp>
#include <lrk/table/shortest_input.hpp>

namespace lrk::detail {

/// A derivation tree whose leaves may be nonterminals.
class partial_tree {
public:
  struct node {
    symbol_id symbol;
    rule_id rule = -1;
    int first_child = 0; ///< The children are consecutive.
    int dot = -1;        ///< In the conflict's node: how many children are on the stack.
    bool focus = false;  ///< Whether a drawing may leave out all that is above.
  };
  /// The nodes `[first, last)`.
  struct siblings {
    int first;
    int last;
  };

  explicit partial_tree(const shown_model& grammar) : grammar_(&grammar) {}

  const node& operator[](int index) const { return nodes_[index]; }
  item_id conflict_item() const { return conflict_item_; }
  /// The innermost rule around the conflict that is no helper's.
  rule_id written_rule() const { return written_rule_; }
  void focus_on_root() { nodes_[root_].focus = true; }

  /// Gives `leaf` the right-hand side of `rule`.
  siblings expand(int leaf, rule_id rule) {
    const int first = size();
    nodes_[leaf].rule = rule;
    nodes_[leaf].first_child = first;
    for (item_id item = grammar_->rule_start.at[rule]; grammar_->items.at[item] >= 0; ++item)
      nodes_.push_back({grammar_->items.at[item]});
    return {first, size()};
  }

  /// Makes the rule of `item` the new root. The old root goes after the dot; if there is none, the dot marks
  /// the conflict. Gives the leaves that follow.
  siblings grow(item_id item) {
    const rule_id rule = grammar_->item_rule.at[item];
    const int dot = item - grammar_->rule_start.at[rule];
    if (written_rule_ < 0 && !grammar_->is_helper(rule)) written_rule_ = rule;
    const int old_root = std::exchange(root_, size());
    nodes_.push_back({grammar_->rule_lhs.at[rule]});
    const siblings children = expand(root_, rule);
    if (old_root < 0) {
      conflict_item_ = item;
      nodes_[root_].dot = dot;
      return {children.first + dot, children.last};
    }
    nodes_[children.first + dot] = nodes_[old_root];
    return {children.first + dot + 1, children.last};
  }

  /// The tree from its focus down, with the leaves `•` for the conflict and `ε` in an empty rule.
  outline drawn() const {
    const node& top = nodes_[root_];
    int start = top.dot < 0 && top.rule == 0 ? top.first_child : root_;
    for (int i = 0; i < size(); ++i)
      if (nodes_[i].focus && nodes_[i].rule != 0) start = i;
    outline tree;
    std::vector<std::pair<int, std::size_t>> pending{{start, 0}};
    while (!pending.empty()) {
      const auto [index, depth] = pending.back();
      pending.pop_back();
      if (index == mark) {
        tree.push_back({"•", depth});
        continue;
      }
      const node& here = nodes_[index];
      tree.push_back({symbol_text(*grammar_, here.symbol), depth, here.rule});
      if (here.rule < 0) continue;
      if (grammar_->rule_length(here.rule) == 0 && here.dot < 0) tree.push_back({"ε", depth + 1});
      for (int i = grammar_->rule_length(here.rule); i >= 0; --i) {
        if (i == here.dot) pending.emplace_back(mark, depth + 1);
        if (i > 0) pending.emplace_back(here.first_child + i - 1, depth + 1);
      }
    }
    return tree;
  }

  struct sentence {
    std::vector<symbol_id> tokens;
    std::size_t position = 0; ///< The tokens before the conflict.
    std::vector<rule_id> right_parse;
  };

  /// The sentence that comes of giving each leaf its shortest yield; all empty if that is absurdly long.
  sentence completed(const shortest_yields& yields) const {
    constexpr int most_nodes = 100'000;
    partial_tree tree = *this;
    sentence result;
    std::vector<std::pair<int, int>> path{{root_, 0}}; // Nodes, and how many of their children are done.
    while (!path.empty()) {
      const auto [index, done] = path.back();
      if (const node& leaf = tree[index]; leaf.rule < 0 && leaf.symbol >= grammar_->terminal_count)
        tree.expand(index, yields.rule.at[leaf.symbol]);
      if (tree.size() > most_nodes) return {};
      const node& here = tree[index];
      if (done == here.dot) result.position = result.tokens.size();
      if (here.rule >= 0 && done < grammar_->rule_length(here.rule)) {
        ++path.back().second;
        path.emplace_back(here.first_child + done, 0);
        continue;
      }
      if (here.rule < 0) result.tokens.push_back(here.symbol);
      if (here.rule > 0) result.right_parse.push_back(here.rule);
      path.pop_back();
    }
    return result;
  }

private:
  static constexpr int mark = -1;
  const shown_model* grammar_;
  numbered<node> nodes_;
  int root_ = -1;
  item_id conflict_item_ = -1;
  rule_id written_rule_ = -1;

  int size() const { return static_cast<int>(nodes_.size()); }
};

} // namespace lrk::detail
