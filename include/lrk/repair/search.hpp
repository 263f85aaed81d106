// The search for the cheapest repairs.
#pragma once

#include <lrk/repair/reach.hpp>

namespace lrk::detail {

struct found_repairs {
  std::vector<repair_steps> choices; ///< The best first; none if the moves were not enough.
  // If there are none, these two are easy to beat.
  detail::reach reach;
  int cost = 0;

  /// Whether there is a best, and all its steps after the first `skipped` are insertions.
  constexpr bool only_inserts(std::size_t skipped = 0) const {
    for (std::size_t i = skipped; !choices.empty() && i < choices.front().size(); ++i)
      if (choices.front()[i].how != step_kind::insert) return false;
    return !choices.empty();
  }
};

/// CPCT+, of Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR Parsers" (ECOOP 2020). An
/// insertion and a deletion cost one each, and the search widens by cost until some edits let the parse go on.
/// Of those, the ones with which it gets furthest are kept.
///
/// We depart from it in these ways. It is bounded by moves and not by time. Of two ways to one place only the
/// first is extended, since few choices are shown. A run of text that is no token is deleted as one, and a
/// closing bracket is replaced by another as one. And if the cheapest repairs meet another error, slightly
/// dearer ones are tried too.
template <class Trial>
class repair_search {
public:
  static constexpr std::size_t most_choices = 3;
  static constexpr int most_extra_cost = 2;

  constexpr explicit repair_search(Trial& trial) : trial_(trial), reach_(trial) {}

  /// Only the repairs of one edit.
  constexpr found_repairs run_for_one_edit(int moves) {
    trial_.stacks.fuel = moves;
    add({trial_.start});
    if (found_.size == 0) widen();
    trial_.stacks.fuel = moves;
    if (found_.size == 0) return {{}, {}, 2};
    return ranked();
  }

  /// The search and its ranking may each take `moves`; and those for dearer repairs `extra_moves`.
  constexpr found_repairs run(int moves, int extra_moves) {
    int& fuel = trial_.stacks.fuel;
    fuel = moves;
    add({trial_.start});
    while (found_.size == 0 && widen()) {
    }
    if (found_.size == 0) return {{}, {}, cost_ + 2};
    fuel = moves;
    found_repairs best = ranked();
    const int most = cost_ + most_extra_cost;
    for (fuel = extra_moves; !best.reach.is_clear && cost_ < most && widen();) {
      if (found_.size == 0) continue;
      const int left = std::exchange(fuel, extra_moves);
      if (found_repairs dearer = ranked(); dearer.reach.is_worth_more_than(best.reach))
        best = std::move(dearer);
      fuel = left;
    }
    return best;
  }

private:
  struct node {
    trial_place at;
    int parent = -1;
    repair_step step{};
    int run = 0;     ///< The tokens taken since the last edit.
    int penalty = 0; ///< For deleted text and invented values; see `candidate`.
    int reductions = 0;
    bool is_extended = true; ///< Only one node at each place is.
  };

  /// Among repairs that get as far, one is better if it keeps the text and invents no value; and then if its
  /// insertions end more rules, as a comma does and an operator does not.
  struct candidate {
    detail::reach reach;
    int penalty = 0, reductions = 0, node = 0;

    constexpr bool operator<(const candidate& other) const {
      return reach != other.reach             ? reach > other.reach
             : penalty != other.penalty       ? penalty < other.penalty
             : reductions != other.reductions ? reductions > other.reductions
                                              : node < other.node;
    }
  };
  /// What a deletion, and the insertion of a token that needs a value, add to a node's `penalty`.
  static constexpr int deleting = 1, inventing = 2, joining_lines = 3;

  Trial& trial_;
  int cost_ = 0;            ///< Of the latest nodes.
  heap_column<node> nodes_; ///< By cost.
  heap_column<candidate> found_;
  int extended_ = 0; ///< The nodes before this one.
  tuple_pool met_;
  heap_column<int> first_at_; ///< By place that was met: the node that is extended.
  reach_finder<Trial> reach_;

  /// Adds the nodes that cost one more, and makes their repairs the ones that are `found_`. False if it cannot.
  constexpr bool widen() {
    if (trial_.stacks.fuel <= 0 || extended_ == nodes_.size) return false;
    found_.size = 0;
    for (const int last = nodes_.size; extended_ != last && trial_.stacks.fuel > 0; ++extended_)
      if (nodes_.at[extended_].is_extended) extend(extended_);
    ++cost_;
    return true;
  }

  constexpr node child_of(int parent, trial_place at, repair_step step) const {
    const node& from = nodes_.at[parent];
    return {at, parent, step, 0, from.penalty, from.reductions};
  }

  constexpr node deleting_child(int parent, const look& seen) {
    node made = child_of(parent, {nodes_.at[parent].at.stack, trial_.input.after_deleting(seen)},
                         Trial::deletion_of(seen));
    made.penalty += trial_.joins_lines(seen.token.where, made.at) ? joining_lines : deleting;
    return made;
  }

  /// Adds a node, and those that follow from it at no cost.
  constexpr void add(node next) {
    for (;;) {
      const int index = nodes_.size;
      const int place = met_.number(next.at.stack, next.at.point, int{next.step.how == step_kind::remove});
      if (place == first_at_.size) first_at_.push(index);
      if (first_at_.at[place] != index && !nodes_.at[first_at_.at[place]].is_extended)
        first_at_.at[place] = index;
      next.is_extended = first_at_.at[place] == index;
      if (!next.is_extended && next.step.how != step_kind::keep) return;
      nodes_.push(next);
      if (next.at.stack == Trial::accepted || next.run == trial_.tokens_to_go_on()) return succeed(index);
      const look seen = trial_.look(next.at);
      if (Trial::is_out_of_view(seen)) {
        if (trial_.is_sound_ending(next.at)) succeed(index);
        return;
      }
      if (next.step.token == seen.token.kind && trial_.is_bad(seen)) {
        next = deleting_child(index, seen);
        --trial_.stacks.fuel;
        continue;
      }
      const int stack = trial_.fed(next.at.stack, seen), run = next.run + (trial_.input.is_weak(seen) ? 0 : 1);
      if (stack == Trial::refused) return;
      next = child_of(index, {stack, seen.next}, {});
      next.run = run;
    }
  }
  /// An edit among the tokens that prove a repair would be one for a later error, so none is tried there.
  constexpr void succeed(int index) {
    for (int kept = index; nodes_.at[kept].parent >= 0 && nodes_.at[kept].step.how == step_kind::keep;
         kept = nodes_.at[kept].parent)
      nodes_.at[kept].is_extended = false;
    found_.push({{}, nodes_.at[index].penalty, nodes_.at[index].reductions, index});
  }

  /// Adds the nodes that cost one more edit. No insertion follows a deletion, since the other order gives the
  /// same input and is tried too.
  constexpr void extend(int index) {
    const trial_place at = nodes_.at[index].at;
    const look seen = trial_.look(at);
    for (int i = 0; i < trial_.terminals.insertable.size && nodes_.at[index].step.how != step_kind::remove;
         ++i) {
      const symbol_id terminal = trial_.terminals.insertable.at[i];
      const auto fed = trial_.stacks.feed_one_of_many(at.stack, terminal);
      if (fed.stack == Trial::refused) continue;
      node next = child_of(index, {fed.stack, trial_.input.after_inserting(at.point, terminal)},
                           trial_.insertion_at(at.point, terminal));
      next.reductions += trial_.rules_ended_by_latest(fed.stack);
      if (trial_.terminals.insertions[terminal] == insertion::invents_value) next.penalty += inventing;
      const int inserted = nodes_.size;
      add(next);
      if (inserted != nodes_.size && is_closer(terminal) && is_closer(seen.token.kind))
        remove_closer(inserted, seen);
    }
    if (seen.token.kind > end_of_input) add(deleting_child(index, seen));
  }
  constexpr bool is_closer(int kind) const {
    return kind > end_of_input && trial_.terminals.closes_bracket.at[kind];
  }
  /// After another was inserted before it.
  constexpr void remove_closer(int index, const look& wrong) {
    if (nodes_.at[index].step.token == wrong.token.kind) return;
    if (const look seen = trial_.look(nodes_.at[index].at);
        seen.token.where == wrong.token.where && seen.token.kind > end_of_input)
      add(deleting_child(index, seen));
  }

  constexpr found_repairs ranked() {
    for (int i = 0; i < found_.size; ++i) found_.at[i].reach = reach_.from(nodes_.at[found_.at[i].node].at);
    sort_range(found_, 0, found_.size);
    std::vector<repair_steps> choices;
    for (int i = 0;
         i < found_.size && choices.size() < most_choices && found_.at[i].reach == found_.at[0].reach; ++i) {
      repair_steps backwards;
      for (const node* last = nodes_.at + found_.at[i].node; last->parent >= 0; last = nodes_.at + last->parent)
        if (!backwards.empty() || last->step.how != step_kind::keep) backwards.push_back(last->step);
      choices.emplace_back(backwards.rbegin(), backwards.rend());
    }
    return {std::move(choices), found_.at[0].reach, cost_};
  }
};

} // namespace lrk::detail
