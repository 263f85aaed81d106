// Finds the labels of a concrete tree's nodes.
#pragma once

#include <lrk/tree/run_joiner.hpp>

namespace lrk::detail {

/// What is handed down to a symbol: the labels that stand on it, and those inside it.
struct labelled_symbol {
  label_scope inside;
  int labels = 0;

  constexpr bool operator==(const labelled_symbol&) const = default;
};

/// Rules share their helpers, so the label of a node is known only from the rule above it, which is reduced
/// later. This therefore reads the moves backwards, as a rightmost derivation, and hands labels down.
template <class Plain, class Written>
class labeller {
public:
  /// The top of the parser's stack before the moves that have been read. Any symbols below are in no rule.
  stack<labelled_symbol, 64> symbols;

  constexpr labeller(tree_names<concrete_index>& table, const tree_grammar<Plain, Written>& grammar)
      : table_(table), plain_(grammar.plain), written_(grammar.written) {}

  /// Call it once. What it gives lasts as long as this does.
  constexpr node_labels read(const repaired_log& log) {
    if (table_.has_labels()) read_backwards(log);
    return {found_.first, found_.top};
  }

private:
  tree_names<concrete_index>& table_;
  const Plain& plain_;
  const Written& written_;
  stack<labelled_symbol, 16> taken_; ///< The symbols of a form, from the last to the first.
  stack<int, 0> found_;              ///< The next is on top.

  LRK_DETAIL_NOINLINE constexpr void read_backwards(const repaired_log& log) {
    check_label_sets(table_.label_count());
    found_.reserve(log.move_count());
    for (const logged_move *next = log.moves.top, *const first = log.moves.first; next != first;) {
      const logged_move move = *--next;
      // What was given up, and what an unfinished parse left on the stack, is in no rule.
      if (LRK_DETAIL_UNLIKELY(move.is_giving_up() || symbols.top == symbols.first)) {
        symbols.push({});
        if (move.is_giving_up()) continue;
      }
      if (move.is_reduction())
        expand(move.subject());
      else
        found_.push(int{(--symbols.top)->labels});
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
        form, [this](symbol_id) { taken_.push(labelled_symbol(*--symbols.top)); },
        [this](rule_id rule) { expand_plain(rule, plain_.rule_length(rule)); });
    while (taken_.top != taken_.first) symbols.push(labelled_symbol(*--taken_.top));
  }

  /// The labels inside the symbol on top, if it is made by this rule.
  LRK_DETAIL_INLINE constexpr label_scope scope_in(rule_id rule) const {
    return plain_.is_helper(rule) ? symbols.top[-1].inside : table_.labels_of(rule);
  }
  LRK_DETAIL_INLINE constexpr void expand_plain(rule_id rule, int length) {
    const label_scope inside = scope_in(rule);
    int labels = (--symbols.top)->labels;
    if (table_.makes_node.at[rule]) found_.push(std::exchange(labels, 0));
    if (inside.empty()) {
      for (; length != 0; --length) symbols.push({{}, labels});
      return;
    }
    for (item_id item = plain_.rule_start.at[rule]; length != 0; --length, ++item) {
      int own = labels;
      const label_scope inner =
          table_.follow(inside, item, [&](int label) { own = table_.with_label(own, label); });
      symbols.push({inner, own});
    }
  }
};

} // namespace lrk::detail
