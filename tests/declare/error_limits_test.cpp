// How many errors a result keeps, and where they lie when they do not come in order.
#include <doctest/doctest.h>

#include <lrk/tree.hpp>

#include "support/copies.hpp"

namespace {

using lrk::testing::copies_of;

using refusal = lrk::outcome<void>;

// clang-format off
using blocks = lrk::grammar<
    lrk::skip<"[ \n]+">, lrk::type<"s", void>,
    lrk::token<"BAD", "b", [](std::string_view) -> refusal { return lrk::reject("token"); }>,
    lrk::rule<"file -> s*">,
    lrk::rule<"s -> 'a' ';' | BAD ';' | error ';'">,
    lrk::rule<"s -> '{' s* '}'", []() -> refusal { return lrk::reject("block"); }>>;
// clang-format on

} // namespace

TEST_CASE("max_errors counts errors of every kind alike") {
  const std::string text = copies_of("{ a; } ; a; b; a; a a; a;\n", 400);
  const auto all = lrk::parse<blocks>(text);
  REQUIRE(all.error_count() == 1200);
  CHECK(all.errors().size() == 1200);
  const auto check_first = [&](const auto& parsed, std::size_t count) {
    CHECK(parsed.error_count() == 1200);
    REQUIRE(parsed.errors().size() == count);
    for (std::size_t i = 0; i < count; ++i)
      REQUIRE(to_string(parsed.errors()[i]) == to_string(all.errors()[i]));
  };
  check_first(lrk::parse<lrk::grammar<blocks, lrk::max_errors<5>>>(text), 5);
  check_first(lrk::parse<lrk::grammar<blocks, lrk::repair>>(text), 1000);
}

TEST_CASE("nested rules that are each rejected are located from the inside out") {
  constexpr int depth = 500;
  const std::string text = copies_of("a; { a;\n", depth) + copies_of("} ; a a;\n", depth);
  const auto parsed = lrk::parse<blocks>(text);
  REQUIRE(parsed.error_count() == 2 * depth);
  for (const lrk::error& problem : parsed.errors())
    REQUIRE(lrk::position{problem.line(), problem.column()} == lrk::locate(text, problem.offset()));
  CHECK(parsed.errors()[2 * depth - 2].line() == 1);
}
