// Makes all the moves that the tables allow, on all stacks at once.
#pragma once

#include <lrk/glr/forks.hpp>
#include <lrk/glr/packed_stacks.hpp>
#include <lrk/support/sequence_pool.hpp>

namespace lrk::detail {

/// What the next token may be. A soft keyword is two kinds; a node is then for one of
/// them or for both, so that a reduction for one cannot lead to a shift of the other.
struct token_kinds {
  static constexpr symbol_id unread = -1;
  symbol_id first = unread, second = first;
};

struct every_edge {
  constexpr bool operator()(int) const { return true; }
};

/// Tomita's algorithm, a level at a time: `reduce`, and then `shift`.
///
/// A reduction goes down one edge at a time, and leaves a *visit* at each node. If the node has a visit for the
/// same rule with as many symbols left to pop, the reduction only adds a branch to that, which keeps the time
/// cubic. An empty rule lets a reduction pass a node of the present level that later gets another edge; the
/// visits there then go on along that too. So ordinary tables serve for empty rules, hidden left recursion and
/// cycles, where Scott and Johnstone add right-nulled entries.
template <class Syntax>
class stack_graph : public packed_stacks {
  using state = typename Syntax::state;

public:
  /// Starts on the stack `[first, top)`, which must stay as it is. Unless it `records`, there are no branches.
  constexpr void begin(const Syntax& syntax, const state* first, const state* top, bool records) {
    syntax_ = &syntax;
    held_top_ = top - 1;
    held_depth_ = top - 1 - first;
    records_ = records;
    nodes.size = edges.size = branches.size = tops_.size = level_ = deepest_ = 0;
    size_ = 0;
    tops_.push(add_node(*held_top_, 0, both_kinds, true));
    begin_level();
  }

  /// Makes a new graph a copy of `other`, as that was when its present level began. It copies only the nodes
  /// that are on some stack, and records no readings.
  constexpr void begin_like(const stack_graph& other) {
    syntax_ = other.syntax_;
    held_top_ = other.held_top_;
    held_depth_ = other.held_depth_;
    level_ = other.level_;
    sequence_pool<heap_column> originals;
    const auto copy_of = [&](int original) {
      originals.items.push(original);
      const int copy = originals.intern();
      const node& found = other.nodes.at[original];
      return copy < nodes.size ? copy : add_node(found.state, found.level, found.kinds, found.is_held);
    };
    for (int i = 0; i < other.start_.tops; ++i) tops_.push(copy_of(other.tops_.at[i]));
    for (int upper = 0; upper < nodes.size; ++upper)
      if (const int original = originals.items.at[upper]; original == other.start_.deepest) {
        deepest_ = upper;
      } else {
        nodes.at[upper].edges = no_link;
        for (int i = other.nodes.at[original].edges; i != no_link; i = other.edges.at[i].next)
          link(add_edge(upper, copy_of(other.edges.at[i].below), held));
      }
    size_ = other.start_.size;
    begin_level();
  }

  constexpr int level() const { return level_; }
  /// Whether it has outgrown `max_forest`. The last `reduce` is then unfinished.
  constexpr bool is_full() const { return size_ > room_; }
  /// After `reduce`: the node that accepts, or `no_link`.
  constexpr int accepting() const { return accepting_; }
  /// How many nodes, edges and branches there were when the present level began. They stay as they are.
  constexpr int old_nodes() const { return start_.nodes; }
  constexpr int old_edges() const { return start_.edges; }
  constexpr int old_branches() const { return start_.branches; }
  /// Which entry of the core's stack a held node is, from the bottom.
  constexpr int entry_of(const node& held_node) const {
    return static_cast<int>(held_depth_) + held_node.level;
  }
  /// The nodes of the present level.
  constexpr const heap_column<int>& tops() const { return tops_; }

  /// A new edge for which `follows(index)` is false is left out, with all that would come of it.
  template <class Follows = every_edge>
  constexpr void reduce(token_kinds next, const Follows& follows = {}) {
    next_ = next;
    for (int i = 0, count = tops_.size; i < count; ++i)
      if (const int top = tops_.at[i]; !began_unread_ || looks_ahead(*syntax_, nodes.at[top].state))
        act(top, first_edge(top), true);
    while (!is_full() && (forks_.size != 0 || unlinked_.size != 0))
      if (forks_.size != 0)
        fan_out();
      else if (const int index = unlinked_.at[--unlinked_.size]; follows(index))
        link_and_act(index);
    began_unread_ = next.first == token_kinds::unread;
  }

  /// If no state on top looks at the next token, reduces until all do. Gives the node if that leaves one.
  constexpr int reduce_unread() {
    if (began_unread_ || tops_that_look().count != 0) return no_link;
    reduce({});
    const auto [count, last] = tops_that_look();
    return count == 1 && !is_full() ? last : no_link;
  }

  /// Begins the next level, unless no stack can take the token.
  constexpr bool shift() {
    if (shifts_.size == 0) {
      take_back();
      return false;
    }
    ++level_;
    tops_.size = 0;
    for (int i = 0; i < shifts_.size; ++i)
      link(add_edge(top_for(shifts_.at[i].target, both_kinds), shifts_.at[i].from, token));
    begin_level();
    return true;
  }

  /// Makes the reductions for a token, whatever the limit, and gives what `judge()` says of the graph then. It
  /// leaves the level as it began.
  template <class Follows, class Judge>
  constexpr bool try_token(symbol_id terminal, bool records, const Follows& follows, const Judge& judge) {
    take_back();
    const bool recorded = std::exchange(records_, records);
    room_ = ~std::size_t{0};
    reduce({terminal}, follows);
    const bool answer = judge();
    records_ = recorded;
    take_back();
    return answer;
  }
  constexpr bool can_take(symbol_id terminal) {
    return try_token(terminal, false, every_edge{},
                     [this] { return shifts_.size != 0 || accepting_ != no_link; });
  }

  /// `can_take` from the stack `[first, top)`, on which a plain trial has got `stuck` in that state.
  LRK_DETAIL_NOINLINE constexpr bool shifts_past_fork(const Syntax& syntax, const state* first,
                                                      const state* top, state_id stuck, symbol_id terminal) {
    if (!is_fork(syntax, stuck, terminal)) return false;
    begin(syntax, first, top, false);
    return can_take(terminal);
  }

  /// Whether there is just one stack from `top` down. If not, the nodes passed are marked, so that no later
  /// call walks them again.
  constexpr bool is_one_stack(int top) {
    int at = top;
    while (!nodes.at[at].is_held && !nodes.at[at].has_several_stacks &&
           edges.at[nodes.at[at].edges].next == no_link)
      at = edges.at[nodes.at[at].edges].below;
    if (nodes.at[at].is_held) return true;
    for (; top != at; top = edges.at[nodes.at[top].edges].below) nodes.at[top].has_several_stacks = true;
    return false;
  }

private:
  static constexpr unsigned char first_kind = 1, second_kind = 2, both_kinds = 3;
  static constexpr int not_yet_made =
      -2; ///< In `edges` of the deepest held node, until `first_edge` goes lower.

  /// A reduction with `left` symbols yet to pop. Once none are left, all rules of a nonterminal do the same, so
  /// `rule` becomes `-1 - column` for that nonterminal's column of gotos.
  struct reduction {
    int rule, left;
    unsigned char kinds;
    int rest;
  };
  struct visit : reduction {
    int next;
  };
  /// A reduction that has yet to go down `edge` and those after it.
  struct fork : reduction {
    int edge;
  };
  struct pending_shift {
    int from;
    state_id target;
  };
  struct level_start {
    int nodes, edges, branches, tops, deepest;
    std::size_t size;
  };

  const Syntax* syntax_ = nullptr;
  const state* held_top_ = nullptr;
  std::ptrdiff_t held_depth_ = 0;
  bool records_ = false;
  bool began_unread_ = false; ///< The states of this level that need no token have reduced.
  int level_ = 0, deepest_ = 0, accepting_ = no_link;
  unsigned stamp_ = 0;
  std::size_t size_ = 0, room_ = 0; ///< In edges and branches, recorded or not.
  token_kinds next_;
  level_start start_{};
  heap_column<int> tops_;
  heap_column<int> unlinked_; ///< Edges that their nodes do not have yet.
  heap_column<visit> visits_;
  heap_column<fork> forks_;
  heap_column<pending_shift> shifts_;

  constexpr void begin_level() {
    start_ = {nodes.size, edges.size, branches.size, tops_.size, deepest_, size_};
    forget_moves();
  }
  /// Undoes the reductions of the present level. Cutting the columns back is enough, since only nodes that
  /// those reductions made have gained edges.
  constexpr void take_back() {
    nodes.size = start_.nodes;
    edges.size = start_.edges;
    branches.size = start_.branches;
    tops_.size = start_.tops;
    size_ = start_.size;
    nodes.at[deepest_ = start_.deepest].edges = not_yet_made;
    forget_moves();
  }
  constexpr void forget_moves() {
    unlinked_.size = visits_.size = forks_.size = shifts_.size = 0;
    ++stamp_;
    accepting_ = no_link;
    began_unread_ = false;
    room_ = static_cast<std::size_t>(syntax_->max_forest);
  }

  struct looking_tops {
    int count = 0, last = no_link;
  };
  constexpr looking_tops tops_that_look() const {
    looking_tops found;
    for (int i = 0; i < tops_.size; ++i)
      if (looks_ahead(*syntax_, nodes.at[tops_.at[i]].state)) found = {found.count + 1, tops_.at[i]};
    return found;
  }

  LRK_DETAIL_INLINE constexpr int add_node(state_id entered, int level, unsigned char kinds, bool is_held) {
    nodes.push({entered, level, is_held ? not_yet_made : no_link, no_link, stamp_, kinds, is_held, false});
    return nodes.size - 1;
  }
  LRK_DETAIL_INLINE constexpr int add_edge(int upper, int lower, int readings) {
    ++size_;
    edges.push({upper, lower, no_link, readings, 0});
    return edges.size - 1;
  }
  LRK_DETAIL_INLINE constexpr int add_branch(int first, int rest) {
    ++size_;
    if (records_) branches.push({first, rest, no_link});
    return branches.size - 1;
  }
  LRK_DETAIL_INLINE constexpr void link(int index) {
    edges.at[index].next = std::exchange(nodes.at[edges.at[index].above].edges, index);
  }

  /// The node of the present level for a state, which is added if need be. A held node is never reused, since
  /// it stands for the core's one stack and so must keep its single edge.
  LRK_DETAIL_INLINE constexpr int top_for(state_id entered, unsigned char kinds) {
    for (int i = 0; i < tops_.size; ++i)
      if (const node& top = nodes.at[tops_.at[i]]; top.state == entered && top.kinds == kinds && !top.is_held)
        return tops_.at[i];
    tops_.push(add_node(entered, level_, kinds, false));
    return nodes.size - 1;
  }

  LRK_DETAIL_INLINE constexpr int first_edge(int upper) {
    if (nodes.at[upper].edges != not_yet_made) return nodes.at[upper].edges;
    const int level = nodes.at[upper].level - 1;
    if (-level > held_depth_) return no_link;
    deepest_ = add_node(held_top_[level], level, both_kinds, true);
    return nodes.at[upper].edges = add_edge(upper, deepest_, held);
  }

  /// Does the table's actions for a node; its reductions go down `first` and the edges after it. Unless the
  /// node `is_new`, it has done them before for its other edges, and only reductions down `first` remain.
  constexpr void act(int top, int first, bool is_new) {
    const state_id current = nodes.at[top].state;
    if (next_.first == token_kinds::unread) {
      if (!looks_ahead(*syntax_, current)) make(syntax_->fallback.at[current], top, first, is_new, both_kinds);
    } else if (LRK_DETAIL_UNLIKELY(next_.first != next_.second)) {
      act_on_two_kinds(top, first, is_new);
    } else {
      const cell_actions actions(*syntax_, current, next_.first);
      for (int i = actions.first; i < actions.last; ++i) make(actions.at(i), top, first, is_new, both_kinds);
    }
  }
  LRK_DETAIL_COLD constexpr void act_on_two_kinds(int top, int first, bool is_new) {
    const unsigned char kinds = nodes.at[top].kinds;
    const cell_actions one(*syntax_, nodes.at[top].state, next_.first);
    const cell_actions other(*syntax_, nodes.at[top].state, next_.second);
    for (int i = one.first; i < one.last && (kinds & first_kind) != 0; ++i)
      make(one.at(i), top, first, is_new, other.contains(one.at(i)) ? kinds : first_kind);
    for (int i = other.first; i < other.last && (kinds & second_kind) != 0; ++i)
      if (kinds == second_kind || !one.contains(other.at(i)))
        make(other.at(i), top, first, is_new, second_kind);
  }

  LRK_DETAIL_INLINE constexpr void make(action_code action, int top, int first, bool is_new,
                                        unsigned char kinds) {
    if (action > 0) {
      if (is_new) shifts_.push({top, action});
    } else if (action == accept_action) {
      accepting_ = top;
    } else if (const int length = syntax_->rule_length.at[-1 - action]; length != 0) {
      const reduction begun{-1 - action, length, kinds, action};
      if (is_new && edges.at[first].next != no_link) forks_.push({begun, edges.at[first].next});
      descend(first, begun);
    } else if (is_new) {
      reduction empty{-1 - action, 0, kinds, add_branch(no_link, action)};
      arrive(top, empty);
    }
  }

  /// Takes a reduction down one edge, and on along the first edge of each node.
  constexpr void descend(int first, reduction going) {
    for (;;) {
      going.rest = add_branch(first, going.rest);
      --going.left;
      const int reached = edges.at[first].below;
      if (!arrive(reached, going)) return;
      first = first_edge(reached);
      if (edges.at[first].next != no_link) forks_.push({going, edges.at[first].next});
    }
  }
  constexpr void fan_out() {
    const fork next = forks_.at[--forks_.size];
    for (int i = next.edge; i != no_link; i = edges.at[i].next) descend(i, next);
  }

  /// Records that a reduction has reached a node, and makes its goto if the whole handle is popped. Gives
  /// whether it must go further down. Its `rest` is the branch that was just added.
  LRK_DETAIL_INLINE constexpr bool arrive(int reached, reduction& going) {
    if (going.left == 0) going.rule = -1 - syntax_->rule_goto.at[going.rule];
    node& place = nodes.at[reached];
    if (place.stamp != stamp_) {
      place.stamp = stamp_;
      place.visits = no_link;
    }
    for (int i = place.visits; i != no_link; i = visits_.at[i].next)
      if (const visit& met = visits_.at[i];
          met.rule == going.rule && met.left == going.left && met.kinds == going.kinds) {
        if (records_) branches[going.rest].next = std::exchange(branches[met.rest].next, going.rest);
        return false;
      }
    visits_.push({going, std::exchange(place.visits, visits_.size)});
    if (going.left != 0) return true;
    const int upper = top_for(goto_on(*syntax_, place.state, -1 - going.rule), going.kinds);
    unlinked_.push(add_edge(upper, reached, going.rest));
    return false;
  }

  /// Adds a new edge to its node, and takes down it the reductions that have already passed that node. Edges
  /// wait until now so that each reduction goes down each of them exactly once.
  constexpr void link_and_act(int index) {
    const int upper = edges.at[index].above;
    const bool is_new = nodes.at[upper].edges == no_link;
    link(index);
    for (int i = nodes.at[upper].visits; i != no_link; i = visits_.at[i].next)
      if (visits_.at[i].left != 0) descend(index, visits_.at[i]);
    act(upper, index, is_new);
  }
};

} // namespace lrk::detail
