// The loop's checks for tables that need them: those of cyclic grammars, and strong ones.
#include <doctest/doctest.h>

#include <lrk/runtime.hpp>

#include "support/random_grammar.hpp"
#include "support/seed_count.hpp"

using namespace lrk::testing;

TEST_CASE("to come back to a configuration after a shift is no circle") {
  const auto parser = *lrk::read_grammar("%expect 0 2\ns -> s 'a' | | 'b' c\nc -> c | 'c'")->parser();
  CHECK(parser.right_parse("aaa").value() == std::vector{2, 1, 1, 1});
}

TEST_CASE("a strong table makes the moves of LALR on a sentence, and refuses any other text") {
  int reductions = 0;
  for (std::uint32_t seed = 0; seed < seed_count(120); ++seed) {
    const std::string rules = random_grammar(seed);
    const lrk::runtime_grammar grammar = *lrk::read_grammar(rules);
    const auto strong = grammar.parser(lrk::strong<1>{});
    if (!strong) continue;
    const lrk::runtime_parser lalr = *grammar.parser(lrk::lalr<1>{});
    std::mt19937 engine(seed);
    for (int round = 0; round < 60; ++round) {
      std::string text;
      for (auto length = engine() % 5; length != 0; --length) text += "aabbc"[engine() % 5];
      CAPTURE(rules);
      CAPTURE(text);
      const lrk::parse_trace trace = strong->trace(text);
      const auto wanted = lalr.right_parse(text);
      REQUIRE(trace.accepted() == wanted.has_value());
      if (!wanted) continue;
      REQUIRE(trace.steps().back().right_parse() == *wanted);
      reductions += static_cast<int>(wanted->size());
    }
  }
  CHECK(reductions > 100);
}
