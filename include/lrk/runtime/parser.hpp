// The parser of a grammar that was read at run time.
#pragma once

#include <lrk/inspect/trace.hpp>
#include <lrk/inspect/tree.hpp>
#include <lrk/parse/loaded_parser.hpp>
#include <lrk/runtime/sources.hpp>

namespace lrk {
namespace detail {

/// Its errors name tokens by the grammar's own labels, which live at least as long as any parser.
struct sharing_parser : loaded_parser {
  sharing_parser(const built_source& source, const lexer_dfa<heap_column>& dfa)
      : loaded_parser(source.grammar(), *source.built, dfa), shared_labels_(source.grammar().labels.at) {}

  const char* labels() const { return shared_labels_; }

private:
  const char* shared_labels_;
};

} // namespace detail

/// Made by `runtime_tables::parser`. Each call stops at the first error. The names in an error are valid
/// while the parser, its tables or its grammar exists.
class runtime_parser {
public:
  runtime_parser(const detail::built_source& source, const detail::lexer_dfa<detail::heap_column>& lexer)
      : source_(source), parser_(std::in_place, source, lexer) {}

  bool accepts(const detail::any_text& text) const {
    rule_listener ignored;
    detail::watching_listener<detail::loaded_syntax, rule_listener> listener{parser_->syntax, ignored};
    return detail::run_by_machine(*parser_, text.view(), listener) == detail::run_status::accepted;
  }
  result<std::vector<int>> right_parse(const detail::any_text& text) const {
    std::vector<int> rules;
    rule_listener listener{&rules};
    if (const result<void> outcome = detail::watch(*parser_, text.view(), listener); !outcome)
      return outcome.error();
    return rules;
  }
  result<syntax_tree> parse_tree(const detail::any_text& text) const {
    return detail::grow_tree(*parser_, source_.grammar(), text);
  }
  parse_trace trace(const detail::any_text& text) const {
    return detail::record_trace(*parser_, source_.grammar(), source_.counts().method.k, text);
  }

private:
  struct rule_listener {
    std::vector<int>* rules = nullptr;

    void shift(detail::symbol_id, span, detail::state_id) const {}
    void reduce(detail::rule_id rule, detail::symbol_id, int, detail::state_id) const {
      if (rules != nullptr) rules->push_back(rule);
    }
  };

  detail::built_source source_;
  detail::shared<detail::sharing_parser> parser_;
};

} // namespace lrk
