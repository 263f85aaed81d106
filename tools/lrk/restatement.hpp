// Compares a grammar's conflicts with those that it declares, so that `convert` can state them.
#pragma once

#include "grammar_file.hpp"

namespace lrk::tool {

/// The conflicts that a grammar has, where they are not those that it declares.
struct restatement {
  int shift_reduce = 0;
  int reduce_reduce = 0;
  std::vector<std::string> comment; ///< By line.
  bool breaks_expectation = false;  ///< Whether the original states others, as Bison counts them.
};

inline std::string conflict_counts(int shift_reduce, int reduce_reduce) {
  return std::to_string(shift_reduce) + " shift/reduce and " + std::to_string(reduce_reduce) +
         " reduce/reduce conflicts";
}

/// The shift/reduce and reduce/reduce conflicts that Bison counts by default: those of the states that can
/// still be reached when precedence has removed shifts.
inline std::pair<int, int> reachable_conflicts(const runtime_tables& tables) {
  const auto& table = detail::source_of(tables).table();
  const auto& states = detail::source_of(tables).states();
  std::vector<bool> is_reached(static_cast<std::size_t>(tables.state_count()));
  for (std::vector<int> waiting{0}; !waiting.empty();) {
    const int state = waiting.back();
    waiting.pop_back();
    if (is_reached[state]) continue;
    is_reached[state] = true;
    for (int i = table.entries_begin(state); i < table.entries_end(state); ++i)
      if (table.entry_action.at[i] > 0) waiting.push_back(table.entry_action.at[i]);
    waiting.insert(waiting.end(), states.goto_target.at + states.goto_start.at[state],
                   states.goto_target.at + states.goto_start.at[state + 1]);
  }
  std::pair counts(0, 0);
  for (const table_conflict& each : tables.conflicts())
    if (is_reached[each.state]) {
      counts.first += each.shifts ? 1 : 0;
      counts.second += static_cast<int>(each.rules.size()) - 1;
    }
  return counts;
}

/// A grammar whose tables reach a limit is still converted, with a warning.
inline std::optional<restatement> unexpected_conflicts(const grammar_file& file,
                                                       std::vector<diagnostic>& warnings,
                                                       bool counts_unreachable_states = true) {
  const auto warn = [&](const std::string& text) {
    print_warning(warnings.emplace_back(diagnostic{file.source().name, text, ""}));
  };
  const grammar_result<runtime_tables> tables = file.try_tables();
  if (!tables) {
    warn("the conflicts are not counted: " + tables.error().message());
    return std::nullopt;
  }
  const detail::settings& declared = file.model().options;
  const int shift_reduce = tables->shift_reduce_conflicts(), reduce_reduce = tables->reduce_reduce_conflicts();
  if (file.takes_conflicts_of(*tables)) return std::nullopt;
  const std::string found = "has " + conflict_counts(shift_reduce, reduce_reduce);
  const bool is_expected = !counts_unreachable_states &&
                           reachable_conflicts(*tables) ==
                               std::pair(declared.expected_shift_reduce, declared.expected_reduce_reduce);
  if (declared.expects && !is_expected)
    warn("the original expects " +
         conflict_counts(declared.expected_shift_reduce, declared.expected_reduce_reduce) + " but " + found +
         "; the result expects those that it has");
  else if (!is_expected)
    print_warning({file.source().name, "the grammar " + found + "; the result expects them", ""});
  return restatement{shift_reduce,
                     reduce_reduce,
                     {"// Stated by `lrk convert`: the grammar " + found + ".",
                      std::string(file.forks() ? "// GLR follows them all."
                                               : "// At a conflict a shift wins, and then the earlier rule.") +
                          " `lrk check` on the original file explains each."},
                     declared.expects && !is_expected};
}

} // namespace lrk::tool
