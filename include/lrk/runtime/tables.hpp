// One method's tables for a grammar that was read at run time.
#pragma once

#include <lrk/inspect/table_inspector.hpp>
#include <lrk/lexer/build_lexer.hpp>
#include <lrk/runtime/conflict_mistake.hpp>
#include <lrk/runtime/empty_phrases.hpp>
#include <lrk/runtime/grammar_error.hpp>
#include <lrk/runtime/parser.hpp>

namespace lrk {

/// Made by `runtime_grammar::tables`, conflicts or not. It has the interface of `lrk::tables<G, M>`.
class runtime_tables : public table_inspector<detail::built_source> {
public:
  using table_inspector::table_inspector;

  /// A mistake if the conflicts are not those that the grammar expects.
  std::optional<grammar_error> conflict_error() const {
    if (model().options.tolerates(method(), shift_reduce_conflicts(), reduce_reduce_conflicts()))
      return std::nullopt;
    return grammar_error(detail::conflict_mistake(source().plain(), *source().built, detail::spelling::file),
                         source().loaded->text);
  }

  /// Refused if there is a `conflict_error`, a mistake in the patterns, a token that has no pattern, or an
  /// empty phrase that takes too long to parse.
  grammar_result<runtime_parser> parser() const {
    if (std::optional<grammar_error> error = conflict_error()) return std::move(*error);
    const auto lexer = detail::build_lexer(source().plain());
    if (lexer.problem) return grammar_error(lexer.problem, source().loaded->text);
    if (const detail::mistake problem = token_without_pattern())
      return grammar_error(problem, source().loaded->text);
    if (const detail::mistake problem = detail::empty_phrase_problem(source().plain()))
      return grammar_error(problem, source().loaded->text);
    return runtime_parser(source(), lexer);
  }

private:
  detail::mistake token_without_pattern() const {
    const auto& plain = source().plain();
    detail::mistake problem;
    for (detail::item_id place = 0; place < plain.items.size && !problem; ++place) {
      const detail::symbol_id symbol = plain.items.at[place];
      if (symbol < 0 || symbol >= plain.terminal_count || !plain.external.at[symbol] ||
          !plain.reachable.at[symbol])
        continue;
      problem.report(mistake_kind::token_matches_nothing, plain.rule_place[plain.item_rule.at[place]])
          << "the token " << detail::name_of(plain, symbol)
          << " has no pattern, so text cannot be parsed; give it one, as in %token "
          << detail::name_of(plain, symbol) << " /pattern/";
    }
    return problem;
  }
};

} // namespace lrk
