// The small language by Bison and re2c.
#include "harness/generated.hpp"
#include "harness/scanner.hpp"
#include "language/actions.hpp"

namespace speed::language {
namespace {

#ifdef SPEED_DECLARATIONS
#include <language/generalised.y.inc>
#else
#include <language/parser.y.inc>
#endif

#include <language/lexer.re.inc>

} // namespace
} // namespace speed::language

namespace speed {

bool SPEED_ENTRY(input text, std::uint64_t* checksum) {
  scanner in(text);
  language::sum program = 0;
  return language::yyparse(in, program) == 0 && language::finish(program, checksum);
}

} // namespace speed
