// Declarations, and the places where a grammar can stand.
#include "checks.hpp"
#include "design.hpp"

using namespace lrk::testing;

static_assert(lrk::parse<calculator>("1 + 2 * 3").value() == 7);

using lists = lrk::grammar<lrk::rule<"S -> '(' L ')' | 'x'">, lrk::rule<"L -> S | L ',' S">>;
static_assert(lrk::is_lr0<lists> && lrk::is_slr<lists>);

TEST_CASE("a grammar in a header gives the same in each file that uses it") {
  CHECK_ALWAYS(*lrk::parse<calculator>("10 - 3 - 2") == 5);
  CHECK_ALWAYS(*lrk::parse<calculator>("-2 - -(3 + 1) * 2") == 6);
  for (const char* text : {"1+2*3", "(((4)))", "7 7", "", "1 + @"}) {
    const exact_text input(text);
    const auto here = lrk::parse<calculator>(input);
    const auto there = calculate(input);
    REQUIRE(here.has_value() == there.has_value());
    CHECK((here ? *here == *there : lrk::to_string(here.error()) == lrk::to_string(there.error())));
  }
}

TEST_CASE("a grammar without actions recognises, and gives its right parse") {
  CHECK_ALWAYS(lrk::accepts<lists>("(x,(x))") && !lrk::accepts<lists>("(x,)"));
  CHECK_ALWAYS(!lrk::accepts<lists>("(x, x)")); // Nothing is skipped unless declared.
  CHECK_ALWAYS(lrk::right_parse<lists>("(x,x)").value()[3] == 4);
  CHECK(*lrk::right_parse<lists>("(x,x)") == std::vector{2, 3, 2, 4, 1});
  CHECK(lrk::right_parse<lists>("(x").error().offset() == 2);
  static_assert(std::is_same_v<decltype(lrk::parse<lists>("x")), lrk::result<void>>);
}

namespace {

constexpr int twice(int value) { return 2 * value; }

using lexicon = lrk::grammar<number, blanks>;
struct levels : lrk::grammar<lrk::nonassoc<"<">, lrk::right<"^">, lrk::precedence<"twice">> {};
struct operators
    : lrk::grammar<lrk::grammar<lexicon, lrk::grammar<>>, levels,
                   lrk::rule<"list ::= e % ','">, // Unreachable from the start symbol.
                   lrk::rule<"e → e '<' e", [](int a, int b) { return a < b ? 1 : 0; }>,
                   lrk::rule<"e : e '^' e", [](int a, int b) { return 10 * a + b; }>,
                   lrk::rule<"e -> 'twice'i e", twice>, lrk::rule<"e -> NUMBER">, lrk::start<"e">> {};

struct holder {
  using inner = lrk::grammar<lrk::rule<"S -> 'a' S", [](int count) { return count + 1; }>,
                             lrk::rule<"S -> ε", [] { return 0; }>, lrk::max_depth<10>>;
};

} // namespace

TEST_CASE("derived and nested grammars, with each kind of level") {
  CHECK_ALWAYS(*lrk::parse<operators>("1 ^ 2 ^ 3") == 33);
  CHECK_ALWAYS(*lrk::parse<operators>("TWICE 1 ^ 3") == 23);
  CHECK_ALWAYS(*lrk::parse<operators>("1 < 1 ^ 0") == 1);
  const auto chained = lrk::parse<operators>("1 < 2 < 3");
  CHECK(chained.error().offset() == 6);
  CHECK(expected_list(chained.error()) == "'^' end of input");
}

TEST_CASE("from enters at another nonterminal") {
  CHECK(*lrk::parse<lrk::from<operators, "list">>("1 ^ 2, 3") == std::vector{12, 3});
  CHECK(!lrk::parse<operators>("1 ^ 2, 3"));
}

TEST_CASE("a grammar at class scope, with a depth limit") {
  CHECK_ALWAYS(*lrk::parse<holder::inner>("aaaaaaaa") == 8);
  CHECK_ALWAYS(lrk::parse<holder::inner>("aaaaaaaaa").error().kind() == lrk::error_kind::too_deep);
  CHECK_ALWAYS(!lrk::accepts<holder::inner>("aaaaaaaaa"));
}

TEST_CASE("a grammar at function scope, whose expected conflict shifts") {
  using dangling = lrk::grammar<lrk::rule<"S -> 'i' S", [](int s) { return 10 * s + 1; }>,
                                lrk::rule<"S -> 'i' S 'e' S", [](int s, int) { return 10 * s + 2; }>,
                                lrk::rule<"S -> 'x'", [] { return 0; }>, lrk::expect<1>>;
  static_assert(lrk::require<dangling> && !lrk::conflict_free<dangling>);
  CHECK_ALWAYS(*lrk::parse<dangling>("iixex") == 21);
}

TEST_CASE("an expected reduce/reduce conflict takes the earlier rule, and a stronger method needs neither") {
  using twins = lrk::bnf<R"(
    %skip / +/
    S : A 'x' 'y' | B 'x' 'z' ;
    A : 'a' ;
    B : 'a' ;
  )">;
  using earlier = lrk::grammar<twins, lrk::expect<0, 1>>;
  using further = lrk::grammar<twins, lrk::method<lrk::lalr<2>>>;
  CHECK_ALWAYS(lrk::accepts<earlier>("a x y") && !lrk::accepts<earlier>("a x z"));
  CHECK_ALWAYS(lrk::accepts<further>("a x y") && lrk::accepts<further>("a x z"));
}

TEST_CASE("fixed_stack allocates nothing, whatever the text") {
  using sums = lrk::grammar<lexicon, lrk::fixed_stack<12>, lrk::rule<"all -> all item ';'", std::plus<>{}>,
                            lrk::rule<"all -> all error ';'">, lrk::rule<"all ->", [] { return 0; }>,
                            lrk::rule<"item -> '(' item ')' | NUMBER">>;
  const std::size_t before = allocation_count();
  const auto clean = lrk::parse<sums>("1; ((2));");
  const auto broken = lrk::parse<sums>("1; ); @; (; 4 4; ();; 2;");
  const auto deep = lrk::parse<sums>("((((((((((((1))))))))))));");
  const auto large = lrk::parse<sums>("99999999999;");
  CHECK(allocation_count() == before);
  CHECK(*clean == 3);
  CHECK(broken.recovered() == 3);
  CHECK(broken.error_count() == 6);
  CHECK(broken.errors().size() == 4);
  CHECK(deep.error().kind() == lrk::error_kind::too_deep);
  CHECK(large.error().kind() == lrk::error_kind::number);

  const std::string nested = std::string(5000, '(') + "1" + std::string(5000, ')');
  const std::size_t before_growing = allocation_count();
  CHECK(calculate(nested).value() == 1);
  CHECK(allocation_count() > before_growing);
}
