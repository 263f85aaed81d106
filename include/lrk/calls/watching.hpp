// Watching a grammar type's parser at work. No action is run.
#pragma once

#include <lrk/calls/tables.hpp>
#include <lrk/compile/compiled_parser.hpp>
#include <lrk/tree/logged_parse.hpp>

namespace lrk {
namespace detail {

template <class Parser>
struct unfolding {
  constexpr void operator()([[maybe_unused]] auto& log) const {
    if constexpr (writes_out<Parser>)
      log.unfold(productions_source<typename Parser::key>::grammar(),
                 productions_source<rules_of<Parser>>::grammar());
  }
};

template <class Parser>
constexpr auto tree_of(const any_text& text, int entry) {
  return detail::tree_by(Parser{entry}, productions_source<typename Parser::key>::grammar(), text,
                         unfolding<Parser>{});
}

template <class Parser>
constexpr auto trace_of(const any_text& text) {
  return detail::trace_by(Parser{}, productions_source<rules_of<Parser>>::grammar(),
                          Parser::syntax_type::lookahead, text);
}

template <class Parser>
constexpr auto right_parse_of(std::string_view text, int entry) {
  return detail::right_parse_by(Parser{entry}, text, unfolding<Parser>{});
}

template <class G>
using rule_numbers = checked_result<reader_mistake<G>, result<std::vector<int>>>;
template <class G>
using checked_tree = checked_result<reader_mistake<G>, decltype(tree_of<compiled_reader<G>>("", 0))>;
/// A trace has the states of `tables<G>`. Inside another grammar, a `from` has those tables and shares none.
template <class G>
using traced_parser = compiled_reader<grammar<G>>;
template <class G>
using checked_trace = checked_result<reader_mistake<grammar<G>>, decltype(trace_of<traced_parser<G>>(""))>;

} // namespace detail

/// The numbers of the rules, in the order reduced, as a `result` of a `std::vector<int>`.
/// Cost: linear in the text.
template <grammar_type G>
LRK_DETAIL_NAMELESS LRK_DETAIL_PER_BUILD constexpr detail::rule_numbers<G> right_parse(std::string_view text) {
  return detail::rule_numbers<G>(
      detail::right_parse_of<detail::compiled_reader<G>>(text, detail::entry_of<G>::value));
}

template <grammar_type G, byte_text Text>
LRK_DETAIL_NAMELESS LRK_DETAIL_PER_BUILD constexpr detail::rule_numbers<G> right_parse(Text&& text) {
  return lrk::right_parse<G>(detail::any_text(text).view());
}

/// A `result` of the `syntax_tree` of `text`. No action runs.
/// Requires: the text outlives the tree, unless it is a temporary.
/// Cost: linear in the text.
template <grammar_type G>
LRK_DETAIL_NAMELESS LRK_DETAIL_PER_BUILD constexpr detail::checked_tree<G> parse_tree(std::string_view text) {
  return detail::checked_tree<G>(detail::tree_of<detail::compiled_reader<G>>(text, detail::entry_of<G>::value));
}

/// A `parse_trace`: each step of parsing `text`, up to accepting it or to its first error.
/// Cost: linear in the text.
template <grammar_type G>
LRK_DETAIL_NAMELESS LRK_DETAIL_PER_BUILD constexpr detail::checked_trace<G> trace(std::string_view text) {
  return detail::checked_trace<G>(detail::trace_of<detail::traced_parser<G>>(text));
}

// The same for other bytes, and for a temporary, of which the result keeps a copy.
template <grammar_type G, detail::needs_any_text Text>
LRK_DETAIL_NAMELESS LRK_DETAIL_PER_BUILD constexpr detail::checked_tree<G> parse_tree(Text&& text) {
  return detail::checked_tree<G>(
      detail::tree_of<detail::compiled_reader<G>>(static_cast<Text&&>(text), detail::entry_of<G>::value));
}

template <grammar_type G, detail::needs_any_text Text>
LRK_DETAIL_NAMELESS LRK_DETAIL_PER_BUILD constexpr detail::checked_trace<G> trace(Text&& text) {
  return detail::checked_trace<G>(detail::trace_of<detail::traced_parser<G>>(static_cast<Text&&>(text)));
}

} // namespace lrk
