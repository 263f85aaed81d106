// Watching a grammar type's parser at work. No action is run.
#pragma once

#include <lrk/declare/compiled_parser.hpp>
#include <lrk/declare/tables.hpp>
#include <lrk/inspect/trace.hpp>
#include <lrk/inspect/tree.hpp>

namespace lrk {

/// The tree of `text`, or its first error.
template <grammar_type G>
constexpr auto parse_tree(std::string_view text) {
  return detail::grow_tree(detail::compiled_parser<G>{}, detail::source_of(productions<G>).grammar(), text);
}

/// Each step of parsing `text`, up to accepting it or to its first error.
template <grammar_type G>
constexpr auto trace(std::string_view text) {
  return detail::record_trace(detail::compiled_parser<G>{}, detail::source_of(productions<G>).grammar(),
                              detail::compiled_parser<G>::syntax_type::lookahead, text);
}

} // namespace lrk
