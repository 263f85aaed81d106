// With contextual lexing, a keyword does not match the front of a longer name.
#include <lrk/push.hpp>
#include <lrk/runtime.hpp>

#include "checks.hpp"

namespace {

using namespace lrk::testing;
using lrk::accepts, lrk::rule, lrk::token;

template <class... Declarations>
using contextual = lrk::grammar<lrk::contextual_lexing, blanks, Declarations...>;

using drop = contextual<token<"ID", "[a-zé]+(_[a-z]+)*">, rule<"s -> 'drop' ('table' | 'tab' | 'view'i) ID">>;

TEST_CASE("a keyword does not split a name") {
  CHECK_ALWAYS(accepts<drop>("drop table table") && accepts<drop>("drop tab le"));
  CHECK_ALWAYS(!accepts<drop>("drop tablespace") && !accepts<drop>("droptable x") &&
               !accepts<drop>("drop views"));
  CHECK_ALWAYS(!accepts<drop>("drop tableé") && !accepts<drop>("drop tabl"));
  CHECK_ALWAYS(lrk::parse<drop>("drop table_x y").error().where() == lrk::span{5, 12});
  CHECK(!accepts<contextual<name, token<"KEY", "if|do">, rule<"s -> KEY NAME">>>("door"));

  lrk::push_recognizer<drop> pushed;
  for (const char c : std::string_view("drop tablespace")) pushed.feed({&c, 1});
  CHECK(pushed.finish().error().where() == lrk::span{5, 15});
  const auto loaded =
      lrk::read_grammar("%contextual_lexing\n%token ID /[a-z]+/\n%skip / +/\ns -> 'drop' ID")->parser();
  CHECK((loaded->accepts("drop drop") && !loaded->accepts("dropped")));
}

TEST_CASE("all else splits") {
  using id = token<"ID", "[a-zA-Z][a-zA-Z0-9]*">;
  CHECK_ALWAYS(accepts<contextual<id, number, rule<"s -> NUMBER 'px'">>>("12px"));
  CHECK_ALWAYS(accepts<contextual<id, number, rule<"s -> NUMBER 'T' NUMBER 'h' ID">>>("12T30hx"));
  CHECK_ALWAYS(accepts<contextual<id, number, rule<"s -> 'line' NUMBER">>>("line12"));
  CHECK_ALWAYS(accepts<contextual<rule<"s -> '>' '>' | 'x' '>>'">>>(">>"));
  // No pattern matches these keywords, or it does not go on.
  CHECK_ALWAYS(accepts<contextual<rule<"s -> 'do' 're' | 'x' 'dore'">>>("dore"));
  CHECK_ALWAYS(accepts<drop>("drop VIEWs"));
  CHECK_ALWAYS(accepts<contextual<token<"ID", "[a-z]+(_[a-z]+)*">, rule<"s -> 'end' '_' | 'x' ID">>>("end_"));
  CHECK_ALWAYS(accepts<contextual<name, token<"CODE", "[a-z]{2}">, rule<"s -> CODE NAME">>>("ukrest"));
}

} // namespace
