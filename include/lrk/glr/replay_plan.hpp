// Chooses among the readings on one stack of a graph, and lists the moves that make their values.
#pragma once

#include <lrk/glr/inner_ranks.hpp>
#include <lrk/support/nothing.hpp>

namespace lrk::detail {

enum class move_kind : unsigned char {
  shift,      ///< The token with that index.
  reduce,     ///< By that rule.
  hold,       ///< Sets a reading's value aside while the next is made.
  merge,      ///< Makes one of the value that was held last and that on top.
  bring_back, ///< Pushes what that slot holds.
  expand,     ///< Only while planning: that edge.
};

struct planned_move {
  move_kind kind;
  int subject;
  state_id target; ///< Of a shift, and of what is brought back.
  int slot;        ///< Where a copy of the result goes for later readings, or `no_link`.
};

enum class plan_fault { none, two_readings, cycle, too_large };

/// Without a merge these are the moves of an LR parser that guesses right. With one, each reading is made in
/// turn on the same stack, and a symbol that has been made before comes from a slot. A symbol that spans no
/// token is made anew each time, since even one reading can have its edge in several places.
template <class Syntax>
class replay_plan : public reading_list {
public:
  heap_column<planned_move> moves;
  heap_column<int> uses;       ///< By slot: how many times its value is brought back.
  heap_column<int> held_slots; ///< The slots of the core's top entries, down to the deepest that is shared.
  bool merges = false;         ///< Otherwise there are only shifts and reductions, and no slots.

  /// After a fault: the edge at which it was found. For `two_readings`, `readings` holds the two.
  int culprit = no_link;

  /// Plans the edges from `top` down, by the oldest of each node. `has_function(symbol)` says whether the
  /// readings of a symbol that is merged are all wanted.
  template <class HasFunction>
  constexpr plan_fault make(const Syntax& syntax, packed_stacks& graph, int top,
                            const HasFunction& has_function) {
    moves.size = uses.size = held_slots.size = tasks_.size = token_moves_.size = 0;
    merges = false;
    ranks_.forget();
    if (!graph.nodes.at[top].is_held) token_moves_.extend(2 * graph.nodes.at[top].level);
    while (!graph.nodes.at[top].is_held) {
      const int edge = graph.oldest_edge(top);
      tasks_.push({move_kind::expand, edge, 0, no_link});
      top = graph.edges.at[edge].below;
    }
    while (tasks_.size != 0) {
      const planned_move task = tasks_.at[--tasks_.size];
      if (task.kind != move_kind::expand) {
        add(graph, task);
      } else if (const plan_fault fault = expand(syntax, graph, task.subject, has_function);
                 fault != plan_fault::none) {
        culprit = task.subject;
        return fault;
      }
    }
    for (int depth = 0; depth < held_slots.size; ++depth)
      if (held_slots.at[depth] == no_link) held_slots.at[depth] = add_slot();
    return plan_fault::none;
  }

private:
  // The mark of an edge is one of these, or one more than the move that finishes it.
  static constexpr int unseen = 0, in_progress = -1, in_place = -2;

  heap_column<planned_move> tasks_; ///< The last is next. The `slot` of one is the edge that it finishes.
  heap_column<int> token_moves_;    ///< The marks of tokens, with room for two kinds of each.
  inner_ranks<Syntax> ranks_;

  constexpr int add_slot() {
    uses.push(1);
    return uses.size - 1;
  }

  constexpr void add(packed_stacks& graph, planned_move task) {
    moves.push({task.kind, task.subject, task.target, no_link});
    if (const int edge = task.slot; edge != no_link)
      graph.edges.at[edge].mark = graph.above(edge).level == graph.below(edge).level ? unseen : moves.size;
  }
  constexpr void bring_back(int& slot, state_id target) {
    if (slot == no_link) slot = add_slot();
    ++uses.at[slot];
    moves.push({move_kind::bring_back, slot, target, no_link});
  }

  constexpr void expand_token(const Syntax& syntax, const packed_stacks::node& after) {
    int* made = token_moves_.at + 2 * (after.level - 1);
    if (*made != unseen && syntax.symbol.at[moves.at[*made - 1].target] != syntax.symbol.at[after.state])
      ++made;
    if (*made != unseen) return bring_back(moves.at[*made - 1].slot, after.state);
    moves.push({move_kind::shift, after.level - 1, after.state, no_link});
    *made = moves.size;
  }
  /// For a symbol that was on the core's stack at the fork. The first reading finds it there, and later ones
  /// get it from a slot.
  constexpr void expand_held(int& mark, const packed_stacks::node& after) {
    if (std::exchange(mark, in_place) == unseen) return;
    while (held_slots.size <= -after.level) held_slots.push(no_link);
    bring_back(held_slots.at[-after.level], after.state);
  }

  template <class HasFunction>
  constexpr plan_fault expand(const Syntax& syntax, packed_stacks& graph, int index,
                              const HasFunction& has_function) {
    packed_stacks::edge& edge = graph.edges.at[index];
    const packed_stacks::node& after = graph.nodes.at[edge.above];
    if (edge.readings == packed_stacks::token) {
      expand_token(syntax, after);
      return plan_fault::none;
    }
    if (edge.readings == packed_stacks::held) {
      expand_held(edge.mark, after);
      return plan_fault::none;
    }
    if (edge.mark == in_progress) return plan_fault::cycle;
    if (edge.mark != unseen) {
      bring_back(moves.at[edge.mark - 1].slot, after.state);
      return plan_fault::none;
    }
    edge.mark = in_progress;

    if (moves.size + tasks_.size > syntax.max_forest) return plan_fault::too_large;
    if (add_sole_reading(graph, index)) return plan_fault::none;

    const symbol_id symbol = syntax.symbol.at[after.state];
    const bool is_merged = syntax.merger.at[symbol] != 0;
    const int most = !is_merged ? 2 : has_function(symbol) ? syntax.max_forest + 1 : 1;
    const int room = syntax.max_forest - moves.size - tasks_.size;
    if (list_readings(syntax, graph, edge.readings, most, room) > 1 && !is_merged &&
        !ranks_.choose(syntax, graph, index, readings))
      return plan_fault::two_readings;
    if (readings.size > room) return plan_fault::too_large;
    add_tasks(index);
    return plan_fault::none;
  }

  /// The tasks for the `readings` of an edge, last to first.
  constexpr void add_tasks(int edge) {
    int first_end = 0;
    while (readings.at[first_end] >= 0) ++first_end;
    merges = merges || first_end != readings.size - 1;
    const int last_task = tasks_.size;
    for (int i = readings.size - 1; i >= 0; --i) {
      const int part = readings.at[i];
      if (part < 0 && i != readings.size - 1) tasks_.push({move_kind::hold, 0, 0, no_link});
      if (part < 0 && i != first_end) tasks_.push({move_kind::merge, 0, 0, no_link});
      tasks_.push({part < 0 ? move_kind::reduce : move_kind::expand, part < 0 ? -1 - part : part, 0, no_link});
    }
    tasks_.at[last_task].slot = edge;
  }

  /// A quicker `add_tasks` for an edge with one reading, as most are. False, with nothing added, if it has
  /// more.
  LRK_DETAIL_INLINE constexpr bool add_sole_reading(const packed_stacks& graph, int edge) {
    const int first = tasks_.size;
    tasks_.push({move_kind::reduce, 0, 0, edge});
    int list = graph.edges.at[edge].readings;
    while (list >= 0) {
      const auto [symbol, rest, next] = graph.branches[list];
      if (next != no_link) {
        tasks_.size = first;
        return false;
      }
      if (symbol != no_link) tasks_.push({move_kind::expand, symbol, 0, no_link});
      list = rest;
    }
    tasks_.at[first].subject = -1 - list;
    for (int low = first + 1, high = tasks_.size - 1; low < high; ++low, --high)
      std::swap(tasks_.at[low].subject, tasks_.at[high].subject);
    return true;
  }
};

} // namespace lrk::detail
