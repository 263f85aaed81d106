// A grammar of plain rules in lrk's terms, each word of which knows where in another file it came from.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "remark.hpp"

namespace lrk::tool {

struct plain_grammar {
  /// A symbol as lrk's notation spells it.
  struct symbol {
    std::string spelling;
    std::size_t origin = 0;
  };
  struct token {
    symbol name;
    std::string display;
  };
  struct level {
    std::string side;
    std::vector<symbol> members;
  };
  struct rule {
    symbol lhs;
    std::vector<symbol> rhs;
    std::optional<symbol> precedence;
    int rank = 0; ///< Its `%dprec`.
  };

  std::vector<token> tokens;
  std::vector<level> levels;
  std::vector<rule> rules;
  std::vector<symbol> merged;
  symbol start;
  std::vector<symbol> entries;
  std::string method; ///< `lalr1`, `ielr1`, `lr1` or `glr`.
  bool expects = false;
  int shift_reduce = 0;
  int reduce_reduce = 0;
  bool bytes = false;

  std::vector<std::string> dropped; ///< The useless nonterminals of the original.
  std::vector<remark> warnings;
};

} // namespace lrk::tool
