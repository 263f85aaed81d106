// The parsers and the constructions against each other, on seeded random grammars.
#include <doctest/doctest.h>

#include <algorithm>
#include <lrk/runtime.hpp>
#include <lrk/theory.hpp>
#include <string>

#include "support/random_grammar.hpp"
#include "support/short_strings.hpp"

namespace {

constexpr std::uint32_t grammar_count = 2000;

constexpr lrk::method_id methods[] = {lrk::strong<0>{}, lrk::strong<1>{}, lrk::strong<2>{}, lrk::lr0{},
                                      lrk::slr<1>{},    lrk::lalr<1>{},   lrk::ielr{},      lrk::lr<1>{},
                                      lrk::slr<2>{},    lrk::lalr<2>{},   lrk::lr<2>{},     lrk::lalr<3>{}};

struct sample : lrk::testing::short_string {
  lrk::accepting_runs runs;
};

std::vector<sample> short_strings(const lrk::runtime_grammar& grammar) {
  std::vector<sample> samples;
  for (const lrk::testing::short_string& each : lrk::testing::short_strings(grammar))
    samples.push_back({each, lrk::nondeterministic_parse(grammar, each.tokens, 60)});
  return samples;
}

bool gives_the_only_parse(const lrk::runtime_parser& parser, const sample& known) {
  if (!known.runs.accepted) return !parser.accepts(known.text);
  const auto rules = parser.right_parse(known.text);
  return rules && !known.runs.limit_reached && known.runs.right_parses == std::vector<std::vector<int>>{*rules};
}

/// With conflicts a parser may refuse a sentence, but it must stop, and what it finds must be a parse.
bool gives_some_parse_or_none(const lrk::runtime_parser& parser, const sample& known) {
  if (!parser.accepts(known.text)) return true;
  const auto rules = parser.right_parse(known.text);
  return rules && (known.runs.accepted &&
                   (known.runs.limit_reached || std::ranges::count(known.runs.right_parses, *rules) == 1));
}

TEST_CASE("deterministic parsers agree with the nondeterministic automaton, and the others never loop" *
          doctest::test_suite("maintainer")) {
  int deterministic = 0, with_conflicts = 0;
  for (std::uint32_t seed = 0; seed < grammar_count; ++seed) {
    const std::string text = lrk::testing::random_grammar(seed);
    const lrk::runtime_grammar grammar = lrk::read_grammar(text).value();
    const std::vector<sample> samples = short_strings(grammar);
    for (std::size_t i = 0; i < std::size(methods); ++i) {
      const lrk::runtime_tables tables = grammar.tables(methods[i]).value();
      const int shift_reduce = tables.shift_reduce_conflicts(),
                reduce_reduce = tables.reduce_reduce_conflicts();
      const bool conflicts = shift_reduce + reduce_reduce != 0;
      // Reducing an empty rule again and again ends at the stack's limit, which is low here to save time.
      const std::string expect = "%max_depth 100\n%expect " + std::to_string(shift_reduce) + ' ' +
                                 std::to_string(reduce_reduce) + '\n';
      const lrk::runtime_parser parser =
          (conflicts ? lrk::read_grammar(expect + text)->parser(methods[i]) : tables.parser()).value();
      ++(conflicts ? with_conflicts : deterministic);
      for (const sample& known : samples)
        if (!(conflicts ? gives_some_parse_or_none : gives_the_only_parse)(parser, known))
          FAIL("method ", i, " on \"", known.text, "\" with\n", text);
    }
  }
  CHECK(deterministic > 4000);
  CHECK(with_conflicts > 4000);
}

TEST_CASE("the three constructions accept the same language") {
  for (std::uint32_t seed = 0; seed < grammar_count; ++seed) {
    const std::string text = lrk::testing::random_grammar(seed);
    CAPTURE(text);
    const lrk::runtime_tables tables = lrk::read_grammar(text)->tables(lrk::lr0{}).value();
    const lrk::prefix_automaton item_sets = lrk::item_set_automaton(tables);
    const lrk::prefix_automaton subsets = lrk::item_nfa(tables).determinized();
    REQUIRE(subsets.state_count() == tables.state_count());
    REQUIRE(same_language(item_sets, subsets));
    REQUIRE(same_language(item_sets, lrk::prefix_equations(tables).nfa()));
  }
}

TEST_CASE("the SLR lookaheads of the engine are the FOLLOW sets of the definition") {
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    const std::string text = lrk::testing::random_grammar(seed);
    CAPTURE(text);
    const int k = 1 + static_cast<int>(seed % 3);
    const lrk::runtime_tables tables = lrk::read_grammar(text)->tables({lrk::method_family::slr, k}).value();
    const auto sets = tables.sets(k);
    for (int state = 0; state < tables.state_count(); ++state)
      for (const lrk::item dotted : tables.items(state))
        REQUIRE(tables.lookaheads(state, dotted) == sets.follow(tables.rule(dotted.rule).lhs));
  }
}

} // namespace
