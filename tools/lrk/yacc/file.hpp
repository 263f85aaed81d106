// What a yacc file says, in yacc's own terms.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "../remark.hpp"
#include "scanner.hpp"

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
  std::string_view spelling;        ///< Of a string.
  std::string tag;                  ///< Its type, unless `%type` gives that.
  std::optional<int> number;
  std::optional<std::size_t> first_listed;
};

/// A symbol, where it is written.
struct mention {
  int symbol = 0;
  std::size_t offset = 0;
};

/// A rule as it is written, with its mid-rule actions as symbols. The left-hand side is first.
struct alternative {
  std::vector<mention> symbols;
  std::vector<std::string> names; ///< By which an action may refer to each.
};

struct action {
  piece code; ///< With its braces.
  std::size_t alternative = 0;
  int symbols_before = 0;
};

struct rule {
  mention lhs;
  std::vector<mention> rhs;
  std::optional<mention> precedence;
  int rank = 0;                        ///< Its `%dprec`.
  std::optional<std::size_t> merged{}; ///< The offset of its `%merge`.
  std::optional<yacc::action> action{};
};

struct level {
  std::string side; ///< `left`, `right`, `nonassoc` or `precedence`.
  std::vector<mention> members;
};

/// One that says nothing of the language. `%{` has the prologue as its argument, and `%?` stands for a
/// predicate.
struct directive {
  std::string name;
  std::size_t offset = 0;
  std::vector<word> arguments;
};

/// As in Bison, `'\x61'` is `'a'`, but a string is known by its spelling: `"\x61"` is not `"a"`.
using symbol_key = std::pair<symbol_form, std::string>;
inline symbol_key key_of(const word& named) {
  if (named.kind == word_kind::string) return {symbol_form::string, std::string(named.spelling)};
  return {named.kind == word_kind::name ? symbol_form::name : symbol_form::character, named.text};
}

inline constexpr int error_symbol = 0;

struct file {
  std::vector<symbol> symbols;
  std::vector<rule> rules; ///< In Bison's order: that of a mid-rule action comes before the rule it is in.
  std::vector<level> levels;
  std::optional<mention> start;
  std::vector<mention> entries; ///< The other symbols that `%start` names.
  std::optional<int> shift_reduce, reduce_reduce;
  std::string method = "lalr1";
  std::optional<std::size_t> glr; ///< The offset of what asks for that.
  bool default_precedence = true;
  bool keeps_unreachable_states = false;
  std::vector<remark> warnings;

  std::map<symbol_key, int> numbers; ///< Of the symbols.
  std::vector<alternative> alternatives;
  std::vector<directive> directives;
  std::vector<piece> comments;
  piece epilogue;

  symbol& operator[](mention named) { return symbols[static_cast<std::size_t>(named.symbol)]; }
  const symbol& operator[](mention named) const { return symbols[static_cast<std::size_t>(named.symbol)]; }
};

} // namespace lrk::tool::yacc
