// Repairs among the tokens that were shifted last, for a sink that `undoes` its moves.
#pragma once

#include <lrk/repair/search.hpp>
#include <lrk/repair/shifted_tokens.hpp>

namespace lrk::detail {

/// A mistake is often noticed a few tokens late. This tries one insertion, deletion or replacement before each
/// of those, and keeps one that gets further than the search's best, or as far at less cost. It leaves alone
/// what has changed the lexer's state. The tables must look at one token, and not be strong.
template <class Trial, class Sink>
class look_back {
public:
  constexpr look_back(Trial& trial, Sink& sink) : trial_(trial), sink_(sink) {}

  /// Gives whether it has found a repair. It edits none of the first `floor` tokens of the input, nor any
  /// before a token that an earlier repair deleted.
  constexpr bool run(repair_search<Trial>& search, std::size_t floor, int moves) {
    LRK_DETAIL_ASSERT(trial_.stacks.lookahead == 1);
    trial_.stacks.fuel = moves;
    undo_shifts(floor, sink_.deleted.empty() ? 0 : sink_.deleted.back().where.end);
    best_.reach = search.best_reach();
    best_.cost = search.best_cost();
    for (int back = 0; back < tokens_.size; ++back) {
      try_edit(search, back, no_symbol, true);
      for (int i = 0; i < trial_.insertable.size; ++i) try_edit(search, back, trial_.insertable.at[i], false);
    }
    for (int back = 0; back < tokens_.size && search.best_cost() > 1; ++back)
      for (int i = 0; i < trial_.insertable.size; ++i) try_edit(search, back, trial_.insertable.at[i], true);
    return best_.back >= 0;
  }

  /// How many tokens lie from the edit to the error.
  constexpr int distance() const { return best_.back + 1; }
  constexpr repair_steps edits() const {
    const past_token& edited = tokens_.at[best_.back];
    const std::size_t before = sink_.token_count() - static_cast<std::size_t>(distance());
    const std::size_t offset =
        best_.deletes || before == 0 ? edited.where.begin : sink_.token_at(before - 1).end;
    repair_steps steps;
    if (best_.inserted != no_symbol) steps.push_back({step_kind::insert, best_.inserted, {offset, offset}});
    if (best_.deletes) steps.push_back({step_kind::remove, edited.terminal, edited.where});
    return steps;
  }

  /// Has the sink and the configuration make the moves again, with the edit. False if the stack overflows.
  template <class Core>
  constexpr bool apply(Core& parse, shifted_tokens& shifted) {
    const past_token& edited = tokens_.at[best_.back];
    sink_.keep_only(edited.moves_before, sink_.token_count() - static_cast<std::size_t>(distance()));
    if (best_.deletes) sink_.deleted.push_back({edited.terminal, 0, edited.where});
    trial_.stacks.fuel = unlimited_fuel;
    int stack = edited.stack;
    if (best_.inserted != no_symbol) {
      stack = reduce_for(stack, best_.inserted);
      sink_.shift_missing(best_.inserted, span{});
    }
    for (int back = best_.back - (best_.deletes ? 1 : 0); back >= 0; --back) {
      past_token& token = tokens_.at[back];
      token.stack = stack = reduce_for(stack, token.terminal);
      sink_.shift_by(token.terminal, {}, token.where);
    }
    return replace_real_stack(parse, shifted, stack);
  }

private:
  static constexpr int most_tokens = 24;
  static constexpr int unlimited_fuel = ~0U >> 1;

  struct past_token {
    symbol_id terminal = 0;
    span where{};
    int stack = 0; ///< Before it, and before the reductions that it caused.
    std::size_t moves_before = 0;
  };
  struct choice {
    detail::reach reach;
    int cost = 0, back = -1;
    symbol_id inserted = no_symbol;
    bool deletes = false;
  };

  Trial& trial_;
  Sink& sink_;
  heap_column<past_token> tokens_; ///< The latest first.
  choice best_;

  /// Lists the latest tokens in `tokens_`, each with the stack before it, by undoing the sink's moves on
  /// imagined stacks.
  constexpr void undo_shifts(std::size_t floor, std::size_t first_offset) {
    std::size_t moves = sink_.move_count();
    int stack = undo_reductions(trial_.stacks.real(), moves);
    for (std::size_t count = sink_.token_count(); count > floor && tokens_.size < most_tokens; --count) {
      if (stack == Trial::refused || !sink_.move_at(moves - 1).is_shift() ||
          sink_.token_at(count - 1).begin < first_offset)
        return;
      const symbol_id terminal = sink_.move_at(--moves).subject();
      stack = undo_reductions(trial_.stacks.below(stack), moves);
      if (stack != Trial::refused) tokens_.push({terminal, sink_.token_at(count - 1), stack, moves});
    }
  }

  /// Undoes the reductions that the first `moves` end with. The states of a handle follow from its symbols.
  constexpr int undo_reductions(int stack, std::size_t& moves) {
    auto& stacks = trial_.stacks;
    for (; moves != 0 && sink_.move_at(moves - 1).is_reduction(); --moves) {
      if (--stacks.fuel < 0) return Trial::refused;
      const rule_id rule = sink_.move_at(moves - 1).subject();
      stack = stacks.below(stack);
      for (int i = 0; i < stacks.length_of(rule); ++i, ++stacks.moves)
        stack = stacks.pushed(stack, stacks.successor(stacks.top(stack), sink_.symbol_of(rule, i)));
    }
    return stack;
  }

  constexpr void try_edit(repair_search<Trial>& search, int back, symbol_id inserted, bool deletes) {
    const past_token& edited = tokens_.at[back];
    if (deletes && (edited.where.empty() || trial_.input.nests(edited.terminal))) return;
    if (inserted != no_symbol && trial_.input.nests(inserted)) return;
    int stack = inserted == no_symbol ? edited.stack : trial_.stacks.feed(edited.stack, inserted).stack;
    for (int next = back - (deletes ? 1 : 0); next >= 0 && stack != Trial::refused; --next)
      stack = trial_.stacks.feed(stack, tokens_.at[next].terminal).stack;
    if (stack == Trial::refused || !trial_.goes_on({stack, 0}, trial_.tokens_to_go_on(), 0)) return;
    const choice found{search.reach_from({stack, 0}), (inserted != no_symbol ? 1 : 0) + (deletes ? 1 : 0), back,
                       inserted, deletes};
    if (found.reach > best_.reach || (found.reach == best_.reach && found.cost < best_.cost)) best_ = found;
  }

  constexpr int reduce_for(int stack, symbol_id terminal) {
    const int after = trial_.stacks.feed(stack, terminal).stack;
    for (int i = 0; i < trial_.stacks.reductions.size; ++i) sink_.reduce_by(trial_.stacks.reductions.at[i], 0);
    return after;
  }

  /// Makes the parser's real stack equal to the imagined `stack`. False if it overflows.
  template <class Core>
  constexpr bool replace_real_stack(Core& parse, shifted_tokens& shifted, int stack) {
    auto& now = parse.now;
    const auto& stacks = trial_.stacks;
    heap_column<state_id> above;
    for (; stack > stacks.real(); stack = stacks.below(stack)) above.push(stacks.top(stack));
    now.states.drop(stacks.real() - stack);
    while (above.size != 0) {
      if (!parse.make_room()) return false;
      now.states.enter(above.at[--above.size]);
    }
    for (int back = best_.back - (best_.deletes ? 1 : 0); back >= 0; --back)
      if (const auto height = static_cast<std::size_t>(stacks.height(tokens_.at[back].stack));
          height <= now.states.size())
        shifted.begin_of(height - 1) = tokens_.at[back].where.begin;
    return true;
  }
};

} // namespace lrk::detail
