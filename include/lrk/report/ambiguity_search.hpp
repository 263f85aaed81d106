// Looks for one sentence with two trees that part ways at a conflict.
#pragma once

#include <array>
#include <bit>

#include <lrk/report/context_search.hpp>
#include <lrk/report/numbered.hpp>
#include <lrk/support/bit_rows.hpp>

namespace lrk::detail {

/// The search for *unifying counterexamples* of Isradisaikul and Myers (2015). Two derivations, the *sides*,
/// grow outwards from the conflict. To the left they share the parser's stack. To the right each has
/// *pending* symbols, which are expanded until they cancel against the other's. When nothing is pending and
/// both are whole rules of one nonterminal, it is ambiguous. Ambiguity is undecidable, so steps are counted.
class ambiguity_search {
public:
  using tree_pair = std::array<partial_tree, 2>;

  /// `first` holds FIRST_1 by symbol, without the empty string. `guide` is a stack on which the lookahead can
  /// follow the reduction; its states are tried first.
  ambiguity_search(item_graph& graph, const lookahead_chart& chart, const shared_sets<heap_column>& first,
                   const std::vector<state_id>& guide)
      : graph_(graph), grammar_(graph.grammar), chart_(chart), first_(first),
        guided_(graph.states.state_count) {
    for (const state_id state : guide) guided_[state] = true;
  }

  std::optional<tree_pair> run(const std::vector<state_item>& ones, const std::vector<state_item>& others,
                               int steps) {
    for (const state_item one : ones)
      for (const state_item other : others)
        if (one.state == other.state)
          offer({one.state, {one.item, other.item}, {rest_of(one.item), rest_of(other.item)}}, {}, 0);
    while (!open_.empty() && steps_ < steps) {
      current_ = open_.pop().number;
      const configuration here = load(current_);
      if (!is_unified(here)) {
        advance(here);
        continue;
      }
      const state_item rule{here.state, here.item[0]};
      if (const auto context = context_search(graph_, chart_).around_rule(rule, here.supplied))
        return replay(*context);
      steps_ += graph_.states.state_count;
    }
    return std::nullopt;
  }

private:
  using symbols = std::vector<symbol_id>;
  struct configuration {
    state_id state;              ///< Below all of the stack that the sides have used.
    std::array<item_id, 2> item; ///< Each side's outermost rule, as an item of `state`.
    std::array<symbols, 2> pending;
    int supplied = 0; ///< How much of the lookahead the cancelled symbols account for.
  };
  enum class move_kind { left, up, expand, cancel };
  struct move {
    move_kind kind = move_kind::left;
    std::size_t side = 0;
    int argument = 0; ///< The item above, or the rule.
  };
  struct visit {
    move how;
    int parent;
    int cost;
  };

  item_graph& graph_;
  const shown_model& grammar_;
  const lookahead_chart& chart_;
  const shared_sets<heap_column>& first_;
  numbered<bool> guided_;
  sequence_pool<heap_column> seen_; ///< The configurations, numbered as `visits_` is.
  numbered<visit> visits_;
  cheapest_first open_;
  int current_ = -1;
  long long steps_ = 0;

  symbols rest_of(item_id item) const {
    const int* const items = grammar_.items.at;
    return {items + item, items + grammar_.rule_start.at[grammar_.item_rule.at[item] + 1] - 1};
  }

  configuration load(int index) const {
    const int* const at = seen_.items.at + seen_.start.at[index];
    const int* const middle = at + 5 + at[4];
    return {at[0], {at[1], at[2]}, {symbols(at + 5, middle), symbols(middle, at + seen_.length(index))}, at[3]};
  }

  void offer(const configuration& next, move how, int cost) {
    const auto lengths = static_cast<int>(next.pending[0].size() + next.pending[1].size());
    steps_ += 1 + lengths / 16;
    if (!may_agree(next)) return;
    for (const int field :
         {next.state, next.item[0], next.item[1], next.supplied, static_cast<int>(next.pending[0].size())})
      seen_.items.push(field);
    for (const symbols& side : next.pending)
      for (const symbol_id symbol : side) seen_.items.push(symbol);
    const int index = seen_.intern();
    if (index < static_cast<int>(visits_.size())) return;
    visits_.push_back({how, current_, cost + (current_ < 0 ? 0 : visits_[current_].cost)});
    open_.push(visits_.back().cost + 3 * lengths, index);
  }

  /// False only if the pending symbols cannot begin alike, or cannot begin with the lookahead.
  bool may_agree(const configuration& here) const {
    const symbol_id wanted = here.supplied < chart_.k() ? chart_.lookahead()[here.supplied] : no_symbol;
    for (int i = 0; i < first_.rows.width; ++i) {
      word common = wanted == no_symbol ? ~word{0} : wanted >> 6 == i ? word{1} << (wanted & 63) : 0;
      for (const symbols& side : here.pending) {
        word first = 0;
        auto symbol = side.begin();
        for (; symbol != side.end(); ++symbol) {
          first |= first_.rows.at[first_.first_word(*symbol) + i];
          if (!grammar_.nullable.at[*symbol]) break;
        }
        if (symbol != side.end()) common &= first;
      }
      if (common != 0) return true;
    }
    return false;
  }

  bool is_unified(const configuration& here) const {
    return here.pending[0].empty() && here.pending[1].empty() && graph_.at_start(here.item[0]) &&
           graph_.at_start(here.item[1]) && graph_.lhs(here.item[0]) == graph_.lhs(here.item[1]);
  }

  void advance(const configuration& here) {
    if (!here.pending[0].empty() && !here.pending[1].empty()) {
      if (here.pending[0][0] == here.pending[1][0]) return cancel(here);
      expand(here, 0, false);
      return expand(here, 1, false);
    }
    // A side has run out, so either the other's symbols vanish or this one must grow.
    const std::array at_start{graph_.at_start(here.item[0]), graph_.at_start(here.item[1])};
    if (!at_start[0] && !at_start[1]) return go_left(here);
    for (std::size_t side = 0; side < 2; ++side) {
      if (!here.pending[side].empty()) expand(here, side, true);
      if (at_start[side] && (here.pending[side].empty() || !at_start[1 - side])) go_up(here, side);
    }
  }

  void go_left(configuration next) {
    const std::vector<state_id>& predecessors = graph_.predecessors(next.state);
    --next.item[0];
    --next.item[1];
    for (std::size_t i = 0; i < predecessors.size(); ++i) {
      next.state = predecessors[i];
      // Most predecessors are alike, so try a few of them deeply before trying all.
      offer(next, {}, guided_[next.state] ? 1 : 3 * static_cast<int>(std::bit_width(i + 1)));
    }
  }

  void go_up(const configuration& here, std::size_t side) {
    for (const item_id above : graph_.items_before(here.state, graph_.lhs(here.item[side]))) {
      configuration next = here;
      next.item[side] = above;
      for (const symbol_id symbol : rest_of(above + 1)) next.pending[side].push_back(symbol);
      offer(next, {move_kind::up, side, above}, 1);
    }
  }

  void expand(const configuration& here, std::size_t side, bool to_nothing) {
    const symbol_id symbol = here.pending[side][0];
    for (int i = grammar_.rules_start.at[symbol]; i < grammar_.rules_start.at[symbol + 1]; ++i) {
      const rule_id rule = grammar_.rules_of.at[i];
      if (to_nothing && !grammar_.rest_nullable.at[grammar_.rule_start.at[rule]]) continue;
      configuration next = here;
      symbols& pending = next.pending[side] = rest_of(grammar_.rule_start.at[rule]);
      pending.insert(pending.end(), here.pending[side].begin() + 1, here.pending[side].end());
      offer(next, {move_kind::expand, side, rule}, 1);
    }
  }

  void cancel(const configuration& here) {
    configuration next = here;
    for (symbols& side : next.pending) side.erase(side.begin());
    for (; next.supplied <= chart_.k(); ++next.supplied)
      if (chart_.symbol_cost(here.pending[0][0], here.supplied, next.supplied) < chart_.never)
        offer(next, {move_kind::cancel}, 1);
  }

  /// Makes the moves that led to the current configuration again, on trees.
  tree_pair replay(const derivation_context& context) const {
    std::vector<int> path;
    for (int index = current_; index >= 0; index = visits_[index].parent) path.push_back(index);
    std::reverse(path.begin(), path.end());
    tree_pair trees{partial_tree(grammar_), partial_tree(grammar_)};
    for (std::size_t side = 0; side < 2; ++side) {
      partial_tree& tree = trees[side];
      std::vector<int> pending;
      const auto insert = [&pending](std::size_t at, partial_tree::siblings leaves) {
        while (leaves.last > leaves.first)
          pending.insert(pending.begin() + static_cast<std::ptrdiff_t>(at), --leaves.last);
      };
      insert(0, tree.grow(load(path[0]).item[side]));
      for (std::size_t i = 1; i < path.size(); ++i) {
        const move how = visits_[path[i]].how;
        if (how.kind == move_kind::left || (how.kind != move_kind::cancel && how.side != side)) continue;
        if (how.kind == move_kind::up) {
          insert(pending.size(), tree.grow(how.argument));
          continue;
        }
        const int leaf = pending.front();
        pending.erase(pending.begin());
        if (how.kind == move_kind::expand)
          insert(0, tree.expand(leaf, how.argument));
        else
          chart_.expand_leaf(tree, leaf, load(path[i - 1]).supplied, load(path[i]).supplied);
      }
      tree.focus_on_root();
      context.enclose(tree, chart_);
    }
    return trees;
  }
};

} // namespace lrk::detail
