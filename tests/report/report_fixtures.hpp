// What the tests of the reports share.
#pragma once

#include <doctest/doctest.h>

#include <lrk/report.hpp>
#include <lrk/runtime.hpp>

namespace lrk::testing {

inline constexpr std::string_view expression_grammar = R"(
%token id /[a-z]+/
%skip / +/
E -> E '+' T | T
T -> T '*' F | F
F -> '(' E ')' | id
)";

inline runtime_tables tables_of(std::string_view text, method_id method = {}) {
  return read_grammar(text).value().tables(method).value();
}

inline bool contains(std::string_view text, std::string_view part) { return text.find(part) != text.npos; }

inline std::size_t occurrences_in(std::string_view text, std::string_view part) {
  std::size_t count = 0;
  for (std::size_t at = text.find(part); at != text.npos; at = text.find(part, at + 1)) ++count;
  return count;
}

inline std::vector<std::string> split(std::string_view text, char separator = ' ') {
  std::vector<std::string> parts;
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
    end = std::min(text.find(separator, begin), text.size());
    if (end > begin) parts.emplace_back(text.substr(begin, end - begin));
  }
  return parts;
}

/// The algorithm of the textbooks, on token names, calling `visit(states, tokens read, action)` at each step.
template <class Visit>
bool run_table(const runtime_tables& tables, const std::vector<std::string>& tokens, Visit visit) {
  std::vector<int> states{0};
  for (auto next = tokens.begin();;) {
    const parser_action action = tables.action(states.back(), symbol_string(next, tokens.end()));
    visit(states, static_cast<std::size_t>(next - tokens.begin()), action);
    if (action.kind == action_kind::shift) {
      states.push_back(action.number);
      ++next;
    } else if (action.kind == action_kind::reduce) {
      const production rule = tables.rule(action.number);
      states.resize(states.size() - rule.rhs.size());
      states.push_back(tables.go(states.back(), rule.lhs).value());
    } else {
      return action.kind == action_kind::accept;
    }
  }
}

} // namespace lrk::testing
