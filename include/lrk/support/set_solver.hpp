// The least solution of "set x includes set y" constraints.
#pragma once

#include <lrk/support/bit_rows.hpp>
#include <lrk/support/work_meter.hpp>

namespace lrk::detail {

/// The procedure Digraph of DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets"
/// (1982): one depth-first search, in which the sets of a cycle come out equal. Its stack is explicit, so
/// that it can stop anywhere and no grammar can overflow the call stack.
template <template <class> class Column>
struct set_solver {
  constexpr void resize(int nodes) {
    last_edge_.extend(nodes);
    depth_.extend(nodes);
    edge_target_.push(0); // Edge 0 ends every list.
    earlier_edge_.push(0);
  }

  constexpr void include(int node, int other) {
    earlier_edge_.push(last_edge_.at[node]);
    last_edge_.at[node] = edge_target_.size;
    edge_target_.push(other);
  }

  /// One pass of a job. Each row of `sets` starts with its node's own members.
  constexpr void solve(bit_rows<Column>& sets, work_meter& work) {
    while (work.step_while(root_ < depth_.size)) {
      if (path_.size != 0)
        follow_edges(sets, work);
      else if (depth_.at[root_] == 0)
        enter(root_);
      else
        ++root_;
    }
  }

private:
  static constexpr int solved = 1 << 30;
  Column<int> last_edge_, earlier_edge_, edge_target_;
  Column<int> depth_; ///< 0 before a node is met; then the lowest place on `open_` that it reaches.
  Column<int> open_;  ///< The nodes whose component is not yet complete.
  Column<int> path_;
  int root_ = 0;

  constexpr void enter(int node) {
    open_.push(node);
    path_.push(node);
    depth_.at[node] = open_.size;
  }

  /// Takes in the neighbours of the deepest node until one is unvisited, or else leaves the node.
  constexpr void follow_edges(bit_rows<Column>& sets, work_meter& work) {
    const int node = path_.at[path_.size - 1];
    const int width = sets.width;
    const int row = node * width;
    int depth = depth_.at[node];
    int edge = last_edge_.at[node];
    int followed = 0;
    for (; edge != 0 && depth_.at[edge_target_.at[edge]] != 0; edge = earlier_edge_.at[edge], ++followed) {
      const int other = edge_target_.at[edge];
      depth = depth_.at[other] < depth ? depth_.at[other] : depth;
      for (int i = 0; i < width; ++i) sets.at[row + i] |= sets.at[other * width + i];
    }
    work.fuel -= followed * (1 + width / 2);
    depth_.at[node] = depth;
    last_edge_.at[node] = edge;
    if (edge != 0) return enter(edge_target_.at[edge]);
    --path_.size;
    if (open_.at[depth - 1] != node) return;
    depth_.at[node] = solved;
    for (; open_.size > depth; --open_.size, work.fuel -= width) {
      const int member = open_.at[open_.size - 1];
      depth_.at[member] = solved;
      for (int i = 0; i < width; ++i) sets.at[member * width + i] = sets.at[row + i];
    }
    --open_.size;
  }
};

} // namespace lrk::detail
