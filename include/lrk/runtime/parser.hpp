// The parser of a grammar that was read at run time.
#pragma once

#include <lrk/inspect/trace.hpp>
#include <lrk/inspect/tree.hpp>
#include <lrk/parse/loaded_parser.hpp>
#include <lrk/runtime/sources.hpp>

namespace lrk {

/// Made by `runtime_tables::parser`. Each call stops at the first error. The names in an error are valid
/// while the parser, its tables or its grammar exists.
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
      return detail::record_rules(tables_->parser(), source_.plain(), *written, text.view());
    return detail::record_rules(tables_->parser(), text.view());
  }
  result<syntax_tree> parse_tree(const detail::any_text& text) const {
    if (const auto& written = source_.built->written)
      return detail::grow_tree(tables_->parser(), source_.plain(), *written, text);
    return detail::grow_tree(tables_->parser(), source_.grammar(), text);
  }
  parse_trace trace(const detail::any_text& text) const {
    return detail::record_trace(tables_->parser(), source_.grammar(), source_.counts().method.k, text);
  }

private:
  detail::built_source source_;
  detail::shared<detail::loaded_tables> tables_;
};

} // namespace lrk
