// Tells, before every token, whether the input could end there; in linear time where the parse is linear.
#pragma once

#include <lrk/glr/stack_graph.hpp>

namespace lrk::detail {

/// Under a right-recursive list, trying the end of input reduces the whole list. But what lies below an old
/// node never changes, so whether a state on top of that node leads to accepting is found once and kept. A
/// trial follows only the edges for which that is not yet known.
///
/// An edge leads to accepting if it is the accepting node's, or is in a reading of one that does. So the trial
/// records its readings, and the verdicts are spread back through them.
class ending_memo {
public:
  /// The core's stack is unchanged only below this height.
  constexpr void stack_fell_to(std::size_t height) {
    if (height < static_cast<std::size_t>(entry_numbers_.size)) entry_numbers_.size = static_cast<int>(height);
  }
  /// Call it when a new graph begins. That reuses the numbers of nodes, so the verdicts on earlier nodes must
  /// not be found again.
  constexpr void begin_graph() { ++graph_number_; }

  template <class Syntax>
  constexpr bool can_end(stack_graph<Syntax>& graph) {
    undecided_.size = pending_.size = 0;
    const auto follows = [&](int edge) { return is_undecided(graph, edge); };
    return graph.try_token(end_of_input, true, follows, [&] { return learn_from(graph); });
  }

private:
  enum class verdict : char { unknown, fails, accepts };
  struct undecided_edge {
    int edge, question;
  };

  sequence_pool<heap_column> questions_; ///< An old node, and a state on top of it.
  heap_column<verdict> verdicts_;        ///< By question.
  heap_column<int> entry_numbers_;       ///< A new number for each new entry of the core's stack.
  int last_entry_number_ = 0;
  unsigned graph_number_ = 0;

  // Of the present trial.
  heap_column<undecided_edge> undecided_;
  heap_column<int> pending_; ///< Edges that lead to accepting, whose readings have yet to be gone through.
  heap_column<bool> is_edge_marked_, is_list_marked_;
  heap_column<int> lists_;

  template <class Syntax>
  constexpr bool is_undecided(const stack_graph<Syntax>& graph, int edge) {
    const int lower = graph.edges.at[edge].below;
    const packed_stacks::node& below = graph.nodes.at[lower];
    if (!below.is_held && lower >= graph.old_nodes()) return true;
    if (below.is_held) {
      while (entry_numbers_.size <= graph.entry_of(below)) entry_numbers_.push(++last_entry_number_);
      questions_.items.push(entry_numbers_.at[graph.entry_of(below)]);
    } else {
      push_record(questions_.items, static_cast<int>(graph_number_), lower);
    }
    questions_.items.push(graph.above(edge).state);
    const int question = questions_.intern();
    if (question == verdicts_.size) verdicts_.push(verdict::unknown);
    if (verdicts_.at[question] == verdict::accepts) pending_.push(edge);
    if (verdicts_.at[question] == verdict::unknown) undecided_.push({edge, question});
    return verdicts_.at[question] == verdict::unknown;
  }

  template <class Syntax>
  constexpr bool learn_from(const stack_graph<Syntax>& graph) {
    const bool accepts = pending_.size != 0 || graph.accepting() != no_link;
    if (graph.accepting() != no_link) pending_.push(graph.nodes.at[graph.accepting()].edges);
    fill(is_edge_marked_, graph.edges.size - graph.old_edges(), false);
    fill(is_list_marked_, graph.branches.size - graph.old_branches(), false);
    while (pending_.size != 0)
      if (const int edge = pending_.at[--pending_.size];
          edge >= graph.old_edges() && !std::exchange(is_edge_marked_.at[edge - graph.old_edges()], true))
        add_symbols_of(graph, graph.edges.at[edge].readings);
    for (int i = 0; i < undecided_.size; ++i) {
      const auto [edge, question] = undecided_.at[i];
      verdicts_.at[question] = is_edge_marked_.at[edge - graph.old_edges()] ? verdict::accepts : verdict::fails;
    }
    return accepts;
  }

  /// Makes the edges in a list of branches, and in all that follow from it, pending.
  template <class Syntax>
  constexpr void add_symbols_of(const stack_graph<Syntax>& graph, int readings) {
    for (lists_.push(readings); lists_.size != 0;) {
      const int list = lists_.at[--lists_.size];
      if (list < 0 || std::exchange(is_list_marked_.at[list - graph.old_branches()], true)) continue;
      for (int branch = list; branch != no_link; branch = graph.branches[branch].next) {
        pending_.push(graph.branches[branch].edge);
        lists_.push(graph.branches[branch].rest);
      }
    }
  }
};

} // namespace lrk::detail
