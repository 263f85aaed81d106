// Tokens without a parser, and a parser without lrk's lexer. See docs/own-lexer.md.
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
using token_of = decltype(*std::begin(some<Range&>()));

/// Whether G has a lexer. If not, its first mistake has been reported.
template <class G>
constexpr bool lexes() {
  if constexpr (well_formed<G>)
    return report<key_of<G>, lexer_stage<key_of<G>>>::ok;
  else
    return false;
}

template <class G, class Text>
constexpr auto tokens_of(Text text) {
  using usable = std::conditional_t<lexes<G>(), G, grammar<rule<"S ->">>>;
  using finishers = typename finishers_of<key_of<usable>, declarations_of<usable>>::type;
  return token_range<lexer_tables<key_of<usable>, finishers>, Text>(static_cast<Text&&>(text));
}

template <class G, class Context, class Range>
concept outlives_tokens = keeps_its_text<Range> && outlives_text<G, Context, std::string>;

template <class Parser, class Typing, class Range, class Context>
constexpr auto parse_token_range(Range& tokens, Context& context) {
  using typed = typed_values<Typing>;
  using tables = intake_tables<Typing>;
  using source_type =
      range_source<Parser, typename tables::intake, decltype(std::begin(tokens)), decltype(std::end(tokens))>;
  core_for<Parser, streaming_sink<typename typed::values>, mode_of<Parser>, source_type*> parse(
      Parser{}, context, typed::tables());
  auto first = std::begin(tokens);
  source_type source(std::move(first), std::end(tokens), tables::tables(),
                     tables::template packers<value_in<token_of<Range>>>);
  source.open(parse.sink);
  if constexpr (is_tuned<Parser> && builds_tuned_code)
    parse.run(source, [&] { return run_tuned<range_reading, tuning::lazy, typed>(parse, source); });
  else
    parse.run(source);
  return parse.template result<typename typed::value_type>();
}

} // namespace detail

/// Anything with `begin()` and `end()` that gives tokens. It is gone through once.
template <class Range>
concept token_sequence =
    token_like<detail::token_of<Range>> && requires(Range& range) { std::begin(range) != std::end(range); };

/// The tokens of `text` by G's patterns, as a range of `lexeme<>`. Skips are left out, and text that is no
/// token has the kind `no_token`. G's conflicts do not matter.
template <grammar_type G>
constexpr auto tokenize(std::string_view text) {
  return detail::tokens_of<G>(text);
}

/// The same for other bytes, and for a temporary, which the range then keeps.
template <grammar_type G, detail::needs_any_text Text>
constexpr auto tokenize(Text&& text) {
  if constexpr (std::is_same_v<Text, std::string>) {
    return detail::tokens_of<G>(static_cast<Text&&>(text));
  } else if constexpr (detail::temporary_text<Text>) {
    const detail::any_text bytes = static_cast<Text&&>(text);
    return detail::tokens_of<G>(std::vector<char>(bytes.view().begin(), bytes.view().end()));
  } else {
    return detail::tokens_of<G>(detail::any_text(text).view());
  }
}

/// Parses tokens as `parse` does text. No token is read after the one that ends the parse.
template <grammar_type G, token_sequence Range, class Context>
constexpr auto parse_tokens(Range&& tokens, Context&& context) {
  using namespace detail;
  using plain = std::remove_reference_t<Context>;
  using parser = compiled_parser<G>;
  using value = std::remove_cvref_t<decltype(some<token_of<Range>>().value)>;
  using text =
      std::conditional_t<owns_text<value>, owned_text<parser::fixed_capacity != 0 ? default_token_buffer : 0>,
                         std::string_view>;
  if constexpr (streams_values<G, plain, text>())
    return parse_token_range<parser, typing<G, plain, text>>(tokens, context);
  else
    return after_compile_error{};
}

template <grammar_type G, token_sequence Range>
constexpr auto parse_tokens(Range&& tokens) {
  return lrk::parse_tokens<G>(tokens, detail::no_context{});
}

template <grammar_type G, token_sequence Range, class Context>
  requires detail::outlives_tokens<G, Context, Range>
LRK_DETAIL_VIEWS_TEMPORARY constexpr auto parse_tokens(Range&& tokens, Context&& context) {
  return lrk::parse_tokens<G>(tokens, context);
}

template <grammar_type G, token_sequence Range>
  requires detail::outlives_tokens<G, detail::no_context, Range>
LRK_DETAIL_VIEWS_TEMPORARY constexpr auto parse_tokens(Range&& tokens) {
  return lrk::parse_tokens<G>(tokens);
}

} // namespace lrk

#include <lrk/support/restore_macros.hpp>
