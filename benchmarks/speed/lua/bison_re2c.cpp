// Lua 5.4 by Bison and re2c.
#include "harness/generated.hpp"
#include "harness/scanner.hpp"
#include "lua/long_bracket.hpp"

namespace speed::lua {
namespace {

struct no_value {};

#include <lua/parser.y.inc>

#include <lua/lexer.re.inc>

} // namespace
} // namespace speed::lua

namespace speed {

bool SPEED_ENTRY(input text, std::uint64_t*) {
  scanner in(text);
  return lua::yyparse(in) == 0;
}

} // namespace speed
