// One method's tables for a grammar that was read at run time.
#pragma once

#include <lrk/inspect/table_inspector.hpp>
#include <lrk/lexer/lexer_builder.hpp>
#include <lrk/runtime/grammar_error.hpp>
#include <lrk/runtime/parser.hpp>
#include <lrk/table/explain.hpp>

namespace lrk {

/// Made by `runtime_grammar::tables`, conflicts or not. It has the interface of `lrk::tables<G, M>`.
class runtime_tables : public table_inspector<detail::built_source> {
public:
  using table_inspector::table_inspector;

  /// A mistake if the conflicts are not those that the grammar expects.
  std::optional<grammar_error> conflict_error() const {
    if (model().options.allows(shift_reduce_conflicts(), reduce_reduce_conflicts())) return std::nullopt;
    detail::mistake problem = detail::explain_conflicts(model(), source().states(), source().table(),
                                                        stronger_method(), detail::spelling::file);
    if (const auto& rules = source().table().conflict_rules; rules.size != 0)
      problem.where = model().rule_place[rules.at[0]];
    return grammar_error(problem, source().loaded->text);
  }

  /// Refused if there is a `conflict_error`, a mistake in the patterns, or a token that has no pattern.
  grammar_result<runtime_parser> parser() const {
    if (std::optional<grammar_error> error = conflict_error()) return std::move(*error);
    const auto lexer = detail::complete(detail::lexer_builder<detail::heap_column>(model()));
    if (lexer.problem) return grammar_error(lexer.problem, source().loaded->text);
    if (const detail::mistake problem = token_without_pattern())
      return grammar_error(problem, source().loaded->text);
    return runtime_parser(source(), lexer);
  }

private:
  /// A directive that would remove the conflicts, or nothing. Only small grammars are worth the search.
  std::string_view stronger_method() const {
    constexpr int most_states = 300;
    constexpr std::pair<method_id, std::string_view> candidates[] = {
        {lalr<1>::id, "%method lalr1"}, {ielr::id, "%method ielr1"}, {lalr<2>::id, "%method lalr2"}};
    if (model().options.expects || state_count() > most_states) return {};
    for (const auto& [candidate, directive] : candidates) {
      if (candidate == method() || candidate.k < method().k) continue;
      const auto table = detail::build_tables(model(), candidate).table;
      if (!table.problem && table.conflict_state.size == 0) return directive;
    }
    return {};
  }

  detail::mistake token_without_pattern() const {
    detail::mistake problem;
    for (detail::item_id place = 0; place < model().items.size && !problem; ++place) {
      const detail::symbol_id symbol = model().items.at[place];
      if (symbol < 0 || symbol >= model().terminal_count || !model().external.at[symbol] ||
          !model().reachable.at[symbol])
        continue;
      problem.report(mistake_kind::token_matches_nothing, model().rule_place[model().item_rule.at[place]])
          << "the token " << detail::name_of(model(), symbol)
          << " has no pattern, so text cannot be parsed; give it one, as in %token "
          << detail::name_of(model(), symbol) << " /pattern/";
    }
    return problem;
  }
};

} // namespace lrk
