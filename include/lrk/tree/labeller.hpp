// Finds the labels of a concrete tree's nodes.
#pragma once

#include <lrk/tree/concrete_tree.hpp>

namespace lrk::detail {

/// Rules share their helpers, so the label of a node is known only from the rule above it, which is reduced
/// later. This therefore reads the moves backwards, as a rightmost derivation, and hands labels down.
template <class Plain, class Written>
class labeller {
public:
  constexpr labeller(const repaired_log& log, tree_names<concrete_index>& table, const Plain& plain,
                     const Written& written)
      : table_(table), plain_(plain), written_(written) {
    if (table.has_labels()) read(log);
  }

  /// The set of labels for the next token or rule that makes a node, in the order of the moves.
  LRK_DETAIL_INLINE constexpr int next() { return found_.top == found_.first ? 0 : *--found_.top; }
  constexpr bool is_used_up() const { return found_.size() == 0; }

private:
  /// What is handed down to a symbol: the labels that stand on it, and those inside it.
  struct labelled_symbol {
    label_scope inside;
    int labels = 0;
  };

  tree_names<concrete_index>& table_;
  const Plain& plain_;
  const Written& written_;
  stack<labelled_symbol, 64> symbols_; ///< The parser's stack before the moves that have been read.
  stack<labelled_symbol, 16> taken_;   ///< The symbols of a form, from the last to the first.
  stack<int, 0> found_;                ///< The next is on top.

  LRK_DETAIL_NOINLINE constexpr void read(const repaired_log& log) {
    check_label_sets(table_.label_count());
    found_.reserve(log.move_count());
    for (const logged_move *next = log.moves.top, *const first = log.moves.first; next != first;) {
      const logged_move move = *--next;
      // What was given up, and what an unfinished parse left on the stack, is in no rule.
      if (LRK_DETAIL_UNLIKELY(move.is_giving_up() || symbols_.top == symbols_.first)) {
        symbols_.push({});
        if (move.is_giving_up()) continue;
      }
      if (move.is_reduction())
        expand(move.subject());
      else
        found_.push(int{(--symbols_.top)->labels});
    }
  }

  /// Replaces the symbol on top by the right side of a rule. The steps of a form matter only if labels lie
  /// inside it.
  LRK_DETAIL_INLINE constexpr void expand(rule_id form) {
    const rule_id rule = written_.origin_of(form);
    if constexpr (has_forms<Written>)
      if (written_.has_steps(form) && (plain_.inlined.size != 0 || !scope_in(rule).empty()))
        return expand_form(form);
    expand_plain(rule, written_.rule_length(form));
  }
  constexpr void expand_form(rule_id form) {
    written_.replay_backwards(
        form, [this](symbol_id) { taken_.push(labelled_symbol(*--symbols_.top)); },
        [this](rule_id rule) { expand_plain(rule, plain_.rule_length(rule)); });
    while (taken_.top != taken_.first) symbols_.push(labelled_symbol(*--taken_.top));
  }

  /// The labels inside the symbol on top, if it is made by this rule.
  LRK_DETAIL_INLINE constexpr label_scope scope_in(rule_id rule) const {
    return plain_.is_helper(rule) ? symbols_.top[-1].inside : table_.labels_of(rule);
  }
  LRK_DETAIL_INLINE constexpr void expand_plain(rule_id rule, int length) {
    const label_scope inside = scope_in(rule);
    int labels = (--symbols_.top)->labels;
    if (table_.makes_node.at[rule]) found_.push(std::exchange(labels, 0));
    if (inside.empty()) {
      for (; length != 0; --length) symbols_.push({{}, labels});
      return;
    }
    for (item_id item = plain_.rule_start.at[rule]; length != 0; --length, ++item) {
      int own = labels;
      const label_scope inner =
          table_.follow(inside, item, [&](int label) { own = table_.with_label(own, label); });
      symbols_.push({inner, own});
    }
  }
};

} // namespace lrk::detail
