// Parses a text by the tables alone, up to its first error, and makes a view of the moves.
#pragma once

#include <lrk/errors/policy_choice.hpp>
#include <lrk/text/text_source.hpp>
#include <lrk/tree/syntax_tree.hpp>
#include <lrk/tree/trace.hpp>

namespace lrk::detail {

/// A parse that has run on all of a text.
template <class Parser, class Sink, class Policy>
struct finished_parse : core<Parser, Sink, Policy> {
  constexpr finished_parse(const Parser& parser, std::string_view text) : core<Parser, Sink, Policy>(parser) {
    text_source<Parser, whole_text, false> source(parser, text);
    if constexpr (requires { this->sink.first_state; }) this->sink.first_state = *this->now.states.first;
    this->run(source);
  }
};

template <class Parser>
using logged_parse = finished_parse<Parser, move_log<wide_index>, explaining<Parser>>;

// In these two, `unfold(log)` turns the moves by rules that are written out into those by the plain rules.

template <class Parser, class Unfold, class Rules = std::vector<int>>
constexpr result<Rules> right_parse_by(const Parser& parser, std::string_view text, const Unfold& unfold) {
  logged_parse<Parser> parse(parser, text);
  if (!parse.has_accepted()) return parse.policy.errors.template without_value<Rules>();
  unfold(parse.sink);
  Rules rules;
  for (const logged_move* move = parse.sink.moves.first; move != parse.sink.moves.top; ++move)
    if (move->is_reduction()) rules.push_back(move->subject());
  return rules;
}

template <class Parser, class Plain, class Unfold, class Tree = syntax_tree>
constexpr result<Tree> tree_by(const Parser& parser, const Plain& plain, const any_text& text,
                               const Unfold& unfold) {
  logged_parse<Parser> parse(parser, text.view());
  if (!parse.has_accepted()) return parse.policy.errors.template without_value<Tree>();
  unfold(parse.sink);
  return Tree({parse.sink, plain, kept_input(text)});
}

/// Gives `use(log, outcome)` for the moves of the tables as they were declared. A strong table cannot say what
/// may come next, so `parser` has LALR(k) tables in its place, and those are asked for the error.
template <class Parser, class Use>
constexpr auto with_traced_moves(const Parser& parser, std::string_view text, const Use& use) {
  using log = traced_log<wide_index>;
  using exact_parse = finished_parse<Parser, log, explaining<Parser>>;
  if constexpr (Parser::may_stand_in)
    if (parser.stands_in()) {
      const auto declared = parser.as_declared();
      using declared_parser = std::remove_const_t<decltype(declared)>;
      finished_parse<declared_parser, log, stopping<declared_parser>> parse(declared, text);
      if (parse.has_accepted()) return use(parse.sink, result<void>());
      exact_parse explained(parser, text);
      return use(parse.sink, result_of<void>(explained));
    }
  exact_parse parse(parser, text);
  return use(parse.sink, result_of<void>(parse));
}

/// `grammar` has the rules that the tables are for.
template <class Parser, class Model, class Trace = parse_trace>
constexpr Trace trace_by(const Parser& parser, const Model& grammar, int k, const any_text& text) {
  return detail::with_traced_moves(parser, text.view(), [&](auto& log, const result<void>& outcome) {
    return Trace(log, outcome, grammar, k, text);
  });
}

} // namespace lrk::detail
