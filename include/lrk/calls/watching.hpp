// Watching a grammar type's parser at work. No action is run.
#pragma once

#include <lrk/calls/tables.hpp>
#include <lrk/compile/compiled_parser.hpp>
#include <lrk/inspect/trace.hpp>
#include <lrk/inspect/tree.hpp>

namespace lrk {
namespace detail {

template <class G, class Parser = compiled_parser<G>>
constexpr auto tree_of(const any_text& text) {
  return detail::grow_tree(Parser{}, detail::source_of(productions<G>).grammar(), text);
}

template <class G, class Parser = compiled_parser<G>>
constexpr auto trace_of(const any_text& text) {
  return detail::record_trace(Parser{}, detail::source_of(productions<G>).grammar(),
                              Parser::syntax_type::lookahead, text);
}

} // namespace detail

/// The tree of `text`, or its first error.
template <grammar_type G>
LRK_DETAIL_PER_BUILD constexpr auto parse_tree(std::string_view text) {
  return detail::tree_of<G>(text);
}

/// Each step of parsing `text`, up to accepting it or to its first error.
template <grammar_type G>
LRK_DETAIL_PER_BUILD constexpr auto trace(std::string_view text) {
  return detail::trace_of<G>(text);
}

// The same for other bytes, and for a temporary, of which the result keeps a copy.
template <grammar_type G, detail::needs_any_text Text>
LRK_DETAIL_PER_BUILD constexpr auto parse_tree(Text&& text) {
  return detail::tree_of<G>(static_cast<Text&&>(text));
}

template <grammar_type G, detail::needs_any_text Text>
LRK_DETAIL_PER_BUILD constexpr auto trace(Text&& text) {
  return detail::trace_of<G>(static_cast<Text&&>(text));
}

} // namespace lrk
