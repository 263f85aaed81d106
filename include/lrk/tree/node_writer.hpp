// Writes the nodes of a concrete tree, from its leaves up.
#pragma once

#include <lrk/tree/concrete_tree.hpp>

namespace lrk::detail {

/// The nodes that have no parent yet are *open*, and a *place* is an index among those. Trivia and what a
/// repair has deleted are *extras*.
class node_writer {
public:
  using index = concrete_index;
  using tag = node_tag<index>;

  constexpr node_writer(std::size_t likely_nodes, std::size_t likely_leaves, index begin)
      : covered_(begin), open_begin_(begin) {
    nodes_.reserve(likely_nodes);
    children_.reserve(likely_nodes);
    leaves_.reserve(likely_leaves);
  }

  /// Where the last leaf ends.
  constexpr index covered() const { return covered_; }
  constexpr index open_count() const { return static_cast<index>(open_.size()); }
  constexpr node_kind kind_at(index place) const { return open(place).tag.kind(); }
  constexpr index node_at(index place) const { return open_.first[place]; }
  constexpr index end_at(index place) const { return open(place).end; }
  constexpr index node_count() const { return count_; }

  LRK_DETAIL_INLINE constexpr void add_leaf(tag what, std::size_t end) {
    const index number = count_, begin = std::exchange(covered_, static_cast<index>(end));
    open_.push(index(number));
    leaves_.push(index(number));
    add({begin, static_cast<index>(end), static_cast<index>(children_.size()), 0, what});
  }

  /// Replaces the open nodes [first, last) by their parent.
  LRK_DETAIL_INLINE constexpr void enclose(index first, index last, node_kind kind, int subject,
                                           int labels = 0) {
    const index number = count_, end = last == 0 ? open_begin_ : open(last - 1).end,
                begin = first == last ? end : open(first).begin;
    if (LRK_DETAIL_UNLIKELY(begin == end) && kind == node_kind::rule && are_empty(first, last))
      kind = node_kind::empty_rule;
    for (const index *child = open_.first + first, *const stop = open_.first + last; child != stop; ++child) {
      nodes_.first[*child].parent = number;
      children_.push(index(*child));
    }
    add({begin, end, static_cast<index>(children_.size()), 0, {kind, subject, labels}});
    if (LRK_DETAIL_UNLIKELY(first == last || last != open_count())) return replace(first, last, number);
    open_.first[first] = number;
    open_.top = open_.first + first + 1;
  }

  /// Narrows the places [first, last) to leave out the extras at both ends. A rule that begins with something
  /// empty has the extras before its first token among its nodes; they are moved before the empty ones.
  LRK_DETAIL_INLINE constexpr void trim(index& first, index& last) {
    while (last != first && LRK_DETAIL_UNLIKELY(is_extra(last - 1))) --last;
    if (last != first && LRK_DETAIL_UNLIKELY(is_extra_or_empty(first)))
      first = without_first_extras(first, last);
  }

  /// Undoes the last `enclose`, which has made the last open node.
  constexpr void reopen() {
    open_.pop();
    nodes_.pop();
    index* const first = children_.first + children_begin(--count_);
    for (const index* child = first; child != children_.top; ++child) open_.push(index(*child));
    children_.top = first;
  }

  /// Leaves the open nodes for something else to enclose.
  constexpr void forget_open() {
    open_.pop(open_.size());
    open_begin_ = covered_;
  }

  /// The copies have no room to spare.
  constexpr void copy_to(node_arrays<index>& tree) const {
    tree.nodes.assign(nodes_.first, nodes_.top);
    tree.children.assign(children_.first, children_.top);
    tree.leaves.assign(leaves_.first, leaves_.top);
  }

private:
  stack<stored_node<index>, 0> nodes_;
  stack<index, 0> children_, leaves_;
  stack<index, 64> open_;
  index count_ = 0, covered_;
  index open_begin_; ///< Where the first open node begins.

  constexpr stored_node<index>& open(index place) const { return nodes_.first[open_.first[place]]; }
  constexpr index children_begin(index node) const {
    return node == 0 ? 0 : nodes_.first[node - 1].children_end;
  }
  constexpr bool is_extra(index place) const { return kind_at(place) >= node_kind::trivia; }
  constexpr bool is_extra_or_empty(index place) const {
    return is_extra(place) || kind_at(place) == node_kind::empty_rule;
  }
  constexpr bool are_empty(index first, index last) const {
    while (first != last && kind_at(first) == node_kind::empty_rule) ++first;
    return first == last;
  }

  LRK_DETAIL_INLINE constexpr void add(stored_node<index>&& made) {
    nodes_.push(static_cast<stored_node<index>&&>(made));
    ++count_;
  }

  LRK_DETAIL_NOINLINE constexpr void replace(index first, index last, index number) {
    if (first == last) {
      open_.push(index(number));
      return move_back(open_count() - 1, first);
    }
    const index removed = last - first - 1;
    open_.first[first] = number;
    for (index after = last; after != open_count(); ++after) open_.first[++first] = open_.first[after];
    open_.pop(removed);
  }

  LRK_DETAIL_NOINLINE constexpr index without_first_extras(index first, index last) {
    index next = first;
    for (; next != last && is_extra_or_empty(next); ++next)
      if (is_extra(next)) move_back(next, first++);
    for (index empty = first; next != last && empty != next; ++empty)
      place_empty(open_.first[empty], open(next).begin);
    return first;
  }
  /// It recurses no deeper than the grammar's empty rules nest.
  constexpr void place_empty(index node, index offset) {
    nodes_.first[node].begin = nodes_.first[node].end = offset;
    for (index i = children_begin(node); i != nodes_.first[node].children_end; ++i)
      place_empty(children_.first[i], offset);
  }
  constexpr void move_back(index from, index to) {
    for (; from != to; --from) std::swap(open_.first[from - 1], open_.first[from]);
  }
};

} // namespace lrk::detail
