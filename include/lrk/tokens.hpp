// Tokens without a parser, and a parser without lrk's lexer. See docs/streaming.md.
#pragma once

#include <lrk/support/hide_macros.hpp>

#include <lrk/declare/stand_in.hpp>
#include <lrk/lrk.hpp>
#include <lrk/stream/dangling.hpp>
#include <lrk/stream/range_source.hpp>
#include <lrk/tokenize/token_range.hpp>

namespace lrk {
namespace detail {

template <class Range>
using token_of = decltype(*std::begin(std::declval<Range&>()));

template <class G>
using lexer_mistake =
    told_about<G, typename report_or_else<first_report<key_of<G>, model_of<key_of<G>>, lexer_stage<key_of<G>>>,
                                          function_check<local<G>, no_parser>>::type>;

/// The lexer of a `local` G.
template <class G>
struct lexer_of {
  using type = lexer_tables<key_of<G>, typename lexer_functions<key_of<G>, declarations_of<G>>::type>;
};
template <class G, class Text>
using tokens_of =
    token_range<typename lexer_of<unless_mistaken<lexer_mistake<G>, local<G>>>::type, temporary_text<Text>>;
template <class G, class Text>
using checked_tokens = checked_result<lexer_mistake<G>, tokens_of<G, Text>>;

template <class Core, class Source, class Operations>
struct range_runner : table_runner<Core, Source, Operations> {};
template <runs_tuned_code Core, class Source, class Operations>
struct range_runner<Core, Source, Operations>
    : tuned_runner<Core, Source, Operations, range_reading, tuning::lazy> {};

template <class Parser, class Typing, int Entry, class Range, class Context>
constexpr auto parse_token_range(Range& tokens, Context& context) {
  using typed = typed_values<Typing>;
  using tables = handling_tables<Typing>;
  using source_type =
      range_source<Parser, typename tables::handling, decltype(std::begin(tokens)), decltype(std::end(tokens))>;
  using core_type =
      core_for<Parser, streaming_sink<typename typed::values>, declared_policy<Parser>, source_type*>;
  using runner = range_runner<core_type, source_type, typed>;
  core_type parse(Parser{Entry}, context, runner::tables());
  auto first = std::begin(tokens);
  source_type source(std::move(first), std::end(tokens), tables::tables(),
                     tables::template packers<value_in<token_of<Range>>>());
  source.open(parse.sink);
  runner::attach(parse);
  runner::run(parse, source);
  return result_of<typename typed::template value_type<Entry>>(parse);
}

/// The type that holds the text of a range's tokens.
template <class G, class Range>
using text_of_range =
    std::conditional_t<owns_text<std::remove_cvref_t<decltype(std::declval<token_of<Range>>().value)>>,
                       owned_text<compiled_parser<G>::fixed_capacity != 0 ? default_token_buffer : 0>,
                       std::string_view>;
template <class G, class Range, class Context,
          class Found = stream_mistake<G, Context, text_of_range<G, Range>>>
struct range_report : std::type_identity<Found> {};
template <class G, class Range, class Context>
struct range_report<G, Range, Context, no_mistake>
    : supply_check<typing<G, Context, text_of_range<G, Range>>, value_in<token_of<Range>>> {};
template <class G, class Range, class... Context>
using range_mistake = told_about<G, typename range_report<local<G>, Range, context_among<Context...>>::type>;
template <class G, class Range, class... Context>
concept sound_on_range =
    sizeof...(Context) <= 1 && std::is_same_v<range_mistake<G, Range, Context...>, no_mistake>;

} // namespace detail

/// Anything with `begin()` and `end()` that gives tokens. It is gone through once.
template <class Range>
concept token_sequence =
    token_like<detail::token_of<Range>> && requires(Range& range) { std::begin(range) != std::end(range); };

/// The tokens of `text` by G's patterns, as a range of `lexeme<>`. Skips are left out, and text that is no
/// token has the kind `no_token`. G's conflicts do not matter.
/// Cost: linear in the text. Each token is scanned when it is asked for.
template <grammar_type G>
LRK_DETAIL_NAMELESS constexpr detail::checked_tokens<G, std::string_view> tokenize(std::string_view text) {
  return detail::checked_tokens<G, std::string_view>(detail::tokens_of<G, std::string_view>(text));
}

/// The same for other bytes, and for a temporary, which the range then keeps.
template <grammar_type G, detail::needs_any_text Text>
LRK_DETAIL_NAMELESS constexpr detail::checked_tokens<G, Text> tokenize(Text&& text) {
  return detail::checked_tokens<G, Text>(detail::tokens_of<G, Text>(static_cast<Text&&>(text)));
}

/// Parses tokens as `parse` does text. No token is read after the one that ends the parse.
/// Errors: a token of an unknown kind, or with a value of the wrong type, is an error of kind `bad_token`.
/// Cost: linear in the tokens.
template <grammar_type G, token_sequence Range, class... Context>
  requires detail::sound_on_range<G, Range, Context...>
LRK_DETAIL_NAMELESS LRK_DETAIL_PER_BUILD constexpr auto parse_tokens(Range&& tokens, Context&&... context) {
  if constexpr (sizeof...(Context) == 0) {
    return lrk::parse_tokens<G>(tokens, detail::no_context{});
  } else {
    using typing =
        detail::typing<detail::local<G>, detail::context_among<Context...>, detail::text_of_range<G, Range>>;
    return detail::parse_token_range<detail::compiled_parser<G>, typing, detail::entry_of<G>::value>(
        tokens, context...);
  }
}
template <grammar_type G, token_sequence Range, class... Context>
  requires detail::sound_on_range<G, Range, Context...> && detail::keeps_its_text<Range> &&
           detail::holds_view<detail::value_of_parse<G, Context...>>
LRK_DETAIL_VIEWS_TEMPORARY LRK_DETAIL_NAMELESS LRK_DETAIL_PER_BUILD constexpr auto
parse_tokens(Range&& tokens, Context&&... context) {
  return lrk::parse_tokens<G>(tokens, context...);
}

// A grammar with a mistake gets this one, whose return type raises its error.
template <grammar_type G, token_sequence Range, class... Context>
  requires(sizeof...(Context) <= 1 && !detail::sound_on_range<G, Range, Context...>)
constexpr detail::refused<detail::range_mistake<G, Range, Context...>> parse_tokens(Range&&, Context&&...) {
  return {};
}

} // namespace lrk

#include <lrk/support/restore_macros.hpp>
