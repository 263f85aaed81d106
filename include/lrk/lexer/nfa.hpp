// One NFA for all the patterns.
#pragma once

#include <lrk/lexer/terms.hpp>

namespace lrk::detail {

using node_id = int;

/// Thompson's construction ("Regular Expression Search Algorithm", 1968), from the top down: a node says
/// "match `label`, then go to `out`", and is rewritten until its label is a set of bytes, an answer or `fork`.
///
/// The patterns are *ranked* in the order that settles ties, and node r accepts the pattern of rank r.
template <template <class> class Column>
struct nfa {
  static constexpr term_id fork = -1; ///< Goes to `out` and, with a lower priority, to `other`.

  int pattern_count = 0;
  Column<term_id> label;
  Column<node_id> out, other;
  Column<int> lazy_rank; ///< One more than the rank of the node's pattern if that is lazy, or else 0.
  Column<node_id> entries;
  int mode_count = 1;
  Column<int> modes; ///< By rank, if there are several modes: the set of modes that its pattern is in.

  constexpr void resize(int patterns) {
    pattern_count = patterns;
    add_nodes(patterns);
  }
  constexpr bool expanded() const { return next_ == label.size && unmoved_.size == 0 && !has_anchor_; }

  /// The rank of the pattern that a node belongs to. Each pattern's own nodes follow its entry.
  constexpr int rank_of(node_id node) const {
    if (node < pattern_count) return node;
    int rank = 0;
    for (int stride = 1 << 20; stride > 0; stride /= 2)
      if (rank + stride < pattern_count && entries.at[rank + stride] <= node) rank += stride;
    return rank;
  }

  /// Begins a pattern, which `expand` must then finish.
  constexpr void add_pattern(term_id term, int rank, bool lazy, bool anchored) {
    has_anchor_ = anchored;
    lazy_ = lazy_rank.at[rank] = lazy ? rank + 1 : 0;
    entries.push(node_for(term, rank));
  }

  /// Adds a whole pattern that is a sequence of sets of bytes.
  constexpr void add_chain(const Column<term_id>& sets, int rank) {
    const node_id first = label.size;
    add_nodes(sets.size);
    for (node_id node = first; node < next_; ++node) {
      label.at[node] = sets.at[node - first];
      out.at[node] = node + 1;
    }
    out.at[next_ - 1] = rank;
    entries.push(first);
  }

  /// Rewrites one node once.
  constexpr void expand(const term_pool<Column>& terms) {
    while (next_ < label.size &&
           (label.at[next_] < nothing_term || terms.kind.at[label.at[next_]] <= term_kind::anchor))
      ++next_;
    if (next_ == label.size) return has_anchor_ ? find_anchors(terms) : move_anchor();
    const node_id node = next_;
    const node_id after = out.at[node];
    const term_id term = label.at[node];
    const term_id first = terms.first.at[term];
    const term_kind kind = terms.kind.at[term];
    if (kind == term_kind::choice) {
      const node_id preferred = node_for(first, after);
      return set_fork(node, preferred, node_for(terms.second.at[term], after));
    }
    const node_id rest = node_for(kind == term_kind::sequence ? terms.second.at[term] : fork, after);
    label.at[node] = first;
    out.at[node] = rest;
    if (kind == term_kind::plus) set_fork(rest, node, after);
    if (kind == term_kind::lazy_plus) set_fork(rest, after, node);
  }

private:
  node_id next_ = 0; ///< The nodes before this one are in their final form.
  int lazy_ = 0;
  bool has_anchor_ = false;
  term_id line_start_ = 0;  ///< The answer that anchors stand for.
  Column<node_id> copy_of_; ///< By node, or 0: its copy for when an anchor is still to be checked.
  Column<node_id> unmoved_; ///< Those whose copy does not yet lead on as it should.

  // A DFA that began by asking would slow every token, so an anchor's question is asked after the first byte.
  // The nodes from the anchor up to each first byte are copied, and the question is put after each of those
  // bytes.

  constexpr void find_anchors(const term_pool<Column>& terms) {
    has_anchor_ = false;
    const node_id end = label.size;
    copy_of_.extend(end - copy_of_.size);
    for (node_id node = entries.at[entries.size - 1]; node < end; ++node)
      if (label.at[node] > empty_term && terms.kind.at[label.at[node]] == term_kind::anchor) {
        line_start_ = terms.first.at[label.at[node]];
        const node_id copy = copied(out.at[node]);
        set_fork(node, copy, copy);
      }
  }
  constexpr node_id copied(node_id node) {
    if (copy_of_.at[node] == 0) {
      const node_id copy = node_for(label.at[node], out.at[node]);
      copy_of_.at[node] = copy;
      unmoved_.push(node);
      next_ = label.size;
    }
    return copy_of_.at[node];
  }
  /// No pattern matches the empty string, so every way from an anchor comes to a byte.
  constexpr void move_anchor() {
    if (unmoved_.size == 0) return;
    const node_id node = unmoved_.at[--unmoved_.size], copy = copy_of_.at[node];
    if (label.at[node] == fork) {
      const node_id preferred = copied(out.at[node]);
      return set_fork(copy, preferred, copied(other.at[node]));
    }
    const node_id question = node_for(line_start_, out.at[node]);
    out.at[copy] = question;
    next_ = label.size;
  }

  constexpr void add_nodes(int count) {
    label.extend(count);
    out.extend(count);
    other.extend(count);
    lazy_rank.extend(count);
    next_ = label.size;
  }
  constexpr node_id node_for(term_id term, node_id after) {
    if (term == empty_term) return after;
    label.push(term);
    out.push(after);
    other.extend(1);
    lazy_rank.push(lazy_);
    return label.size - 1;
  }
  constexpr void set_fork(node_id node, node_id preferred, node_id second) {
    label.at[node] = fork;
    out.at[node] = preferred;
    other.at[node] = second;
  }
};

} // namespace lrk::detail
