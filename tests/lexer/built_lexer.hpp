// A lexer built at run time from a list of patterns, and naive checks of what its DFA promises.
#pragma once

#include <lrk/grammar/declaration_reader.hpp>
#include <lrk/lexer/build_lexer.hpp>
#include <lrk/lexer/longest_match.hpp>

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace lexer_test {

using namespace lrk::detail;

struct built_lexer : lexer_dfa<heap_column> {
  static constexpr bool may_ask = true;
  declared_model<heap_column> grammar;
  bool bytes = false;

  explicit built_lexer(const std::vector<declaration>& declarations, settings options = {}) {
    std::vector<const declaration*> sources;
    sources.reserve(declarations.size());
    for (const declaration& each : declarations) sources.push_back(&each);
    const auto read =
        complete(declaration_reader<heap_column>(sources.data(), static_cast<int>(sources.size()), options));
    grammar = complete(model_builder<heap_column>(read));
    static_cast<lexer_dfa&>(*this) = build_lexer(grammar);
    bytes = grammar.options.bytes;
  }

  int target(int state, int byte) const { return next.at[state * class_count + class_of.at[byte]]; }

  std::vector<int> lexemes(int state) const {
    if (candidate_start.size == 0)
      return accept.at[state] == 0 ? std::vector<int>{} : std::vector{accept.at[state]};
    return {candidates.at + candidate_start.at[state], candidates.at + candidate_start.at[state + 1]};
  }

  std::string name(int lexeme) const {
    if (lexeme >= grammar.terminal_count) return "skip";
    return {grammar.names.at + grammar.name_start.at[lexeme],
            grammar.names.at + grammar.name_start.at[lexeme + 1]};
  }

  /// The longest match at the start of `text`, as "NAME:length", or "none".
  std::string match(std::string_view text) const {
    std::string found = "none";
    int state = 1;
    for (std::size_t i = 0; i < text.size(); ++i) {
      state = state_past(*this, state, whole_text{text}, &text[i]);
      if (accept.at[state] != 0) found = name(accept.at[state]) + ":" + std::to_string(i + 1);
    }
    return found;
  }
};

inline declaration declare(declaration_kind kind, std::string_view text, std::string_view extra = "",
                           int number = 0) {
  return {kind,  text.data(), static_cast<int>(text.size()), extra.data(), static_cast<int>(extra.size()),
          number};
}

inline built_lexer from_file(std::string_view text) {
  return built_lexer({declare(declaration_kind::bnf, text)});
}

/// The tokens are named A, B, C...
inline built_lexer from_patterns(const std::vector<std::string>& patterns, settings options = {}) {
  constexpr std::string_view names = "ABCDEFGH";
  std::vector<declaration> declarations;
  std::string rule = "s ->";
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    declarations.push_back(declare(declaration_kind::token, names.substr(i, 1), patterns[i]));
    rule += {' ', names[i]};
  }
  declarations.push_back(declare(declaration_kind::rule, rule));
  return built_lexer(declarations, options);
}

/// Moore's algorithm, on the table.
inline bool states_are_distinct(const built_lexer& dfa) {
  std::vector<int> block(dfa.state_count);
  for (std::size_t blocks = 0;;) {
    std::map<std::vector<int>, int> numbers;
    std::vector<int> refined;
    for (int state = 0; state < dfa.state_count; ++state) {
      std::vector<int> signature = dfa.lexemes(state);
      for (int i = 0; i < dfa.class_count; ++i)
        signature.push_back(block[dfa.next.at[state * dfa.class_count + i]]);
      refined.push_back(numbers.emplace(signature, numbers.size()).first->second);
    }
    if (numbers.size() == blocks) return blocks == block.size();
    blocks = numbers.size();
    block = refined;
  }
}

inline bool classes_are_distinct(const built_lexer& dfa) {
  std::set<std::vector<int>> columns;
  for (int byte = 0; byte < 256; ++byte) {
    std::vector<int> column(dfa.state_count);
    for (int state = 0; state < dfa.state_count; ++state) column[state] = dfa.target(state, byte);
    columns.insert(column);
  }
  return std::cmp_equal(columns.size(), dfa.class_count);
}

inline bool edges_match_table(const built_lexer& dfa) {
  for (int state = 0; state < dfa.state_count; ++state) {
    std::map<int, std::vector<word>> expected;
    for (int byte = 0; byte < 256; ++byte)
      if (const int target = dfa.target(state, byte))
        expected.try_emplace(target, 4).first->second[byte >> 6] |= word{1} << (byte & 63);
    if (std::cmp_not_equal(expected.size(), dfa.edge_start.at[state + 1] - dfa.edge_start.at[state]))
      return false;
    for (int edge = dfa.edge_start.at[state]; edge < dfa.edge_start.at[state + 1]; ++edge)
      if (expected[dfa.edge_target.at[edge]] !=
          std::vector(dfa.edge_bytes.at + 4 * edge, dfa.edge_bytes.at + 4 * edge + 4))
        return false;
  }
  return true;
}

/// Whether some walk from an accepting state meets no other for more steps than there are states.
inline bool can_back_up_far(const built_lexer& dfa) {
  const bool any_cycle = dfa.grammar.options.contextual_lexing;
  std::set<int> front;
  for (int state = 1; state < dfa.state_count; ++state)
    if (any_cycle || dfa.accept.at[state] > 0) front.insert(state);
  for (int step = 0; step < dfa.state_count; ++step)
    for (const int state : std::exchange(front, {}))
      for (int edge = dfa.edge_start.at[state]; edge < dfa.edge_start.at[state + 1]; ++edge)
        if (any_cycle || dfa.accept.at[dfa.edge_target.at[edge]] <= 0) front.insert(dfa.edge_target.at[edge]);
  return !front.empty();
}

/// The first promise of `lexer_dfa` that is broken, or nothing.
inline std::string broken_promise(const built_lexer& dfa) {
  if (dfa.accept.at[0] != 0 || dfa.accept.at[1] != 0) return "the dead state or the start accepts";
  if (!states_are_distinct(dfa)) return "two states are equivalent";
  if (!classes_are_distinct(dfa)) return "two classes are equivalent";
  if (!edges_match_table(dfa)) return "the edges differ from the table";
  if (can_back_up_far(dfa) != dfa.backs_up_far) return "backs_up_far is wrong";
  return "";
}

} // namespace lexer_test
