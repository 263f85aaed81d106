// `parse_prefix`.
#pragma once

#include <lrk/calls/parsing.hpp>

namespace lrk {

/// The result of `parse_prefix`.
template <class T>
class [[nodiscard]] prefix_result : public result<T> {
public:
  constexpr prefix_result(result<T>&& parsed, std::size_t length)
      : result<T>(std::move(parsed)), length_(length) {}

  /// Where the last token of the prefix ends; 0 if no prefix is a sentence.
  constexpr std::size_t length() const { return length_; }

private:
  std::size_t length_;
};

namespace detail {

struct prefix {
  std::size_t tokens = 0, length = 0;
};

/// The policy of the first pass. That pass tries the end of input before every token, so trials are remembered.
template <class Parser>
struct trying_policy : explain_policy<Parser> {
  static constexpr policy_needs needs{.trail_capacity = explain_policy<Parser>::needs.trail_capacity,
                                      .remembers_trials = Parser::fixed_capacity == 0};
  using explain_policy<Parser>::explain_policy;
};

/// The source of the first pass. Before each token, it asks whether the input could end there.
template <class Parser>
struct prefix_finder : text_source<Parser, whole_text, false> {
  using base = text_source<Parser, whole_text, false>;

  core<Parser, no_sink, with_forks<Parser, trying_policy<Parser>>> search;
  prefix so_far, longest;
  bool has_found = false;

  constexpr prefix_finder(const Parser& parser, std::string_view input) : base(parser, input), search(parser) {}

  constexpr scanned_token read(int buffer, const auto& can_take) {
    const bool is_sentence = !has_ended_ && !search.policy.has_misfit() && search.policy.can_end(search);
    if (is_sentence) {
      longest = so_far;
      has_found = true;
    }
    const scanned_token next = base::read(buffer, can_take);
    has_ended_ = next.kind == end_of_input;
    so_far = {so_far.tokens + 1, next.where.empty() ? so_far.length : next.where.end};
    return next;
  }

private:
  bool has_ended_ = false;
};

/// Gives the tokens of a prefix, cut as they are in the whole text.
template <class Base>
struct prefix_source : Base {
  using Base::Base;
  prefix left;

  constexpr scanned_token read(int buffer, const auto& can_take) {
    if (left.tokens == 0) return {end_of_input, 0, {left.length, left.length}};
    --left.tokens;
    return Base::read(buffer, can_take);
  }
};

/// A first pass finds the prefix, and a second runs its actions.
template <class Parser, class Typed, int Entry, class Context,
          class Value = typename Typed::template value_type<Entry>>
constexpr prefix_result<Value> parse_longest(std::string_view text, Context& context) {
  static_assert(
      !Parser::lexer_type::needs_context,
      "lrk: parse_prefix finds its prefix before any action runs, so no function of refine or finish can take the context");
  constexpr Parser parser{Entry};
  prefix_finder<Parser> finder(parser, text);
  auto& search = finder.search;
  if constexpr (!Parser::lexer_type::needs_context) search.run(finder);
  // A search that reached a limit might have found a longer one.
  if (const error_kind why = search.policy.errors.draft().kind;
      !finder.has_found || why == error_kind::too_deep || why == error_kind::too_large)
    return {search.policy.errors.template without_value<Value>(), 0};

  core<Parser, action_sink<typename Typed::values>, explaining<Parser>> parse(parser, context, Typed::tables());
  prefix_source<text_source<Parser, whole_text, false, lexer_context<typename Parser::lexer_type, Context>>>
      source(parser, text);
  source.left = finder.longest;
  begin_text(parse, source, context);
  parse.run(source);
  return {result_of<Value>(parse), finder.longest.length};
}

} // namespace detail

/// `parse` of the longest run of tokens at the start of `text` that is a sentence. Only its actions run.
/// Errors: as `parse`, but nothing is recovered.
/// Cost: two passes over the text, by the tables alone.
template <grammar_type G, class Context>
  requires detail::sound_actions<G, Context>
LRK_DETAIL_NAMELESS LRK_DETAIL_PER_BUILD constexpr auto parse_prefix(std::string_view text, Context&& context) {
  return detail::parse_longest<detail::compiled_parser<G>, detail::values_of_parse<G, Context>,
                               detail::entry_of<G>::value>(text, context);
}
/// The same without a context.
template <grammar_type G>
  requires detail::sound_actions<G>
LRK_DETAIL_NAMELESS LRK_DETAIL_PER_BUILD constexpr auto parse_prefix(std::string_view text) {
  return lrk::parse_prefix<G>(text, detail::no_context{});
}

// The same for other bytes.
template <grammar_type G, class Text, class... Context>
  requires detail::lasting_bytes<Text, G, Context...>
LRK_DETAIL_NAMELESS LRK_DETAIL_PER_BUILD constexpr auto parse_prefix(Text&& text, Context&&... context) {
  return lrk::parse_prefix<G>(detail::any_text(text).view(), context...);
}
template <grammar_type G, class Text, class... Context>
  requires detail::outlived_text<Text, G, Context...>
LRK_DETAIL_VIEWS_TEMPORARY LRK_DETAIL_NAMELESS LRK_DETAIL_PER_BUILD constexpr auto
parse_prefix(Text&& text, Context&&... context) {
  return lrk::parse_prefix<G>(detail::any_text(static_cast<Text&&>(text)).view(), context...);
}

// A grammar with a mistake gets this one, whose return type raises its error.
template <grammar_type G, class... Context>
  requires detail::mistaken_actions<G, Context...>
constexpr detail::refused_parse<G, Context...> parse_prefix(const detail::any_text&, Context&&...) {
  return {};
}

} // namespace lrk
