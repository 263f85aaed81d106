// The rows, columns, items and sets that the text, the DOT and the page all show.
#pragma once

#include <algorithm>
#include <map>

#include <lrk/report/item_graph.hpp>
#include <lrk/report/numbered.hpp>
#include <lrk/report/subject.hpp>
#include <lrk/report/text_writer.hpp>

namespace lrk::detail {

class table_view {
public:
  /// The winner first, and then what lost a conflict to it.
  using cell = std::vector<action_code>;
  struct shown_item {
    item_id item;
    bool in_kernel;
    std::string lookaheads;
  };
  /// An action, and all the lookaheads on which one state has it.
  struct action_line {
    action_code action;
    bool loses;
    std::string lookaheads;
  };

  const report_subject& subject;
  const shown_model& grammar;
  const action_table<heap_column>& table;

  explicit table_view(const report_subject& about)
      : subject(about), grammar(about.grammar), table(about.table()), strings_(about.built->strings),
        digits_(std::max(strings_.digits, 1)), bits_(digit_bits(grammar.terminal_count)) {
    for (symbol_id symbol = 0; symbol < grammar.symbol_count; ++symbol)
      names_.push_back(symbol_text(grammar, symbol));
    columns_.assign(strings_.cell_lookahead.at, strings_.cell_lookahead.at + strings_.cell_lookahead.size);
    for (symbol_id terminal = 0; terminal < grammar.terminal_count && strings_.digits == 0; ++terminal)
      if (terminal == end_of_input || grammar.reachable.at[terminal])
        columns_.push_back(static_cast<lookahead_code>(terminal));
    // Textbooks put the end of input last; it is code 0, so subtracting 1 makes it the largest.
    std::sort(columns_.begin(), columns_.end(),
              [](lookahead_code a, lookahead_code b) { return a - 1 < b - 1; });
    columns_.erase(std::unique(columns_.begin(), columns_.end()), columns_.end());
    for (symbol_id symbol = grammar.terminal_count + 1; symbol < grammar.symbol_count; ++symbol)
      if (!subject.is_strong() && grammar.reachable.at[symbol]) goto_columns_.push_back(symbol);
    for (state_id state = 0; state < table.state_count; ++state)
      if (!subject.is_strong() || state == 0 ||
          (state != grammar.terminal_count && grammar.reachable.at[state]))
        rows_.push_back(state);
    for (int i = 0; i < table.conflict_state.size; ++i) conflicts_.emplace(table.conflict_state.at[i], i);
  }

  const std::string& name(symbol_id symbol) const { return names_[symbol]; }
  const std::vector<state_id>& rows() const { return rows_; }
  const std::vector<lookahead_code>& columns() const { return columns_; }
  const std::vector<symbol_id>& goto_columns() const { return goto_columns_; }
  int digits() const { return digits_; }
  bool has_conflict(state_id state) const { return conflicts_.contains(state); }

  std::string lookahead_text(lookahead_code code) const {
    std::vector<std::string> words;
    for (int i = 0; i < digits_; ++i) {
      const symbol_id terminal = lookahead_terminal(code, i, digits_, bits_);
      words.push_back(name(terminal));
      if (terminal == end_of_input) break;
    }
    return join_words(words);
  }
  /// `s4`, `r2` or `acc`; `err` is what `nonassoc` leaves.
  std::string action_text(action_code action) const {
    if (action == error_action || action == accept_action) return action == error_action ? "err" : "acc";
    return action < 0            ? 'r' + std::to_string(-1 - action)
           : subject.is_strong() ? "s"
                                 : 's' + std::to_string(action);
  }

  std::string summary() const {
    text_writer out;
    write_method(out, table.method) << ": " << grammar.rule_count - 1
                                    << (grammar.rule_count == 2 ? " rule, " : " rules, ") << rows_.size()
                                    << (subject.is_strong() ? " rows, " : " states, ");
    write_conflict_counts(out, table.shift_reduce, table.reduce_reduce);
    const bool allowed = grammar.options.tolerates(table.method, table.shift_reduce, table.reduce_reduce);
    if (grammar.options.expects) out << (allowed ? ", as expected" : ", which is not what the grammar expects");
    return out.text;
  }

  std::map<lookahead_code, cell> cells(state_id state) const {
    std::map<lookahead_code, cell> row;
    if (strings_.digits != 0) {
      for (int i = strings_.cell_start.at[state]; i < strings_.cell_start.at[state + 1]; ++i)
        row[strings_.cell_lookahead.at[i]] = {strings_.cell_action.at[i]};
    } else {
      for (int i = table.entries_begin(state); i < table.entries_end(state); ++i)
        row[static_cast<lookahead_code>(table.entry_terminal.at[i])] = {table.entry_action.at[i]};
      const shared_sets<heap_column>& sets = table.reduction_terminals;
      for (int i = table.reduction_start.at[state]; i < table.reduction_start.at[state + 1]; ++i)
        for (symbol_id terminal = sets.next(i, 0); terminal >= 0; terminal = sets.next(i, terminal + 1))
          row[static_cast<lookahead_code>(terminal)] = {-1 - table.reduction_rule.at[i]};
    }
    for (auto [entry, end] = conflicts_.equal_range(state); entry != end; ++entry) {
      cell& actions = row[table.conflict_lookahead.at[entry->second]];
      for (int i = table.conflict_start.at[entry->second]; i < table.conflict_start.at[entry->second + 1]; ++i)
        if (const action_code action = -1 - table.conflict_rules.at[i]; actions.empty() || action != actions[0])
          actions.push_back(action);
    }
    return row;
  }

  /// Shifts come first, in the order of their lookaheads.
  std::vector<action_line> action_lines(state_id state) const {
    std::vector<action_line> lines;
    std::map<std::pair<action_code, bool>, std::size_t> line_of;
    for (const auto& [lookahead, actions] : cells(state))
      for (std::size_t i = 0; i < actions.size(); ++i) {
        const auto [entry, is_new] = line_of.try_emplace({actions[i], i > 0}, lines.size());
        if (is_new) lines.push_back({actions[i], i > 0, ""});
        (lines[entry->second].lookaheads += is_new ? "" : separator()) += lookahead_text(lookahead);
      }
    std::vector<action_line> shifts_first;
    for (const bool shifts : {true, false})
      for (const action_line& line : lines)
        if ((line.action > 0) == shifts) shifts_first.push_back(line);
    return shifts_first;
  }

  /// The states that `state` leads to, by nonterminals and, if asked, by terminals.
  std::vector<state_id> successors(state_id state, bool with_shifts) const {
    if (subject.is_strong()) return {};
    return successors_of(subject.states(), state, with_shifts);
  }
  const std::string& entering_name(state_id state) const { return name(subject.states().symbol.at[state]); }

  /// Large grammars' closures would bury their kernels, so only their completed items are kept.
  bool shows_closures() const { return grammar.rule_count <= 60; }

  /// Lookaheads are given where they tell states apart, or decide a reduction of a small grammar.
  std::vector<shown_item> items(state_id state) const {
    if (subject.is_strong()) return {};
    const automaton<heap_column>& states = subject.states();
    const int kernel_size = states.kernel_start.at[state + 1] - states.kernel_start.at[state];
    const heap_column<item_id> closure = items_of_state(grammar, states, state);
    std::vector<shown_item> shown;
    for (int i = 0; i < closure.size; ++i) {
      const item_id item = closure.at[i];
      const bool completed = grammar.items.at[item] < 0;
      if (i >= kernel_size && !completed && !shows_closures()) continue;
      shown.push_back({item, i < kernel_size, ""});
      if (table.method.k > 0 && (table.method.family == method_family::lr || (completed && shows_closures())))
        shown.back().lookaheads =
            node_text(i < kernel_size ? states.kernel_start.at[state] + i : goto_node(state, item));
    }
    return shown;
  }

  /// A heading, and then FIRST and FOLLOW of each nonterminal; for strong LR also EFF, and BEFORE.
  std::vector<std::vector<std::string>> set_rows() const {
    const int k = grammar.symbol_count > 100 ? 1 : digits_;
    const grammar_sets sets(grammar, k, default_max_strings);
    const std::string subscript = k > 1 ? '_' + std::to_string(k) : "";
    std::vector<std::vector<std::string>> rows{{"Symbol", "FIRST" + subscript, "FOLLOW" + subscript}};
    if (subject.is_strong()) rows[0].insert(rows[0].end(), {"EFF" + subscript, "BEFORE"});
    for (symbol_id symbol = grammar.terminal_count + 1; symbol < grammar.symbol_count; ++symbol) {
      const std::string_view own = name_of(grammar, symbol);
      rows.push_back(
          {name(symbol), set_text(sets.first({own}), k, false), set_text(sets.follow(own), k, true)});
      if (!subject.is_strong()) continue;
      std::vector<std::string> before;
      const id_list found = before_of(grammar, symbol);
      before.reserve(static_cast<std::size_t>(found.size));
      for (int i = 0; i < found.size; ++i) before.push_back(row_name(subject, found.at[i]));
      rows.back().insert(rows.back().end(), {set_text(sets.eff({own}), k, false), join_words(before)});
    }
    return rows;
  }

private:
  const lookahead_strings<heap_column>& strings_;
  int digits_, bits_;
  numbered<std::string> names_;
  std::vector<state_id> rows_;
  std::vector<lookahead_code> columns_;
  std::vector<symbol_id> goto_columns_;
  std::multimap<state_id, int> conflicts_;

  std::string_view separator() const { return digits_ > 1 ? " | " : " "; }

  /// The node that holds the lookaheads of a predicted item; `lookahead_rows` explains the numbering.
  int goto_node(state_id state, item_id item) const {
    const automaton<heap_column>& states = subject.states();
    int i = states.goto_start.at[state];
    while (states.symbol.at[states.goto_target.at[i]] != grammar.rule_lhs.at[grammar.item_rule.at[item]]) ++i;
    return states.kernel.size + i;
  }

  std::string node_text(int node) const {
    std::vector<std::string> words;
    for_each_lookahead(strings_, subject.built->rows, node,
                       [&](lookahead_code code) { words.push_back(lookahead_text(code)); });
    return join_words(words, separator());
  }

  static std::string set_text(const string_set& set, int k, bool input_ends) {
    std::vector<std::string> strings;
    for (const symbol_string& terminals : set) {
      std::vector<std::string> words(terminals.begin(), terminals.end());
      if (input_ends && count_of(words) < k) words.emplace_back("$");
      strings.push_back(words.empty() ? "ε" : printable(join_words(words)));
    }
    return join_words(strings, k > 1 ? " | " : " ");
  }
};

} // namespace lrk::detail
