// The jobs that are about the grammar alone. ../src/jobs.ts has the types of their answers.
#pragma once

#include <set>

#include <lrk/report.hpp>

#include "../../lrk/convert.hpp"
#include "../../lrk/warnings.hpp"
#include "loaded_grammar.hpp"

namespace lrk::playground {

/// A remark at each rule that loses a conflict, as `lrk check` places them.
inline json conflict_remarks(const tool::grammar_file& file, const runtime_tables& tables) {
  constexpr std::size_t most = 100;
  json remarks = json::array();
  std::set<int> marked;
  for (const table_conflict& conflict : tables.conflicts()) {
    const int rule = detail::source_of(tables).grammar().origin_of(conflict.rules.back());
    if (!marked.insert(rule).second) continue;
    const std::string text = std::string(conflict.shifts ? "shift" : "reduce") +
                             "/reduce conflict in reducing " + detail::production_text(file.model(), rule);
    remarks.push_back(remark_json(file.at(file.model().rule_place[rule].offset, text)));
    if (marked.size() == most) break;
  }
  return remarks;
}

inline json check(loaded_grammar& loaded) {
  const tool::grammar_file& file = loaded.file();
  const runtime_tables& tables = loaded.tables();
  json warnings = json::array();
  for (const tool::diagnostic& each : file.warnings()) warnings.push_back(remark_json(each));
  for (const tool::diagnostic& each : tool::table_warnings(file, tables)) warnings.push_back(remark_json(each));
  if (const detail::mistake limit = detail::limit_mistake(file.model(), *detail::source_of(tables).built))
    warnings.push_back(remark_json(file.describe(limit)));
  const detail::report_subject subject = detail::subject_of(tables);
  return {{"summary", detail::table_view(subject).summary()},
          {"conflictCount", tables.shift_reduce_conflicts() + tables.reduce_reduce_conflicts()},
          {"asExpected", file.takes_conflicts_of(tables)},
          {"conflicts", conflict_remarks(file, tables)},
          {"warnings", warnings}};
}

/// A row for each lookahead, as in docs/classes.md. A class holds those to its left and above it, which spares
/// building the largest tables.
inline json classes(loaded_grammar& loaded) {
  constexpr int most_states_for_two_tokens = 100;
  const std::pair<method_family, std::string> families[] = {{method_family::strong, "strong"},
                                                            {method_family::slr, "slr"},
                                                            {method_family::lalr, "lalr"},
                                                            {method_family::lr, "lr"}};
  const tool::grammar_file& file = loaded.file();
  json rows = json::array();
  std::size_t first_holder = std::size(families); // The leftmost family that has held the grammar so far.
  const bool is_small =
      file.value_of(file.grammar().tables(lr0::id)).state_count() <= most_states_for_two_tokens;
  for (int k = 0; k <= 2; ++k) {
    json& row = rows.emplace_back(json::array());
    for (std::size_t column = 0; column < (k == 0 ? 2 : std::size(families)); ++column) {
      const method_id method = detail::normalized({families[column].first, k});
      const char* verdict = column >= first_holder ? "yes" : "unknown";
      if (column < first_holder && (k < 2 || is_small))
        if (const grammar_result<bool> holds = file.grammar().is_in_class(method); holds.has_value()) {
          verdict = *holds ? "yes" : "no";
          if (*holds) first_holder = column;
        }
      row.push_back({{"name", tool::method_name(method)},
                     {"method", method == lr0::id ? "lr0" : families[column].second + std::to_string(k)},
                     {"verdict", verdict}});
    }
  }
  return rows;
}

/// Writes parts of the HTML report.
class report_parts {
public:
  explicit report_parts(loaded_grammar& loaded) : subject_(detail::subject_of(loaded.tables())) {}

  const detail::table_view& view() const { return writer_.view(); }
  std::string html(detail::page_part part) { return writer_.part(part); }

private:
  detail::report_subject subject_;
  html_options options_{.conflicts = {.one_for_each_cause = true}};
  detail::page_writer writer_{subject_, options_};
};

} // namespace lrk::playground
