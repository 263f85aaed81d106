// The stacks of a graph, one by one, for a repair to try its edits on.
#pragma once

#include <lrk/glr/stack_graph.hpp>

namespace lrk::detail {

/// Gives the set of them among the `trial_stacks`. There may be exponentially many, so once it has
/// `most_in_set` it follows only the oldest edge of each node.
template <class Syntax, class Stacks>
constexpr int some_stacks(const stack_graph<Syntax>& graph, Stacks& stacks) {
  struct path {
    int node, above;
  };
  heap_column<path> paths;
  for (int i = 0; i < graph.tops().size; ++i) paths.push({graph.tops().at[i], no_link});
  heap_column<int> found;
  for (int index = 0, count = paths.size; index < paths.size; ++index) {
    const packed_stacks::node& lowest = graph.nodes.at[paths.at[index].node];
    if (lowest.is_held) {
      int stack = graph.entry_of(lowest) + 1;
      for (int above = paths.at[index].above; above != no_link; above = paths.at[above].above)
        stack = stacks.pushed(stack, graph.nodes.at[paths.at[above].node].state);
      found.push(stack);
      continue;
    }
    for (int edge = lowest.edges; edge != no_link; edge = graph.edges.at[edge].next)
      if (graph.edges.at[edge].next == no_link || count++ < Stacks::most_in_set)
        paths.push({graph.edges.at[edge].below, index});
  }
  return stacks.set_of(found);
}

} // namespace lrk::detail
