#include "warnings.hpp"

#include <map>

#include <lrk/report/numbered.hpp>
#include <lrk/report/text_writer.hpp>

#include "hidden_tokens.hpp"

namespace lrk::tool {
namespace {

using namespace detail;

/// By level. Tables without precedence have every conflict that it settles; if those reach a limit, all levels
/// count as used.
numbered<char> used_levels(const model<heap_column>& grammar, method_id method) {
  model<heap_column> bare = grammar;
  fill(bare.terminal_level, bare.terminal_count, 0);
  const action_table<heap_column> table = build_tables(bare, method).table;
  numbered<char> used(grammar.level_side.size, table.problem ? 1 : 0);
  for (int conflict = 0; conflict < table.conflict_state.size; ++conflict) {
    const int level = grammar.terminal_level.at[table.conflict_token(conflict, grammar.terminal_count)];
    if (level == 0 || !table.conflict_shifts.at[conflict]) continue;
    for (int i = table.conflict_start.at[conflict]; i < table.conflict_start.at[conflict + 1]; ++i)
      if (const int other = grammar.rule_level.at[table.conflict_rules.at[i]];
          other != 0 && (other != level || grammar.level_side.at[level] != associativity::none))
        used[level] = used[other] = 1;
  }
  return used;
}

void warn_of_levels(std::vector<remark>& warnings, const grammar_file& file, const built_source& source) {
  if (source.grammar().level_side.size == 1) return;
  const numbered<char> used = used_levels(source.grammar(), source.table().method);
  const draft<heap_column> written = file.draft();
  numbered<std::string> members(source.grammar().level_side.size);
  numbered<int> offset(source.grammar().level_side.size);
  for (int remark = 0; remark < written.remark_kind.size; ++remark) {
    if (written.remark_kind.at[remark] != declaration_kind::level) continue;
    const int level = written.remark_number.at[remark] / 4;
    if (members[level].empty()) offset[level] = written.remark_place[remark].offset;
    message name;
    members[level].append(" ").append(written.write_name(name, written.remark_name.at[remark]).view());
  }
  for (int level = 1; level < source.grammar().level_side.size; ++level)
    if (!used[level] && !members[level].empty())
      warnings.push_back(
          {static_cast<std::size_t>(offset[level]),
           "the precedence level of" + clipped(printable(members[level]), 200) + " settles no conflict"});
}

/// By form: whether a row that the parser can come to reduces by it.
numbered<char> reduced_forms(const built_source& source) {
  const action_table<heap_column>& table = source.table();
  const automaton<heap_column>& states = source.states();
  numbered<char> reduced(source.grammar().rule_count), reached(table.row_count);
  std::vector<int> rows;
  const auto reach = [&](int row) {
    if (!std::exchange(reached[row], 1)) rows.push_back(row);
  };
  for (int row = 0; row < (table.method.family == method_family::strong ? table.row_count : 1); ++row)
    reach(row);
  while (!rows.empty()) {
    const int row = rows.back();
    rows.pop_back();
    for (int i = table.entries_begin(row); i < table.entries_end(row); ++i)
      if (table.entry_action.at[i] > 0) reach(table.entry_action.at[i]);
    if (row < states.state_count)
      for (int i = states.goto_start.at[row]; i < states.goto_start.at[row + 1]; ++i)
        reach(states.goto_target.at[i]);
    for (int i = table.reduction_start.at[row]; i < table.reduction_start.at[row + 1]; ++i)
      if (table.reduction_terminals.next(i, 0) >= 0) reduced[table.reduction_rule.at[i]] = 1;
  }
  for (int conflict = 0; table.method == glr::id && conflict < table.conflict_state.size; ++conflict)
    for (int i = table.conflict_start.at[conflict]; i < table.conflict_start.at[conflict + 1]; ++i)
      if (reached[table.conflict_state.at[conflict]]) reduced[table.conflict_rules.at[i]] = 1;
  return reduced;
}

/// A plain rule is reduced by each form that has it among its steps.
void warn_of_rules(std::vector<remark>& warnings, const built_source& source) {
  const model<heap_column>& grammar = source.grammar();
  const numbered<char> forms = reduced_forms(source);
  numbered<char> wanted(source.plain().rule_count), reduced(source.plain().rule_count);
  for (rule_id form = 1; form < grammar.rule_count; ++form) {
    if (!grammar.reachable.at[grammar.rule_lhs.at[form]]) continue;
    const auto note = [&](rule_id rule) {
      wanted[rule] = 1;
      reduced[rule] = reduced[rule] || forms[form];
    };
    if (const auto& written = source.built->written)
      written->replay(form, [](symbol_id) {}, note);
    else
      note(form);
  }
  for (rule_id rule = 1; rule < source.plain().rule_count; ++rule)
    if (wanted[rule] && !reduced[rule] && !source.plain().is_augmenting(rule))
      warnings.push_back({static_cast<std::size_t>(source.plain().rule_place[rule].offset),
                          "the rule " + clipped(production_text(source.plain(), rule), 200) +
                              " can never be reduced: it loses every conflict that stands in its way"});
}

/// One for each token that is hidden, at the first token that hides it. A name may be hidden by every keyword.
void warn_of_hidden_tokens(std::vector<remark>& warnings, const grammar_file& file,
                           const runtime_tables& tables) {
  const declared_model<heap_column>& grammar = file.model();
  if (!grammar.options.contextual_lexing) return;
  std::map<symbol_id, std::vector<hidden_token>> by_hidden;
  for (const hidden_token& each : find_hidden_tokens(tables)) by_hidden[each.hidden].push_back(each);
  for (const auto& [hidden, cases] : by_hidden) {
    std::vector<std::string> others;
    for (std::size_t i = 1; i < cases.size(); ++i) others.push_back(symbol_text(grammar, cases[i].winner));
    std::size_t offset = 0;
    for (int pattern = 0; pattern < grammar.pattern_symbol.size; ++pattern)
      if (grammar.pattern_symbol.at[pattern] == cases[0].winner)
        offset = static_cast<std::size_t>(grammar.pattern_place[pattern].offset);
    warnings.push_back({offset, symbol_text(grammar, cases[0].winner) + " hides " +
                                    symbol_text(grammar, hidden) +
                                    " where the parser can take both, which loses sentences such as `" +
                                    visible(cases[0].lost_sentence, 400) + '`' +
                                    (others.empty() ? "" : "; so do " + clipped(join_words(others), 200))});
  }
}

} // namespace

std::vector<diagnostic> table_warnings(const grammar_file& file, const runtime_tables& tables) {
  std::vector<remark> found;
  warn_of_levels(found, file, source_of(tables));
  warn_of_rules(found, source_of(tables));
  warn_of_hidden_tokens(found, file, tables);
  std::vector<diagnostic> warnings;
  add_warnings(warnings, file.source().name, found.size(),
               [&](std::size_t i) { return file.at(static_cast<int>(found[i].offset), found[i].text); });
  return warnings;
}

} // namespace lrk::tool
