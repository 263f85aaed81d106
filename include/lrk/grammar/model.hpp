// The plain model of an augmented grammar, which every later stage reads.
#pragma once

#include <lrk/grammar/draft.hpp>
#include <lrk/support/token_set.hpp>

namespace lrk::detail {

// Aliases, not distinct types: a wrapper's every use would be a call for the constant evaluator.
using symbol_id = int;
using rule_id = int;
using item_id = int;
using state_id = int;

inline constexpr int max_terminals = token_set::capacity;
inline constexpr symbol_id no_symbol = -1;
inline constexpr int no_entry = -1;

struct model_counts {
  settings options;
  int terminal_count = 0; ///< Terminals come first: the end of input, `error`, then the grammar's own.
  int symbol_count = 0;   ///< The first nonterminal, numbered `terminal_count`, is S'.
  int rule_count = 0;     ///< Rule 0 is S' -> S; the written rules follow, and then the helpers.
  int written_rule_count = 0;
  symbol_id start = 0;
  int entry_count = 0;      ///< With the start symbol, if there are others; otherwise 0. See entry_rules.hpp.
  bool cyclic = false;      ///< Whether some nonterminal derives itself alone.
  bool recovers = false;    ///< Whether a reachable rule uses `error`.
  bool has_inlined = false; ///< Whether anything is always written out: an inlined rule, `~X` or `@X`.
  bool captures = false;    ///< Whether there is an `@X`.
  char spaced_operator = 0; ///< See `draft::spaced_operator`.
};

/// All right-hand sides lie in `items`, each followed by `-1 - rule`. An *item* is an index into it, and
/// the entry there is the symbol after the dot. With the rules 0: S' -> S and 1: S -> 'a' S:
///
///     item    0   1   2    3   4
///     entry   S  -1  'a'   S  -2
template <template <class> class Column>
struct model : model_counts {
  Column<char> names; ///< Symbol s is named `names[name_start[s], name_start[s + 1])`.
  Column<int> name_start;
  Column<char> labels; ///< How errors show each terminal, in order, each ended by a zero.

  Column<symbol_id> rule_lhs;
  Column<item_id> rule_start; ///< One more entry than there are rules.
  Column<int> items;
  Column<rule_id> item_rule;
  Column<int> rest_nullable; ///< Whether all that follows the dot of an item is nullable.

  Column<int> rules_start; ///< The rules of symbol s are `rules_of[rules_start[s], rules_start[s + 1])`.
  Column<rule_id> rules_of;
  Column<int> nullable, reachable;

  Column<int> terminal_level, rule_level; ///< Precedence, from 1; 0 is none.
  Column<associativity> level_side;       ///< By level; entry 0 is unused.

  // What settles an ambiguity: pairs of a rule and its `%dprec`, and of a nonterminal and the declaration of
  // its `merge`. A grammar that is written out has none; those of the plain one hold.
  Column<int> ranks, merges;

  // How the rules were written, which matters only for writing them out: see form_writer.hpp.
  Column<int> rule_shapes;
  Column<rule_id> rules_with_prec;
  Column<symbol_id> inlined;
  Column<rule_id> rule_origin; ///< Once they are written out: the plain rule of which each is a form.

  constexpr rule_id origin_of(rule_id rule) const {
    return rule_origin.size == 0 ? rule : rule_origin.at[rule];
  }
  constexpr bool is_helper(rule_id rule) const { return rule_shapes.at[rule] != written_rule; }
  constexpr int shape_of(symbol_id nonterminal) const {
    return rule_shapes.at[rules_of.at[rules_start.at[nonterminal]]];
  }
  constexpr int rule_length(rule_id rule) const { return rule_start.at[rule + 1] - rule_start.at[rule] - 1; }

  /// Whether it is rule 0 or an entry's. Those only say what a sentence is: a parser accepts where it would
  /// reduce by one, and none is ever written out.
  constexpr bool is_augmenting(rule_id rule) const {
    return rule == 0 || (entry_count != 0 && rule_lhs.at[rule] == items.at[0]);
  }
  constexpr bool is_accepting(item_id item) const {
    return items.at[item] < 0 && is_augmenting(item_rule.at[item]);
  }
  /// The nonterminal of an entry. Entry 0 is the start symbol.
  constexpr symbol_id entry_symbol(int entry) const {
    return entry == 0 ? start : items.at[completed_entry(entry) - 1];
  }
  /// The item by which a state accepts, given the symbol that leads to it.
  constexpr item_id accepting_item_after(symbol_id symbol) const {
    for (int entry = 0; entry < entry_count; ++entry)
      if (entry_symbol(entry) == symbol) return completed_entry(entry);
    return 1; // S' -> S .
  }
  constexpr item_id completed_entry(int entry) const {
    return rule_start.at[rules_of.at[rules_start.at[items.at[0]] + entry] + 1] - 1;
  }
  /// The number of the entry with this name, or `no_entry`.
  constexpr int find_entry(std::string_view name) const {
    for (int entry = 0; entry < entry_count; ++entry) {
      const int first = name_start.at[entry_symbol(entry)], last = name_start.at[entry_symbol(entry) + 1];
      if (name == std::string_view(names.at + first, static_cast<std::size_t>(last - first))) return entry;
    }
    return no_entry;
  }

  /// Copies the counts of `from`, and calls `visit(own, other)` on each column and the same column of `from`.
  template <class From, class Visit>
  constexpr void pair_columns(const From& from, Visit& visit) {
    static_cast<model_counts&>(*this) = from;
    visit(names, from.names);
    visit(name_start, from.name_start);
    visit(labels, from.labels);
    visit(rule_lhs, from.rule_lhs);
    visit(rule_start, from.rule_start);
    visit(items, from.items);
    visit(item_rule, from.item_rule);
    visit(rest_nullable, from.rest_nullable);
    visit(rules_start, from.rules_start);
    visit(rules_of, from.rules_of);
    visit(nullable, from.nullable);
    visit(reachable, from.reachable);
    visit(terminal_level, from.terminal_level);
    visit(rule_level, from.rule_level);
    visit(level_side, from.level_side);
    visit(rule_shapes, from.rule_shapes);
    visit(rules_with_prec, from.rules_with_prec);
    visit(inlined, from.inlined);
    visit(rule_origin, from.rule_origin);
    visit(ranks, from.ranks);
    visit(merges, from.merges);
  }
};

template <class Out, class Model>
constexpr Out& write_symbol(Out& out, const Model& grammar, symbol_id symbol) {
  return write_range(out, grammar.names, grammar.name_start.at[symbol], grammar.name_start.at[symbol + 1]);
}

/// Writes `A -> α . β`; with a `dot` outside the rule, `A -> α β`.
template <class Out, class Model>
constexpr Out& write_rule(Out& out, const Model& grammar, rule_id rule, item_id dot = -1) {
  write_symbol(out, grammar, grammar.rule_lhs.at[rule]) << " ->";
  for (item_id item = grammar.rule_start.at[rule]; item < grammar.rule_start.at[rule + 1]; ++item) {
    if (item == dot) out << " .";
    if (grammar.items.at[item] >= 0) {
      out << ' ';
      write_symbol(out, grammar, grammar.items.at[item]);
    }
  }
  if (grammar.rule_length(rule) == 0 && dot < 0) out << " %empty";
  return out;
}

template <class Out, class Model>
constexpr Out& write_item(Out& out, const Model& grammar, item_id item) {
  return write_rule(out, grammar, grammar.item_rule.at[item], item);
}

} // namespace lrk::detail
