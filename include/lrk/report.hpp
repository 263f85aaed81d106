// Reports on `lrk::tables<G, M>` and on tables built at run time: counterexamples, text, Graphviz, HTML, and
// random sentences. All of it runs at run time. A limit that is reached throws `inspection_error`.
#pragma once

#include <lrk/support/hide_macros.hpp>

#include <lrk/report/forest_text.hpp>
#include <lrk/report/html_report.hpp>
#include <lrk/report/sample.hpp>

namespace lrk {

/// The conflicts that precedence leaves, in the order of `tables.conflicts()`, each with a derivation for
/// every action. `to_string` renders one.
/// Cost: each conflict's search is bounded by `search_steps`.
template <reportable Tables>
std::vector<conflict_report> counterexamples(const Tables& tables, conflict_options options = {}) {
  return detail::find_counterexamples(detail::subject_of(tables), options);
}

/// The conflicts, the rules, the sets, the item sets, and the action/goto table.
template <reportable Tables>
std::string text_report(const Tables& tables, conflict_options options = {}) {
  return detail::write_text_report(detail::subject_of(tables), options);
}

/// What `text_report` has, as one self-contained page, with the automaton drawn and a parse to step through.
template <reportable Tables>
std::string html_report(const Tables& tables, const html_options& options = {}) {
  const detail::report_subject subject = detail::subject_of(tables);
  return detail::page_writer(subject, options).page();
}

/// The automaton for Graphviz. For strong LR, which has none, it is the LR(0) automaton.
template <reportable Tables>
std::string to_dot(const Tables& tables) {
  return detail::write_automaton_dot(detail::subject_of(tables));
}

/// Random sentences that the parser accepts. A token that has no pattern is written as its name.
template <reportable Tables>
std::vector<std::string> sample(const Tables& tables, sample_options options = {}) {
  return detail::draw_samples(detail::subject_of(tables), options);
}

/// Each step's stack, remaining input and action. `trace` must have been made with these `tables`.
template <reportable Tables>
std::string trace_text(const Tables& tables, const parse_trace& trace) {
  return detail::write_trace(detail::subject_of(tables), trace);
}

/// One node a line.
inline std::string to_string(const syntax_tree& tree) {
  return detail::draw_indented(detail::outline_of(tree));
}
/// The same, without the trivia that have no name.
inline std::string to_string(const concrete_syntax_tree& tree) {
  return detail::draw_indented(detail::outline_of(tree));
}
/// The tree for Graphviz.
inline std::string to_dot(const syntax_tree& tree) { return detail::draw_dot(detail::outline_of(tree)); }
/// The same for every reading, under a line that counts the trees.
inline std::string to_string(const syntax_forest& forest) {
  return detail::count_text(forest) + '\n' + detail::draw_indented(detail::outline_of(forest));
}
/// The forest for Graphviz.
inline std::string to_dot(const syntax_forest& forest) { return detail::draw_forest_dot(forest); }
/// The rightmost derivation, one sentential form a line, each with the rule that gave it.
inline std::string derivation_text(const syntax_tree& tree) { return detail::write_derivation(tree); }

} // namespace lrk

#include <lrk/support/restore_macros.hpp>
