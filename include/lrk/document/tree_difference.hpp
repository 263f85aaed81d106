// Where the tree of an edited text differs from the one before.
#pragma once

#include <lrk/document/pieced_tree.hpp>
#include <lrk/document/text_edit.hpp>

namespace lrk::detail {

/// Walks both trees in step from one end of the text, down from their roots, until they differ or it meets the
/// edit. To serve both directions, it measures each *distance* from that end, where the edit has moved nothing.
class tree_comparison {
public:
  /// Within `alike` bytes of the end, nodes are known to be the same, though their parents may not be.
  tree_comparison(const pieced_tree& before, const pieced_tree& after, bool from_back, std::size_t alike)
      : old_{before, from_back, before.span_of(before.root()).end},
        new_{after, from_back, after.span_of(after.root()).end}, alike_(alike) {}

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
      if (has_old != has_new || !enter(was, is)) return distance;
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

    LRK_DETAIL_INLINE seen_node at(node_ref node) const {
      const span where = tree.span_of(node);
      return {node, from_back ? span{size - where.end, size - where.begin} : where, tree.count_children(node)};
    }
    LRK_DETAIL_INLINE seen_node child(const seen_node& parent, std::size_t index) const {
      return at(tree.child_of(parent.node, from_back ? parent.children - 1 - index : index));
    }
    /// How many children end before this distance.
    std::size_t children_within(const seen_node& parent, std::size_t distance) const {
      if (parent.distances.begin >= distance) return 0;
      return last_where(0, parent.children,
                        [&](std::size_t count) { return child(parent, count - 1).distances.end < distance; });
    }
  };
  struct level {
    seen_node was, is;
    std::size_t next;
  };

  view old_, new_;
  std::size_t alike_;
  std::vector<level> path_;

  /// False if the two differ before their children.
  bool enter(const seen_node& was, const seen_node& is) {
    if (old_.tree.tag_of(was.node) != new_.tree.tag_of(is.node) || was.distances.begin != is.distances.begin)
      return false;
    if (is.children == 0) return was.children == 0 && was.distances == is.distances;
    path_.push_back({was, is, std::min(old_.children_within(was, alike_), new_.children_within(is, alike_))});
    return true;
  }
};

/// In the new text. It has the edit, and each leaf that is new or has other nodes above it. No piece outside
/// `rebuilt` has new nodes.
inline span changed_span(const pieced_tree& before, const pieced_tree& after, const text_edit& edit,
                         span rebuilt) {
  const std::size_t size = after.span_of(after.root()).end, after_edit = size - edit.removed.begin - edit.added;
  return {tree_comparison(before, after, false, rebuilt.begin).first_difference(edit.removed.begin),
          size - tree_comparison(before, after, true, size - rebuilt.end).first_difference(after_edit)};
}

} // namespace lrk::detail
