// The readings of one edge of a graph, one after another.
#pragma once

#include <lrk/glr/packed_stacks.hpp>

namespace lrk::detail {

class reading_list {
public:
  /// Readings in a row. Each is the edges of its symbols, and then `-1 - rule`.
  heap_column<int> readings;

  /// Fills `readings`, in order, with those that `%dprec` leaves, until there are `most` or they take more than
  /// `room`. Gives how many. As in Bison, a rule without a rank is never ruled out.
  template <class Syntax>
  constexpr int list_readings(const Syntax& syntax, const packed_stacks& graph, int list, int most, int room) {
    readings.size = steps_.size = 0;
    add_steps(syntax, graph, list, 0);
    int highest = 0, count = 0;
    for (int i = 0; i < steps_.size; ++i)
      if (const int rank = syntax.rule_rank.at[steps_.at[i].branch.rule]; rank > highest) highest = rank;
    while (steps_.size != 0 && count < most && readings.size <= room) {
      const auto [branch, depth] = steps_.at[--steps_.size];
      if (const int rank = syntax.rule_rank.at[branch.rule]; rank != 0 && rank != highest) continue;
      path_.size = depth;
      if (branch.symbol != no_link) path_.push(branch.symbol);
      if (branch.rest >= 0) {
        add_steps(syntax, graph, branch.rest, depth + 1);
      } else {
        push_all(readings, path_);
        readings.push(branch.rest);
        ++count;
      }
    }
    return count;
  }

private:
  struct step {
    ordered_branch branch;
    int depth;
    friend constexpr bool operator<(const step& a, const step& b) { return b.branch < a.branch; }
  };

  heap_column<step> steps_;
  heap_column<int> path_;

  template <class Syntax>
  constexpr void add_steps(const Syntax& syntax, const packed_stacks& graph, int list, int depth) {
    const int first = steps_.size;
    for (; list != no_link; list = graph.branches[list].next) {
      const auto [edge, rest, next] = graph.branches[list];
      const rule_id rule = graph.rule_of(list);
      const int end = edge == no_link ? 0 : graph.above(edge).level;
      steps_.push({{syntax.rule_origin.at[rule], rule, end, edge, rest}, depth});
    }
    sort_range(steps_, first, steps_.size);
  }
};

} // namespace lrk::detail
