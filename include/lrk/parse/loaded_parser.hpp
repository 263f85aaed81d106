// The tables of a parser whose grammar was read at run time.
#pragma once

#include <lrk/grammar/model_builder.hpp>
#include <lrk/lexer/dfa.hpp>
#include <lrk/parse/text_run.hpp>
#include <lrk/table/build_tables.hpp>
#include <lrk/table/packer.hpp>

namespace lrk::detail {

struct loaded_syntax : packed_table<heap_column> {
  using state = int;
  static constexpr int max_lookahead = 64; ///< A lookahead is at most 64 bits.
  static constexpr std::size_t inline_trial = 64;
  static constexpr bool may_be_strong = true;
  int terminal_count, state_count, comb_size, lookahead;
  bool cyclic, strong;
  heap_column<int> items, rule_start;

  constexpr loaded_syntax(const model<heap_column>& grammar, const built_tables& built)
      : packed_table<heap_column>(complete(packer<heap_column>(grammar, built.states, built.table))),
        terminal_count(grammar.terminal_count), state_count(built.table.state_count), comb_size(check.size),
        lookahead(built.table.method.k > 1 ? built.table.method.k : 1), cyclic(grammar.cyclic),
        strong(built.table.method.family == method_family::strong), items(grammar.items),
        rule_start(grammar.rule_start) {}
};

struct loaded_lexer : lexer_dfa<heap_column> {
  static constexpr bool may_be_contextual = true;
  static constexpr std::size_t inline_states = 8;
  int terminal_count;
  bool contextual, bytes;
  token_set keywords;

  static constexpr bool finishes(int) { return false; }
  static constexpr std::size_t finish(int, std::string_view, std::string_view) { return 0; }
};

struct loaded_parser {
  using syntax_type = loaded_syntax;
  using exact_type = loaded_syntax;
  using lexer_type = loaded_lexer;
  static constexpr int fixed_capacity = 0;
  loaded_syntax syntax, exact;
  loaded_lexer lexer;
  int max_depth;

  constexpr loaded_parser(const declared_model<heap_column>& grammar, const built_tables& built,
                          const lexer_dfa<heap_column>& dfa)
      : syntax(grammar, built), exact(exact_for(grammar, built, syntax)),
        lexer{dfa, grammar.terminal_count, grammar.options.contextual_lexing, grammar.options.bytes,
              keywords_of(grammar)},
        max_depth(grammar.options.max_depth), labels_(grammar.labels) {
    if (lexer.contextual) syntax = exact;
  }

  constexpr const char* labels() const { return labels_.at; }

private:
  heap_column<char> labels_;

  /// A strong LR(k) grammar is LALR(k), and both tables make the same moves on a sentence.
  static constexpr loaded_syntax exact_for(const model<heap_column>& grammar, const built_tables& built,
                                           const loaded_syntax& syntax) {
    if (!syntax.strong || !built.table.deterministic) return syntax;
    const built_tables lalr = build_tables(grammar, {method_family::lalr, syntax.lookahead});
    return lalr.table.problem ? syntax : loaded_syntax(grammar, lalr);
  }
};

} // namespace lrk::detail
