// Settles an ambiguity by the ranks of rules further inside its readings.
#pragma once

#include <lrk/glr/reading_list.hpp>

namespace lrk::detail {

/// A reading's *score* counts the rules of each rank in all of it. One reading beats another if, once what they
/// have alike is taken from both, each has some left, and it has the highest. So a reading is still never ruled
/// out for having no rank.
template <class Syntax>
class inner_ranks {
public:
  /// Call it when the graph has changed.
  constexpr void forget() { score_of_.size = scores_.size = work_ = 0; }

  /// If one reading of the edge beats all the others, makes that the only one in `chosen`.
  LRK_DETAIL_NOINLINE constexpr bool choose(const Syntax& syntax, const packed_stacks& graph, int edge,
                                            heap_column<int>& chosen) {
    ranks_ = syntax.rank_count;
    if (ranks_ < 2) return false;
    if (scores_.size == 0) {
      scores_.extend(ranks_); // The score of a token, and of a symbol on the core's stack.
      fill(score_of_, graph.edges.size, unseen);
    }
    if (!score_all_below(syntax, graph, edge) || !list(syntax, graph, edge)) return false;
    const heap_column<int>& readings = list_.readings;
    const int best = score_of_.at[edge];
    int winner = no_link;
    for (int first = 0; first != readings.size;) {
      const int score = scores_.size, next = push_score(syntax, first);
      if (!has_more_of_some(score, best)) { // The best score does not beat it.
        if (winner != no_link || is_less(score, best)) return false;
        winner = first;
      }
      scores_.size = score;
      first = next;
    }
    if (winner == no_link) return false;
    chosen.size = 0;
    do chosen.push(readings.at[winner]);
    while (readings.at[winner++] >= 0);
    return true;
  }

private:
  static constexpr int unseen = -1, in_progress = -2;

  int ranks_ = 0;
  int work_ = 0;              ///< Like the graph, it may not outgrow `max_forest`.
  heap_column<int> scores_;   ///< Each has a count for every rank, the lowest first.
  heap_column<int> score_of_; ///< By edge: where the score of its best reading begins.
  reading_list list_;

  constexpr bool list(const Syntax& syntax, const packed_stacks& graph, int edge) {
    const int room = (syntax.max_forest - work_) / ranks_;
    list_.list_readings(syntax, graph, graph.edges.at[edge].readings, syntax.max_forest, room);
    if (list_.readings.size > room) return false;
    work_ += ranks_ * list_.readings.size;
    return true;
  }

  constexpr bool score_all_below(const Syntax& syntax, const packed_stacks& graph, int top) {
    heap_column<int> pending;
    for (pending.push(top); pending.size != 0;) {
      const int edge = pending.at[pending.size - 1];
      if (graph.edges.at[edge].readings < 0) score_of_.at[edge] = 0;
      if (score_of_.at[edge] >= 0) {
        --pending.size;
        continue;
      }
      if (!list(syntax, graph, edge)) return false;
      if (std::exchange(score_of_.at[edge], in_progress) == in_progress)
        score_of_.at[edge] = best_score(syntax);
      for (int i = 0; i < list_.readings.size; ++i)
        if (const int part = list_.readings.at[i]; part >= 0 && score_of_.at[part] == unseen)
          pending.push(part);
    }
    return true;
  }

  /// Of the readings that were listed last.
  constexpr int best_score(const Syntax& syntax) {
    const int best = scores_.size, other = best + ranks_;
    for (int next = push_score(syntax, 0); next != list_.readings.size; scores_.size = other) {
      next = push_score(syntax, next);
      if (is_less(best, other))
        for (int rank = 0; rank < ranks_; ++rank) scores_.at[best + rank] = scores_.at[other + rank];
    }
    return best;
  }
  /// Adds the score of the reading at `first`, and gives where the next begins. A cycle counts as nothing.
  constexpr int push_score(const Syntax& syntax, int first) {
    const int score = scores_.size;
    scores_.extend(ranks_);
    for (; list_.readings.at[first] >= 0; ++first)
      for (int rank = 0, part = score_of_.at[list_.readings.at[first]]; part >= 0 && rank < ranks_; ++rank) {
        const int sum = scores_.at[score + rank] + scores_.at[part + rank];
        scores_.at[score + rank] = sum < syntax.max_forest ? sum : syntax.max_forest;
      }
    if (const int rank = syntax.rule_rank.at[-1 - list_.readings.at[first]]; rank != 0)
      ++scores_.at[score + rank - 1];
    return first + 1;
  }

  constexpr bool is_less(int one, int other) const {
    int rank = ranks_ - 1;
    while (rank != 0 && scores_.at[one + rank] == scores_.at[other + rank]) --rank;
    return scores_.at[one + rank] < scores_.at[other + rank];
  }
  constexpr bool has_more_of_some(int one, int other) const {
    for (int rank = 0; rank < ranks_; ++rank)
      if (scores_.at[one + rank] > scores_.at[other + rank]) return true;
    return false;
  }
};

} // namespace lrk::detail
