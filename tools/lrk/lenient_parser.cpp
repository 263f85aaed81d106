#include "lenient_parser.hpp"

#include <set>

#include <lrk/report.hpp>

namespace lrk::tool {
namespace {

using heap_model = detail::declared_model<detail::heap_column>;

/// Where tokens are typed by name, a literal may also keep its quotes, and an alias of one word will do.
void add_other_spellings(heap_model& named, const heap_model& original) {
  std::set<std::string> taken;
  for (int p = 0, first = 0; p < named.pattern_end.size; first = named.pattern_end.at[p++]) {
    const std::string pattern(named.pattern_text.at + first, named.pattern_text.at + named.pattern_end.at[p]);
    if (named.pattern_kinds.at[p] == detail::pattern_kind::token || pattern.ends_with("'i")) return;
    taken.insert(pattern);
  }
  const char* label = original.labels.at;
  for (detail::symbol_id token = 0; token < original.terminal_count; ++token) {
    const std::string alias = label, name(detail::name_of(original, token));
    label += alias.size() + 1;
    const bool literal = name.starts_with('\'');
    const bool aliased = original.external.at[token] && !alias.empty() && alias.find(' ') == std::string::npos;
    if (!original.reachable.at[token] || (!literal && !aliased)) continue;
    std::string pattern = "'";
    for (const char c : literal ? name : alias) pattern.append(c == '\'' || c == '\\' ? 1 : 0, '\\') += c;
    pattern += '\'';
    if (!taken.insert(pattern).second) continue;
    detail::add_pattern(named, detail::pattern_kind::literal, token, pattern);
  }
}

} // namespace

runtime_parser lenient_parser(const grammar_file& file, const runtime_tables& tables) {
  const heap_model& original = file.model();
  if (!file.takes_conflicts_of(tables))
    print_warning({file.source().name,
                   std::string("the conflicts are not as expected (see lrk check); ") +
                       (file.forks() ? "all are followed" : "a shift wins, and then the earlier rule"),
                   ""});
  heap_model named = detail::with_named_tokens(detail::subject_of(tables), original.options.max_depth);
  if (named.pattern_end.size != original.pattern_end.size) add_other_spellings(named, original);
  const auto lexer = detail::build_lexer(named);
  if (lexer.problem) throw failure(file.describe(lexer.problem));
  if (const detail::mistake problem = detail::empty_phrase_problem(original))
    throw failure(file.describe(problem));
  return {detail::source_of(tables), lexer};
}

} // namespace lrk::tool
