// A forest as it is kept, and how it is copied out of the graph.
#pragma once

#include <cstdint>

#include <lrk/glr/packed_stacks.hpp>
#include <lrk/support/sequence_pool.hpp>

namespace lrk::detail {

inline constexpr std::uint64_t saturated = ~std::uint64_t{0};

constexpr std::uint64_t saturating_sum(std::uint64_t a, std::uint64_t b) {
  return a + b < a ? saturated : a + b;
}
constexpr std::uint64_t saturating_product(std::uint64_t a, std::uint64_t b) {
  return (a | b) >> 32 != 0 && b > saturated / a ? saturated : a * b;
}

/// The lists of `packed_stacks`, sorted, and with equal ones made one. A list is its head and then two numbers
/// for each branch. A token is a list without branches.
struct forest_lists {
  /// `symbol` is `-1 - rule` for the rest of a rule. The levels count tokens.
  struct head {
    int symbol, begin, end;
  };
  struct branch {
    int first, rest;
  };
  static constexpr int head_size = 3;

  sequence_pool<heap_column> pool;
  heap_column<std::uint64_t> trees; ///< By list: how many it has.
  heap_column<int> symbols;         ///< The tokens and nonterminals that the root leads to, in order.
  int root = 0;
  bool has_cycle = false;

  constexpr head head_of(int list) const {
    const int* const at = pool.items.at + pool.start.at[list];
    return {at[0], at[1], at[2]};
  }
  constexpr int branch_count(int list) const { return (pool.length(list) - head_size) / 2; }
  constexpr branch branch_of(int list, int index) const {
    const int* const at = pool.items.at + pool.start.at[list] + head_size + 2 * index;
    return {at[0], at[1]};
  }
  /// The end of a rule, and the symbol that an empty one lacks, count as one.
  constexpr std::uint64_t trees_of(int list) const { return list < 0 ? 1 : trees.at[list]; }
  constexpr std::uint64_t trees_of(branch way) const {
    return saturating_product(trees_of(way.first), trees_of(way.rest));
  }
};

/// Copies each level as it ends, while that is in the processor's cache, and so also the readings that die
/// later. A list comes after those that it holds. One that is met while it is unfinished closes a cycle, and
/// has a *stand-in* until the end.
template <class Syntax>
class forest_copier {
public:
  constexpr forest_copier(const Syntax& syntax, packed_stacks& graph, forest_lists& forest)
      : syntax_(syntax), graph_(graph), forest_(forest) {}

  /// Copies the edges of the latest level. Later levels need only their marks, so the graph's branches are
  /// dropped. The shortest phrases are copied first, and so few lists are unfinished at a time.
  constexpr void copy_level() {
    order_.size = 0;
    for (int edge = edges_.size; edge < graph_.edges.size; ++edge) {
      edges_.push({unseen, graph_.above(edge).level});
      order_.push({0, 0, graph_.below(edge).level, edge, 0});
    }
    sort_range(order_, 0, order_.size);
    for (int i = 0; i < order_.size; ++i) {
      if (edges_.at[order_.at[i].symbol].mark == unseen) open_edge(order_.at[i].symbol);
      while (frames_.size != 0) advance();
    }
    graph_.branches.size = 0;
  }

  constexpr void finish(int root) {
    if (stand_ins_.size != 0) replace_stand_ins();
    forest_.root = edges_.at[root].mark - 1;
    list_symbols();
  }

private:
  // A mark is one of these, or one more than the list's number in the forest.
  static constexpr int unseen = 0, unfinished = -1;
  /// A rest is copied only once. Its first branch in the graph is then overwritten to record that: `edge`
  /// becomes `opened`, `next` holds the rest's mark, and `rest` holds `-1 - rule`.
  static constexpr int opened = -2;
  static constexpr rule_id untranslated = -1;

  struct known_edge {
    int mark, end;
  };
  struct frame {
    int* mark;
    forest_lists::head head;
    int first, next; ///< In `branches_`. Those before `next` are translated.
  };

  const Syntax& syntax_;
  packed_stacks& graph_;
  forest_lists& forest_;
  heap_column<known_edge> edges_;
  heap_column<ordered_branch> order_;
  heap_column<frame> frames_;
  heap_column<ordered_branch> branches_;
  heap_column<int> stand_ins_; ///< By list: one more than that for which it stands, or 0.

  constexpr void open(int& mark, forest_lists::head head, int list) {
    frames_.push({&mark, head, branches_.size, branches_.size});
    while (list >= 0) {
      const auto [edge, rest, next] = graph_.branches[list];
      branches_.extend(1);
      list = next;
      ordered_branch& added = branches_.at[branches_.size - 1];
      added.rule = untranslated;
      added.symbol = edge;
      added.rest = rest;
      // Usually both parts are copied already. If they are translated now, the processor can fetch them while
      // it waits for the next branch.
      if (edge != no_link && edges_.at[edge].mark > 0 && (rest < 0 || rest_mark(rest) > 0)) translate(added);
    }
    mark = unfinished;
  }
  constexpr void open_rest(int rest, int begin, int end) {
    const int rule_end = -1 - graph_.rule_of(rest);
    open(graph_.branches[rest].next, {rule_end, begin, end}, rest);
    graph_.branches[rest].edge = opened;
    graph_.branches[rest].rest = rule_end;
  }
  constexpr void open_edge(int edge) {
    open(edges_.at[edge].mark,
         {syntax_.symbol.at[graph_.above(edge).state], graph_.below(edge).level, graph_.above(edge).level},
         graph_.edges.at[edge].readings);
  }

  constexpr int rest_mark(int rest) const {
    return graph_.branches[rest].edge == opened ? graph_.branches[rest].next : unseen;
  }

  /// Goes on with the innermost unfinished list: opens its next part that is not yet copied, or closes the list
  /// if there is none.
  constexpr void advance() {
    for (frame& current = frames_.at[frames_.size - 1]; current.next != branches_.size; ++current.next) {
      ordered_branch& next = branches_.at[current.next];
      if (next.rule != untranslated) continue;
      if (next.symbol != no_link && edges_.at[next.symbol].mark == unseen) return open_edge(next.symbol);
      if (next.rest >= 0 && rest_mark(next.rest) == unseen)
        return open_rest(next.rest, edges_.at[next.symbol].end, current.head.end);
      translate(next);
    }
    close();
  }

  /// Replaces the graph's numbers in `branch` by the forest's, and fills in what it is sorted by.
  LRK_DETAIL_INLINE constexpr void translate(ordered_branch& branch) {
    branch.rule = graph_.rule_of(branch.rest);
    branch.origin = syntax_.rule_origin.at[branch.rule];
    if (branch.symbol != no_link) {
      branch.end = edges_.at[branch.symbol].end;
      branch.symbol = number_for(edges_.at[branch.symbol].mark);
    }
    if (branch.rest >= 0) branch.rest = number_for(graph_.branches[branch.rest].next);
  }

  LRK_DETAIL_INLINE constexpr int number_for(int& mark) {
    return mark == unfinished ? add_stand_in(mark) : mark - 1;
  }
  LRK_DETAIL_COLD constexpr int add_stand_in(int& mark) {
    forest_.pool.items.extend(forest_lists::head_size);
    forest_.trees.push(saturated);
    return (mark = forest_.pool.add() + 1) - 1;
  }

  constexpr void close() {
    const frame done = frames_.at[--frames_.size];
    sort_range(branches_, done.first, branches_.size);
    heap_column<int>& items = forest_.pool.items;
    push_record(items, done.head.symbol, done.head.begin, done.head.end);
    std::uint64_t trees = done.first == branches_.size ? 1 : 0;
    for (int i = done.first; i < branches_.size; ++i) {
      const ordered_branch& next = branches_.at[i];
      push_record(items, next.symbol, next.rest);
      if (trees != saturated) trees = saturating_sum(trees, forest_.trees_of({next.symbol, next.rest}));
    }
    branches_.size = done.first;
    const int list = forest_.pool.intern();
    if (list == forest_.trees.size) forest_.trees.push(trees);
    if (*done.mark != unfinished) {
      if (stand_ins_.size < *done.mark) stand_ins_.extend(*done.mark - stand_ins_.size);
      stand_ins_.at[*done.mark - 1] = list + 1;
    }
    *done.mark = list + 1;
  }

  constexpr void replace_stand_ins() {
    for (int list = 0; list < forest_.pool.count; ++list)
      for (int i = forest_.pool.start.at[list] + forest_lists::head_size; i < forest_.pool.start.at[list + 1];
           ++i)
        if (int& part = forest_.pool.items.at[i];
            part >= 0 && part < stand_ins_.size && stand_ins_.at[part] != 0)
          part = stand_ins_.at[part] - 1;
  }

  constexpr void list_symbols() {
    heap_column<bool> is_reached;
    is_reached.extend(forest_.pool.count);
    heap_column<int> pending;
    for (pending.push(forest_.root), is_reached.at[forest_.root] = true; pending.size != 0;) {
      const int list = pending.at[--pending.size];
      for (int i = forest_.pool.start.at[list] + forest_lists::head_size; i < forest_.pool.start.at[list + 1];
           ++i) {
        const int part = forest_.pool.items.at[i];
        forest_.has_cycle = forest_.has_cycle || part >= list;
        if (part >= 0 && !std::exchange(is_reached.at[part], true)) pending.push(part);
      }
    }
    for (int list = 0; list < forest_.pool.count; ++list)
      if (is_reached.at[list] && forest_.head_of(list).symbol >= 0) forest_.symbols.push(list);
  }
};

} // namespace lrk::detail
