// Chooses how a grammar's core is run: by its tables alone, or with tuned code.
#pragma once

#include <lrk/compile/compiled_parser.hpp>
#include <lrk/errors/policy_choice.hpp>
#include <lrk/text/text_source.hpp>
#include <lrk/tuned/accelerator.hpp>
#include <lrk/tuned/lexer_code.hpp>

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
  struct keywords {
    static constexpr const auto& table = finished<lexer_plan_recipe<Key, Dfa>>::value.words.keywords;
    static constexpr keyword_hash hash = table.hash;
    static constexpr auto displacement = LRK_DETAIL_NARROW(table.displacement);
    static constexpr auto lexemes = LRK_DETAIL_NARROW(table.lexemes);
    static constexpr auto bytes = copy_of<word, table.bytes.size>(table.bytes);
    static constexpr auto case_bits = copy_of<word, table.case_bits.size>(table.case_bits);
  };
};

/// Whether a parser has tuned code in an optimised build. Strong tables and cyclic grammars have none, since
/// they need checks that only `walk` makes.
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
  static constexpr nothing tables() { return {}; }
  static constexpr nothing tables_without_reductions() { return {}; }
};

/// A hub for each state pays only while the processor can predict the states, as it can in a small grammar for
/// data. Reading ahead pays where many words are keywords: the parser then need not wait for their hash.
template <class Parser, class Plan, class Operations>
constexpr tuning tuning_for_text() {
  using lexer = typename Parser::lexer_type;
  if (lexer::contextual) return tuning::lazy;
  if (Parser::syntax_type::state_count <= 48 && Plan::value.words.name_state == 0) return tuning::by_state;
  // These decide on a terminator by what the parser has done.
  if ((lexer::possible_roles & terminates_on_need) != 0 ||
      ((lexer::possible_roles & precedes_terminator) != 0 && (lexer::possible_roles & refinable) != 0))
    return tuning::lazy;
  const bool has_functions = has_finishers<typename Parser::key>() || (lexer::possible_roles & heard) != 0;
  const bool actions_could_tell = has_functions && !std::is_base_of_v<no_operations, Operations>;
  const bool has_many_keywords = Plan::value.words.keywords.hash.bucket_bits != 0;
  return has_many_keywords && !actions_could_tell ? tuning::ahead : tuning::lazy;
}

/// The core for a `Parser` whose tuned code would read with a `Cursor`. It is the same in every build.
template <class Parser, class Sink, class Policy, class Cursor = const char*>
using core_for = std::conditional_t<
    is_tuned<Parser>,
    tuned_core<
        core<Parser,
             std::conditional_t<Sink::can_stop && Policy::needs.trail_capacity != 0, hub_sink<Sink>, Sink>,
             Policy>,
        Cursor>,
    core<Parser, Sink, Policy>>;

/// Runs a `core_for` on a `Source` by its tables alone. `Operations` has the `tables()` of its sink.
template <class Core, class Source, class Operations>
struct table_runner {
  static constexpr auto tables() { return Operations::tables(); }
  static constexpr void attach(Core&) {}
  LRK_DETAIL_INLINE_FOR_SPEED static constexpr void run(Core& parse, Source& source) { parse.run(source); }
};

/// The same with tuned code. `Operations` also has the sink's `shifts` and `reductions` as constants.
template <class Core, class Source, class Operations, class Reading, tuning Tuning>
struct tuned_runner {
  using code = accelerator<Core, Reading, Tuning, Operations>;

  static constexpr auto tables() {
    if (!code::operates || std::is_constant_evaluated()) return Operations::tables();
    return Operations::tables_without_reductions();
  }
  static constexpr void attach(Core& parse) {
    if (!std::is_constant_evaluated()) code::attach(parse);
  }
  LRK_DETAIL_INLINE static constexpr void run(Core& parse, Source& source) {
    parse.run(source, [&] { return code::run(parse, source); });
  }
};

template <class Core>
concept runs_tuned_code = is_tuned<typename Core::parser_type> && builds_tuned_code;

/// The runner for a `text_source`.
template <class Core, class Source, class Operations>
struct LRK_DETAIL_PER_BUILD text_runner : table_runner<Core, Source, Operations> {};
template <class Parser>
using plan_of = compiled_lexer_plan<typename Parser::key, typename Parser::lexer_type::dfa>;
template <runs_tuned_code Core, class Source, class Operations>
struct text_runner<Core, Source, Operations>
    : tuned_runner<
          Core, Source, Operations,
          text_reading<plan_of<typename Core::parser_type>, !Source::may_pause, typename Source::state_type>,
          tuning_for_text<typename Core::parser_type, plan_of<typename Core::parser_type>, Operations>()> {};

} // namespace lrk::detail
