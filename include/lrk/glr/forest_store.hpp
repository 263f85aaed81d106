// A forest as it is kept, and how it is copied out of the graph.
#pragma once

#include <cstdint>

#include <lrk/glr/packed_stacks.hpp>
#include <lrk/support/sequence_pool.hpp>

namespace lrk::detail {

inline constexpr std::uint64_t saturated = ~std::uint64_t{0};

constexpr std::uint64_t saturating_sum(std::uint64_t a, std::uint64_t b) { return a + b < a ? saturated : a + b; }
constexpr std::uint64_t saturating_product(std::uint64_t a, std::uint64_t b) {
  return (a | b) >> 32 != 0 && b > saturated / a ? saturated : a * b;
}

/// The lists of `packed_stacks`, sorted, and with equal ones made one. A list is its head and then two numbers for
/// each branch. A token is a list without branches.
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
  heap_column<int> symbols;   ///< The lists that are tokens or nonterminals. The root is last.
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

/// Goes through the graph depth first. A list that is met while it is unfinished closes a cycle, and has a
/// *stand-in* until the end.
template <class Syntax>
class forest_copier {
public:
  constexpr forest_copier(const Syntax& syntax, packed_stacks& graph, forest_lists& forest)
      : syntax_(syntax), graph_(graph), forest_(forest) {
    rest_marks_.extend(graph.branches.size);
  }

  constexpr void copy(int root) {
    open_edge(root);
    while (frames_.size != 0)
      if (frames_.at[frames_.size - 1].next == branches_.size)
        close();
      else
        advance();
    if (forest_.has_cycle) replace_stand_ins();
  }

private:
  // A mark is one of these, or one more than the list's number in the forest.
  static constexpr int unseen = 0, unfinished = -1;

  struct frame {
    int* mark;
    forest_lists::head head;
    int first, next; ///< In `branches_`. Those before `next` have the forest's numbers.
  };

  const Syntax& syntax_;
  packed_stacks& graph_;
  forest_lists& forest_;
  heap_column<int> rest_marks_; ///< By first branch.
  heap_column<frame> frames_;
  heap_column<ordered_branch> branches_;
  heap_column<int> stand_ins_; ///< By list: one more than that for which it stands, or 0.

  constexpr void open(int& mark, forest_lists::head head, int list) {
    mark = unfinished;
    frames_.push({&mark, head, branches_.size, branches_.size});
    for (; list >= 0; list = graph_.branches.at[list].next)
      branches_.push({0, 0, graph_.branches.at[list].edge, graph_.branches.at[list].rest});
  }
  constexpr void open_edge(int edge) {
    open(graph_.edges.at[edge].mark,
         {syntax_.symbol.at[graph_.above(edge).state], graph_.below(edge).level, graph_.above(edge).level},
         graph_.edges.at[edge].readings);
  }

  constexpr void advance() {
    frame& current = frames_.at[frames_.size - 1];
    ordered_branch& next = branches_.at[current.next];
    const int edge = next.symbol, rest = next.rest;
    if (edge != no_link && graph_.edges.at[edge].mark == unseen) return open_edge(edge);
    next.end = edge == no_link ? 0 : graph_.above(edge).level;
    if (rest >= 0 && rest_marks_.at[rest] == unseen)
      return open(rest_marks_.at[rest], {-1 - graph_.rule_of(rest), next.end, current.head.end}, rest);
    if (edge != no_link) next.symbol = number_for(graph_.edges.at[edge].mark, -1);
    if (rest >= 0) next.rest = number_for(rest_marks_.at[rest], rest);
    next.rule = -1 - (rest < 0 ? rest : forest_.head_of(next.rest).symbol);
    ++current.next;
  }

  /// A stand-in has only the rule of `rest`.
  constexpr int number_for(int& mark, int rest) {
    if (mark != unfinished) return mark - 1;
    forest_.has_cycle = true;
    for (const int part : {-1 - graph_.rule_of(rest), 0, 0}) forest_.pool.items.push(part);
    forest_.trees.push(saturated);
    return (mark = forest_.pool.add() + 1) - 1;
  }

  constexpr void close() {
    const frame done = frames_.at[--frames_.size];
    sort_range(branches_, done.first, branches_.size);
    heap_column<int>& items = forest_.pool.items;
    items.push(done.head.symbol), items.push(done.head.begin), items.push(done.head.end);
    std::uint64_t trees = done.first == branches_.size ? 1 : 0;
    for (int i = done.first; i < branches_.size; ++i) {
      const ordered_branch& next = branches_.at[i];
      items.push(next.symbol), items.push(next.rest);
      if (trees != saturated) trees = saturating_sum(trees, forest_.trees_of({next.symbol, next.rest}));
    }
    branches_.size = done.first;
    const int list = forest_.pool.intern();
    if (list == forest_.trees.size) {
      forest_.trees.push(trees);
      if (done.head.symbol >= 0) forest_.symbols.push(list);
    }
    if (*done.mark != unfinished) {
      if (stand_ins_.size < *done.mark) stand_ins_.extend(*done.mark - stand_ins_.size);
      stand_ins_.at[*done.mark - 1] = list + 1;
    }
    *done.mark = list + 1;
  }

  constexpr void replace_stand_ins() {
    for (int list = 0; list < forest_.pool.count; ++list)
      for (int i = forest_.pool.start.at[list] + forest_lists::head_size; i < forest_.pool.start.at[list + 1]; ++i)
        if (int& part = forest_.pool.items.at[i]; part >= 0 && part < stand_ins_.size && stand_ins_.at[part] != 0)
          part = stand_ins_.at[part] - 1;
  }
};

} // namespace lrk::detail
