// The report as one HTML page that needs nothing else.
#pragma once

#include <utility>

#include <lrk/report/automaton_svg.hpp>
#include <lrk/report/numbered.hpp>
#include <lrk/report/page_parse.hpp>
#include <lrk/report/page_script.hpp>
#include <lrk/report/page_style.hpp>
#include <lrk/report/text_report.hpp>

namespace lrk {

/// The last argument of `html_report`.
struct html_options {
  std::string title = "Grammar";
  /// A text whose parse the page steps through. A token that has no pattern is written as its name.
  std::optional<std::string> input{};
  conflict_options conflicts{};
};

namespace detail {

enum class page_part { conflicts, stepper, automaton, table, rules, sets, states };

/// State q is the element `s<q>`, and rule r is `r<r>`.
class page_writer {
public:
  page_writer(const report_subject& subject, const html_options& options)
      : view_(subject), grammar_(subject.grammar), options_(options) {}

  std::string page() {
    add_section("conflicts", "Conflicts", page_part::conflicts);
    if (options_.input) add_section("parse", "Parse", page_part::stepper);
    add_section("automaton", "Automaton", page_part::automaton);
    if (!options_.input) add_section("table", "Table", page_part::table);
    add_section("rules", "Rules", page_part::rules);
    add_section("sets", "Sets", page_part::sets);
    add_section("states", view_.subject.is_strong() ? "Rows" : "States", page_part::states);

    const std::string title = html_escaped(printable(options_.title));
    text_writer whole;
    whole << "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
             "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>"
          << title << "</title>\n<style>" << page_style << "</style>\n<nav><b>" << title << "</b>"
          << contents_.text << "</nav>\n<main>\n<h1>" << title << "</h1>\n<p>" << view_.summary() << ".</p>\n"
          << sections_.text << "</main>\n";
    if (options_.input)
      whole << "<script type=\"application/json\" id=\"parse-data\">"
            << page_parse(view_, *options_.input).json() << "</script>\n<script>" << page_script
            << "stepThrough(JSON.parse(document.getElementById(\"parse-data\").textContent), document, 0);\n"
               "</script>\n";
    return (whole << "</html>\n").text;
  }

  const table_view& view() const { return view_; }

  /// One part without its heading, for a page that has `page_style`. Empty if there is none or it is too large.
  std::string part(page_part wanted) {
    switch (wanted) {
    case page_part::conflicts:
      if (view_.table.conflict_state.size != 0) write_conflicts();
      break;
    case page_part::stepper: write_stepper(); break;
    case page_part::automaton:
      if (automaton_drawing::fits(view_))
        out_ << "<div class=\"wide\">" << automaton_drawing(view_).svg() << "</div>\n";
      break;
    case page_part::table:
      if (fits_a_grid(view_)) write_grid();
      break;
    case page_part::rules: write_rules(); break;
    case page_part::sets: write_sets(); break;
    case page_part::states: write_states(); break;
    }
    return std::exchange(out_.text, {});
  }

private:
  table_view view_;
  const shown_model& grammar_;
  const html_options& options_;
  text_writer out_; ///< The part that is being written.
  text_writer sections_, contents_;

  void add_section(std::string_view id, std::string_view heading, page_part content) {
    const std::string html = part(content);
    if (html.empty()) return;
    contents_ << " <a href=\"#" << id << "\">" << heading << "</a>";
    sections_ << "<h2 id=\"" << id << "\">" << heading << "</h2>\n" << html;
  }

  static std::string link(char kind, int number, std::string_view text) {
    text_writer out;
    return (out << "<a href=\"#" << kind << number << "\">" << html_escaped(text) << "</a>").text;
  }
  static std::string action_link(action_code action, std::string_view text) {
    if (action == error_action || action == accept_action) return std::string(text);
    return action > 0 ? link('s', action, text) : link('r', -1 - action, text);
  }
  std::string symbol_link(symbol_id symbol) const {
    if (symbol < grammar_.terminal_count) return html_escaped(view_.name(symbol));
    return link('r', grammar_.rules_of.at[grammar_.rules_start.at[symbol]], view_.name(symbol));
  }

  void write_conflicts() {
    const std::vector<conflict_report> conflicts = find_counterexamples(view_.subject, options_.conflicts);
    for (const conflict_report& conflict : conflicts) {
      out_ << "<details class=\"conflict\"" << (&conflict - conflicts.data() < 3 ? " open" : "") << "><summary>"
           << link('s', conflict.state, conflict.state_name) << ": " << html_escaped(conflict_heading(conflict))
           << (conflict.ambiguous ? " (ambiguous)" : "") << "</summary>\n<p>"
           << (conflict.input.empty() ? "At the start of the input." : "After the input") << " <code>"
           << html_escaped(join_words(conflict.input)) << "</code></p><p>"
           << html_escaped(conflict_verdict(conflict)) << "</p>\n<div class=\"choices\">";
      for (std::size_t i = 0; i < conflict.choices.size(); ++i) {
        const conflict_choice& choice = conflict.choices[i];
        out_ << "<div><b>" << action_word(choice.action) << "</b> <code>"
             << link('r', choice.dotted.rule, choice.item_text) << "</code><pre>"
             << html_escaped(choice_example(conflict, i, "")) << "</pre></div>";
      }
      out_ << "</div>\n";
      if (conflict.alike != 0) out_ << "<p>" << html_escaped(alike_note(conflict)) << "</p>\n";
      out_ << "<p>Remedy: " << html_escaped(conflict.remedy) << ".</p></details>\n";
    }
    out_ << "<p>" << unexplained_note(view_, conflicts_in(conflicts)) << "</p>\n";
  }

  void write_stepper() {
    out_ << R"(<noscript><p>Stepping through the parse needs JavaScript.</p></noscript>
<div id="controls"><button id="first">First</button><button id="back">Back</button><button id="next">Next</button>
<button id="last">Last</button><input id="slider" type="range" min="0" value="0" aria-label="Step">
<span id="counter"></span></div>
<dl id="configuration"><dt>Stack<dd id="stack"><dt>Input<dd id="input"><dt>Action<dd id="action" aria-live="polite"></dl>
<div id="panes"><div id="lookup">)";
    if (fits_a_grid(view_)) write_grid();
    out_
        << "</div><div id=\"forest\"><svg id=\"tree\" role=\"img\" aria-label=\"The tree so far\"></svg></div></div>\n";
  }

  void write_grid() {
    const std::size_t gotos = view_.goto_columns().size();
    out_ << "<div class=\"wide\"><table id=\"grid\"><thead><tr><th><th colspan=\"" << view_.columns().size()
         << "\">Action";
    if (gotos != 0) out_ << "<th colspan=\"" << gotos << "\">Goto";
    out_ << "<tr><th>" << (view_.subject.is_strong() ? "Top" : "State");
    for (const lookahead_code column : view_.columns())
      out_ << "<th>" << html_escaped(view_.lookahead_text(column));
    for (const symbol_id symbol : view_.goto_columns()) out_ << "<th>" << symbol_link(symbol);
    out_ << "<tbody>\n";
    for (const state_id state : view_.rows()) {
      auto cells = view_.cells(state);
      out_ << "<tr data-row=\"" << state << "\"><th>" << link('s', state, row_name(view_.subject, state));
      for (const lookahead_code column : view_.columns()) {
        std::vector<std::string> links;
        for (const action_code action : cells[column])
          links.push_back(action_link(action, view_.action_text(action)));
        out_ << (links.size() > 1 ? "<td class=\"clash\">" : "<td>") << join_words(links, "/");
      }
      for (const symbol_id symbol : view_.goto_columns())
        if (const state_id target = view_.subject.states().successor(state, symbol); target != no_state)
          out_ << "<td data-goto=\"" << target << "\">" << link('s', target, std::to_string(target));
        else
          out_ << "<td>";
      out_ << '\n';
    }
    out_ << "</table></div>\n";
  }

  void write_rules() {
    numbered<std::vector<std::string>> reduced_in(grammar_.rule_count);
    const automaton<heap_column>& states = view_.subject.states();
    for (state_id state = 0; state < states.state_count; ++state)
      for (int i = states.reduction_start.at[state]; i < states.reduction_start.at[state + 1]; ++i)
        reduced_in[completed_rule(grammar_, states, state, i)].push_back(
            link('s', state, std::to_string(state)));
    out_ << "<ol class=\"rules\" start=\"0\">\n";
    for (rule_id rule = 0; rule < grammar_.rule_count; ++rule) {
      out_ << "<li id=\"r" << rule << "\"><span>" << html_escaped(view_.name(grammar_.rule_lhs.at[rule]))
           << " -&gt;";
      for (item_id item = grammar_.rule_start.at[rule]; grammar_.items.at[item] >= 0; ++item)
        out_ << ' ' << symbol_link(grammar_.items.at[item]);
      out_ << (grammar_.rule_length(rule) == 0 ? " %empty</span>" : "</span>");
      if (!reduced_in[rule].empty())
        out_ << " <small>complete in " << join_words(reduced_in[rule]) << "</small>";
      out_ << '\n';
    }
    out_ << "</ol>\n";
  }

  void write_sets() {
    const text_rows rows = view_.set_rows();
    out_ << "<table class=\"sets\">\n";
    for (const std::vector<std::string>& row : rows) {
      out_ << "<tr>";
      for (const std::string& text : row) out_ << (&row == rows.data() ? "<th>" : "<td>") << html_escaped(text);
      out_ << '\n';
    }
    out_ << "</table>\n";
  }

  void write_states() {
    constexpr std::size_t most_sources = 12;
    numbered<std::vector<std::string>> sources(view_.table.state_count);
    for (const state_id state : view_.rows())
      for (const state_id target : view_.successors(state, true))
        if (sources[target].size() <= most_sources)
          sources[target].push_back(
              sources[target].size() == most_sources ? "…" : link('s', state, std::to_string(state)));
    for (const state_id state : view_.rows()) {
      out_ << "<section class=\"state" << (view_.has_conflict(state) ? " clash" : "") << "\" id=\"s" << state
           << "\"><h3>" << html_escaped(state_title(view_.subject, state));
      if (!sources[state].empty()) out_ << " <small>from " << join_words(sources[state]) << "</small>";
      out_ << "</h3>\n<ul class=\"items\">";
      for (const table_view::shown_item& each : view_.items(state)) {
        out_ << (each.in_kernel ? "<li>" : "<li class=\"closure\">")
             << link('r', grammar_.item_rule.at[each.item], item_text(grammar_, each.item));
        if (!each.lookaheads.empty()) out_ << " <small>[" << html_escaped(each.lookaheads) << "]</small>";
      }
      out_ << "</ul>\n<ul class=\"actions\">";
      for (const table_view::action_line& line : view_.action_lines(state)) {
        line.loses ? out_ << "<li class=\"clash\" title=\"Loses a conflict\">"
                   : out_ << "<li data-do=\"" << line.action << "\">";
        out_ << html_escaped(line.lookaheads) << ' '
             << action_link(line.action, action_in_words(view_, line.action));
      }
      for (const state_id target : view_.successors(state, false))
        out_ << "<li>" << html_escaped(view_.entering_name(target)) << ' '
             << link('s', target, "goto " + std::to_string(target));
      out_ << "</ul></section>\n";
    }
  }
};

} // namespace detail
} // namespace lrk
