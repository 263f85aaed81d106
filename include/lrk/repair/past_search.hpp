// The search for repairs before the error, among the tokens that were shifted.
#pragma once

#include <lrk/repair/continuation.hpp>
#include <lrk/repair/open_lines.hpp>
#include <lrk/repair/open_strings.hpp>
#include <lrk/repair/past_tokens.hpp>
#include <lrk/repair/reach.hpp>

namespace lrk::detail {

/// The best repair so far.
struct rival_repair {
  detail::reach reach;
  int cost = 0;
  /// The index of the one at which it begins, unless the search at the error has found it.
  std::optional<std::size_t> token{};
  repair_steps steps{};
  std::optional<closed_string> closed{};
  /// As its `line_to_close`. It then need not mend the error, which may have another cause.
  bool is_certain = false;
};

/// A mistake is often noticed late. The `Trial` has the input from the first of the `Past` tokens on.
template <class Trial, class Past>
class past_search {
public:
  /// How many tokens before the error get single edits.
  static constexpr std::size_t most_edited = 24;

  constexpr past_search(Trial& trial, Past& past) : trial_(trial), past_(past), reach_(trial) {}

  /// Finds the point of each token. False if the input gives others.
  constexpr bool find_points() {
    int point = 0;
    for (std::size_t token = past_.first(); token != past_.last(); ++token) {
      past_[token].at.point = point;
      const look seen = trial_.look(past_[token].at);
      if (seen.token.kind != past_[token].terminal) return false;
      point = seen.next;
    }
    trial_place at = past_[past_.last()].at = {past_[past_.last()].at.stack, point};
    for (int left = trial_.tokens_to_go_on(); left != 0; --left) {
      const look seen = trial_.look(at);
      if (Trial::is_out_of_view(seen)) break;
      least_progress_ = trial_.input.progress(seen) + 1;
      if (left == trial_.tokens_to_go_on()) error_progress_ = least_progress_;
      at.point = seen.next;
    }
    return true;
  }

  /// Whether the parse goes on after the error.
  constexpr bool passes_error(const reach& reached) const { return reached.progress > least_progress_; }

  /// Inserts, before one of the `lines`, the tokens that end what should have ended there. Of those that get
  /// furthest, it takes the first line, and the most tokens. It leaves to the `lexer` those that line ends
  /// make.
  constexpr std::optional<rival_repair> close_lines(const heap_column<line_to_close>& lines,
                                                    const lexing_counts& lexer) {
    std::optional<rival_repair> best;
    for (int i = 0; i < lines.size && !(best && (best->reach.is_clear || best->is_certain)); ++i)
      if (lines.at[i].token >= past_.first()) close_line(lines.at[i], lexer, best);
    return best;
  }

  /// Tries one insertion, deletion or replacement before each of the latest tokens. It keeps one that gets
  /// further than the `best`; or as far at less cost, if it lies before that.
  constexpr void edit_one_token(rival_repair& best, bool with_replacing) {
    const heap_column<symbol_id>& insertable = trial_.terminals.insertable;
    const std::size_t first =
        past_.last() - past_.first() < most_edited ? past_.first() : past_.last() - most_edited;
    const bool may_replace = with_replacing && best.cost > 1;
    for (std::size_t token = past_.last(); token-- != first;) {
      if (best.reach == reach::all_the_way() && best.cost <= 1) return;
      try_edit(best, token, no_symbol, true);
      for (int i = 0; i < insertable.size; ++i) try_edit(best, token, insertable.at[i], false);
    }
    if (!may_replace || (best.reach == reach::all_the_way() && best.cost <= 2)) return;
    for (std::size_t token = past_.last(); token-- != first;)
      for (int i = 0; i < insertable.size; ++i) try_edit(best, token, insertable.at[i], true);
  }

  /// A half-typed line may have been the head of the block below it. This tries to finish each of the latest
  /// lines with a beginning of its continuation and one more token, as `if (a` is with `)` and `{`.
  constexpr void finish_heads(rival_repair& best) {
    std::size_t token = past_.last();
    for (int tried = 0; tried != most_heads && token != past_.first(); --token) {
      if (best.reach.is_clear && (best.token || best.cost <= 2)) return;
      if (!trial_.has_line_end_between(past_[token - 1].where, next_with_text(token))) continue;
      ++tried;
      finish_head(best, token);
    }
  }

private:
  static constexpr int most_closers = 24, most_heads = 3, longest_head = 6;

  Trial& trial_;
  Past& past_;
  reach_finder<Trial> reach_;
  repair_steps scratch_;
  // Those of a parse that stops at the error, and at the last token that it must take to go on.
  std::size_t error_progress_ = 1, least_progress_ = 1;

  constexpr void close_line(line_to_close line, const lexing_counts& lexer, std::optional<rival_repair>& best) {
    trial_place at = past_[line.token].at;
    repair_steps steps;
    const auto offer = [&](trial_place after, bool wins_tie) {
      const reach reached = reach_.from(after);
      if (!(line.is_certain ? reached.progress >= error_progress_ : passes_error(reached))) return false;
      if (best && (reached < best->reach || (reached == best->reach && !wins_tie))) return false;
      best = {reached, static_cast<int>(steps.size()), line.token, steps, {}, line.is_certain};
      return true;
    };

    continuation closers(trial_, at.stack);
    closers.extend_to(most_closers, line.height);
    for (int i = 0; i < closers.tokens.size && closers.tokens.at[i] != lexer.newline; ++i) {
      at = insert(steps, at, closers.tokens.at[i], closers.stacks.at[i + 1]);
      offer(at, best && best->token == line.token && closers.tokens.at[i] != lexer.terminator);
    }
    if (steps.empty() || (best && (best->reach.is_clear || best->is_certain))) return;

    // An item of a list also needs its separator.
    const heap_column<symbol_id>& insertable = trial_.terminals.insertable;
    for (int i = 0, most_ended = 0; i < insertable.size; ++i) {
      const int stack = trial_.stacks.feed_one_of_many(at.stack, insertable.at[i]).stack;
      if (stack == Trial::refused || trial_.stacks.height(stack) > line.height + 1) continue;
      const int ended = trial_.rules_ended_by_latest(stack);
      if (offer(insert(steps, at, insertable.at[i], stack), most_ended != 0 && ended > most_ended))
        most_ended = ended;
      steps.pop_back();
    }
  }

  /// The span of this token; or of the next, if this is a terminator.
  constexpr span next_with_text(std::size_t token) {
    const look seen = trial_.look(past_[token].at);
    if (seen.token.kind <= end_of_input || !seen.token.where.empty()) return seen.token.where;
    return trial_.look({past_[token].at.stack, seen.next}).token.where;
  }

  constexpr void finish_head(rival_repair& best, std::size_t token) {
    trial_place at = past_[token].at;
    continuation rest(trial_, at.stack);
    rest.extend_to(longest_head);
    const heap_column<symbol_id>& insertable = trial_.terminals.insertable;
    repair_steps steps;
    for (int length = 0; length < rest.tokens.size && length < longest_head; ++length) {
      at = insert(steps, at, rest.tokens.at[length], rest.stacks.at[length + 1]);
      for (int i = 0; i < insertable.size; ++i) {
        const int stack = trial_.stacks.feed_one_of_many(at.stack, insertable.at[i]).stack;
        if (stack == Trial::refused) continue;
        const reach reached = reach_.from(insert(steps, at, insertable.at[i], stack));
        const int cost = length + 2;
        const bool spares_next_line =
            !best.token && token != past_.last() && reached == best.reach && cost <= best.cost;
        if (passes_error(reached) && (reached.is_worth_more_than(best.reach) || spares_next_line))
          best = {reached, cost, token, steps};
        steps.pop_back();
      }
    }
  }

  /// Adds a step for a terminal that has led to `stack`, and gives the place after it.
  constexpr trial_place insert(repair_steps& steps, trial_place from, symbol_id terminal, int stack) {
    steps.push_back(trial_.insertion_at(from.point, terminal));
    return {stack, trial_.input.after_inserting(from.point, terminal)};
  }

  constexpr void try_edit(rival_repair& best, std::size_t token, symbol_id inserted, bool deletes) {
    trial_place at = past_[token].at;
    repair_steps& steps = scratch_;
    steps.clear();
    if (inserted != no_symbol) {
      const int stack = trial_.stacks.feed_one_of_many(at.stack, inserted).stack;
      if (stack == Trial::refused) return;
      at = insert(steps, at, inserted, stack);
    }
    if (deletes && !trial_.drop(steps, at)) return;
    const reach reached = reach_.from(at);
    const auto cost = static_cast<int>(steps.size());
    const bool is_cheaper = cost < best.cost && token < best.token.value_or(past_.last());
    if (passes_error(reached) && (reached > best.reach || (reached == best.reach && is_cheaper)))
      best = {reached, cost, token, steps};
  }
};

} // namespace lrk::detail
