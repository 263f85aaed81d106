// The parser behind samples and the page's parse: the ordinary one, for any tables at all.
#pragma once

#include <lrk/lexer/lexer_builder.hpp>
#include <lrk/parse/loaded_parser.hpp>
#include <lrk/parse/watch.hpp>
#include <lrk/report/subject.hpp>
#include <lrk/report/text_writer.hpp>

namespace lrk::detail {

/// The grammar with a pattern for every token: one that has none is written as its name. If that leaves
/// names with nothing to part them, white space is skipped.
inline declared_model<heap_column> with_named_tokens(const report_subject& subject, int max_depth) {
  const pattern_columns<heap_column>& patterns = subject.patterns;
  declared_model<heap_column> grammar;
  static_cast<shown_model&>(grammar) = subject.grammar;
  grammar.options.max_depth = std::min(grammar.options.max_depth, max_depth);
  fill(grammar.external, grammar.terminal_count, 0);
  fill(grammar.token_declaration, grammar.terminal_count, -1);
  const auto add = [&grammar](pattern_kind kind, symbol_id symbol, std::string_view text) {
    for (const char c : text) grammar.pattern_text.push(c);
    grammar.pattern_kinds.push(kind), grammar.pattern_symbol.push(symbol), grammar.pattern_finisher.push(-1);
    grammar.pattern_end.push(grammar.pattern_text.size), grammar.pattern_place.push({});
  };
  for (symbol_id terminal = 0; terminal < grammar.terminal_count; ++terminal)
    if (patterns.external.at[terminal] && grammar.reachable.at[terminal])
      add(pattern_kind::literal, terminal, '\'' + symbol_text(grammar, terminal) + '\'');
  bool needs_skip = grammar.pattern_kinds.size != 0;
  for (int i = 0, begin = 0; i < patterns.pattern_kinds.size; begin = patterns.pattern_end.at[i++]) {
    add(patterns.pattern_kinds.at[i], patterns.pattern_symbol.at[i],
        {patterns.pattern_text.at + begin, patterns.pattern_text.at + patterns.pattern_end.at[i]});
    needs_skip &= patterns.pattern_kinds.at[i] != pattern_kind::skip;
  }
  if (needs_skip) add(pattern_kind::skip, no_symbol, "[ \t\r\n]");
  return grammar;
}

inline lexer_dfa<heap_column> checked_lexer(const declared_model<heap_column>& grammar) {
  lexer_dfa<heap_column> lexer = complete(lexer_builder<heap_column>(grammar));
  if (lexer.problem) refuse::saying(lexer.problem.text.view());
  return lexer;
}

/// Conflicts are settled as the table has them. A mistake in the patterns throws `inspection_error`.
struct text_reader {
  declared_model<heap_column> grammar;
  lexer_dfa<heap_column> lexer;
  loaded_tables tables;
  loaded_parser parser = tables.parser();

  text_reader(const report_subject& subject, int max_depth)
      : grammar(with_named_tokens(subject, max_depth)), lexer(checked_lexer(grammar)),
        tables(grammar, *subject.built, lexer) {}
  text_reader(const text_reader&) = delete;

  int next_state(int state, int byte) const {
    return lexer.next.at[state * lexer.class_count + lexer.class_of.at[byte]];
  }
};

} // namespace lrk::detail
