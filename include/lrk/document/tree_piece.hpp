// The nodes of one piece of a document.
#pragma once

#include <algorithm>

#include <lrk/tree/run_joiner.hpp>

namespace lrk::detail {

/// A node whose parent is not in its piece is a *top*. A group is some tops in a row that no later move will
/// part, so the moves that cross pieces can treat it as one leaf.
struct top_group {
  concrete_index first, count; ///< In the piece's `tops`.
  concrete_index end;
  node_kind kind; ///< `trivia` if all are extras, `empty_rule` if all are such, or else `token`.
};

/// A call of a `run_joiner` that a piece leaves for when all pieces are joined.
struct crossing_step {
  enum kind_type : unsigned char { add_group, begin_run, reduce, give_up, reopen_root, close_root };

  kind_type kind;
  node_kind root_kind = node_kind::rule;
  int subject = 0;                 ///< The rule, the count of symbols given up, or the root's subject.
  concrete_index nodes_before = 0; ///< Of the piece.
};

/// The `parent` of a top is the count of nodes, plus its index in `tops`.
struct tree_piece : node_arrays<concrete_index> {
  std::vector<concrete_index> tops;
  std::vector<top_group> groups;
  std::vector<crossing_step> steps;
  std::vector<int> labels; ///< For the nodes of those, from the last to the first.
};

/// It has the runs of only the symbols that began in its piece. The open nodes before those belong to the
/// symbol below them.
template <class Plain, class Written>
class piece_joiner : public run_joiner<Plain, Written> {
  using base = run_joiner<Plain, Written>;
  using index = concrete_index;
  using base::runs_;

public:
  using base::base, base::out;

  LRK_DETAIL_INLINE void reduce(rule_id form) {
    const auto length = static_cast<std::size_t>(this->written_.rule_length(form));
    LRK_DETAIL_UNLIKELY(length > runs_.size()) ? reduce_across(form, length) : base::reduce(form);
  }
  void give_up(std::size_t count) {
    if (count <= runs_.size()) return base::give_up(count);
    leave(crossing_step::give_up, static_cast<int>(count));
  }
  void reopen_root() { runs_.size() != 0 ? base::reopen_root() : leave(crossing_step::reopen_root, 0); }
  void close_root(node_kind kind, int subject) {
    leave(crossing_step::close_root, subject);
    made_.steps.back().root_kind = kind;
  }

  tree_piece finish() {
    leave_open_nodes();
    out.copy_to(made_);
    for (index top = 0; top != made_.tops.size(); ++top)
      made_.nodes[made_.tops[top]].parent = out.node_count() + top;
    std::reverse(made_.labels.begin(), made_.labels.end());
    return std::move(made_);
  }

private:
  tree_piece made_;

  LRK_DETAIL_NOINLINE void reduce_across(rule_id form, std::size_t length) {
    const int nodes = nodes_made_by(form);
    if (nodes == 0 && length == runs_.size() + 1)
      return runs_.pop(runs_.size()); // As for one more item of a list.
    leave(crossing_step::reduce, form);
    for (int left = nodes; left != 0; --left) made_.labels.push_back(this->labels.next());
  }
  int nodes_made_by(rule_id form) const {
    if constexpr (has_forms<Written>)
      if (this->has_inner_nodes(form)) {
        int count = 0;
        this->written_.replay(form, [](symbol_id) {}, [&](rule_id rule) { count += this->makes_node_[rule]; });
        return count;
      }
    return this->makes_node_[this->written_.origin_of(form)];
  }

  void leave(crossing_step::kind_type kind, int subject) {
    leave_open_nodes();
    made_.steps.push_back({kind, node_kind::rule, subject, out.node_count()});
  }
  void leave_open_nodes() {
    index first = 0;
    for (const index* run = runs_.first; run != runs_.top; first = *run++) {
      leave_run(first, *run);
      made_.steps.push_back({crossing_step::begin_run});
    }
    leave_run(first, out.open_count());
    runs_.pop(runs_.size());
    out.forget_open();
  }

  /// `node_writer::trim` moves only the extras at a run's end, and the extras and empty rules at its beginning.
  void leave_run(index first, index last) {
    index solid_end = last;
    while (solid_end != first && kind_of(solid_end - 1) == node_kind::trivia) --solid_end;
    while (first != solid_end && kind_of(first) != node_kind::token) {
      const index begin = first;
      while (first != solid_end && kind_of(first) == kind_of(begin)) ++first;
      leave_group(begin, first);
    }
    leave_group(first, solid_end);
    leave_group(solid_end, last);
  }
  void leave_group(index first, index last) {
    if (first == last) return;
    made_.steps.push_back({crossing_step::add_group});
    made_.groups.push_back(
        {static_cast<index>(made_.tops.size()), last - first, out.end_at(last - 1), kind_of(first)});
    for (; first != last; ++first) made_.tops.push_back(out.node_at(first));
  }
  node_kind kind_of(index place) const {
    const node_kind kind = out.kind_at(place);
    return kind >= node_kind::trivia       ? node_kind::trivia
           : kind == node_kind::empty_rule ? kind
                                           : node_kind::token;
  }
};

} // namespace lrk::detail
