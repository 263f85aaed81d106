// Watching a grammar type's parser at work. No action is run.
#pragma once

#include "../parse/trace.hpp"
#include "../parse/tree.hpp"
#include "compiled_parser.hpp"
#include "tables.hpp"

namespace lrk {

/// The tree of `text`, or its first error.
template <grammar_type G>
constexpr result<syntax_tree> parse_tree(std::string_view text) {
  return detail::grow_tree(detail::compiled_parser<G>{}, detail::source_of(productions<G>).grammar(), text);
}

/// Each step of parsing `text`, up to accepting it or to its first error.
template <grammar_type G>
constexpr parse_trace trace(std::string_view text) {
  return detail::record_trace(detail::compiled_parser<G>{}, detail::source_of(productions<G>).grammar(),
                              detail::compiled_parser<G>::syntax_type::lookahead, text);
}

} // namespace lrk
