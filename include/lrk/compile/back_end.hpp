// Chooses how a grammar's core is run: by its tables alone, or with tuned code.
#pragma once

#include <lrk/compile/compiled_parser.hpp>
#include <lrk/parse/text_source.hpp>
#include <lrk/tuned/lexer_code.hpp>
#include <lrk/tuned/parser_code.hpp>

namespace lrk::detail {

template <class Key, class Dfa>
struct lexer_plan_recipe {
  using job = lexer_planner<fixed_column, Dfa>;
  static constexpr Dfa dfa{};

  static constexpr job start() {
    constexpr const auto& grammar = model_of<Key>::value;
    token_set finished;
    for (int pattern = 0; pattern < grammar.pattern_finisher.size; ++pattern)
      if (grammar.pattern_finisher.at[pattern] >= 0 && grammar.pattern_symbol.at[pattern] != no_symbol)
        finished.insert(grammar.pattern_symbol.at[pattern]);
    return job({dfa, grammar.terminal_count, grammar.options.contextual_lexing, finished});
  }
};

/// See tuned/lexer_code.hpp.
template <class Key, class Dfa>
struct compiled_lexer_plan : finished<lexer_plan_recipe<Key, Dfa>> {
  static constexpr auto pair_row = LRK_DETAIL_NARROW((finished<lexer_plan_recipe<Key, Dfa>>::value.pair_row));
  static constexpr auto pairs = LRK_DETAIL_NARROW((finished<lexer_plan_recipe<Key, Dfa>>::value.pairs));

  struct keywords {
    static constexpr const keyword_table<fixed_column>& table =
        finished<lexer_plan_recipe<Key, Dfa>>::value.words.keywords;
    static constexpr keyword_hash hash = table.hash;
    static constexpr auto displacement = LRK_DETAIL_NARROW(table.displacement);
    static constexpr auto lexemes = LRK_DETAIL_NARROW(table.lexemes);
    static constexpr auto bytes = copy_of<word, table.bytes.size>(table.bytes);
    static constexpr auto case_bits = copy_of<word, table.case_bits.size>(table.case_bits);
  };
};

/// Whether a parser has tuned code in an optimised build. The others need checks that only `walk` makes.
template <class Parser>
inline constexpr bool is_tuned =
    !Parser::syntax_type::strong && !Parser::syntax_type::cyclic &&
    (Parser::back_end == back_end_choice::tuned || Parser::back_end == back_end_choice::automatic);

/// The `Operations` of `no_sink`.
struct no_operations {
  struct none {
    constexpr int operator[](int) const { return 0; }
  };
  static constexpr none shifts{}, reductions{};
};

/// A hub for each state pays only while the processor can predict the states, as it can in a small grammar
/// for data.
template <class Parser, class Plan, class Operations>
constexpr tuning tuning_for_text() {
  using lexer = typename Parser::lexer_type;
  if (lexer::contextual) return tuning::lazy;
  if (Parser::syntax_type::state_count <= 48 && Plan::value.words.name_state == 0) return tuning::by_state;
  return has_finishers<typename Parser::key>() && !std::is_same_v<Operations, no_operations> ? tuning::lazy
                                                                                             : tuning::ahead;
}

/// The core for a `Parser` whose tuned code would read with a `Cursor`. It is the same in every build.
template <class Parser, class Sink, on_error Mode, class Cursor = const char*>
using core_for = std::conditional_t<is_tuned<Parser>, tuned_core<core<Parser, Sink, Mode>, Cursor>,
                                    core<Parser, Sink, Mode>>;

/// Runs a `core_for` on a `text_source`. `Operations` has its sink's `shifts` and `reductions` as constants.
template <class Operations, class Core, class Source>
LRK_DETAIL_INLINE constexpr void run_on_text(Core& parse, Source& source) {
  using parser = typename Core::parser_type;
  if constexpr (is_tuned<parser> && builds_tuned_code) {
    using plan = compiled_lexer_plan<typename parser::key, typename parser::lexer_type::dfa>;
    parse.run(source, [&] {
      return run_tuned<text_reading<plan, !Source::may_pause>, tuning_for_text<parser, plan, Operations>(),
                       Operations>(parse, source);
    });
  } else {
    parse.run(source);
  }
}

} // namespace lrk::detail
