// A push parser after an exception, wherever that came from.
#include <doctest/doctest.h>

#include <lrk/push.hpp>
#include <lrk/tokens.hpp>
#include <stdexcept>

namespace {

int copies_left = 0;

/// It has no move constructor, and a copy throws once `copies_left` runs out.
struct fragile {
  int number = 0;

  explicit fragile(int given) : number(given) {}
  fragile(const fragile& other) : number(other.number) {
    if (--copies_left == 0) throw std::runtime_error("no copy");
  }
};

// clang-format off
using sums = lrk::grammar<
    lrk::token<"N">, lrk::type<"N", fragile>,
    lrk::rule<"s -> N">,
    lrk::rule<"s -> s N", [](const fragile& a, const fragile& b) { return fragile(a.number + b.number); }>>;
using recovering = lrk::grammar<sums, lrk::rule<"s -> s error ';'">>;
// clang-format on

/// Makes each copy in turn throw. `check(result)` is given what `finish` gives after that.
template <class G, class Check>
void throw_everywhere(const std::vector<int>& kinds, const Check& check) {
  for (int thrower = 1;; ++thrower) {
    lrk::push_parser<G> parser;
    copies_left = thrower;
    try {
      for (const int kind : kinds) parser.feed(lrk::lexeme<fragile>{kind, fragile(1)});
      (void)parser.finish();
      REQUIRE(thrower > 3);
      return;
    } catch (const std::runtime_error&) {
      CHECK(parser.status() == lrk::push_status::wrong);
    }
    CAPTURE(thrower);
    const auto after = parser.finish();
    REQUIRE_FALSE(after.has_value());
    check(after);
    parser.feed(lrk::lexeme<fragile>{kinds[0], fragile(5)});
    CHECK(parser.finish()->number == 5);
  }
}

} // namespace

TEST_CASE("after any exception, finish gives an error and the parser is ready again") {
  constexpr int number = lrk::kind<sums, "N">;
  throw_everywhere<sums>({number, number, number},
                         [](const auto& after) { CHECK(after.error().kind() == lrk::error_kind::action); });
}

TEST_CASE("an exception loses no earlier error") {
  constexpr int number = lrk::kind<recovering, "N">, semicolon = lrk::kind<recovering, "';'">;
  int syntax_errors = 0;
  throw_everywhere<recovering>({number, semicolon, number}, [&](const auto& after) {
    REQUIRE(after.errors().size() == 1);
    CHECK_FALSE(after.recovered().has_value());
    // Once the parser has come past the error, it is always that which is given.
    CHECK((after.error().kind() == lrk::error_kind::syntax || syntax_errors == 0));
    syntax_errors += after.error().kind() == lrk::error_kind::syntax ? 1 : 0;
  });
  CHECK(syntax_errors > 1);
}
