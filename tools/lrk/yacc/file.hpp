// What a yacc file says about its language, in yacc's own terms.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "../remark.hpp"

namespace lrk::tool::yacc {

enum class symbol_form { name, character, string, mid_rule_action };

struct symbol {
  symbol_form form = symbol_form::name;
  std::string text;
  std::size_t first_seen = 0;
  bool token = false;               ///< By any declaration, or by its form.
  bool listed = false;              ///< By `%token`.
  bool nonterminal = false;         ///< By `%nterm`, or by having rules.
  bool ends_input = false;          ///< It is numbered 0.
  int alias_of = -1;                ///< For a string: the token that it stands for.
  std::optional<std::string> alias; ///< For a token: the string that stands for it.
};

/// A symbol, where it is written.
struct mention {
  int symbol = 0;
  std::size_t offset = 0;
};

struct rule {
  mention lhs;
  std::vector<mention> rhs;
  std::optional<mention> precedence;
  int rank = 0;                        ///< Its `%dprec`.
  std::optional<std::size_t> merged{}; ///< The offset of its `%merge`.
};

struct level {
  std::string side; ///< `left`, `right`, `nonassoc` or `precedence`.
  std::vector<mention> members;
};

inline constexpr int error_symbol = 0;

struct file {
  std::vector<symbol> symbols;
  std::vector<rule> rules; ///< In Bison's order: that of a mid-rule action comes before the rule it is in.
  std::vector<level> levels;
  std::optional<mention> start;
  std::optional<int> shift_reduce, reduce_reduce;
  std::string method = "lalr1";
  std::optional<std::size_t> glr; ///< The offset of what asks for that.
  bool default_precedence = true;
  std::vector<remark> warnings;

  symbol& operator[](mention named) { return symbols[static_cast<std::size_t>(named.symbol)]; }
  const symbol& operator[](mention named) const { return symbols[static_cast<std::size_t>(named.symbol)]; }
};

} // namespace lrk::tool::yacc
