// `parse` and `accepts`.
#pragma once

#include <lrk/bind/typed_values.hpp>
#include <lrk/compile/back_end.hpp>
#include <lrk/values/action_sink.hpp>

namespace lrk {
namespace detail {

template <class Core, class Source, class Context>
LRK_DETAIL_INLINE constexpr void begin_text(Core& parse, Source& source, Context& context) {
  source.lend_context(context);
  parse.sink.begin(source.scan.offset());
  if constexpr (captures_text<decltype(parse.sink)>) parse.sink.values.captured.show(source.text.bytes, 0);
}

template <class Parser, class Typed, int Entry, class Context>
constexpr auto parse_values(std::string_view text, Context& context) {
  using core_type = core_for<Parser, action_sink<typename Typed::values>, declared_policy<Parser>>;
  using source_type = text_source<Parser, whole_text, Parser::repairs || Parser::recovers,
                                  lexer_context<typename Parser::lexer_type, Context>>;
  using runner = text_runner<core_type, source_type, Typed>;
  constexpr Parser parser{Entry};
  core_type parse(parser, context, runner::tables());
  source_type source(parser, text);
  begin_text(parse, source, context);
  runner::attach(parse);
  runner::run(parse, source);
  return result_of<typename Typed::template value_type<Entry>>(parse);
}

template <class G, class Context, class Text>
struct action_check_of : action_check<typing<G, Context, Text>> {};

/// `type` is the report of the first mistake in a `local` G or in its actions.
template <class G, class Context, class Text>
struct values_report : acting_report<G, Context, action_check_of<G, Context, Text>> {};
template <class G, class Context, class Text = std::string_view>
using values_mistake =
    told_about<G, typename values_report<local<G>, std::remove_reference_t<Context>, Text>::type>;

template <class G>
concept sound_grammar = std::is_same_v<reader_mistake<G>, no_mistake>;

template <class Context = no_context, class...>
struct first_context : std::remove_reference<Context> {};
template <class... Context>
using context_among = typename first_context<Context...>::type;

// A call takes a context or none, so `Context` has at most one type.
template <class G, class... Context>
concept sound_actions =
    sizeof...(Context) <= 1 && std::is_same_v<values_mistake<G, context_among<Context...>>, no_mistake>;
template <class G, class... Context>
concept mistaken_actions = sizeof...(Context) <= 1 && !sound_actions<G, Context...>;

/// The type of an entry of a `local` G, or `void` where a mistake hides it.
template <class G, int Entry, class Context, bool Hidden = bool(model_of<key_of<G>>::problem)>
struct start_value {
  using type = void;
};
template <class G, int Entry, class Context>
struct start_value<G, Entry, Context, false> {
  using found = start_type_of<typing<G, Context, std::string_view>, Entry>;
  using type = std::conditional_t<is_unknown<found>, void, found>;
};

template <class G, class... Context>
using value_of_parse = typename start_value<local<G>, entry_of<G>::value, context_among<Context...>>::type;
template <class G, class... Context>
using refused_parse = refused<values_mistake<G, context_among<Context...>>, value_of_parse<G, Context...>>;
template <class G, class Context>
using values_of_parse = typed_values<typing<local<G>, std::remove_reference_t<Context>, std::string_view>>;

/// Whether the value of a parse would view a `Text` that does not outlive the call's statement.
template <class Text, class G, class... Context>
concept outlived_text =
    temporary_text<Text> && sound_actions<G, Context...> && holds_view<value_of_parse<G, Context...>>;
template <class Text, class G, class... Context>
concept lasting_bytes = byte_text<Text> && sound_actions<G, Context...> && !outlived_text<Text, G, Context...>;

template <class Parser, int Entry>
constexpr bool recognize(std::string_view text) {
  constexpr Parser parser{Entry};
  core_for<Parser, no_sink, stopping<Parser>> parse(parser);
  text_source<Parser, whole_text, false> source(parser, text);
  using runner = text_runner<decltype(parse), decltype(source), no_operations>;
  runner::attach(parse);
  runner::run(parse, source);
  return parse.has_accepted();
}

} // namespace detail

/// Parses `text` and runs the actions, which may take `context` first. Gives a `result` of the start symbol's
/// value, or a `recovery_result` if G has `error` rules or `repair`. The text may also be a `byte_text`.
/// Requires: the text outlives any value that views it.
/// Errors: bad input is the result's error. What an action throws passes out.
/// Cost: linear in the text, except under GLR. Only a deep stack, the values and further errors allocate.
template <grammar_type G, class Context>
  requires detail::sound_actions<G, Context>
LRK_DETAIL_NAMELESS LRK_DETAIL_PER_BUILD constexpr auto parse(std::string_view text, Context&& context) {
  return detail::parse_values<detail::compiled_parser<G>, detail::values_of_parse<G, Context>,
                              detail::entry_of<G>::value>(text, context);
}
/// The same without a context.
template <grammar_type G>
  requires detail::sound_actions<G>
LRK_DETAIL_NAMELESS LRK_DETAIL_PER_BUILD constexpr auto parse(std::string_view text) {
  return lrk::parse<G>(text, detail::no_context{});
}

/// Whether `text` is a sentence. No action or converter runs, and nothing is recovered.
/// Cost: as `parse`.
template <grammar_type G>
  requires detail::sound_grammar<G>
LRK_DETAIL_NAMELESS LRK_DETAIL_PER_BUILD constexpr bool accepts(std::string_view text) {
  return detail::recognize<detail::compiled_parser<G>, detail::entry_of<G>::value>(text);
}

// The same for other bytes. These are overloads, since only an overload can warn at the caller's line, and
// since those above can be taken as pointers to functions of a `std::string_view`.
template <grammar_type G, class Text, class... Context>
  requires detail::lasting_bytes<Text, G, Context...>
LRK_DETAIL_NAMELESS LRK_DETAIL_PER_BUILD constexpr auto parse(Text&& text, Context&&... context) {
  return lrk::parse<G>(detail::any_text(text).view(), context...);
}
template <grammar_type G, class Text, class... Context>
  requires detail::outlived_text<Text, G, Context...>
LRK_DETAIL_VIEWS_TEMPORARY LRK_DETAIL_NAMELESS LRK_DETAIL_PER_BUILD constexpr auto parse(Text&& text,
                                                                                         Context&&... context) {
  return lrk::parse<G>(detail::any_text(static_cast<Text&&>(text)).view(), context...);
}

template <grammar_type G, byte_text Text>
  requires detail::sound_grammar<G>
LRK_DETAIL_NAMELESS LRK_DETAIL_PER_BUILD constexpr bool accepts(Text&& text) {
  return lrk::accepts<G>(detail::any_text(text).view());
}

// A grammar with a mistake gets these, whose return types raise its error.
template <grammar_type G, class... Context>
  requires detail::mistaken_actions<G, Context...>
constexpr detail::refused_parse<G, Context...> parse(const detail::any_text&, Context&&...) {
  return {};
}
template <grammar_type G>
  requires(!detail::sound_grammar<G>)
constexpr detail::refused<detail::reader_mistake<G>> accepts(const detail::any_text&) {
  return {};
}

} // namespace lrk
