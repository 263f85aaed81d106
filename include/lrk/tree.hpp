// Repairs, and a tree for any text. See docs/errors.md.
#pragma once

#include <lrk/support/hide_macros.hpp>

#include <lrk/calls/typed_nodes.hpp>
#include <lrk/tokens.hpp>
#include <lrk/tree/line_index.hpp>

namespace lrk {

/// At an error, the parser finds the cheapest insertions and deletions that let it go on.
struct repair : detail::setting<detail::declaration_kind::repair> {};
/// Tokens that no repair inserts. A literal is named with its quotes.
template <fixed_string... Tokens>
struct never_insert : detail::name_list<detail::declaration_kind::never_insert, Tokens...> {};
/// How many errors are kept. The parser gets past later ones too, but only counts them.
template <int N>
  requires(N > 0)
struct max_errors : detail::setting<detail::declaration_kind::max_errors, N> {};
/// Lowers how many moves of the parser the search for one repair may take.
template <int N>
  requires(N > 0 && N <= detail::most_repair_moves)
struct max_repair_moves : detail::setting<detail::declaration_kind::max_repair_moves, N> {};

/// Rules that make no node in a concrete tree. Their children take their place, and their labels.
template <fixed_string... Names>
struct hidden : detail::name_list<detail::declaration_kind::hidden, Names...> {};

/// A range of the pieces of one text.
template <class Range>
concept chunk_sequence = requires(Range& range) { detail::any_text(*std::begin(range)); };

namespace detail {

template <class Parser, class Range>
constexpr concrete_syntax_tree concrete_tree_of_tokens(Range& tokens, kept_input&& input, int entry) {
  using parser = tree_parser<Parser>;
  using source_type = range_source<parser, no_handling_tables::handling, decltype(std::begin(tokens)),
                                   decltype(std::end(tokens))>;
  core_for<parser, repaired_log, repairing<parser>, source_type*> parse(parser{{entry}});
  auto first = std::begin(tokens);
  source_type source(std::move(first), std::end(tokens), {}, nullptr);
  return detail::run_for_tree<range_runner<decltype(parse), source_type, recording_operations>>(
      parse, source, std::move(input), static_cast<void*>(nullptr), entry);
}

template <class Range>
constexpr kept_input joined_chunks(Range& chunks) {
  kept_input whole;
  for (auto&& chunk : chunks) whole.append(any_text(chunk).view());
  return whole;
}

} // namespace detail

/// The tree of any text, with all its bytes, repaired as needed. No action or converter runs.
/// Requires: the text outlives the tree, unless it is a temporary.
/// Errors: those of the text are the tree's. A text of 4 GiB or more throws `inspection_error`.
/// Cost: linear in the text; the tree takes about ten times its size.
template <grammar_type G>
LRK_DETAIL_NAMELESS LRK_DETAIL_PER_BUILD constexpr detail::checked_concrete_tree<G>
concrete_tree(const detail::any_text& text) {
  return detail::checked_concrete_tree<G>(detail::concrete_tree_of<detail::parser_for_tree<G>, void>(
      detail::kept_input(text), nullptr, detail::entry_of<G>::value));
}

/// The same where a function of the lexer takes a context.
template <grammar_type G, class Context>
LRK_DETAIL_NAMELESS LRK_DETAIL_PER_BUILD constexpr detail::checked_concrete_tree<G, Context>
concrete_tree(const detail::any_text& text, Context& context) {
  return detail::checked_concrete_tree<G, Context>(
      detail::concrete_tree_of<detail::parser_for_tree<G, Context>>(
          detail::kept_input(text), std::addressof(context), detail::entry_of<G>::value));
}

/// The same for a text in pieces, which the tree joins and keeps.
template <grammar_type G, chunk_sequence Range>
LRK_DETAIL_NAMELESS LRK_DETAIL_PER_BUILD constexpr detail::checked_concrete_tree<G>
concrete_tree(Range&& chunks) {
  return detail::checked_concrete_tree<G>(detail::concrete_tree_of<detail::parser_for_tree<G>, void>(
      detail::joined_chunks(chunks), nullptr, detail::entry_of<G>::value));
}

/// The same for the user's own tokens, whose spans lie in `text`. What lies between them is trivia.
template <grammar_type G, token_sequence Range>
LRK_DETAIL_NAMELESS LRK_DETAIL_PER_BUILD constexpr detail::checked_concrete_tree<G>
concrete_tree(Range&& tokens, const detail::any_text& text) {
  return detail::checked_concrete_tree<G>(detail::concrete_tree_of_tokens<detail::parser_for_tree<G>>(
      tokens, detail::kept_input(text), detail::entry_of<G>::value));
}

} // namespace lrk

#include <lrk/support/restore_macros.hpp>
