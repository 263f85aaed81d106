// The parser of a grammar that was read at run time.
#pragma once

#include <lrk/runtime/grammar_error.hpp>
#include <lrk/runtime/loaded_parser.hpp>
#include <lrk/runtime/sources.hpp>
#include <lrk/tree/concrete_parse.hpp>
#include <lrk/tree/forest.hpp>
#include <lrk/tree/line_index.hpp>
#include <lrk/tree/logged_parse.hpp>

namespace lrk {
namespace detail {

struct from_document_hpp;

} // namespace detail

/// Made by `runtime_tables::parser`. Each call but `concrete_tree` stops at the first error. The names in an
/// error are valid while the result, tree or trace that it came in exists, or the parser, its tables or its
/// grammar.
/// Cost: as the calls on a grammar type, with the `table_driven` back end.
class runtime_parser {
public:
  runtime_parser(const detail::built_source& source, const detail::lexer_dfa<detail::heap_column>& lexer)
      : source_(source), tables_(std::in_place, source.plain(), source.grammar(), *source.built, lexer,
                                 source.loaded->kept_sets),
        nodes_(detail::complete(detail::node_table_builder<detail::heap_column>(source.plain()))) {}

  /// The parser that is entered at another nonterminal. For one that the grammar's `%entry` names, it shares
  /// this parser's tables. Any other gets tables of its own, by the same method.
  grammar_result<runtime_parser> from(std::string_view name) const;

  /// As `lrk::accepts`.
  bool accepts(const detail::any_text& text) const {
    using parser = detail::loaded_parser;
    return detail::finished_parse<parser, detail::no_sink, detail::stopping<parser>>(tables_->parser(entry_),
                                                                                     text.view())
        .has_accepted();
  }
  /// As `lrk::right_parse`.
  result<std::vector<int>> right_parse(const detail::any_text& text) const {
    return with_names(detail::right_parse_by(tables_->parser(entry_), text.view(), unfolding{source_}));
  }
  /// As `lrk::parse_tree`.
  result<syntax_tree> parse_tree(const detail::any_text& text) const {
    return with_names(detail::tree_by(tables_->parser(entry_), source_.plain(), text, unfolding{source_}));
  }
  /// As `lrk::concrete_tree`. It is a template, so that only a program which calls it compiles repair.
  template <class Parser = detail::loaded_parser>
  concrete_syntax_tree concrete_tree(const detail::any_text& text) const {
    const Parser parser = tables_->parser(entry_);
    concrete_syntax_tree made = with_tree_grammar([&](const auto& grammar) {
      detail::core<Parser, detail::repaired_log, detail::repairing<Parser>> parse(parser);
      detail::text_source<Parser, detail::whole_text, true> source(parser, text.view());
      return detail::grow_concrete_tree(
          parse, [&] { parse.run(source); }, detail::kept_input(text), parser.lexer,
          static_cast<void*>(nullptr), grammar);
    });
    detail::grammar_access::in(made) = detail::kept_alive::of(std::pair(source_.loaded, nodes_));
    return made;
  }
  /// An `any_document`, which keeps a copy of this parser. It needs <lrk/document.hpp>.
  template <class Opener = detail::from_document_hpp>
  auto document(const detail::any_text& text) const {
    return with_tree_grammar([&](const auto& grammar) {
      return Opener::open(tables_->parser(entry_), grammar, detail::kept_alive::of(*this), text.view());
    });
  }
  /// As `lrk::parse_forest`, and a template for the same reason. It throws `inspection_error` unless the method
  /// is `glr`.
  template <class Parser = detail::loaded_parser>
  result<syntax_forest> parse_forest(const detail::any_text& text) const {
    if (!forks()) detail::refuse::saying("only a parser with the method glr makes forests");
    detail::forest_store store;
    store.plain = source_.plain();
    store.written = source_.built->written;
    return with_names(detail::grow_forest<Parser>(tables_->parser(entry_), std::move(store), text));
  }
  /// As `lrk::trace`.
  parse_trace trace(const detail::any_text& text) const {
    return with_names(
        detail::trace_by(tables_->parser(entry_), source_.grammar(), source_.counts().method.k, text));
  }

private:
  struct unfolding {
    const detail::built_source& source;

    void operator()(detail::move_log<detail::wide_index>& log) const {
      if (source.built->written) log.unfold(source.plain(), *source.built->written);
    }
  };

  detail::built_source source_;
  detail::shared<detail::loaded_tables> tables_;
  detail::shared<detail::node_table<detail::heap_column>> nodes_;
  int entry_ = 0;

  bool forks() const { return tables_->parser().syntax.forks; }

  template <class T>
  static bool has_error(const result<T>& made) {
    return !made.has_value();
  }
  static bool has_error(const parse_trace& made) { return !made.accepted(); }

  /// Makes the names in its errors last as long as `made` does.
  template <class Made>
  Made with_names(Made made) const {
    if (has_error(made)) detail::grammar_access::in(made) = detail::kept_alive::of(source_.loaded);
    return made;
  }

  template <class Use>
  auto with_tree_grammar(const Use& use) const {
    using plain = detail::model<detail::heap_column>;
    detail::node_table<detail::column_view> nodes;
    detail::column_viewer viewer;
    nodes.pair_columns(*nodes_, viewer);
    if (const auto& written = source_.built->written)
      return use(detail::tree_grammar<plain, detail::written_model<detail::heap_column>>{
          source_.plain(), *written, nodes, entry_});
    return use(detail::tree_grammar<plain, plain>{source_.plain(), source_.grammar(), nodes, entry_});
  }
};

} // namespace lrk
