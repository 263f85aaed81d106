// Explains each conflict of a table by derivations.
#pragma once

#include <algorithm>

#include <lrk/report/ambiguity_search.hpp>
#include <lrk/report/remedies.hpp>

namespace lrk::detail {

/// FIRST_1 of each symbol, without the empty string.
inline shared_sets<heap_column> first_terminals(const shown_model& grammar) {
  shared_sets<heap_column> first;
  set_solver<heap_column> solver(grammar.symbol_count, grammar.terminal_count);
  for (symbol_id terminal = 0; terminal < grammar.terminal_count; ++terminal) solver.insert(terminal, terminal);
  for (rule_id rule = 0; rule < grammar.rule_count; ++rule)
    for (item_id item = grammar.rule_start.at[rule]; grammar.items.at[item] >= 0; ++item) {
      solver.include(grammar.rule_lhs.at[rule], grammar.items.at[item]);
      if (!grammar.nullable.at[grammar.items.at[item]]) break;
    }
  work_meter unlimited{1LL << 62};
  solver.solve(first, unlimited);
  return first;
}

/// The LR(0) automaton, for a strong LR table, which has none of its own.
inline automaton<heap_column> lr0_states(const shown_model& grammar) {
  automaton<heap_column> states = complete(lr0_builder<heap_column>(grammar));
  if (states.problem) refuse::limit_is_reached(states.problem.text.view());
  return states;
}

class conflict_explainer {
public:
  conflict_explainer(const report_subject& subject, conflict_options options)
      : subject_(subject), grammar_(subject.grammar), options_(options),
        own_states_(subject.is_strong() ? lr0_states(grammar_) : automaton<heap_column>{}),
        graph_(grammar_, subject.is_strong() ? own_states_ : subject.states()),
        first_(first_terminals(grammar_)), no_lookahead_(grammar_, {}), remedies_(subject) {}

  std::vector<conflict_report> explain_all() {
    const action_table<heap_column>& table = subject_.table();
    std::vector<conflict_cell> cells;
    std::vector<conflict_report> reports;
    std::vector<int> explained;
    std::map<word, int> causes;
    bool ambiguous = false;
    for (int i = 0; i < table.conflict_state.size; ++i) {
      const auto [known, is_new] = causes.try_emplace(cause_of(grammar_, table, i), count_of(causes));
      if (options_.one_for_each_cause && !is_new) {
        if (known->second < count_of(reports)) add_alike(reports[static_cast<std::size_t>(known->second)], i);
      } else if (count_of(reports) < options_.max_conflicts) {
        explained.push_back(i);
        cells.push_back(read_conflict(grammar_, subject_.states(), table, graph_.yields.uses, i));
        reports.push_back(explain(cells.back()));
        reports.back().cause = known->second;
        ambiguous |= reports.back().ambiguous;
      }
    }
    // No method is strong enough for an ambiguous grammar.
    const std::string_view stronger = ambiguous ? "" : sufficient_method(grammar_, table, subject_.style);
    for (std::size_t i = 0; i < reports.size(); ++i)
      reports[i].remedy = remedies_.remedy(reports[i], explained[i], cells[i], stronger);
    return reports;
  }

private:
  using places = std::vector<state_item>;
  struct example {
    partial_tree tree;
    std::vector<state_id> stack;
  };

  const report_subject& subject_;
  const shown_model& grammar_;
  conflict_options options_;
  automaton<heap_column> own_states_;
  item_graph graph_;
  shared_sets<heap_column> first_;
  lookahead_chart no_lookahead_;
  remedy_finder remedies_;

  void add_alike(conflict_report& report, int conflict) const {
    const std::string token =
        symbol_text(grammar_, subject_.table().conflict_token(conflict, grammar_.terminal_count));
    ++report.alike;
    if (std::count(report.alike_tokens.begin(), report.alike_tokens.end(), token) == 0)
      report.alike_tokens.push_back(token);
  }

  conflict_report explain(const conflict_cell& cell) {
    const method_id method = subject_.table().method;
    conflict_report report;
    report.state = cell.state;
    report.state_name = state_title(subject_, cell.state);
    report.shifts = cell.shifts;
    std::vector<symbol_id> lookahead(cell.lookahead.at, cell.lookahead.at + cell.lookahead.size);
    report.lookahead = names(lookahead);
    const auto input = shortest_input(grammar_, subject_.states(), graph_.yields, method, cell.state, 1'000);
    for (int i = input.size - 1; i >= 0; --i) report.input.push_back(symbol_text(grammar_, input.at[i]));

    std::vector<places> starts;
    if (cell.shifts) {
      starts.push_back(grammar_.is_accepting(cell.first_item())
                           ? places_before(cell.state, grammar_.items.at[cell.first_item()])
                           : places_before(cell.state, lookahead[0]));
      report.choices.push_back(choice_of(cell.first_item()));
    }
    for (int i = 0; i < cell.completed.size; ++i) {
      starts.push_back(places_before(cell.state, grammar_.items.at[cell.completed.at[i]]));
      report.choices.push_back(choice_of(cell.completed.at[i]));
    }
    add_examples(report, starts, lookahead_chart(grammar_, std::move(lookahead)));
    return report;
  }

  /// The items with the entry `next` in the states that the table's row stands for.
  places places_before(int row, int next) {
    places found;
    for (state_id state = 0; state < graph_.states.state_count; ++state)
      if (row == (subject_.is_strong() && state != 0 ? graph_.states.symbol.at[state] : state))
        for (const item_id item : graph_.items_before(state, next)) found.push_back({state, item});
    return found;
  }

  void add_examples(conflict_report& report, const std::vector<places>& starts, const lookahead_chart& chart) {
    // The last choice is a reduction, which few contexts allow. The others take its stack if they can.
    std::vector<std::optional<example>> examples(starts.size());
    std::vector<state_id> stack;
    for (std::size_t i = starts.size(); i-- > 0;) {
      if (!stack.empty()) examples[i] = find_example(starts[i], chart, stack);
      if (!examples[i]) examples[i] = find_example(starts[i], chart);
      if (examples[i]) {
        if (stack.empty()) stack = examples[i]->stack;
        report.choices[i] = choice_of(examples[i]->tree, true);
        if (i != 0) try_losing_choice(report, examples[i]->tree);
      } else if (const std::optional<example> other = find_example(starts[i], no_lookahead_)) {
        report.choices[i] = choice_of(other->tree, false);
      }
    }
    if (!examples[0] || !examples[1] || options_.search_steps <= 0) return;
    ambiguity_search search(graph_, chart, first_, examples[1]->stack);
    if (const auto trees = search.run(starts[0], starts[1], options_.search_steps)) {
      report.ambiguous = true;
      for (std::size_t i = 0; i < 2; ++i) report.choices[i] = choice_of((*trees)[i], true);
    }
    for (std::size_t i = 0; i < 2 && !report.ambiguous; ++i)
      if (const std::optional<example> other = second_reading(*examples[1 - i], starts[i])) {
        report.ambiguous = true;
        report.choices[i] = choice_of(other->tree, true);
      }
  }

  /// Records the sentence of `tree`, which needs an action that loses the conflict, as lost. The parser is
  /// tried on it first, since it may accept the sentence by another tree.
  void try_losing_choice(conflict_report& report, const partial_tree& tree) const {
    const partial_tree::sentence whole = tree.completed(graph_.yields);
    if (!whole.right_parse.empty() && !remedies_.accepts(whole.tokens))
      report.lost_sentence = whole.tokens.empty() ? std::vector<std::string>{"ε"} : names(whole.tokens);
  }

  std::optional<example> find_example(const places& starts, const lookahead_chart& chart,
                                      const std::vector<state_id>& stack = {}) {
    std::optional<derivation_context> context = context_search(graph_, chart, stack).around_item(starts);
    if (!context) return std::nullopt;
    partial_tree tree(grammar_);
    context->enclose(tree, chart);
    return example{std::move(tree), std::move(context->stack)};
  }

  /// Another tree for the sentence of `known`: one with the same stack at the conflict, and all the rest of
  /// the sentence as its lookahead. This finds ambiguities that span more rules than the search can reach.
  std::optional<example> second_reading(const example& known, const places& starts) {
    constexpr std::size_t longest_rest = 16; // The chart is cubic in it.
    const partial_tree::sentence whole = known.tree.completed(graph_.yields);
    if (whole.right_parse.empty() || whole.tokens.size() - whole.position > longest_rest) return std::nullopt;
    std::vector<symbol_id> rest(whole.tokens.begin() + static_cast<std::ptrdiff_t>(whole.position),
                                whole.tokens.end());
    rest.push_back(end_of_input);
    return find_example(starts, lookahead_chart(grammar_, std::move(rest)), known.stack);
  }

  conflict_choice choice_of(item_id dotted) const {
    const rule_id rule = grammar_.item_rule.at[dotted];
    conflict_choice choice;
    choice.action = grammar_.is_accepting(dotted)   ? action_kind::accept
                    : grammar_.items.at[dotted] < 0 ? action_kind::reduce
                                                    : action_kind::shift;
    choice.dotted = {rule, dotted - grammar_.rule_start.at[rule]};
    choice.item_text = item_text(grammar_, dotted);
    return choice;
  }

  conflict_choice choice_of(const partial_tree& tree, bool follows) const {
    conflict_choice choice = choice_of(tree.conflict_item());
    partial_tree::sentence whole = tree.completed(graph_.yields);
    const rule_id rule = std::max(tree.written_rule(), 0);
    if (const std::string written = production_text(subject_.plain, grammar_.origin_of(rule));
        rule != 0 && written != production_text(grammar_, choice.dotted.rule))
      choice.written_rule = written;
    choice.lookahead_follows = follows;
    choice.derivation = tree.drawn();
    choice.sentence = names(whole.tokens);
    choice.position = whole.position;
    choice.right_parse = std::move(whole.right_parse);
    return choice;
  }

  std::vector<std::string> names(const std::vector<symbol_id>& symbols) const {
    std::vector<std::string> spelled;
    spelled.reserve(symbols.size());
    for (const symbol_id symbol : symbols) spelled.push_back(symbol_text(grammar_, symbol));
    return spelled;
  }
};

inline std::vector<conflict_report> find_counterexamples(const report_subject& subject,
                                                         conflict_options options) {
  if (subject.table().conflict_state.size == 0 || options.max_conflicts <= 0) return {};
  return conflict_explainer(subject, options).explain_all();
}

} // namespace lrk::detail
