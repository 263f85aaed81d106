// A grammar whose rules are written out, and the way back from its parses to those of the plain grammar.
#pragma once

#include <lrk/grammar/model.hpp>

namespace lrk::detail {

/// A *use* is an item of the plain grammar whose dot stands before a nonterminal.
template <template <class> class Column>
struct use_list {
  Column<item_id> uses;
};

inline constexpr item_id no_item = -1;

/// To *write out* a use is to replace its rule by one *form* for each of the nonterminal's alternatives; the
/// alternatives of `X*` are taken to be ε and `X+`. The first form of a rule keeps its number, and the others
/// follow the plain rules. Symbols keep their numbers too, and any new `X+` follows them.
///
/// The *steps* of a form say what the plain parser does with the same symbols. A step is a symbol, which is
/// the next of the form, or a reduction, written as in `items`. With 1: `A -> B? C` and 3: `B? -> B`:
///
///     form    A -> B C
///     steps   B  -4  C  -2
///
/// A rule that stays as it is has no steps. Where a form has `X+` in place of `X*`, the step is still `X*`.
template <template <class> class Column>
struct written_model : model<Column>, use_list<Column> {
  mistake problem;
  rule_id blamed_rule = 0; ///< Where the problem lies.
  int most_steps = 0;
  Column<int> step_start, steps;
  Column<symbol_id> symbol_origin; ///< Itself, or the `X*` for which it was made.
  Column<item_id> item_origin;     ///< The plain item before the same symbol, or `no_item`.

  constexpr bool has_steps(rule_id form) const { return step_start.at[form] != step_start.at[form + 1]; }

  /// Makes the plain parser's moves for a form: `take(symbol)` for each of its symbols, and `reduce(rule)`.
  template <class Take, class Reduce>
  LRK_DETAIL_INLINE constexpr void replay(rule_id form, const Take& take, const Reduce& reduce) const {
    if (!has_steps(form)) {
      for (item_id item = this->rule_start.at[form]; this->items.at[item] >= 0; ++item)
        take(this->items.at[item]);
      return reduce(this->rule_origin.at[form]);
    }
    for (int i = step_start.at[form]; i < step_start.at[form + 1]; ++i)
      if (const int step = steps.at[i]; step >= 0)
        take(step);
      else
        reduce(-1 - step);
  }

  /// The same from the last move to the first, for a form that `has_steps`.
  template <class Take, class Reduce>
  LRK_DETAIL_INLINE constexpr void replay_backwards(rule_id form, const Take& take,
                                                    const Reduce& reduce) const {
    for (int i = step_start.at[form + 1]; i-- != step_start.at[form];)
      if (const int step = steps.at[i]; step >= 0)
        take(step);
      else
        reduce(-1 - step);
  }

  template <class From, class Visit>
  constexpr void pair_columns(const From& from, Visit& visit) {
    model<Column>::pair_columns(from, visit);
    visit(step_start, from.step_start);
    visit(steps, from.steps);
  }
};

template <class Model>
concept has_forms = requires(const Model& grammar) { grammar.steps; };

/// Turns a right parse by forms into the moves of the plain parser, with 0 for each shift. It follows the
/// rightmost derivation, and so finds them last to first.
template <class Moves, class Plain, class Written>
constexpr Moves plain_moves(const Plain& plain, const Written& written, Moves forms) {
  Moves moves, pending;
  pending.push_back(plain.rule_lhs.at[written.rule_origin.at[forms.back()]]);
  while (!pending.empty()) {
    const int step = pending.back();
    pending.pop_back();
    if (step < plain.terminal_count) {
      moves.push_back(step < 0 ? -1 - step : 0);
      continue;
    }
    const rule_id form = forms.back(), rule = written.rule_origin.at[form];
    forms.pop_back();
    // Where a form has the grammar's own X+ in place of X*, the rules of X+ are turned into those of X*.
    const bool stands_in = plain.rule_lhs.at[rule] != step;
    const rule_id no_items = plain.rules_of.at[plain.rules_start.at[step]];
    if (stands_in && plain.rule_shapes.at[rule] == one_item_rule) pending.push_back(-1 - no_items);
    const auto first = pending.size();
    written.replay(
        form, [&](symbol_id symbol) { pending.push_back(symbol); },
        [&](rule_id reduced) { pending.push_back(-1 - reduced); });
    if (stands_in && plain.rule_shapes.at[rule] == next_item_rule) pending[first] = step;
    if (stands_in) pending.back() = -2 - no_items;
  }
  for (; !moves.empty(); moves.pop_back()) pending.push_back(moves.back());
  return pending;
}

} // namespace lrk::detail
