// All the short strings over the literals of a random grammar.
#pragma once

#include <lrk/runtime.hpp>
#include <string>
#include <vector>

namespace lrk::testing {

struct short_string {
  std::string text;
  symbol_string tokens;
};

/// Up to a length that keeps them to about a hundred.
inline std::vector<short_string> short_strings(const runtime_grammar& grammar) {
  const symbol_string terminals = grammar.terminals();
  const std::size_t longest = terminals.size() <= 2 ? 5 : terminals.size() == 3 ? 4 : 3;
  std::vector<short_string> all(1);
  for (std::size_t i = 0; i < all.size() && all[i].text.size() < longest; ++i)
    for (const std::string_view terminal : terminals) {
      short_string longer = all[i];
      longer.text += terminal[1];
      longer.tokens.push_back(terminal);
      all.push_back(std::move(longer));
    }
  return all;
}

} // namespace lrk::testing
