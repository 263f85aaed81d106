// Operations for any grammar that write down the moves of a parse, with their spans.
#pragma once

#include <string>

#include <lrk/values/action_sink.hpp>

namespace lrk::testing {

struct action_log {
  std::string moves;
  int reject_every = 0; ///< If not 0, one move in so many is rejected.
  int count = 0;
};

using logged_values = detail::value_stacks<action_log, true, 0, void>;

[[gnu::noinline]] inline bool log_move(logged_values& values, const std::string& move) {
  action_log& log = values.context;
  log.moves += move + '\n';
  if (log.reject_every == 0 || ++log.count % log.reject_every != 0) return true;
  values.record(lrk::reject("rejected"));
  return false;
}
[[gnu::noinline]] inline bool log_shift(logged_values& values, std::string_view text) {
  return log_move(values, "shift " + std::string(text));
}
[[gnu::noinline]] inline bool log_rule(logged_values& values, int rule) {
  std::string move = "reduce " + std::to_string(rule);
  for (const span* symbol = values.spans.top - values.rule_length; symbol != values.spans.top; ++symbol)
    move += ' ' + std::to_string(symbol->begin) + '-' + std::to_string(symbol->end);
  return log_move(values, move);
}

/// For a pack of equal elements.
template <int, class T>
constexpr T same_for(T value) {
  return value;
}

/// For grammars of up to 64 rules and 64 symbols.
template <class Indices = std::make_integer_sequence<int, 64>>
struct logging;
template <int... Index>
struct logging<std::integer_sequence<int, Index...>> {
  using operations = detail::operations<logged_values>;

  template <int Rule>
  static bool reduce(logged_values& values) {
    return log_rule(values, Rule);
  }
  static void discard(logged_values&) {}
  static constexpr operations::shift shifts[] = {same_for<Index>(&log_shift)...};
  static constexpr operations::reduce reductions[] = {&reduce<Index>...};
  static constexpr operations::discard discards[] = {same_for<Index>(&discard)...};
  static void invent(logged_values& values) { values.context.moves += "invent\n"; }
  static constexpr operations::invention inventions[] = {
      same_for<Index>(operations::invention{true, &invent})...};
  static constexpr bool idle[sizeof...(Index)]{};
  static constexpr operations::for_repair repair{inventions, idle};
  static constexpr operations tables{shifts, reductions, discards, &repair};
  static constexpr const operations::for_repair* for_repair() { return &repair; }
};
struct logged_operations : logging<> {};

} // namespace lrk::testing
