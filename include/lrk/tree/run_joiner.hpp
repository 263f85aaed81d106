// Makes the nodes of a concrete tree's rules.
#pragma once

#include <lrk/tree/node_writer.hpp>

namespace lrk::detail {

/// The set of labels of each token, and each rule that makes a node.
struct node_labels {
  const int *first = nullptr, *top = nullptr; ///< They are taken from the top. There may be none at all.

  LRK_DETAIL_INLINE constexpr int next() { return top == first ? 0 : *--top; }
};

/// `Written` is the grammar whose rules the moves have, which is `Plain` unless those are written out.
template <class Plain, class Written>
struct tree_grammar {
  const Plain& plain;
  const Written& written;
  const node_table<column_view>& nodes;
  int entry;
};

/// Each symbol on the parser's stack is a *run* of the writer's open nodes. A helper or a hidden rule only
/// joins runs, which makes lists flat. Extras join the run before the next token, so a rule never ends with
/// one.
template <class Plain, class Written>
class run_joiner {
public:
  using index = node_writer::index;

  node_writer out;
  node_labels labels;

  /// The first leaf will begin at `begin`.
  constexpr run_joiner(const tree_grammar<Plain, Written>& grammar, std::size_t likely_nodes,
                       std::size_t likely_leaves, index begin = 0)
      : out(likely_nodes, likely_leaves, begin), plain_(grammar.plain), written_(grammar.written),
        makes_node_(grammar.nodes.makes_node.at) {}

  /// The next leaf begins a symbol.
  LRK_DETAIL_INLINE constexpr void begin_run() { runs_.push(out.open_count()); }

  LRK_DETAIL_INLINE constexpr void reduce(rule_id form) {
    const auto length = static_cast<std::size_t>(written_.rule_length(form));
    if constexpr (has_forms<Written>)
      if (LRK_DETAIL_UNLIKELY(has_inner_nodes(form))) return reduce_form(form, length);
    reduce_run(runs_, length, out.open_count(), written_.origin_of(form));
  }

  /// A repair has popped symbols. Puts them all under one error node.
  LRK_DETAIL_COLD constexpr void give_up(std::size_t count) {
    runs_.pop(count - 1);
    index first = *--runs_.top, last = out.open_count();
    out.trim(first, last);
    if (first != last) out.enclose(first, last, node_kind::deleted, error_token);
  }

  // The root takes the extras at both ends. So the start symbol's node is opened again before they are added.
  constexpr void reopen_root() { out.reopen(); }
  constexpr void close_root(node_kind kind, int subject) { out.enclose(0, out.open_count(), kind, subject); }

protected:
  using places = stack<index, 64>;

  const Plain& plain_;
  const Written& written_;
  const int* makes_node_;
  places runs_; ///< Where each begins.

  /// Of a form's steps, only the last can make a node, unless the grammar inlines rules.
  LRK_DETAIL_INLINE constexpr bool has_inner_nodes(rule_id form) const
    requires has_forms<Written>
  {
    return plain_.inlined.size != 0 && written_.has_steps(form);
  }

private:
  places form_runs_;

  /// Joins the last `length` of the `runs`, which end at `last`.
  LRK_DETAIL_INLINE constexpr void reduce_run(places& runs, std::size_t length, index last, rule_id rule) {
    runs.push(index(last)); // It stays only for an empty rule.
    runs.pop(length);
    if (!makes_node_[rule]) return;
    index first = runs.top[-1];
    out.trim(first, last);
    runs.top[-1] = first;
    out.enclose(first, last, node_kind::rule, rule, labels.next());
  }

  /// Replays the steps of a written-out rule, which are the plain parser's moves. A step may enclose nodes in
  /// the middle and so shift those after them; the runs are therefore counted from the end meanwhile.
  LRK_DETAIL_NOINLINE constexpr void reduce_form(rule_id form, std::size_t length) {
    for (index* run = runs_.top - length; run != runs_.top; ++run) *run = out.open_count() - *run;
    const index* next = runs_.top - length;
    const auto take = [&](symbol_id) { form_runs_.push(out.open_count() - *next++); };
    written_.replay(form, take, [&](rule_id rule) {
      reduce_run(form_runs_, static_cast<std::size_t>(plain_.rule_length(rule)),
                 out.open_count() - (next == runs_.top ? 0 : *next), rule);
    });
    runs_.pop(length);
    runs_.push(index(*--form_runs_.top));
  }
};

} // namespace lrk::detail
