// The least solution of "set x includes set y" constraints.
#pragma once

#include <lrk/support/bit_rows.hpp>
#include <lrk/support/sequence_pool.hpp>
#include <lrk/support/work_meter.hpp>

namespace lrk::detail {

/// The procedure Digraph of DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets"
/// (1982): one depth-first search, in which the sets of a cycle come out equal. Its stack is explicit, so
/// that it can stop anywhere and no grammar can overflow the call stack.
///
/// Few of the sets differ. Equal ones have one number, so most unions are found without reading a set.
template <template <class> class Column>
struct set_solver {
  /// Every node starts with the empty set.
  constexpr set_solver(int nodes, int bits) : width_((bits + 63) / 64) {
    mark_.extend(nodes);
    set_of_.extend(nodes);
    edges_.push(0); // Edge 0 ends every list.
    while (memo_mask_ < nodes / 2 && memo_mask_ < 8'191) memo_mask_ = 2 * memo_mask_ + 1;
    operands_.extend(memo_mask_ + 1);
    results_.extend(memo_mask_ + 1);
    singletons_.extend(bits);
    for (int i = 0; i < width_; ++i) sets_.items.push(0);
    sets_.intern();
  }

  constexpr int add_node() {
    mark_.extend(1);
    set_of_.extend(1);
    return mark_.size - 1;
  }

  constexpr void include(int node, int other) {
    edges_.push(static_cast<word>(other) << 32 | static_cast<word>(-mark_.at[node]));
    mark_.at[node] = 1 - edges_.size;
  }

  /// The number of the set in a row, which may be narrower than the solver's.
  constexpr int number_of(const bit_rows<Column>& rows, int row) {
    for (int i = 0, width = rows.width; i < width_; ++i)
      sets_.items.push(i < width ? rows.at[row * width + i] : 0);
    return keep();
  }
  constexpr void add_set(int node, int set) {
    set_of_.at[node] = set_of_.at[node] == 0 ? set : unite(set_of_.at[node], set);
  }
  constexpr void insert(int node, int bit) {
    if (singletons_.at[bit] == 0) {
      for (int i = 0; i < width_; ++i) sets_.items.push(i == bit >> 6 ? word{1} << (bit & 63) : 0);
      singletons_.at[bit] = keep();
    }
    add_set(node, singletons_.at[bit]);
  }
  /// The fuel that `number_of`, `add_set` and `insert` have used since the last call of this.
  constexpr int take_cost() {
    const int cost = cost_;
    cost_ = 0;
    return cost;
  }

  /// Writes the least solution to `solution`. It runs as passes of the caller's job (see work_meter.hpp).
  constexpr void solve(shared_sets<Column>& solution, work_meter& work) {
    if (work.once()) {
      open_.extend(mark_.size + 1);
      path_.extend(mark_.size + 1);
      edge_.extend(mark_.size + 1);
    }
    while (work.step_while(root_ < mark_.size)) search(work);
    if (work.once()) {
      static_cast<Column<word>&>(solution.rows) = sets_.items;
      solution.rows.width = width_;
      solution.row_of = set_of_;
      solution.overflowed = overflowed_;
    }
  }

private:
  int width_;
  sequence_pool<Column, word> sets_;
  Column<int> set_of_, singletons_;
  bool overflowed_ = false;
  int cost_ = 0;

  int memo_mask_ = 15;
  Column<word> operands_; ///< A cache of recent unions, by hash: the two sets, and in `results_` their union.
  Column<int> results_;

  /// By edge: its target in the high 32 bits, and the same node's previous edge in the low 32.
  Column<word> edges_;
  /// By node, its progress in the search:
  ///   negative   not yet visited; the value is minus its last edge
  ///   positive   being visited; the value is the lowest place on `open_` that it is known to reach
  ///   0          solved, as a node without edges is from the start
  Column<int> mark_;
  Column<int> open_; ///< From place 1 on: the nodes whose component is not yet complete.
  /// By depth of the search, from 1: the node's place on `open_`, and its next edge to follow.
  Column<int> path_, edge_;
  int root_ = 0, opened_ = 0, depth_ = 0;

  /// Numbers the set that was just pushed.
  constexpr int keep() {
    cost_ += 12 + 4 * width_;
    if (sets_.items.size < room_in<Column>) return sets_.intern();
    overflowed_ = true;
    sets_.discard();
    return 0;
  }

  constexpr int unite(int a, int b) {
    const int cell = ((a & 0xFFFF) * 97 + b) & memo_mask_;
    const word operands = static_cast<word>(a) << 32 | static_cast<word>(b);
    if (operands_.at[cell] == operands) return results_.at[cell];
    operands_.at[cell] = operands;
    const int width = width_;
    auto& words = sets_.items.at;
    word only_a = 0, only_b = 0;
    for (int i = a * width, j = b * width, end = i + width; i < end; ++i, ++j) {
      const word x = words[i], y = words[j];
      only_a |= x & ~y;
      only_b |= y & ~x;
    }
    cost_ += 4 + 2 * width;
    if (only_a == 0 || only_b == 0) return results_.at[cell] = only_b == 0 ? a : b;
    for (int i = a * width, j = b * width, end = i + width; i < end; ++i, ++j)
      sets_.items.push(words[i] | words[j]);
    return results_.at[cell] = keep();
  }

  /// Goes on with the search for a while. It is one long function because it visits every edge, and calls are
  /// slow in the constant evaluator.
  constexpr void search(work_meter& work) {
    constexpr int allowance = 1'000;
    auto &mark = mark_.at, &set_of = set_of_.at, &open = open_.at, &path = path_.at, &next_edge = edge_.at;
    const auto& edges = edges_.at;
    int depth = depth_, opened = opened_, fuel = allowance;
    for (int entered = -1; fuel > 0; entered = -1) {
      if (depth == 0) {
        int root = root_;
        for (const int count = mark_.size; root < count && fuel > 0 && mark[root] == 0; ++root) --fuel;
        root_ = root;
        if (root == mark_.size || fuel <= 0) break;
        entered = root;
      } else {
        const int place = path[depth], node = open[place];
        int set = set_of[node], low = mark[node], edge = next_edge[depth];
        for (; edge != 0 && fuel > 0; fuel -= 2) {
          const word both = edges[edge];
          const int other = static_cast<int>(both >> 32);
          if (const int reached = mark[other]; reached != 0) {
            if (reached < 0) {
              entered = other;
              break;
            }
            if (reached < low) low = reached;
          }
          if (const int more = set_of[other]; set == 0) {
            set = more;
          } else if (more != set && more != 0) {
            set = unite(set, more);
            fuel -= 2 + cost_;
            cost_ = 0;
          }
          edge = static_cast<int>(both & 0xFFFFFFFFU);
        }
        if (edge != 0) {
          set_of[node] = set;
          mark[node] = low;
          next_edge[depth] = edge;
        } else if (low != place) {
          --depth;
          set_of[node] = set;
          mark[node] = low;
        } else {
          for (--depth; opened >= place; --opened, --fuel) {
            mark[open[opened]] = 0;
            set_of[open[opened]] = set;
          }
        }
      }
      if (fuel -= 5; entered >= 0) {
        next_edge[++depth] = -mark[entered];
        open[path[depth] = mark[entered] = ++opened] = entered;
      }
    }
    depth_ = depth;
    opened_ = opened;
    work.fuel -= allowance - fuel;
  }
};

} // namespace lrk::detail
