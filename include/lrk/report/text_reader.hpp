// The parser behind samples and the page's parse: the ordinary one, for any tables at all.
#pragma once

#include <lrk/lexer/build_lexer.hpp>
#include <lrk/lexer/longest_match.hpp>
#include <lrk/report/subject.hpp>
#include <lrk/report/text_writer.hpp>
#include <lrk/runtime/empty_phrases.hpp>
#include <lrk/runtime/loaded_parser.hpp>
#include <lrk/tree/logged_parse.hpp>

namespace lrk::detail {

/// Adds a pattern that no function finishes, in a set of `modes`.
inline void add_pattern(declared_model<heap_column>& grammar, pattern_kind kind, symbol_id symbol,
                        std::string_view text, int modes = ~0) {
  for (const char c : text) grammar.pattern_text.push(c);
  grammar.pattern_kinds.push(kind);
  grammar.pattern_symbol.push(symbol);
  grammar.pattern_finisher.push(-1);
  grammar.pattern_end.push(grammar.pattern_text.size);
  grammar.pattern_place.push({});
  grammar.lexing.pattern_modes.push(modes);
}

/// The grammar with a pattern for every token: one that has none, or that only `refine` makes, is written as
/// its name. If that leaves names with nothing to part them, white space is skipped.
inline declared_model<heap_column> with_named_tokens(const report_subject& subject, int max_depth) {
  const pattern_columns<heap_column>& patterns = subject.patterns;
  const lexing_rules<heap_column>& lexing = patterns.lexing;
  declared_model<heap_column> grammar;
  static_cast<shown_model&>(grammar) = subject.plain;
  grammar.fragments = patterns.fragments;
  grammar.lexing = lexing;
  grammar.lexing.pattern_modes = {};
  grammar.options.max_depth = std::min(grammar.options.max_depth, max_depth);
  fill(grammar.external, grammar.terminal_count, 0);
  fill(grammar.token_declaration, grammar.terminal_count, -1);
  heap_column<int> unlexed = patterns.external;
  for (int i = 0; i < lexing.functions.size; i += 3) unlexed.at[lexing.functions.at[i + 2]] = 1;
  for (int i = 0; i < patterns.pattern_symbol.size; ++i)
    if (patterns.pattern_symbol.at[i] != no_symbol) unlexed.at[patterns.pattern_symbol.at[i]] = 0;
  for (symbol_id terminal = error_token + 1; terminal < grammar.terminal_count; ++terminal)
    if (unlexed.at[terminal] && grammar.reachable.at[terminal])
      add_pattern(grammar, pattern_kind::literal, terminal, '\'' + symbol_text(grammar, terminal) + '\'');
  bool needs_skip = grammar.pattern_kinds.size != 0;
  for (int i = 0, begin = 0; i < patterns.pattern_kinds.size; begin = patterns.pattern_end.at[i++]) {
    add_pattern(grammar, patterns.pattern_kinds.at[i], patterns.pattern_symbol.at[i],
                {patterns.pattern_text.at + begin, patterns.pattern_text.at + patterns.pattern_end.at[i]},
                lexing.modes_of(i));
    needs_skip &= patterns.pattern_symbol.at[i] != no_symbol;
  }
  if (needs_skip)
    add_pattern(grammar, pattern_kind::skip, no_symbol, lexing.newline != 0 ? "[ \t]" : "[ \t\r\n]");
  return grammar;
}

inline lexer_dfa<heap_column> checked_lexer(const declared_model<heap_column>& grammar) {
  lexer_dfa<heap_column> lexer = build_lexer(grammar);
  if (lexer.problem) refuse::saying(lexer.problem.text.view());
  return lexer;
}

/// Conflicts are settled as the table has them. A mistake in the patterns throws `inspection_error`, as
/// does an `empty_phrase_problem`.
struct text_reader {
  declared_model<heap_column> grammar;
  lexer_dfa<heap_column> lexer;
  owned_set_store kept_sets;
  loaded_tables tables;
  loaded_parser parser = tables.parser();

  text_reader(const report_subject& subject, int max_depth)
      : grammar(with_named_tokens(subject, max_depth)), lexer(checked_lexer(grammar)),
        tables(grammar, subject.grammar, *subject.built, lexer, kept_sets) {
    if (const mistake problem = empty_phrase_problem(subject.plain)) refuse::saying(problem.text.view());
  }
  text_reader(const text_reader&) = delete;

  int next_state(int state, int byte) const { return state_after(lexer, state, static_cast<char>(byte)); }
};

} // namespace lrk::detail
