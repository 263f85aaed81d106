// Many stacks as one graph, and the readings of the symbols on them.
#pragma once

#include <utility>

#include <lrk/core/lookup.hpp>
#include <lrk/support/block_list.hpp>

namespace lrk::detail {

inline constexpr int no_link = -1;

/// A *node* is a state on some stacks, and its *level* the number of tokens that were taken before it. An
/// *edge* leads to a node right below, and stands for the symbol between the two. The graph lies on the core's
/// own stack, whose entries become *held* nodes as reductions reach them; their levels count down from 0.
///
/// The edges are also the nodes of the forest. A nonterminal's readings are a list of *branches*. Each is the
/// edge of a first symbol, and the *rest*: a list of branches for the symbols after it, or `-1 - rule` at the
/// end of the rule. So any number of ways to split a long rule take a cubic number of branches in all, as in
/// Scott, Johnstone and Economopoulos, "BRNGLR: a cubic Tomita-style GLR parsing algorithm", 2007. A list is
/// named by its first branch. With 1: `e -> e '-' e`, the two readings of `1-2-3` are
///
///     e[1-2] . ( '-' . ( e[3]   . -2 ) )
///     e[1]   . ( '-' . ( e[2-3] . -2 ) )
///
/// An edge belongs to the node below it, so one phrase has an edge for each state that it follows. Precedence
/// can give those different readings.
struct packed_stacks {
  struct node {
    state_id state;
    int level;
    int edges;  ///< The head of its list of edges.
    int visits; ///< The head of its list of visits, if `stamp` is current; see stack_graph.hpp.
    unsigned stamp;
    unsigned char kinds; ///< Which of the `token_kinds` it is for, as bits.
    bool is_held;
    bool has_several_stacks; ///< It is known to have several stacks below it.
  };
  struct edge {
    int above, below;
    int next;     ///< The next edge of the node `above`.
    int readings; ///< A list of branches; or `token`; or `held` for a symbol on the core's stack.
    int mark;     ///< For the `replay_plan`; 0 until then.
  };
  struct branch {
    int edge; ///< `no_link` in an empty rule.
    int rest, next;
  };
  static constexpr int token = -1, held = -2;

  heap_column<node> nodes;
  heap_column<edge> edges;
  block_list<branch> branches; ///< These can be millions.

  constexpr const node& above(int index) const { return nodes.at[edges.at[index].above]; }
  constexpr const node& below(int index) const { return nodes.at[edges.at[index].below]; }
  /// The edge that a node was made with. Following those never goes round in a circle.
  constexpr int oldest_edge(int upper) const {
    int index = nodes.at[upper].edges;
    while (edges.at[index].next != no_link) index = edges.at[index].next;
    return index;
  }
  constexpr rule_id rule_of(int index) const {
    while (index >= 0) index = branches[index].rest;
    return -1 - index;
  }
};

/// The order of readings: the earlier rule first, and then the longer first symbol. Of the forms of one rule
/// the later is first, since that has an optional part which the earlier lacks.
struct ordered_branch {
  rule_id origin, rule;
  int end; ///< The level after the symbol.
  int symbol, rest;

  friend constexpr bool operator<(const ordered_branch& a, const ordered_branch& b) {
    if (a.rule != b.rule) return a.origin != b.origin ? a.origin < b.origin : a.rule > b.rule;
    return a.end != b.end ? a.end > b.end : a.symbol < b.symbol;
  }
};

} // namespace lrk::detail
