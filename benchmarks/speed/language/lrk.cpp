// The small language by lrk, in the variant that the build names.
#include "harness/feeding.hpp"
#include "language/grammar.hpp"

namespace speed::language {
namespace {

using plain = grammar;
using contextual = lrk::grammar<grammar, lrk::contextual_lexing>;
using two_tokens = lrk::grammar<grammar, lrk::method<lrk::lalr<2>>>;
using recovering = lrk::grammar<grammar, lrk::rule<"statement -> error ';'", action<rule::no_statements>>>;

} // namespace
} // namespace speed::language

namespace speed {

bool SPEED_ENTRY(input text, std::uint64_t* checksum) {
  return feed<language::SPEED_VARIANT>(
      text, checksum == nullptr, [&](language::sum program) { return language::finish(program, checksum); });
}

} // namespace speed
