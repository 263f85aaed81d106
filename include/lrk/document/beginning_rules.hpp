// The rules that can begin after a viable prefix.
#pragma once

#include <map>
#include <set>
#include <vector>

#include <lrk/grammar/written_model.hpp>

namespace lrk::detail {

/// The item sets along a parser's stack, and along the tokens that follow it. Packed tables keep no items, so
/// they are made again from the grammar.
///
/// The sets within the stack are LR(0)'s, since the parser has made all the reductions there. From its top on
/// they are Earley's ("An efficient context-free parsing algorithm", 1970), which make every reduction that the
/// grammar allows; nullable symbols are passed as in Aycock and Horspool, "Practical Earley parsing", 2002.
template <class Model>
class item_chart {
public:
  /// An item whose rule began `distance` sets earlier. Unlike Earley's origin, that lets equal sets be shared.
  struct entry {
    item_id item;
    std::size_t distance;

    friend bool operator<(const entry& a, const entry& b) {
      return a.item != b.item ? a.item < b.item : a.distance < b.distance;
    }
  };
  using item_set = std::vector<entry>;

  explicit item_chart(const Model& grammar) : grammar_(grammar) {}

  /// The set after the symbols of `stack`, from the bottom up, and then `tokens`.
  item_set items_after(const std::vector<symbol_id>& stack, const std::vector<symbol_id>& tokens) {
    path_.clear();
    const item_set* top = lr0_set({{0, 0}});
    for (const symbol_id symbol : stack) {
      path_.push_back(top);
      const item_set*& next = gotos_[top][symbol];
      if (next == nullptr) next = lr0_set(moved_over(*top, symbol));
      top = next;
    }
    std::vector<item_set> open(tokens.size() + 1);
    open[0] = closure(*top, reductions::open);
    for (std::size_t i = 0; i != tokens.size(); ++i) {
      path_.push_back(&open[i]);
      open[i + 1] = closure(moved_over(open[i], tokens[i]), reductions::open);
    }
    return std::move(open.back());
  }

private:
  enum class reductions { made, open };

  const Model& grammar_;
  std::set<item_set> lr0_sets_;
  std::map<const item_set*, std::map<symbol_id, const item_set*>> gotos_; ///< Between those.
  std::vector<const item_set*> path_; ///< The sets before the one that is being made.

  const item_set* lr0_set(item_set kernel) {
    return &*lr0_sets_.insert(closure(std::move(kernel), reductions::made)).first;
  }
  item_set moved_over(const item_set& items, symbol_id symbol) const {
    item_set kernel;
    for (const entry& each : items)
      if (grammar_.items.at[each.item] == symbol) kernel.push_back({each.item + 1, each.distance + 1});
    return kernel;
  }

  item_set closure(item_set items, reductions which) const {
    std::set<entry> known(items.begin(), items.end());
    std::set<symbol_id> predicted;
    const auto add = [&](entry made) {
      if (known.insert(made).second) items.push_back(made);
    };
    for (std::size_t i = 0; i != items.size(); ++i) {
      const entry each = items[i];
      const int next = grammar_.items.at[each.item];
      if (next >= grammar_.terminal_count) {
        if (predicted.insert(next).second)
          for (int at = grammar_.rules_start.at[next]; at != grammar_.rules_start.at[next + 1]; ++at)
            add({grammar_.rule_start.at[grammar_.rules_of.at[at]], 0});
        if (which == reductions::open && grammar_.nullable.at[next]) add({each.item + 1, each.distance});
      } else if (next < 0 && which == reductions::open && each.distance != 0) {
        for (const entry& outer : *path_[path_.size() - each.distance])
          if (grammar_.items.at[outer.item] == grammar_.rule_lhs.at[-1 - next])
            add({outer.item + 1, outer.distance + each.distance});
      }
    }
    return items;
  }
};

/// Finds the nonterminals of the `Plain` grammar that begin at the dot of an item of the `Written` one, and
/// with one of some tokens. Those are the item's own if the dot is in front, and any that are inlined there.
template <class Plain, class Written>
class beginning_rules {
public:
  beginning_rules(const Plain& plain, const Written& written, const std::set<symbol_id>& tokens)
      : plain_(plain), written_(written), may_begin_(static_cast<std::size_t>(written.symbol_count)) {
    for (const symbol_id token : tokens) may_begin_[static_cast<std::size_t>(token)] = true;
    for (bool has_grown = true; has_grown;) {
      has_grown = false;
      for (rule_id rule = written.rule_count; rule-- != 0;) {
        const auto lhs = static_cast<std::size_t>(written.rule_lhs.at[rule]);
        if (may_begin_[lhs] || !may_begin(written.rule_start.at[rule], end_of_rule(rule))) continue;
        may_begin_[lhs] = true;
        has_grown = true;
      }
    }
  }

  void add_those_at(item_id dot, std::set<symbol_id>& found) const {
    const rule_id form = written_.item_rule.at[dot];
    const auto add = [&](rule_id rule, item_id first, item_id last) {
      if (first == dot && !plain_.is_helper(rule) && !plain_.is_augmenting(rule) && may_begin(first, last))
        found.insert(plain_.rule_lhs.at[rule]);
    };
    if constexpr (has_forms<Written>) {
      item_id next = written_.rule_start.at[form];
      std::vector<item_id> firsts; // Where each symbol on the plain parser's stack begins in the form.
      written_.replay(
          form, [&](symbol_id) { firsts.push_back(next++); },
          [&](rule_id rule) {
            const auto length = static_cast<std::size_t>(plain_.rule_length(rule));
            firsts.resize(firsts.size() + 1 - length, next);
            add(rule, firsts.back(), next);
          });
    } else {
      add(form, written_.rule_start.at[form], end_of_rule(form));
    }
  }

private:
  const Plain& plain_;
  const Written& written_;
  std::vector<bool> may_begin_; ///< By symbol: whether its FIRST set has one of the tokens.

  item_id end_of_rule(rule_id rule) const { return written_.rule_start.at[rule + 1] - 1; }

  /// The same for the symbols of the items [first, last).
  bool may_begin(item_id first, item_id last) const {
    for (; first != last; ++first) {
      const symbol_id symbol = written_.items.at[first];
      if (may_begin_[static_cast<std::size_t>(symbol)]) return true;
      if (!written_.nullable.at[symbol]) return false;
    }
    return false;
  }
};

} // namespace lrk::detail
