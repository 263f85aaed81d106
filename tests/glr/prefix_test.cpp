// The longest prefix that is a sentence, under GLR, against `accepts` of each prefix.
#include <doctest/doctest.h>

#include <lrk/glr.hpp>
#include <lrk/report.hpp>
#include <lrk/runtime.hpp>

#include "support/random_grammar.hpp"
#include "support/seed_count.hpp"

namespace {

using namespace lrk::testing;

/// The first pass of `parse_prefix`, on tables that were built at run time.
std::optional<std::size_t> longest_prefix(const lrk::detail::loaded_parser& loaded, std::string_view text) {
  using namespace lrk::detail;
  prefix_finder<loaded_parser> finder(loaded, text);
  finder.search.run(finder);
  if (!finder.has_found) return std::nullopt;
  return finder.longest.length;
}

} // namespace

TEST_CASE("the end of input is judged rightly before every token, in any grammar") {
  int sentences = 0, others = 0;
  for (std::uint32_t seed = 0; seed < seed_count(150); ++seed) {
    const std::string rules = "%method glr\n" + random_grammar(seed);
    CAPTURE(rules);
    const lrk::runtime_tables tables = *lrk::read_grammar(rules)->tables();
    const lrk::detail::text_reader reader(lrk::detail::subject_of(tables), 1000);
    const lrk::runtime_parser parser = *tables.parser();
    for (const std::string& sample : lrk::sample(tables, {.seed = seed, .count = 2, .size = 10})) {
      const std::string text = sample + sample.substr(0, 4);
      std::optional<std::size_t> longest;
      for (std::size_t length = 0; length <= text.size(); ++length) {
        const std::string_view front(text.data(), length);
        CAPTURE(front);
        if (parser.accepts(front)) longest = length;
        REQUIRE(longest_prefix(reader.parser, front) == longest);
        ++(longest == length ? sentences : others);
      }
    }
  }
  CHECK(sentences > 500);
  CHECK(others > 500);
}

TEST_CASE("parse_prefix gives the prefix's value under GLR") {
  struct lists : lrk::grammar<lrk::method<lrk::glr>, lrk::bnf<"s -> as '1' | bs '2' | as;  as -> a as | a;  "
                                                              "bs -> b bs | b;  a -> 'x';  b -> 'x'">> {};
  CHECK(lrk::parse_prefix<lists>("xxx2x").length() == 4);
  CHECK(lrk::parse_prefix<lists>(std::string(5000, 'x') + "3").length() == 5000);
}

TEST_CASE("a forest sets aside what was declared for one stack") {
  using sums = lrk::grammar<lrk::rule<"e -> e '+' e | 'x'">>;
  struct declared : lrk::grammar<sums, lrk::bnf<"%repair">, lrk::method<lrk::lr<2>>, lrk::expect<7>> {};
  CHECK(lrk::parse_forest<declared>("x+x+x")->count() == 2);
  CHECK(lrk::parse_forest<lrk::grammar<sums, lrk::fixed_stack<2>>>("x+x+x+x")->count() == 5);
  const auto loaded = lrk::read_grammar("%repair\ne -> e '+' e | 'x'");
  CHECK(loaded->parser(lrk::glr::id)->parse_forest("x+x+x")->count() == 2);
}
