// Writes a plain grammar in lrk's notation.
#pragma once

#include <algorithm>

#include "plain_grammar.hpp"

namespace lrk::tool {

/// A text, with a map back to the file that it was made from.
struct mapped_text {
  std::string text;
  std::vector<std::size_t> offsets, origins; ///< The word at `offsets[i]` came from `origins[i]`.

  mapped_text& operator<<(const std::string& piece) {
    text += piece;
    return *this;
  }
  mapped_text& operator<<(const plain_grammar::symbol& word) {
    offsets.push_back(text.size());
    origins.push_back(word.origin);
    return *this << word.spelling;
  }

  /// The origin of the last word that begins at or before `offset`.
  std::size_t origin_of(std::size_t offset) const {
    const auto after = std::upper_bound(offsets.begin(), offsets.end(), offset);
    return after == offsets.begin() ? 0 : origins[static_cast<std::size_t>(after - offsets.begin()) - 1];
  }
};

inline void write_alternative(mapped_text& out, const plain_grammar::rule& rule) {
  for (const plain_grammar::symbol& each : rule.rhs) out << " " << each;
  if (rule.rhs.empty()) out << " %empty";
  if (rule.precedence) out << " %prec " << *rule.precedence;
  if (rule.rank != 0) out << " %dprec " << std::to_string(rule.rank);
}

inline mapped_text write_notation(const plain_grammar& grammar) {
  mapped_text out;
  out << "%method " << grammar.method << "\n";
  if (grammar.expects)
    out << "%expect " << std::to_string(grammar.shift_reduce) << " " << std::to_string(grammar.reduce_reduce)
        << "\n";
  if (grammar.bytes) out << "%bytes\n";
  for (const plain_grammar::token& token : grammar.tokens) {
    out << "%token " << token.name << "\n";
    const std::string quote = token.display.find('"') == std::string::npos ? "\"" : "/";
    if (!token.display.empty())
      out << "%display " << token.name << " " << quote << token.display << quote << "\n";
  }
  for (const plain_grammar::level& level : grammar.levels) {
    out << "%" << level.side;
    for (const plain_grammar::symbol& member : level.members) out << " " << member;
    out << "\n";
  }
  for (const plain_grammar::symbol& name : grammar.merged) out << "%merge " << name << "\n";
  out << "%start " << grammar.start << "\n";
  for (const plain_grammar::symbol& name : grammar.entries) out << "%entry " << name << "\n";
  const std::string* previous = nullptr;
  for (const plain_grammar::rule& rule : grammar.rules) {
    if (previous != nullptr && *previous == rule.lhs.spelling)
      out << "  " << plain_grammar::symbol{"|", rule.lhs.origin};
    else
      out << "\n" << rule.lhs << " ->";
    write_alternative(out, rule);
    out << "\n";
    previous = &rule.lhs.spelling;
  }
  return out;
}

} // namespace lrk::tool
