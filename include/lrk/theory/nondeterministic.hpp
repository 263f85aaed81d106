// The nondeterministic shift/reduce automaton: every right parse of a short input, for any grammar.
#pragma once

#include <lrk/inspect/grammar_inspector.hpp>

namespace lrk {

/// The longest input of `nondeterministic_parse`.
inline constexpr int max_nondeterministic_tokens = 63;
/// The most moves that `nondeterministic_parse` makes.
inline constexpr int default_max_steps = 100'000;

/// What `nondeterministic_parse` finds.
struct accepting_runs {
  bool accepted = false;      ///< Exact, even when the limit was reached.
  bool limit_reached = false; ///< If so, there are more right parses than are listed; perhaps endlessly many.
  int steps = 0;
  std::vector<std::vector<int>> right_parses; ///< Sorted.
};

namespace detail {

/// Which parts of the input each symbol derives: the table of Cocke, Younger and Kasami, as a least fixed
/// point so that rules may have any form. A set of positions is a word, and so the input is short.
class span_table {
public:
  template <class Model>
  constexpr span_table(const Model& grammar, const id_list& input) : positions_(input.size + 1) {
    ends_.extend(grammar.symbol_count * positions_);
    for (int i = 0; i < input.size; ++i) ends_.at[input.at[i] * positions_ + i] = word{2} << i;
    for (int begin = input.size; begin >= 0; --begin)
      while (apply_rules(grammar, begin)) {
      }
  }

  /// Where a phrase of `symbol` can end that begins at one of `begins`.
  constexpr word ends(symbol_id symbol, word begins) const {
    word found = 0;
    for (; begins != 0; begins &= begins - 1)
      found |= ends_.at[symbol * positions_ + LRK_DETAIL_LOWEST_BIT(begins)];
    return found;
  }
  /// Likewise for the right-hand side of a rule.
  template <class Model>
  constexpr word ends(const Model& grammar, rule_id rule, word begins) const {
    for (item_id item = grammar.rule_start.at[rule]; begins != 0 && grammar.items.at[item] >= 0; ++item)
      begins = ends(grammar.items.at[item], begins);
    return begins;
  }

private:
  int positions_;
  heap_column<word> ends_;

  template <class Model>
  constexpr bool apply_rules(const Model& grammar, int begin) {
    word added = 0;
    for (rule_id rule = grammar.rule_count - 1; rule > 0; --rule) {
      word& known = ends_.at[grammar.rule_lhs.at[rule] * positions_ + begin];
      const word found = ends(grammar, rule, word{1} << begin);
      added |= found & ~known;
      known |= found;
    }
    return added != 0;
  }
};

/// Run forwards, the automaton can reduce an empty rule for ever. So its moves are undone instead, breadth
/// first from the accepting configuration, and only into configurations whose stack derives the input that
/// has been read. Each of those lies on an accepting run, and the search ends if the runs are finitely many.
template <class Model>
class run_finder {
public:
  constexpr run_finder(const Model& grammar, const id_list& input)
      : grammar_(grammar), spans_(grammar, input), length_(input.size) {
    cells_.push({end_of_input, bottom, 1});
  }

  constexpr accepting_runs find(int max_steps) {
    accepting_runs runs;
    runs.accepted = (spans_.ends(grammar_.start, 1) >> length_ & 1) != 0;
    if (runs.accepted) configurations_.push({pushed(bottom, grammar_.start), length_, 0, 0});
    for (int next = 0; next < configurations_.size; ++next)
      if (configurations_.at[next].top == bottom)
        runs.right_parses.push_back(right_parse_from(next));
      else if (configurations_.size > max_steps)
        runs.limit_reached = true;
      else
        undo_moves(next);
    runs.steps = runs.accepted ? configurations_.size - 1 : 0;
    runs.right_parses = sorted(runs.right_parses);
    return runs;
  }

private:
  static constexpr int bottom = 0;

  struct stack_cell {
    symbol_id symbol;
    int below;
    word reaches; ///< The lengths of the input's prefixes that the stack up to here derives.
  };
  struct configuration {
    int top;
    int position;
    rule_id reduces; ///< The move that leads on to `successor`; 0 for a shift.
    int successor;
  };

  const Model& grammar_;
  span_table spans_;
  int length_;
  heap_column<stack_cell> cells_;
  heap_column<configuration> configurations_;

  constexpr int pushed(int top, symbol_id symbol) {
    cells_.push({symbol, top, spans_.ends(symbol, cells_.at[top].reaches)});
    return cells_.size - 1;
  }

  constexpr void undo_moves(int from) {
    const int position = configurations_.at[from].position;
    const stack_cell top = cells_.at[configurations_.at[from].top];
    if (top.symbol < grammar_.terminal_count) return configurations_.push({top.below, position - 1, 0, from});
    for (int i = grammar_.rules_start.at[top.symbol]; i < grammar_.rules_start.at[top.symbol + 1]; ++i) {
      const rule_id rule = grammar_.rules_of.at[i];
      if ((spans_.ends(grammar_, rule, cells_.at[top.below].reaches) >> position & 1) == 0) continue;
      int stack = top.below;
      for (item_id item = grammar_.rule_start.at[rule]; grammar_.items.at[item] >= 0; ++item)
        stack = pushed(stack, grammar_.items.at[item]);
      configurations_.push({stack, position, rule, from});
    }
  }

  constexpr std::vector<int> right_parse_from(int first) const {
    std::vector<int> rules;
    for (int i = first; i != 0; i = configurations_.at[i].successor)
      if (configurations_.at[i].reduces != 0) rules.push_back(configurations_.at[i].reduces);
    return rules;
  }
};

} // namespace detail

/// The accepting runs on `tokens`, which are terminals by name. A step is one move; the search stops at the
/// first configuration that it meets after `max_steps` of them.
/// Errors: too many tokens, or an unknown one, throw `inspection_error`.
/// Cost: bounded by `max_steps`.
template <inspectable Grammar>
constexpr accepting_runs nondeterministic_parse(const Grammar& grammar, const symbol_string& tokens,
                                                int max_steps = default_max_steps) {
  if (tokens.size() > max_nondeterministic_tokens)
    detail::refuse::limit_is_reached("the nondeterministic automaton's input", max_nondeterministic_tokens,
                                     "tokens");
  const auto& model = detail::source_of(grammar).grammar();
  return detail::run_finder(model, detail::terminals_named(model, tokens)).find(max_steps);
}

} // namespace lrk
