// The least solution of "set x includes set y followed by set z" constraints.
#pragma once

#include <lrk/grammar/string_sets.hpp>

namespace lrk::detail {

/// A worklist iteration (Kildall, "A Unified Approach to Global Program Optimization", 1973). Each call of
/// `relax` applies one constraint, so that a job can stop between any two.
template <template <class> class Column>
struct string_solver {
  static constexpr int nothing = -1; ///< As a `head`: the empty string.
  Column<set_id> value;              ///< By node.

  constexpr int add_node(set_id initial = empty_set) {
    value.push(initial);
    last_use_.push(-1);
    return value.size - 1;
  }

  /// `node` includes `head` followed by `tail`.
  constexpr void include(int node, int head, int tail) {
    const int constraint = node_.size;
    node_.push(node);
    head_.push(head);
    tail_.push(tail);
    earlier_use_.push(last_use_.at[tail]);
    last_use_.at[tail] = 2 * constraint;
    earlier_use_.push(head == nothing ? -1 : last_use_.at[head]);
    if (head != nothing) last_use_.at[head] = 2 * constraint + 1;
    next_.push(idle);
    if (value.at[tail] != empty_set) enqueue(constraint);
  }

  constexpr bool busy() const { return front_ >= 0; }

  constexpr void relax(string_sets<Column>& sets, work_meter& work) {
    const int constraint = front_;
    front_ = next_.at[constraint];
    next_.at[constraint] = idle;
    const int node = node_.at[constraint];
    set_id added = value.at[tail_.at[constraint]];
    if (head_.at[constraint] != nothing) added = sets.concatenate(value.at[head_.at[constraint]], added, work);
    const set_id grown = sets.unite(value.at[node], added, work);
    if (grown == value.at[node]) return;
    value.at[node] = grown;
    for (int use = last_use_.at[node]; use >= 0; use = earlier_use_.at[use], work.fuel -= 2)
      if (next_.at[use / 2] == idle) enqueue(use / 2);
  }

  /// Forgets every node and constraint. The solver must not be busy.
  constexpr void clear() {
    value.size = last_use_.size = node_.size = head_.size = tail_.size = earlier_use_.size = next_.size = 0;
  }

private:
  static constexpr int idle = -2;
  Column<int> node_, head_, tail_;
  Column<int> last_use_, earlier_use_; ///< Constraint c uses its tail as 2c and its head as 2c + 1.
  Column<int> next_;                   ///< The queue, as a list of constraints.
  int front_ = -1;
  int back_ = -1;

  constexpr void enqueue(int constraint) {
    (front_ < 0 ? front_ : next_.at[back_]) = constraint;
    next_.at[constraint] = -1;
    back_ = constraint;
  }
};

} // namespace lrk::detail
