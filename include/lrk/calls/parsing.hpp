// `parse`, `accepts` and `right_parse`.
#pragma once

#include <lrk/bind/typed_values.hpp>
#include <lrk/compile/back_end.hpp>
#include <lrk/parse/action_sink.hpp>
#include <lrk/parse/watch.hpp>

namespace lrk {
namespace detail {

template <class Parser>
inline constexpr on_error mode_of = Parser::recovers ? on_error::recover : on_error::explain;

template <class Parser, class Typed, class Context>
constexpr auto parse_values(std::string_view text, Context& context) {
  constexpr Parser parser;
  core_for<Parser, action_sink<typename Typed::values>, mode_of<Parser>> parse(parser, context,
                                                                               Typed::tables());
  text_source<Parser, whole_text, Parser::recovers> source(parser, text);
  parse.sink.begin(source.scan.offset());
  run_on_text<Typed>(parse, source);
  return parse.template result<typename Typed::value_type>();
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

template <class Parser>
constexpr bool recognize(std::string_view text) {
  constexpr Parser parser;
  core_for<Parser, no_sink, on_error::stop> parse(parser);
  text_source<Parser, whole_text, false> source(parser, text);
  run_on_text<no_operations>(parse, source);
  return parse.has_accepted();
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
  return detail::record_rules(detail::compiled_parser<G>{}, text);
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
