// Chooses the one stack from which a parse recovers, when none can take the next token.
#pragma once

#include <lrk/glr/stack_graph.hpp>

namespace lrk::detail {

/// Of the nodes that shift `error`, the one that loses the fewest tokens; or else the highest held node, from
/// which the core pops as it always does. As in yacc, the search begins where the default reductions for the
/// token end.
template <class Syntax>
constexpr int surviving_node(const Syntax& syntax, stack_graph<Syntax>& graph, token_kinds culprit) {
  graph.reduce(culprit);
  heap_column<int> pending;
  for (int i = graph.tops().size; i-- != 0;)
    if (const state_id state = graph.nodes.at[graph.tops().at[i]].state;
        cell_actions(syntax, state, culprit.first).empty() ||
        cell_actions(syntax, state, culprit.second).empty())
      pending.push(graph.tops().at[i]);
  if (pending.size == 0) pending = graph.tops(); // No stack is stuck: the reductions form a cycle.
  heap_column<bool> is_seen;
  is_seen.extend(graph.nodes.size);
  int best = no_link;
  while (pending.size != 0) {
    const int index = pending.at[--pending.size];
    const packed_stacks::node& found = graph.nodes.at[index];
    if (std::exchange(is_seen.at[index], true) ||
        (best != no_link && found.level <= graph.nodes.at[best].level))
      continue;
    if (found.is_held || action_of(syntax, found.state, error_token) > 0)
      best = index;
    else
      for (int edge = found.edges; edge != no_link; edge = graph.edges.at[edge].next)
        pending.push(graph.edges.at[edge].below);
  }
  return best;
}

} // namespace lrk::detail
