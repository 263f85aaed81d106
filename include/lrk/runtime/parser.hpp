// The parser of a grammar that was read at run time.
#pragma once

#include <lrk/concrete/growing.hpp>
#include <lrk/glr/forest.hpp>
#include <lrk/inspect/trace.hpp>
#include <lrk/inspect/tree.hpp>
#include <lrk/runtime/loaded_parser.hpp>
#include <lrk/runtime/sources.hpp>

namespace lrk {

/// Made by `runtime_tables::parser`. Each call but `concrete_tree` stops at the first error. The names in an
/// error are valid while the result, tree or trace that it came in exists, or the parser, its tables or its
/// grammar.
class runtime_parser {
public:
  runtime_parser(const detail::built_source& source, const detail::lexer_dfa<detail::heap_column>& lexer)
      : source_(source), tables_(std::in_place, source.plain(), source.grammar(), *source.built, lexer,
                                 source.loaded->kept_sets) {}

  bool accepts(const detail::any_text& text) const {
    return detail::walk_text<detail::on_error::stop, detail::no_sink>(tables_->parser(), text.view());
  }
  result<std::vector<int>> right_parse(const detail::any_text& text) const {
    if (const auto& written = source_.built->written)
      return with_names(detail::record_rules(tables_->parser(), source_.plain(), *written, text.view()));
    return with_names(detail::record_rules(tables_->parser(), text.view()));
  }
  result<syntax_tree> parse_tree(const detail::any_text& text) const {
    if (const auto& written = source_.built->written)
      return with_names(detail::grow_tree(tables_->parser(), source_.plain(), *written, text));
    return with_names(detail::grow_tree(tables_->parser(), source_.grammar(), text));
  }
  /// A template, so that a program which does not call it compiles no repair.
  template <class Parser = detail::loaded_parser>
  concrete_syntax_tree concrete_tree(const detail::any_text& text) const {
    if (forks()) detail::refuse::saying(detail::no_repair_under_glr);
    if (const auto& written = source_.built->written) return with_names(tree_by<Parser>(*written, text));
    return with_names(tree_by<Parser>(source_.grammar(), text));
  }
  /// Likewise a template.
  template <class Parser = detail::loaded_parser>
  result<syntax_forest> parse_forest(const detail::any_text& text) const {
    if (!forks()) detail::refuse::saying("only a parser with the method glr makes forests");
    detail::forest_store store;
    store.plain = source_.plain(), store.written = source_.built->written;
    return with_names(detail::grow_forest<Parser>(tables_->parser(), std::move(store), text));
  }
  parse_trace trace(const detail::any_text& text) const {
    return with_names(
        detail::record_trace(tables_->parser(), source_.grammar(), source_.counts().method.k, text));
  }

private:
  detail::built_source source_;
  detail::shared<detail::loaded_tables> tables_;

  bool forks() const { return tables_->parser().syntax.forks; }

  template <class T>
  static bool has_error(const result<T>& made) {
    return !made.has_value();
  }
  static bool has_error(const parse_trace& made) { return !made.accepted(); }
  static bool has_error(const concrete_syntax_tree& made) { return made.error_count() != 0; }

  /// Makes the names in its errors last as long as `made` does.
  template <class Made>
  Made with_names(Made made) const {
    if (has_error(made)) detail::grammar_access::in(made) = detail::kept_alive::of(source_.loaded);
    return made;
  }

  template <class Parser, class Written>
  concrete_syntax_tree tree_by(const Written& written, const detail::any_text& text) const {
    const Parser parser = tables_->parser();
    detail::core<Parser, detail::move_record, detail::on_error::repair> parse(parser);
    detail::text_source<Parser, detail::whole_text, true> source(parser, text.view());
    return detail::grow_concrete_tree(
        parse, [&] { parse.run(source); }, detail::kept_input(text), parser.lexer, static_cast<void*>(nullptr),
        detail::tree_grammar<detail::model<detail::heap_column>, Written>{source_.plain(), written,
                                                                          source_.plain().trivia_names.at});
  }
};

} // namespace lrk
