// The tree of a document: its pieces, and the nodes that cross them.
#pragma once

#include <memory>

#include <lrk/document/tree_piece.hpp>
#include <lrk/tree/line_index.hpp>

namespace lrk::detail {

struct placed_piece {
  std::shared_ptr<const tree_piece> nodes;
  concrete_index shift = 0; ///< To be added to its offsets. It may wrap around.
  // Of the pieces before it.
  concrete_index nodes_before = 0, leaves_before = 0, groups_before = 0;
};

/// The *spine* is a small tree of the nodes that cross pieces, whose leaves are the pieces' groups. It is made
/// anew for each edit, and then never changes. A `node_ref` is an index in its lower half; and in its upper
/// half 0 for the spine, or the number of a piece from 1.
class pieced_tree final : public node_directory<concrete_index> {
  using index = concrete_index;

public:
  template <class Plain, class Written>
  pieced_tree(const tree_grammar<Plain, Written>& grammar, std::vector<placed_piece>&& pieces)
      : pieces_(std::move(pieces)) {
    std::size_t steps = 0;
    index groups = 0;
    for (placed_piece& piece : pieces_) {
      piece.nodes_before = std::exchange(piece_nodes_, piece_nodes_ + size_of(piece.nodes->nodes));
      piece.leaves_before = std::exchange(leaf_count_, leaf_count_ + size_of(piece.nodes->leaves));
      piece.groups_before = std::exchange(groups, groups + size_of(piece.nodes->groups));
      steps += piece.nodes->steps.size();
    }
    run_joiner joiner(grammar, steps, groups);
    sources_.reserve(steps);
    for (index number = 1; number <= pieces_.size(); ++number) join(number, joiner);
    joiner.out.copy_to(spine_);
    children_before_.reserve(spine_.children.size() + 1);
    children_before_.push_back(0);
    for (const index child : spine_.children)
      children_before_.push_back(children_before_.back() + sources_[child].count);
  }

  std::size_t node_count() const override { return piece_nodes_ + crossing_.size(); }
  node_ref node(std::size_t rank) const override {
    const auto later = std::partition_point(crossing_.begin(), crossing_.end(),
                                            [&](const crossing_node& each) { return each.rank < rank; });
    if (later != crossing_.end() && later->rank == rank) return later->node;
    rank -= static_cast<std::size_t>(later - crossing_.begin());
    const index number = piece_where([&](const placed_piece& piece) { return piece.nodes_before <= rank; });
    return id_of(number, static_cast<index>(rank) - placed(number).nodes_before);
  }
  std::size_t leaf_count() const override { return leaf_count_; }
  node_ref leaf(std::size_t rank) const override {
    const index number = piece_where([&](const placed_piece& piece) { return piece.leaves_before <= rank; });
    return id_of(number, placed(number).nodes->leaves[rank - placed(number).leaves_before]);
  }
  node_ref root() const { return crossing_.back().node; }

  node_tag<index> tag_of(node_ref id) const override { return stored(id).tag; }
  span span_of(node_ref id) const override {
    const stored_node<index>& own = stored(id);
    if (piece_of(id) == 0) return {own.begin, own.end};
    if (own.tag.kind() == node_kind::empty_rule)
      if (const std::optional<index> offset = place_of_empty(id)) return {*offset, *offset};
    const index shift = placed(piece_of(id)).shift;
    return {index{own.begin + shift}, index{own.end + shift}};
  }
  std::optional<node_ref> parent_of(node_ref id) const override {
    if (id == root()) return std::nullopt;
    if (is_top(id)) return spine_.nodes[group_of(id)].parent;
    return id_of(piece_of(id), stored(id).parent);
  }
  std::size_t count_children(node_ref id) const override {
    if (piece_of(id) != 0) return arrays_of(id).child_count(index_of(id));
    return children_before_[stored(id).children_end] - children_before_[spine_.children_begin(index_of(id))];
  }
  node_ref child_of(node_ref id, std::size_t which) const override {
    const node_arrays<index>& arrays = arrays_of(id);
    const index first = arrays.children_begin(index_of(id));
    if (piece_of(id) != 0) return id_of(piece_of(id), arrays.children[first + which]);
    const std::size_t wanted = children_before_[first] + which;
    const std::size_t place = last_where(first, stored(id).children_end - 1,
                                         [&](std::size_t at) { return children_before_[at] <= wanted; });
    const source& from = sources_[spine_.children[place]];
    if (from.piece == 0) return spine_.children[place];
    return id_of(from.piece, placed(from.piece).nodes->tops[from.first_top + wanted - children_before_[place]]);
  }

private:
  /// What a node of the spine stands for: some tops of a piece, or else itself.
  struct source {
    index piece = 0, first_top = 0, count = 1;
  };
  struct crossing_node {
    index node; ///< In the spine.
    index rank; ///< Among all nodes.
  };

  std::vector<placed_piece> pieces_;
  index piece_nodes_ = 0, leaf_count_ = 0;
  node_arrays<index> spine_;
  std::vector<source> sources_;
  std::vector<crossing_node> crossing_;
  std::vector<index>
      children_before_; ///< By place in the spine's `children`: how many nodes those before stand for.

  static index size_of(const auto& all) { return static_cast<index>(all.size()); }
  static node_ref id_of(index piece, index node) { return node_ref{piece} << 32 | node; }
  static index piece_of(node_ref id) { return static_cast<index>(id >> 32); }
  static index index_of(node_ref id) { return static_cast<index>(id); }

  const placed_piece& placed(index number) const { return pieces_[number - 1]; }
  const node_arrays<index>& arrays_of(node_ref id) const {
    if (piece_of(id) == 0) return spine_;
    return *placed(piece_of(id)).nodes;
  }
  const stored_node<index>& stored(node_ref id) const { return arrays_of(id).nodes[index_of(id)]; }
  /// The number of the last piece that `is_early`.
  template <class IsEarly>
  index piece_where(const IsEarly& is_early) const {
    return static_cast<index>(std::partition_point(pieces_.begin(), pieces_.end(), is_early) - pieces_.begin());
  }

  bool is_top(node_ref id) const { return stored(id).parent >= arrays_of(id).nodes.size(); }
  /// The leaf of the spine that stands for a top.
  index group_of(node_ref top) const {
    const placed_piece& piece = placed(piece_of(top));
    const std::vector<top_group>& groups = piece.nodes->groups;
    const std::size_t place = stored(top).parent - piece.nodes->nodes.size();
    return spine_.leaves[piece.groups_before + last_where(0, groups.size() - 1, [&](std::size_t at) {
                           return groups[at].first <= place;
                         })];
  }
  /// Where an empty rule lies, if a move that crosses pieces may have placed it.
  LRK_DETAIL_NOINLINE std::optional<index> place_of_empty(node_ref id) const {
    for (; stored(id).tag.kind() == node_kind::empty_rule; id = id_of(piece_of(id), stored(id).parent)) {
      if (!is_top(id)) continue;
      const stored_node<index>& group = spine_.nodes[group_of(id)];
      return group.tag.kind() == node_kind::empty_rule ? std::optional(group.begin) : std::nullopt;
    }
    return std::nullopt;
  }

  template <class Joiner>
  void join(index number, Joiner& joiner) {
    const placed_piece& piece = placed(number);
    const top_group* group = piece.nodes->groups.data();
    joiner.labels = {piece.nodes->labels.data(), piece.nodes->labels.data() + piece.nodes->labels.size()};
    for (const crossing_step& step : piece.nodes->steps) {
      switch (step.kind) {
      case crossing_step::add_group:
        joiner.out.add_leaf({group->kind, 0}, index{group->end + piece.shift});
        sources_.push_back({number, group->first, group->count});
        ++group;
        break;
      case crossing_step::begin_run: joiner.begin_run(); break;
      case crossing_step::reduce: joiner.reduce(step.subject); break;
      case crossing_step::give_up: joiner.give_up(static_cast<std::size_t>(step.subject)); break;
      case crossing_step::close_root: joiner.close_root(step.root_kind, step.subject); break;
      case crossing_step::reopen_root:
        joiner.reopen_root();
        sources_.pop_back();
        crossing_.pop_back();
      }
      for (; sources_.size() != joiner.out.node_count(); sources_.emplace_back())
        crossing_.push_back({size_of(sources_), piece.nodes_before + step.nodes_before + size_of(crossing_)});
    }
  }
};

} // namespace lrk::detail
