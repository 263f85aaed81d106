// The policy for GLR on top of the others.
#include <doctest/doctest.h>

#include <lrk/report.hpp>
#include <lrk/runtime.hpp>

#include "support/copies.hpp"
#include "support/logged_actions.hpp"

namespace {

using namespace lrk::detail;
using namespace lrk::testing;

/// The spans of the symbols of the last reduction, after recovery.
std::string last_rule_of(const std::string& rules, std::string_view text) {
  const lrk::runtime_tables tables = *lrk::read_grammar("%method glr\n" + rules)->tables();
  const text_reader reader(subject_of(tables), 100);
  action_log log;
  core<loaded_parser, action_sink<logged_values>, recovering<loaded_parser>> parse(reader.parser, log,
                                                                                   logged_operations::tables);
  text_source<loaded_parser, whole_text, true> source(reader.parser, text);
  parse.sink.begin(0);
  parse.run(source);
  REQUIRE(parse.has_accepted());
  return log.moves.substr(log.moves.find(' ', log.moves.rfind("reduce ") + 7) + 1);
}

} // namespace

TEST_CASE("of the readings that can shift error, that one survives which loses the fewest tokens") {
  const std::string early = "s -> a error ';' | a 'x' 'x' '!'\n",
                    late = "s -> b 'x' error ';' | b 'x' 'x' '?'\n";
  const std::string both = "a -> 'k'\nb -> 'k'\n";
  CHECK(last_rule_of(early + late + both, "kxxk;") == "0-1 1-2 2-4 4-5\n");
  CHECK(last_rule_of(late + early + "b -> 'k'\na -> 'k'\n", "kxxk;") == "0-1 1-2 2-4 4-5\n");
  CHECK(last_rule_of(late + early + both, "kxxk;") == "0-1 1-2 2-4 4-5\n");
  CHECK(last_rule_of(early + "s -> b 'x' 'x' '?'\n" + both, "kxxk;") == "0-1 1-4 4-5\n");
}

TEST_CASE("as in yacc, a state that has reduced on the wrong token is no place to recover") {
  const std::string rules = "s -> a t '!' | b 'x' '?' | '(' t ')' | error ')'\nt -> 'x' | 'x' error\n";
  CHECK(last_rule_of(rules + "a -> 'k'\nb -> 'k'\n", "kx)") == "0-3 2-3\n");
}

TEST_CASE("a stack that overflows while its reading is replayed is an error at the next token, and no other") {
  // The limit is met in a shift or in an empty rule, whichever its parity has.
  for (const std::string limit : {"10", "11"}) {
    const auto parser = *lrk::read_grammar("%method glr\n%max_depth " + limit + R"(
        s -> a t '!' 'z' | b t '?' 'z'
        t -> 'x' empty t | 'y'
        a -> 'k'
        b -> 'k'
        empty ->)")
                             ->parser();
    CHECK(parser.right_parse("kxxxy!z").has_value());
    const lrk::error problem = parser.right_parse("k" + copies_of("x", 9) + "y!z").error();
    CHECK(problem.kind() == lrk::error_kind::too_deep);
    CHECK(problem.expected().empty());
  }
}

TEST_CASE("likewise where no reading is replayed, and the next token would not fit the half of a stack") {
  const lrk::runtime_tables tables = *lrk::read_grammar(R"(%method glr
      s -> a t | b u
      t -> 'x' t | '!' 'z'
      u -> 'x' u | '?' 'z'
      a -> 'k'
      b -> 'k')")
                                          ->tables();
  const text_reader reader(subject_of(tables), 10);
  finished_parse<loaded_parser, no_sink, explaining<loaded_parser>> parse(reader.parser, "kxxxxxxxxxxxx!z");
  const lrk::error problem = result_of<void>(parse).error();
  CHECK(problem.kind() == lrk::error_kind::too_deep);
  CHECK(problem.offset() == 14);
}
