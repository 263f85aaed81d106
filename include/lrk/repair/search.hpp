// The search for the cheapest repairs.
#pragma once

#include <compare>

#include <lrk/repair/trial.hpp>

namespace lrk::detail {

/// How far a parse gets after a repair. A greater one is better.
struct reach {
  std::size_t progress = 0;
  bool is_clear = false; ///< It has met no further error, as far as it was followed.

  static constexpr reach all_the_way() { return {~std::size_t{0}, true}; }
  friend constexpr auto operator<=>(const reach&, const reach&) = default;
};

/// CPCT+, of Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR Parsers" (ECOOP 2020). An
/// insertion and a deletion cost one each, and the search widens by cost until some edits let the parse go on.
/// Of those, the ones with which it gets furthest are kept.
///
/// We depart from it in three ways. It is bounded by moves and not by time. Of two ways to one place only the
/// first is extended, since few choices are shown. And a run of text that is no token is deleted as one.
template <class Trial>
class repair_search {
public:
  static constexpr std::size_t most_choices = 3;

  constexpr explicit repair_search(Trial& trial) : trial_(trial) {}

  /// The best first; none if `moves` are not enough.
  constexpr std::vector<repair_steps> run(int moves) {
    trial_.stacks.fuel = moves;
    add({trial_.start()});
    for (int first = 0, last = 0; found_.size == 0 && trial_.stacks.fuel > 0 && last != nodes_.size;
         first = last, ++cost_)
      for (last = nodes_.size; first != last && trial_.stacks.fuel > 0; ++first)
        if (nodes_.at[first].is_first_here) extend(first);
    trial_.stacks.fuel = moves;
    return best_choices();
  }

  // How far the best repair gets, and what it costs. If none was found, they are values that are easy to beat.
  constexpr reach best_reach() const { return found_.size == 0 ? reach{} : found_.at[0].reach; }
  constexpr int best_cost() const { return found_.size == 0 ? cost_ + 2 : cost_; }

  /// How far the parse gets from `at` without another edit. Most repairs soon come to the same stack and point,
  /// so the answer is kept for each of those that it passes.
  constexpr reach reach_from(trial_place at) {
    const int first = reach_.size;
    reach reached = reach::all_the_way();
    while (at.stack != Trial::accepted) {
      if (const int place = followed_.number(at.stack, at.point); place < reach_.size) {
        if (place < first) reached = reach_.at[place];
        break;
      }
      reach_.push({});
      const look seen = trial_.look(at);
      if (Trial::is_out_of_view(seen)) {
        reached = reach_at_end_of_view(at, seen);
        break;
      }
      at = {trial_.fed(at.stack, seen), seen.next};
      if (at.stack == Trial::refused) {
        reached = {trial_.input.progress(seen) + 1, false};
        break;
      }
    }
    for (int place = first; place < reach_.size; ++place) reach_.at[place] = reached;
    return reached;
  }

private:
  struct node {
    trial_place at;
    int parent = -1;
    repair_step step{};
    int run = 0;     ///< The tokens taken since the last edit.
    int penalty = 0; ///< For deleted text and invented values; see `candidate`.
    int reductions = 0;
    bool is_first_here = true;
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
  static constexpr int deleting = 1, inventing = 2;

  Trial& trial_;
  int cost_ = 0;            ///< Of the latest nodes.
  heap_column<node> nodes_; ///< By cost.
  heap_column<candidate> found_;
  tuple_pool met_, followed_;
  heap_column<reach> reach_; ///< From each place that was followed.

  /// A repair after which the text is taken token by token should beat one that keeps a stray quote, and takes
  /// it all for a string. So a token that is cut by the end of the view counts only up to its beginning; and if
  /// a mode that the token at the error pushed is still open, the reach is just short of the greatest.
  constexpr reach reach_at_end_of_view(trial_place at, const look& seen) const {
    if (!trial_.is_sound_ending(at)) return {};
    if (seen.is_cut) return {trial_.input.progress(seen) + 1, true};
    if (trial_.input.is_in_culprit_mode(at.point)) return {reach::all_the_way().progress - 1, true};
    return reach::all_the_way();
  }

  constexpr node child_of(int parent, trial_place at, repair_step step) const {
    const node& from = nodes_.at[parent];
    return {at, parent, step, 0, from.penalty, from.reductions};
  }

  constexpr node deleting_child(int parent, const look& seen) {
    node made = child_of(parent, {nodes_.at[parent].at.stack, trial_.input.after_deleting(seen)},
                         Trial::deletion_of(seen));
    made.penalty += deleting;
    return made;
  }

  /// Adds a node, and those that follow from it at no cost.
  constexpr void add(node next) {
    for (;;) {
      next.is_first_here = met_.is_new(next.at.stack, next.at.point, int{next.step.how == step_kind::remove});
      if (!next.is_first_here && next.step.how != step_kind::keep) return;
      const int index = nodes_.size;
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
  constexpr void succeed(int index) {
    found_.push({{}, nodes_.at[index].penalty, nodes_.at[index].reductions, index});
  }

  /// Adds the nodes that cost one more edit. No insertion follows a deletion, since the other order gives the
  /// same input and is tried too.
  constexpr void extend(int index) {
    const trial_place at = nodes_.at[index].at;
    for (int i = 0; i < trial_.insertable.size && nodes_.at[index].step.how != step_kind::remove; ++i) {
      const symbol_id terminal = trial_.insertable.at[i];
      const auto fed = trial_.stacks.feed(at.stack, terminal);
      if (fed.stack == Trial::refused) continue;
      node next = child_of(index, {fed.stack, trial_.input.after_inserting(at.point, terminal)},
                           trial_.insertion_at(at.point, terminal));
      const int entered = trial_.stacks.top(fed.stack);
      next.reductions +=
          trial_.stacks.reductions.size + (entered >= 0 && trial_.stacks.only_reduction(entered) ? 1 : 0);
      if (trial_.insertions[terminal] == insertion::invents_value) next.penalty += inventing;
      add(next);
    }
    if (const look seen = trial_.look(at); seen.token.kind > end_of_input) add(deleting_child(index, seen));
  }

  constexpr std::vector<repair_steps> best_choices() {
    for (int i = 0; i < found_.size; ++i) found_.at[i].reach = reach_from(nodes_.at[found_.at[i].node].at);
    sort_range(found_, 0, found_.size);
    std::vector<repair_steps> choices;
    for (int i = 0;
         i < found_.size && choices.size() < most_choices && found_.at[i].reach == found_.at[0].reach; ++i) {
      repair_steps backwards;
      for (const node* last = nodes_.at + found_.at[i].node; last->parent >= 0; last = nodes_.at + last->parent)
        if (!backwards.empty() || last->step.how != step_kind::keep) backwards.push_back(last->step);
      choices.emplace_back(backwards.rbegin(), backwards.rend());
    }
    return choices;
  }
};

} // namespace lrk::detail
