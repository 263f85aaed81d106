// JSON by Bison and re2c.
#include "harness/generated.hpp"
#include "harness/scanner.hpp"
#include "json/sink.hpp"

namespace speed::json {
namespace {

using lexer = scanner;

#include <json/parser.y.inc>

#include <json/lexer.re.inc>

} // namespace
} // namespace speed::json

namespace speed {

bool SPEED_ENTRY(input text, std::uint64_t* checksum) {
  scanner in(text);
  json::sink out;
  return json::yyparse(in, out) == 0 && out.finish(checksum);
}

} // namespace speed
