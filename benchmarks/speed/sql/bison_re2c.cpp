// SQL by Bison and re2c.
#include "harness/generated.hpp"
#include "harness/scanner.hpp"
#include "sql/actions.hpp"

namespace speed::sql {
namespace {

#include SPEED_SQL_FILE(parser.y.inc)

#include SPEED_SQL_FILE(lexer.re.inc)

} // namespace
} // namespace speed::sql

namespace speed {

bool SPEED_ENTRY(input text, std::uint64_t* checksum) {
  scanner in(text);
  sql::sum value = 0;
  if (sql::yyparse(in, value) != 0) return false;
  if (checksum != nullptr) *checksum = value;
  return true;
}

} // namespace speed
