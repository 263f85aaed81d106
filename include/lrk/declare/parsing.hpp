// `parse`, `accepts` and `right_parse`.
#pragma once

#include "../parse/error_list.hpp"
#include "back_end.hpp"
#include "typed_values.hpp"

namespace lrk {
namespace detail {

/// Goes through a text again after the first pass failed, for its errors and whatever can be recovered.
template <class Parser, class Typed>
LRK_DETAIL_COLD constexpr auto finish_carefully(std::string_view text, typename Typed::values& values,
                                                run_status status) {
  error_list<typename Typed::value_type, Parser::recovers, Parser::fixed_capacity != 0> errors;
  constexpr Parser parser;
  if (status == run_status::refused) {
    if constexpr (Parser::recovers) {
      auto handler = Typed::handler(values, text.data());
      status = run_carefully<true>(parser, text, handler, Parser::syntax_type::lookahead == 1, errors);
    } else {
      return typename decltype(errors)::result_type(diagnose(parser, text));
    }
  }
  if (status == run_status::action_failed)
    errors(failure_fields(*values.failure, locate(text, values.failure->where.begin)));
  return status == run_status::accepted ? errors.with_value(Typed::take(values)) : errors.without_value();
}

template <class Parser, class Typed, class Context>
constexpr auto parse_values(std::string_view text, Context& context) {
  using result_type = typename error_list<typename Typed::value_type, Parser::recovers,
                                          Parser::fixed_capacity != 0>::result_type;
  typename Typed::values values(context, first_offset(Parser{}, text));
  run_status status = run_status::refused;
  // With more lookahead, a first pass could run actions that recovery would not have.
  if constexpr (!Parser::recovers || Parser::syntax_type::lookahead == 1)
    status = run_quickly<Parser>(text, Typed::handler(values, text.data()));
  if (status == run_status::accepted) return result_type(Typed::take(values));
  return finish_carefully<Parser, Typed>(text, values, status);
}

/// Whether G makes a parser whose actions fit. If not, the first mistake has been reported.
template <class G, class Context, class Text = std::string_view>
constexpr bool parses_values() {
  if constexpr (parses<G>)
    return actions_fit<typing<G, Context, Text>>;
  else
    return false;
}

struct rule_recorder : no_handler {
  std::vector<int>& rules;
  constexpr bool reduce(rule_id rule, int) const { return rules.push_back(rule), true; }
};

template <class Parser>
constexpr bool recognize(std::string_view text) {
  return run_quickly<Parser>(text, no_handler{}) == run_status::accepted;
}

template <class Parser>
constexpr result<std::vector<int>> record_rules(std::string_view text) {
  std::vector<int> rules;
  if (run_quickly<Parser>(text, rule_recorder{{}, rules}) == run_status::accepted) return rules;
  return diagnose(Parser{}, text);
}

} // namespace detail

/// Parses `text` and runs the actions, which may take `context` first.
template <grammar_type G, class Context>
constexpr auto parse(std::string_view text, Context&& context) {
  using plain = std::remove_reference_t<Context>;
  if constexpr (detail::parses_values<G, plain>())
    return detail::parse_values<detail::compiled_parser<G>,
                                detail::typed_values<detail::typing<G, plain, std::string_view>>>(text,
                                                                                                  context);
  else
    return detail::after_compile_error{};
}

template <grammar_type G>
constexpr auto parse(std::string_view text) {
  return lrk::parse<G>(text, detail::no_context{});
}

/// Whether `text` is a sentence. No action or converter runs, and nothing is recovered.
template <grammar_type G>
constexpr bool accepts(std::string_view text) {
  if constexpr (detail::parses<G>)
    return detail::recognize<detail::compiled_parser<G>>(text);
  else
    return true;
}

/// The numbers of the rules, in the order reduced.
template <grammar_type G>
constexpr result<std::vector<int>> right_parse(std::string_view text) {
  return detail::record_rules<detail::compiled_parser<G>>(text);
}

} // namespace lrk
