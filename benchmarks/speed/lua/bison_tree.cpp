// A tree of Lua 5.4 by Bison and re2c, with a node from `new` for each token and each reduction. The nodes are
// the parser's locations, which lets one macro be the action of every rule of parser.y.
#include "harness/generated.hpp"
#include "harness/scanner.hpp"
#include "lua/long_bracket.hpp"

#include <utility>

namespace speed::lua {
namespace {

struct no_value {};

struct node {
  int kind;
  const unsigned char* end;
  node *child, *sibling;
  node* older; ///< Links them all, so that none is lost after an error.
};
node* newest = nullptr;

node* add_node(int kind, const unsigned char* end, node* child) {
  return newest = new node{kind, end, child, nullptr, newest};
}

/// `symbols[1]` is the first.
node* add_parent(int rule, node* const* symbols, int count) {
  for (int i = 1; i < count; ++i) symbols[i]->sibling = symbols[i + 1];
  return count == 0 ? add_node(-rule, nullptr, nullptr) : add_node(-rule, symbols[count]->end, symbols[1]);
}

using location = node*;
#define YYLTYPE location
#define YYLTYPE_IS_DECLARED 1
#define YYLLOC_DEFAULT(made, symbols, count) made = add_parent(yyn, symbols, count)

inline int yylex(no_value* value, location* made, scanner& in);
void yyerror(scanner&, const char*);
void yyerror(location*, scanner& in, const char* why) { yyerror(in, why); }

#include <lua/located.y.inc>

#include <lua/lexer.re.inc>

inline int yylex(no_value* value, location* made, scanner& in) {
  const int token = yylex(value, in);
  if (token != 0) *made = add_node(token, in.cursor, nullptr);
  return token;
}

} // namespace
} // namespace speed::lua

namespace speed {

bool SPEED_ENTRY(input text, std::uint64_t* checksum) {
  scanner in(text);
  const bool is_valid = lua::yyparse(in) == 0;
  std::uint64_t count = 0;
  for (; lua::newest != nullptr; ++count) delete std::exchange(lua::newest, lua::newest->older);
  if (checksum != nullptr) *checksum = count;
  return is_valid;
}

} // namespace speed
