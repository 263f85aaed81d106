// Where the tree of an edited text differs from the one before.
#pragma once

#include <lrk/document/pieced_tree.hpp>
#include <lrk/document/text_edit.hpp>

namespace lrk::detail {

/// Walks both trees in step from one end of the text, down from their roots, until they differ or it meets the
/// edit. To serve both directions, it measures each *distance* from that end, where the edit has moved nothing.
class tree_comparison {
public:
  /// Nodes that touch none of the `rebuilt` spans are known to be the same, though their parents may not be.
  tree_comparison(const pieced_tree& before, const pieced_tree& after, bool from_back,
                  const std::vector<span>& rebuilt)
      : old_{before, from_back, before.span_of(before.root()).end},
        new_{after, from_back, after.span_of(after.root()).end} {
    for (const span where : rebuilt) rebuilt_.push_back(new_.distances_of(where));
    if (!from_back) std::reverse(rebuilt_.begin(), rebuilt_.end());
  }

  /// The distance at which the first node begins that differs, if that is less than the `limit`.
  std::size_t first_difference(std::size_t limit) {
    if (!enter(old_.at(old_.tree.root()), new_.at(new_.tree.root()))) return 0;
    while (!path_.empty()) {
      level& last = path_.back();
      const std::size_t index = last.next++;
      const bool has_old = index < last.was.children, has_new = index < last.is.children;
      if (!has_old && !has_new) {
        path_.pop_back();
        continue;
      }
      const seen_node was = has_old ? old_.child(last.was, index) : new_.child(last.is, index);
      const seen_node is = has_new ? new_.child(last.is, index) : was;
      const std::size_t distance = std::min(was.distances.begin, is.distances.begin);
      if (distance >= limit) break;
      if (has_old != has_new) return distance;
      if (!skips_from(last, index, is.distances) && !enter(was, is)) return distance;
    }
    return limit;
  }

private:
  struct seen_node {
    node_ref node;
    span distances;
    std::size_t children;
  };
  struct view {
    const pieced_tree& tree;
    bool from_back;
    std::size_t size;

    span distances_of(span where) const {
      return from_back ? span{size - where.end, size - where.begin} : where;
    }
    LRK_DETAIL_INLINE seen_node at(node_ref node) const {
      return {node, distances_of(tree.span_of(node)), tree.count_children(node)};
    }
    LRK_DETAIL_INLINE seen_node child(const seen_node& parent, std::size_t index) const {
      return at(tree.child_of(parent.node, from_back ? parent.children - 1 - index : index));
    }
    /// How many children end before this distance.
    std::size_t children_within(const seen_node& parent, std::size_t distance) const {
      return last_where(0, parent.children,
                        [&](std::size_t count) { return child(parent, count - 1).distances.end < distance; });
    }
  };
  struct level {
    seen_node was, is;
    std::size_t next;
  };

  view old_, new_;
  std::vector<span> rebuilt_; ///< As distances, of those that are not yet passed. The nearest is last.
  std::vector<level> path_;

  /// Goes on to the last child before the next rebuilt piece, if that lies beyond this one. A later move may
  /// have made that last child, so it is compared.
  bool skips_from(level& parents, std::size_t index, span child) {
    while (!rebuilt_.empty() && rebuilt_.back().end < child.begin) rebuilt_.pop_back();
    const std::size_t alike_until = rebuilt_.empty() ? new_.size : rebuilt_.back().begin;
    if (child.end >= alike_until) return false;
    const std::size_t alike =
        std::min(old_.children_within(parents.was, alike_until), new_.children_within(parents.is, alike_until));
    if (alike <= index + 1) return false;
    parents.next = alike - 1;
    return true;
  }

  /// False if the two differ before their children.
  bool enter(const seen_node& was, const seen_node& is) {
    if (old_.tree.tag_of(was.node) != new_.tree.tag_of(is.node) || was.distances.begin != is.distances.begin)
      return false;
    if (is.children == 0) return was.children == 0 && was.distances == is.distances;
    path_.push_back({was, is, 0});
    return true;
  }
};

/// In the new text. It has the edit, and each leaf that is new or has other nodes above it. No piece outside
/// `rebuilt` has new nodes.
inline span changed_span(const pieced_tree& before, const pieced_tree& after, const text_edit& edit,
                         const std::vector<span>& rebuilt) {
  const std::size_t size = after.span_of(after.root()).end, after_edit = size - edit.removed.begin - edit.added;
  return {tree_comparison(before, after, false, rebuilt).first_difference(edit.removed.begin),
          size - tree_comparison(before, after, true, rebuilt).first_difference(after_edit)};
}

} // namespace lrk::detail
