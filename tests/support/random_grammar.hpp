// Small random grammars in lrk's notation, the same for a seed on every platform.
#pragma once

#include <cstdint>
#include <random>
#include <string>

namespace lrk::testing {

/// A grammar over the nonterminals A, B, ... and the literals 'a', 'b', ..., of which there are at most
/// four each. It is always well formed: each nonterminal's first rule uses only later nonterminals, so all
/// derive something. The other rules are free, which gives empty rules, cycles, hidden left recursion and
/// unreachable symbols. `with_precedence` puts levels before the same rules.
inline std::string random_grammar(std::uint32_t seed, bool with_precedence = false) {
  std::mt19937 engine(seed);
  const auto below = [&](int bound) { return static_cast<int>(engine() % static_cast<unsigned>(bound)); };
  const int nonterminals = 1 + below(4);
  const int terminals = 2 + below(3);
  const auto literal = [](int index) { return std::string{' ', '\'', static_cast<char>('a' + index), '\''}; };
  const auto name = [](int index) { return std::string{' ', static_cast<char>('A' + index)}; };
  const auto symbols = [&](int length, int first_nonterminal) {
    std::string text;
    for (int i = 0; i < length; ++i)
      text += first_nonterminal < nonterminals && below(5) < 2
                  ? name(first_nonterminal + below(nonterminals - first_nonterminal))
                  : literal(below(terminals));
    return text;
  };

  // One grammar in four has two nonterminals that begin alike in several contexts: the shape that tells
  // SLR, LALR and canonical LR apart, and that free rules seldom have.
  const bool twins = nonterminals >= 3 && below(2) == 0;
  const std::string shared = symbols(below(3), nonterminals);
  std::string rules;
  for (int lhs = 0; lhs < nonterminals; ++lhs) {
    const bool is_twin = twins && lhs >= nonterminals - 2;
    const int count = twins && lhs == 0 ? 3 + below(3) : 1 + below(is_twin ? 2 : 3);
    for (int rule = 0; rule < count; ++rule) {
      rules += name(lhs).substr(1) + " ->";
      if (is_twin && rule == 0) {
        rules += shared;
      } else if (twins && lhs == 0 && rule < 4) {
        rules += literal(rule / 2);
        rules += name(nonterminals - 1 - rule % 2);
        rules += symbols(1 + below(2), below(4) == 0 ? 1 : nonterminals);
      } else {
        rules += symbols(below(8) == 0 ? 0 : 1 + below(3), rule == 0 ? lhs + 1 : 0);
      }
      rules += '\n';
    }
  }

  const char* const sides[] = {"%left", "%right", "%nonassoc", "%precedence"};
  std::string levels;
  for (int i = 0, first = below(terminals); with_precedence && i < terminals; ++i) {
    const std::string member = literal((first + i) % terminals);
    if (rules.find(member) == std::string::npos || below(5) == 0) continue;
    if (levels.empty() || below(3) != 0) levels += std::string("\n") + sides[below(4)];
    levels += member;
  }
  return levels.empty() ? rules : levels.substr(1) + '\n' + rules;
}

} // namespace lrk::testing
