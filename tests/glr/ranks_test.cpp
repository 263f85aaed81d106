// Ranks that lie further inside the readings that meet.
#include <doctest/doctest.h>

#include <algorithm>

#include <lrk/runtime.hpp>

#include "support/copies.hpp"

namespace {

/// How many generic calls the kept reading has, or -1 if the text is ambiguous.
int calls_in(const std::string& text, const std::string& rank, const std::string& call_rank) {
  const auto grammar = lrk::read_grammar(
      "%method glr\n%token N /[a-z]/\n%left '<' '>'\n%left '+'\ne -> N '<' N '>' '(' e ')' " + call_rank +
      " | e '<' e " + rank + " | e '>' e " + rank + " | e '+' e " + rank + " | N | '(' e ')'");
  const auto rules = grammar->parser()->right_parse(text);
  if (rules) return static_cast<int>(std::ranges::count(*rules, 1));
  CHECK(rules.error().kind() == lrk::error_kind::ambiguous);
  return -1;
}

} // namespace

TEST_CASE("the reading with more of the highest rank is kept, wherever that lies") {
  CHECK(calls_in("f<t>(x)+y", "%dprec 1", "%dprec 7") == 1);
  CHECK(calls_in("f<t>(x)+g<t>(y)+z", "%dprec 1", "%dprec 7") == 2);
  CHECK(calls_in("f<t>(g<t>(x)+y+y)+z", "%dprec 1", "%dprec 7") == 2);
  CHECK(calls_in("(f<t>(x)+y)+(z+g<t>(x)+y)+h<t>(x)", "%dprec 1", "%dprec 7") == 3);
  CHECK(calls_in("f<t>(x)" + lrk::testing::copies_of("+y", 20'000), "%dprec 1", "%dprec 7") == 1);
  CHECK(calls_in("f<t>(x)+y", "%dprec 7", "%dprec 1") == 0);
}

TEST_CASE("a reading is not ruled out for having no rank, nor by an equal one") {
  CHECK(calls_in("f<t>(x)+y", "", "%dprec 7") == -1);
  CHECK(calls_in("f<t>(x)+y", "%dprec 1", "%dprec 1") == -1);
  CHECK(calls_in("f<t>(x)+y", "%dprec 1", "") == -1);
}

TEST_CASE("an ambiguity that no rank settles leaves a concrete tree unfinished, with all of its text") {
  const auto parser =
      *lrk::read_grammar("%method glr\ns -> (e ';')*\ne -> e '-' e %dprec 2 | 'x' %dprec 1")->parser();
  const auto tree = parser.concrete_tree("x x;x-x-x;x;");
  CHECK((tree.root().is_error() && tree.root().text() == "x x;x-x-x;x;"));
  CHECK(tree.errors().back().kind() == lrk::error_kind::ambiguous);
  CHECK(tree.errors().back().offset() == 4);
}
