// The small language with a terminator, in the form that the build names.
#include "harness/feeding.hpp"
#include "language/grammar.hpp"

namespace speed::language {

using after_tokens = lrk::terminator<"';'", "NAME", "NUMBER", "')'", "'true'", "'false'">;
using where_needed = lrk::terminator<"';'">;

} // namespace speed::language

namespace speed {

bool SPEED_ENTRY(input text, std::uint64_t* checksum) {
  return feed<lrk::grammar<language::grammar, language::SPEED_VARIANT>>(
      text, false, [&](language::sum program) { return language::finish(program, checksum); });
}

} // namespace speed
