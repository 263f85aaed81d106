// The action table after precedence, and its conflicts, whatever method made them.
#pragma once

#include <lrk/automaton/action_code.hpp>
#include <lrk/automaton/automaton.hpp>
#include <lrk/grammar/lookahead_code.hpp>

namespace lrk::detail {

struct table_counts {
  method_id method;
  int state_count = 0;
  int row_count = 0;
  int shift_reduce = 0; ///< The conflicts that precedence leaves, counted as Bison counts them.
  int reduce_reduce = 0;
  bool deterministic = true; ///< Whether the productions alone, without precedence, have no conflict.

  constexpr bool has_conflicts() const { return shift_reduce != 0 || reduce_reduce != 0; }
};

/// A cell in which the productions ask for two actions, whether or not precedence then chooses.
struct contested_cell {
  state_id state = 0;
  lookahead_code lookahead = 0;
  bool shifts = false;
  rule_id rules[2]{}; ///< The second only if nothing shifts.
};

/// The first `state_count` rows are the states, indexed by the next terminal. With k > 1, an action that
/// names a later row means "look one token further, in that row". For strong LR a state is the symbol on
/// top of the stack, with the end of input standing for `#`.
///
/// A row is its *entries*, sorted by terminal (shifts, further rows, accepting, and the errors that
/// `nonassoc` leaves), and its *reductions*, each with a set of terminals. No terminal is in two of them.
/// Rows share their lists of entries, as states do their shifts; list 0 is empty.
template <template <class> class Column>
struct action_table : table_counts {
  mistake problem;
  Column<int> entry_list, entry_start;
  Column<symbol_id> entry_terminal;
  Column<action_code> entry_action;
  Column<int> reduction_start;
  Column<rule_id> reduction_rule;
  shared_sets<Column> reduction_terminals;

  contested_cell first_contest; ///< Unless the table is `deterministic`.

  /// The conflicts that remain. Conflict c has the rules `conflict_rules[conflict_start[c], conflict_start[c +
  /// 1])`.
  Column<state_id> conflict_state;
  Column<lookahead_code> conflict_lookahead; ///< Of max(k, 1) digits.
  Column<int> conflict_shifts;               ///< Whether a shift, or accepting, takes part.
  Column<int> conflict_start;
  Column<rule_id> conflict_rules;

  constexpr void note_first_contest(state_id state, lookahead_code lookahead, bool shifts,
                                    const Column<rule_id>& rules) {
    first_contest = {state, lookahead, shifts, {rules.at[0], shifts ? 0 : rules.at[1]}};
    deterministic = false;
  }

  constexpr void add_entry(symbol_id terminal, action_code action) {
    entry_terminal.push(terminal);
    entry_action.push(action);
  }

  constexpr int entries_begin(int row) const { return entry_start.at[entry_list.at[row]]; }
  constexpr int entries_end(int row) const { return entry_start.at[entry_list.at[row] + 1]; }

  /// The first terminal of a conflict's lookahead.
  constexpr symbol_id conflict_token(int conflict, int terminal_count) const {
    return lookahead_terminal(conflict_lookahead.at[conflict], 0, tokens_in_cell(method),
                              digit_bits(terminal_count));
  }

  constexpr action_code action(int row, symbol_id terminal) const {
    for (int i = entries_begin(row), end = entries_end(row); i < end; ++i)
      if (entry_terminal.at[i] == terminal) return entry_action.at[i];
    for (int i = reduction_start.at[row]; i < reduction_start.at[row + 1]; ++i)
      if (reduction_terminals.contains(i, terminal)) return -1 - reduction_rule.at[i];
    return error_action;
  }

  template <class From, class Visit>
  constexpr void pair_columns(const From& from, Visit& visit) {
    static_cast<table_counts&>(*this) = from;
    reduction_terminals.pair_columns(from.reduction_terminals, visit);
    visit(entry_list, from.entry_list);
    visit(entry_start, from.entry_start);
    visit(entry_terminal, from.entry_terminal);
    visit(entry_action, from.entry_action);
    visit(reduction_start, from.reduction_start);
    visit(reduction_rule, from.reduction_rule);
    visit(conflict_state, from.conflict_state);
    visit(conflict_lookahead, from.conflict_lookahead);
    visit(conflict_shifts, from.conflict_shifts);
    visit(conflict_start, from.conflict_start);
    visit(conflict_rules, from.conflict_rules);
  }
};

} // namespace lrk::detail
