// Earley's recogniser (1970), in its plainest form, as a judge that shares nothing with LR tables.
#pragma once

#include <set>
#include <utility>
#include <vector>

#include "support/read_model.hpp"

namespace lrk::testing {

/// Every nonterminal must derive something; a prefix is then viable exactly when its set is not empty.
class earley {
public:
  explicit earley(const heap_model& grammar) : grammar_(&grammar) { close({{grammar.rule_start.at[0], 0}}); }

  /// The terminals that can come next, with 0 for the end of input.
  std::set<int> followers() const {
    std::set<int> found;
    for (const auto& [item, origin] : sets_.back())
      if (const int next = grammar_->items.at[item]; next >= -1 && next < grammar_->terminal_count)
        found.insert(next == -1 ? 0 : next);
    return found;
  }

  void take(int terminal) { close(moved_over(sets_.back(), terminal)); }

private:
  using entries = std::set<std::pair<int, std::size_t>>; ///< Items, and where their rules began.

  const heap_model* grammar_;
  std::vector<entries> sets_;

  entries moved_over(const entries& from, int symbol) const {
    entries moved;
    for (const auto& [item, origin] : from)
      if (grammar_->items.at[item] == symbol) moved.insert({item + 1, origin});
    return moved;
  }

  void close(entries kernel) {
    entries& set = sets_.emplace_back(std::move(kernel));
    for (std::size_t before = 0; before != set.size();) {
      before = set.size();
      for (const auto& [item, origin] : entries(set)) {
        const int next = grammar_->items.at[item];
        if (next < 0) set.merge(moved_over(sets_[origin], grammar_->rule_lhs.at[-1 - next]));
        for (int rule = 0; rule < grammar_->rule_count; ++rule)
          if (grammar_->rule_lhs.at[rule] == next)
            set.insert({grammar_->rule_start.at[rule], sets_.size() - 1});
      }
    }
  }
};

} // namespace lrk::testing
