#include <doctest/doctest.h>

#include <lrk/lrk.hpp>

#include "calculator_tables.hpp"
// Frozen: every release must open this header. Never write it again.
#include "version_1_tables.hpp"

namespace {

using computed =
    lrk::grammar<lrk::token<"NUMBER", "[0-9]+", lrk::as<int>>, lrk::skip<R"([ \t\r\n]+)">, lrk::left<"+">,
                 lrk::left<"*">, lrk::rule<"expr -> expr '+' expr", [](int a, int b) { return a + b; }>,
                 lrk::rule<"expr -> expr '*' expr", [](int a, int b) { return a * b; }>,
                 lrk::rule<"expr -> '(' expr ')' | NUMBER">>;

template <class Tables>
void check_parser() {
  // With this limit the compiler could build neither the lexer nor the parser.
  using stored = lrk::grammar<computed, lrk::max_states<2>, lrk::precomputed<Tables>>;
  static_assert(lrk::parse<stored>("1 + 2 * 3").value() == 7);
  CHECK(lrk::parse<stored>("(1 + 2) * 30 + 4").value() == 94);
  CHECK(lrk::trace<stored>("1 + 2").steps().size() == 7);
  for (const char* const text : {"", "1 +", "(1 2)", "1 ? 2"})
    CHECK(lrk::to_string(lrk::parse<stored>(text).error()) ==
          lrk::to_string(lrk::parse<computed>(text).error()));
}

} // namespace

TEST_CASE("tables made during the build run typed actions") { check_parser<calculator_tables>(); }
TEST_CASE("tables of format version 1 still open") { check_parser<version_1_tables>(); }
