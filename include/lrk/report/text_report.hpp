// The report as plain text, and the automaton in Graphviz's DOT.
#pragma once

#include <lrk/report/counterexamples.hpp>
#include <lrk/report/table_view.hpp>

namespace lrk::detail {

using text_rows = std::vector<std::vector<std::string>>;

/// Wider tables cannot be read as a grid; each state lists its actions in any case.
inline bool fits_a_grid(const table_view& view) {
  return view.columns().size() + view.goto_columns().size() <= 64 && view.rows().size() <= 400;
}

inline std::string action_grid(const table_view& view) {
  const std::size_t actions = view.columns().size();
  text_rows rows{{view.subject.is_strong() ? "Top" : "State", "|"}};
  for (const lookahead_code column : view.columns()) rows[0].push_back(view.lookahead_text(column));
  if (!view.goto_columns().empty()) rows[0].emplace_back("|");
  for (const symbol_id symbol : view.goto_columns()) rows[0].push_back(view.name(symbol));
  for (const state_id state : view.rows()) {
    auto cells = view.cells(state);
    std::vector<std::string> row{row_name(view.subject, state), "|"};
    row.reserve(actions + view.goto_columns().size() + 3);
    for (const lookahead_code column : view.columns()) {
      std::vector<std::string> words;
      for (const action_code action : cells[column]) words.push_back(view.action_text(action));
      row.push_back(join_words(words, "/"));
    }
    if (!view.goto_columns().empty()) row.emplace_back("|");
    for (const symbol_id symbol : view.goto_columns()) {
      const state_id target = view.subject.states().successor(state, symbol);
      row.push_back(target == no_state ? "" : std::to_string(target));
    }
    rows.push_back(std::move(row));
  }
  return aligned(rows, "  ");
}

inline std::string action_in_words(const table_view& view, action_code action) {
  if (action == error_action) return "error (nonassoc)";
  if (action == accept_action) return "accept";
  if (action > 0) return view.subject.is_strong() ? "shift" : "shift " + std::to_string(action);
  return "reduce " + std::to_string(-1 - action);
}

inline std::string state_text(const table_view& view, state_id state) {
  text_rows items;
  for (const table_view::shown_item& each : view.items(state))
    items.push_back({(each.in_kernel ? "  " : "+ ") + item_text(view.grammar, each.item),
                     each.lookaheads.empty() ? "" : '[' + each.lookaheads + ']'});
  text_rows actions;
  for (const table_view::action_line& line : view.action_lines(state))
    actions.push_back({action_in_words(view, line.action),
                       "on " + line.lookaheads + (line.loses ? "  (loses a conflict)" : "")});
  for (const state_id target : view.successors(state, false))
    actions.push_back({"goto " + std::to_string(target), "on " + view.entering_name(target)});
  return "  " + state_title(view.subject, state) + '\n' + aligned(items, "  ") + aligned(actions, "      ");
}

/// Says how many conflicts were left unexplained, if any.
inline std::string unexplained_note(const table_view& view, std::size_t explained) {
  const std::size_t rest = static_cast<std::size_t>(view.table.conflict_state.size) - explained;
  return rest == 0 ? "" : "Further conflicts, marked in their states only: " + std::to_string(rest) + ".";
}

inline std::string write_text_report(const report_subject& subject, conflict_options options) {
  const table_view view(subject);
  text_writer out;
  out << view.summary() << '\n';
  if (view.table.conflict_state.size != 0) {
    const std::vector<conflict_report> conflicts = find_counterexamples(subject, options);
    out << "\nConflicts\n";
    for (const conflict_report& conflict : conflicts) out << '\n' << to_string(conflict);
    if (const std::string note = unexplained_note(view, conflicts_in(conflicts)); !note.empty())
      out << '\n' << note << '\n';
  }
  text_rows rules;
  for (rule_id rule = 0; rule < view.grammar.rule_count; ++rule)
    rules.push_back({std::to_string(rule), production_text(view.grammar, rule)});
  out << "\nRules\n\n"
      << aligned(rules, "  ") << "\nSets\n\n"
      << aligned(view.set_rows(), "  ") << "\nStates\n";
  for (const state_id state : view.rows()) out << '\n' << state_text(view, state);
  out << "\nTable\n\n"
      << (fits_a_grid(view) ? action_grid(view) : "  Too large for a grid; see each state's actions.\n");
  return out.text;
}

/// Gotos are dashed; states with a conflict are red, and the accepting state has a double border.
inline std::string write_automaton_dot(const report_subject& subject) {
  if (subject.is_strong()) {
    const method_id plain = lr0::id;
    written_tables built{build_tables(subject.grammar, plain), plain, std::nullopt, {}};
    if (built.table.problem) refuse::limit_is_reached(built.table.problem.text.view());
    built.table.conflict_state.size = 0; // Those of LR(0) are not the strong table's.
    return write_automaton_dot({subject.grammar, {}, shared(std::move(built)), subject.style});
  }
  const table_view view(subject);
  text_writer out;
  out << "digraph automaton {\n  rankdir=LR;\n"
         "  node [shape=box, style=\"rounded,filled\", fillcolor=\"#f4f6fa\", fontname=\"monospace\", fontsize=11];\n"
         "  edge [fontname=\"monospace\", fontsize=11, color=\"#556070\"];\n";
  for (const state_id state : view.rows()) {
    out << "  " << state << " [label=\"State " << state << "\\n\"";
    bool accepts = false;
    for (const table_view::shown_item& each : view.items(state)) {
      const std::string lookaheads = each.lookaheads.empty() ? "" : "  [" + each.lookaheads + ']';
      // Graphviz limits the length of one quoted string, but joins several.
      out << " + \"" << dot_escaped(clipped(item_text(view.grammar, each.item) + lookaheads, 200)) << "\\l\"";
      accepts |= view.grammar.is_accepting(each.item);
    }
    out << (accepts ? ", peripheries=2" : "")
        << (view.has_conflict(state) ? ", color=\"#b3261e\", fillcolor=\"#fdecea\"" : "") << "];\n";
    for (const state_id target : view.successors(state, true))
      out << "  " << state << " -> " << target << " [label=\""
          << dot_escaped(clipped(view.entering_name(target), 200))
          << (subject.states().symbol.at[target] >= view.grammar.terminal_count ? "\", style=dashed];\n"
                                                                                : "\"];\n");
  }
  return (out << "}\n").text;
}

} // namespace lrk::detail
