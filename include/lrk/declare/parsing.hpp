// `parse`, `accepts` and `right_parse`.
#pragma once

#include <lrk/declare/back_end.hpp>
#include <lrk/declare/typed_values.hpp>
#include <lrk/parse/compact_driver.hpp>
#include <lrk/parse/error_list.hpp>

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
      auto handler = Typed::handler(values, text);
      status = run_carefully<true>(parser, text, handler, Parser::syntax_type::lookahead == 1, errors);
    } else {
      return typename decltype(errors)::result_type(diagnose(parser, text));
    }
  }
  if (status == run_status::action_failed)
    errors(failure_fields(*values.failure, locate(text, values.failure->where.begin)));
  // Not `?:`, whose result g++ 12 destroys twice in a constant expression.
  if (status != run_status::accepted) return errors.without_value();
  return errors.with_value(Typed::take(values));
}

/// Whether `parse` takes one pass. Where it cannot, `compact` means `table_driven`.
template <class Parser>
inline constexpr bool is_compact =
    model_of<typename Parser::key>::value.options.back_end == back_end_choice::compact && Parser::quick &&
    !Parser::recovers && !Parser::lexer_type::backs_up_far && !has_finishers<typename Parser::key>();

template <class Parser, class Typed, class Context>
constexpr auto parse_values(std::string_view text, Context& context) {
  using result_type = typename error_list<typename Typed::value_type, Parser::recovers,
                                          Parser::fixed_capacity != 0>::result_type;
  typename Typed::values values(context, first_offset(Parser{}, text));
  if constexpr (is_compact<Parser>) {
    error_fields fields;
    const run_status status = compact_driver<Parser>(text, fields).run(Typed::handler(values, text));
    if (status == run_status::accepted) return result_type(Typed::take(values));
    if (status == run_status::action_failed) fields = failure_fields(*values.failure, {});
    fields.start = locate(text, fields.where.begin);
    return result_type(error(fields));
  } else {
    run_status status = run_status::refused;
    // With more lookahead, a first pass could run actions that recovery would not have.
    if constexpr (!Parser::recovers || Parser::syntax_type::lookahead == 1)
      status = run_quickly<Parser>(text, Typed::handler(values, text));
    if (status == run_status::accepted) return result_type(Typed::take(values));
    return finish_carefully<Parser, Typed>(text, values, status);
  }
}

template <class G, class Context, class Text>
struct action_check_of : action_check<typing<G, Context, Text>> {};

/// `type` is the report of the first mistake in G or in its actions.
template <class G, class Context, class Text = std::string_view>
struct values_report : std::conditional_t<std::is_same_v<typename parser_report<G>::type, no_mistake>,
                                          action_check_of<G, Context, Text>, parser_report<G>> {};

/// Whether G makes a parser whose actions fit. If not, the first mistake has been reported.
template <class G, class Context, class Text = std::string_view>
constexpr bool parses_values() {
  return values_report<G, Context, Text>::type::ok;
}

template <class G>
concept sound_grammar = std::is_same_v<typename parser_report<G>::type, no_mistake>;
template <class G, class Context>
concept sound_actions =
    std::is_same_v<typename values_report<G, std::remove_reference_t<Context>>::type, no_mistake>;

/// The type of the start symbol, or `void` where a mistake hides it.
template <class G, class Context, bool Hidden = bool(model_of<key_of<G>>::problem)>
struct start_value {
  using type = void;
};
template <class G, class Context>
struct start_value<G, Context, false> {
  using found = typename type_of<typing<G, Context, std::string_view>, model_of<key_of<G>>::value.start>::type;
  using type = std::conditional_t<is_unknown<found>, void, found>;
};

template <class G, class Context>
using refused_parse = refused<typename values_report<G, Context>::type, typename start_value<G, Context>::type>;

template <class Context = no_context, class...>
struct first_context : std::type_identity<Context> {};
template <class... Context>
using context_among = typename first_context<Context...>::type;

/// Whether the value of a parse would view a `Text` that does not outlive the call's statement.
template <class G, class Context, class Text>
concept outlives_text =
    temporary_text<Text> && holds_view<typename start_value<G, std::remove_reference_t<Context>>::type>;

template <class Rules>
struct rule_recorder : no_handler {
  Rules& rules;
  constexpr bool reduce(rule_id rule, int) const { return rules.push_back(rule), true; }
};

template <class Parser>
constexpr bool recognize(std::string_view text) {
  return run_quickly<Parser>(text, no_handler{}) == run_status::accepted;
}

template <class Parser>
constexpr result<std::vector<int>> record_rules(std::string_view text) {
  std::vector<int> rules;
  if (run_quickly<Parser>(text, rule_recorder<std::vector<int>>{{}, rules}) == run_status::accepted)
    return rules;
  return diagnose(Parser{}, text);
}

} // namespace detail

/// Parses `text` and runs the actions, which may take `context` first.
template <grammar_type G, class Context>
  requires detail::sound_actions<G, Context>
LRK_DETAIL_PER_BUILD constexpr auto parse(std::string_view text, Context&& context) {
  using typing = detail::typing<G, std::remove_reference_t<Context>, std::string_view>;
  return detail::parse_values<detail::compiled_parser<G>, detail::typed_values<typing>>(text, context);
}
template <grammar_type G>
  requires detail::sound_actions<G, detail::no_context>
LRK_DETAIL_PER_BUILD constexpr auto parse(std::string_view text) {
  return lrk::parse<G>(text, detail::no_context{});
}

/// Whether `text` is a sentence. No action or converter runs, and nothing is recovered.
template <grammar_type G>
  requires detail::sound_grammar<G>
LRK_DETAIL_PER_BUILD constexpr bool accepts(std::string_view text) {
  return detail::recognize<detail::compiled_parser<G>>(text);
}

/// The numbers of the rules, in the order reduced.
template <grammar_type G>
LRK_DETAIL_PER_BUILD constexpr result<std::vector<int>> right_parse(std::string_view text) {
  return detail::record_rules<detail::compiled_parser<G>>(text);
}

// The same for other bytes.
template <grammar_type G, byte_text Text, class... Context>
  requires(sizeof...(Context) <= 1 && !detail::outlives_text<G, detail::context_among<Context...>, Text>)
LRK_DETAIL_PER_BUILD constexpr auto parse(Text&& text, Context&&... context) {
  return lrk::parse<G>(detail::any_text(text).view(), context...);
}

template <grammar_type G, class Text, class... Context>
  requires(sizeof...(Context) <= 1 && detail::outlives_text<G, detail::context_among<Context...>, Text>)
LRK_DETAIL_VIEWS_TEMPORARY LRK_DETAIL_PER_BUILD constexpr auto parse(Text&& text, Context&&... context) {
  return lrk::parse<G>(detail::any_text(static_cast<Text&&>(text)).view(), context...);
}

template <grammar_type G, byte_text Text>
LRK_DETAIL_PER_BUILD constexpr bool accepts(Text&& text) {
  return static_cast<bool>(lrk::accepts<G>(detail::any_text(text).view()));
}

template <grammar_type G, byte_text Text>
LRK_DETAIL_PER_BUILD constexpr result<std::vector<int>> right_parse(Text&& text) {
  return lrk::right_parse<G>(detail::any_text(text).view());
}

// A grammar with a mistake gets these, whose return types raise its error.
template <grammar_type G, class Context>
  requires(!detail::sound_actions<G, Context>)
constexpr detail::refused_parse<G, std::remove_reference_t<Context>> parse(std::string_view, Context&&) {
  return {};
}
template <grammar_type G>
  requires(!detail::sound_actions<G, detail::no_context>)
constexpr detail::refused_parse<G, detail::no_context> parse(std::string_view) {
  return {};
}
template <grammar_type G>
  requires(!detail::sound_grammar<G>)
constexpr detail::refused<typename detail::parser_report<G>::type> accepts(std::string_view) {
  return {};
}

} // namespace lrk
