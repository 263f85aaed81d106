// A parse that tells an observer of every move.
#pragma once

#include <lrk/grammar/written_model.hpp>
#include <lrk/parse/core.hpp>
#include <lrk/parse/text_source.hpp>

namespace lrk::detail {

template <class Syntax, class Observer>
struct watching_sink {
  static constexpr bool can_stop = false;
  const Syntax& syntax;
  Observer& observer;
  only_if<may_fork<Syntax>, phrase_spans<Syntax>> spans; ///< To place an ambiguity.

  constexpr watching_sink(const Syntax& tables, Observer& told) : syntax(tables), observer(told) {}

  constexpr bool shift(symbol_id terminal, std::string_view, span where, state_id target) {
    if constexpr (may_fork<Syntax>) spans.shift(syntax, where);
    observer.shift(terminal, where, target);
    return true;
  }
  constexpr bool reduce(rule_id rule, int length, state_id target) {
    if constexpr (may_fork<Syntax>) spans.reduce(syntax, length);
    observer.reduce(rule, syntax.terminal_count + syntax.rule_goto.at[rule], length, target);
    return true;
  }
};

/// An observer that lists the rules.
template <class Rules>
struct rule_recorder {
  Rules rules;

  static constexpr void shift(symbol_id, span, state_id) {}
  constexpr void reduce(rule_id rule, symbol_id, int, state_id) { rules.push_back(rule); }
};

/// Walks the tables through all of `text`, with a `Sink` made from the arguments.
template <on_error Mode, class Sink, class Parser, class... Arguments>
constexpr auto walk_text(const Parser& parser, std::string_view text, Arguments&... arguments) {
  core<Parser, Sink, Mode> parse(parser, arguments...);
  text_source<Parser, whole_text, false> source(parser, text);
  parse.run(source);
  if constexpr (Mode == on_error::stop)
    return parse.has_accepted();
  else
    return parse.template result<void>();
}

/// Parses up to the first error, calling `observer.shift(terminal, where, target)` and
/// `observer.reduce(rule, lhs, length, target)`.
template <on_error Mode = on_error::explain, class Parser, class Observer>
constexpr auto watch(const Parser& parser, std::string_view text, Observer& observer) {
  return walk_text<Mode, watching_sink<typename Parser::syntax_type, Observer>>(parser, text, parser.syntax,
                                                                                observer);
}

/// The same with the tables as they were declared. A strong table cannot say what may come next, so
/// `parser` has LALR(k) tables in its place, and those are asked for the error.
template <class Parser, class Observer>
constexpr result<void> watch_as_declared(const Parser& parser, std::string_view text, Observer& observer) {
  if constexpr (Parser::may_stand_in)
    if (parser.stands_in()) {
      if (watch<on_error::stop>(parser.as_declared(), text, observer)) return {};
      return walk_text<on_error::explain, no_sink>(parser, text);
    }
  return watch(parser, text, observer);
}

template <class Parser, class Rules = std::vector<int>>
constexpr result<Rules> record_rules(const Parser& parser, std::string_view text) {
  rule_recorder<Rules> recorder;
  if (const result<void> outcome = watch(parser, text, recorder); !outcome) return outcome.error();
  return std::move(recorder.rules);
}

/// The same for a parser of the `written` rules, in terms of the `plain` ones.
template <class Parser, class Plain, class Written, class Rules = std::vector<int>>
constexpr result<Rules> record_rules(const Parser& parser, const Plain& plain, const Written& written,
                                     std::string_view text) {
  result<Rules> forms = record_rules(parser, text);
  if (!forms) return forms;
  Rules rules;
  for (const rule_id move : plain_moves(plain, written, std::move(*forms)))
    if (move != 0) rules.push_back(move);
  return rules;
}

} // namespace lrk::detail
