// A parse that tells an observer of every move.
#pragma once

#include <lrk/parse/result.hpp>
#include <lrk/parse/text_run.hpp>

namespace lrk::detail {

template <class Syntax, class Observer>
struct watching_listener {
  const Syntax& syntax;
  Observer& observer;

  constexpr bool shift(const token& shifted, state_id target) {
    observer.shift(shifted.kind, shifted.where, target);
    return true;
  }
  constexpr bool reduce(rule_id rule, int length, state_id target) {
    observer.reduce(rule, syntax.terminal_count + syntax.rule_goto.at[rule], length, target);
    return true;
  }
};

/// Parses up to the first error, calling `observer.shift(terminal, where, target)` and
/// `observer.reduce(rule, lhs, length, target)`.
template <class Parser, class Observer>
constexpr result<void> watch(const Parser& parser, std::string_view text, Observer& observer) {
  watching_listener<typename Parser::syntax_type, Observer> listener{parser.syntax, observer};
  if (run_by_machine(parser, text, listener) == run_status::accepted) return {};
  return diagnose(parser, text);
}

} // namespace lrk::detail
