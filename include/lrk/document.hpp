// A text that is being edited, with its concrete tree. See docs/editing.md.
#pragma once

#include <lrk/support/hide_macros.hpp>

#include <lrk/document/document_core.hpp>
#include <lrk/tree.hpp>

namespace lrk {

/// A document of any grammar: a `document<G>`, or what `runtime_parser::document` gives. It can be moved, and
/// its nodes then stay valid.
class any_document {
public:
  explicit any_document(std::unique_ptr<detail::document_core> core) : core_(std::move(core)) {}

  /// Valid until the next edit, as the next two are.
  std::string_view text() const { return tree().text(); }
  /// Its nodes and errors are those that `concrete_tree` gives for the `text()`.
  const concrete_syntax_tree& tree() const { return core_->tree(); }
  /// Of the `text()`.
  const line_index& lines() const { return core_->lines(); }

  /// Replaces the bytes at `where`. Gives the span of the new text outside which each leaf is as it was, under
  /// nodes of the same rules and labels. If it throws, as it does for a span outside the text, the document is
  /// as it was.
  span replace(span where, const detail::any_text& text) { return core_->replace(where, text.view()); }

  /// What may be written at a cursor, judged by the text before it.
  expectations expected_at(std::size_t offset) const { return core_->expected_at(offset); }

private:
  std::unique_ptr<detail::document_core> core_;
};

namespace detail {

template <class Parse, class Parser, class Plain, class Written, class Context>
any_document open_document(const Parser& parser, const tree_grammar<Plain, Written>& grammar, Context* context,
                           kept_alive tables, std::string_view text, std::size_t piece_bytes) {
  return any_document(std::make_unique<document_core>(
      std::make_unique<const piece_maker_for<Parse, Parser, Plain, Written, Context>>(parser, grammar, context),
      std::move(tables), text, piece_bytes));
}

/// For a grammar type. `Context` is `void` if there is none.
template <class Parser, class Context>
any_document document_of(std::string_view text, Context* context, int entry,
                         std::size_t piece_bytes = default_piece_size) {
  using parser = tree_parser<Parser>;
  using core_type = core_for<parser, resumed_log, document_policy<parser>>;
  using source = document_source<parser, lexer_context<typename parser::lexer_type, Context>>;
  return detail::open_document<
      resumed_parse<core_type, source, text_runner<core_type, source, recording_operations>>>(
      parser{{entry}}, tree_grammar_of<parser>(entry), context, {}, text, piece_bytes);
}

/// For a grammar that was read at run time.
template <std::size_t PieceSize>
struct document_opener {
  template <class Parser, class Grammar>
  static any_document open(const Parser& parser, const Grammar& grammar, kept_alive tables,
                           std::string_view text) {
    using core_type = core<Parser, resumed_log, document_policy<Parser>>;
    using source = document_source<Parser, void>;
    return detail::open_document<
        resumed_parse<core_type, source, table_runner<core_type, source, no_operations>>>(
        parser, grammar, static_cast<void*>(nullptr), std::move(tables), text, PieceSize);
  }
};
struct from_document_hpp : document_opener<default_piece_size> {};

} // namespace detail

/// Owns a text and its concrete tree, and keeps that up to date through edits.
/// Errors: as `concrete_tree`.
/// Cost: opening takes as long as `concrete_tree`. An edit parses a few kilobytes, and moves the text after it.
template <grammar_type G>
class document : public any_document {
  template <class Context>
  using refusal = detail::refusal_of<detail::tree_mistake<G, Context>>;

public:
  // It is a template, so that a call with a context does not raise the error of lacking one.

  /// Keeps a copy of the text.
  template <std::same_as<refusal<void>> Refusal = refusal<void>>
  LRK_DETAIL_PER_BUILD explicit document(const detail::any_text& text = {}, Refusal = {})
      : any_document(detail::document_of<detail::parser_for_tree<G>, void>(text.view(), nullptr,
                                                                           detail::entry_of<G>::value)) {}

  /// The same where a function of the lexer takes a context, which must outlive the document. If the tokens may
  /// depend on that, each edit parses the whole text.
  template <class Context>
  LRK_DETAIL_PER_BUILD document(const detail::any_text& text, Context& context, refusal<Context> = {})
      : any_document(detail::document_of<detail::parser_for_tree<G, Context>>(
            text.view(), std::addressof(context), detail::entry_of<G>::value)) {}
};

} // namespace lrk

#include <lrk/support/restore_macros.hpp>
