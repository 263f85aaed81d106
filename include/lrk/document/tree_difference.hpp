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
    if (!enter(old_.tree.root(), new_.tree.root())) return 0;
    while (!path_.empty()) {
      level& last = path_.back();
      const std::optional<node_ref> old_child = old_.child(last.old_node, last.next);
      const std::optional<node_ref> new_child = new_.child(last.new_node, last.next);
      ++last.next;
      if (!old_child && !new_child) {
        path_.pop_back();
        continue;
      }
      const std::size_t distance = std::min(old_child ? old_.distances(*old_child).begin : limit,
                                            new_child ? new_.distances(*new_child).begin : limit);
      if (distance >= limit) break;
      if (!old_child || !new_child || !enter(*old_child, *new_child)) return distance;
    }
    return limit;
  }

private:
  struct view {
    const pieced_tree& tree;
    bool from_back;
    std::size_t size;

    span distances(node_ref node) const {
      const span where = tree.span_of(node);
      return from_back ? span{size - where.end, size - where.begin} : where;
    }
    std::optional<node_ref> child(node_ref node, std::size_t index) const {
      const std::size_t count = tree.count_children(node);
      if (index >= count) return std::nullopt;
      return tree.child_of(node, from_back ? count - 1 - index : index);
    }
    /// How many children end before this distance.
    std::size_t children_within(node_ref node, std::size_t distance) const {
      return last_where(0, tree.count_children(node), [&](std::size_t count) {
        return count == 0 || distances(*child(node, count - 1)).end < distance;
      });
    }
  };
  struct level {
    node_ref old_node, new_node;
    std::size_t next;
  };

  view old_, new_;
  std::size_t alike_;
  std::vector<level> path_;

  /// False if the two differ before their children.
  bool enter(node_ref old_node, node_ref new_node) {
    const span was = old_.distances(old_node), is = new_.distances(new_node);
    if (old_.tree.tag_of(old_node) != new_.tree.tag_of(new_node) || was.begin != is.begin) return false;
    if (new_.tree.count_children(new_node) == 0 && was.end != is.end) return false;
    const std::size_t skipped = is.begin >= alike_ ? 0
                                                   : std::min(old_.children_within(old_node, alike_),
                                                              new_.children_within(new_node, alike_));
    path_.push_back({old_node, new_node, skipped});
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
