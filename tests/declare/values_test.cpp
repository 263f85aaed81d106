// What actions receive and give.
#include <cstdint>
#include <map>

#include "checks.hpp"

using namespace lrk::testing;
using std::string_view;
using std::vector;

namespace {

template <class G>
using value_of = typename decltype(lrk::parse<G>(""))::value_type;

// A generic action shows the types that it is passed.
constexpr auto gather = [](auto&&... values) {
  static_assert((std::is_rvalue_reference_v<decltype(values)> && ...));
  return std::tuple(std::move(values)...);
};

using notation = lrk::grammar<
    number, name, blanks,
    lrk::rule<
        "S -> '-'? NUMBER? '!'* NAME* ':' (NAME '=' NUMBER)+ ':' NUMBER % NAME ('a1' | 'b1') ('<' NAME '>')?",
        gather>>;

} // namespace

TEST_CASE("the notation's values") {
  using pairs = vector<std::tuple<string_view, int>>;
  using all =
      std::tuple<bool, std::optional<int>, vector<string_view>, pairs, vector<int>, std::optional<string_view>>;
  static_assert(std::is_same_v<value_of<notation>, all>);
  CHECK(*lrk::parse<notation>("- 5 !! x y : p=1 q=2 : 7 or 8 and 9 b1 <z>") ==
        all{true, 5, {"x", "y"}, {{"p", 1}, {"q", 2}}, {7, 8, 9}, "z"});
  CHECK(*lrk::parse<notation>(": p=1 : 7 a1") == all{false, {}, {}, {{"p", 1}}, {7}, {}});
  CHECK_ALWAYS(std::get<4>(*lrk::parse<notation>("x : p=1 : 7 or 8 a1")).back() == 8);
}

TEST_CASE("nested repeats, and separators of the item's own type") {
  using table = lrk::grammar<number, blanks, lrk::rule<"S -> (NUMBER % (',' NUMBER ','))? % ';'">>;
  using row = std::optional<vector<int>>;
  CHECK(*lrk::parse<table>("1,0,2;;3") == vector<row>{vector{1, 2}, std::nullopt, vector{3}});
}

TEST_CASE("generic actions take their types from the rules that end the recursion") {
  using halves = lrk::grammar<lrk::token<"REAL", "[0-9.]+", lrk::as<double>>,
                              lrk::rule<"sum -> sum '+' term", [](auto a, auto b) { return a + b; }>,
                              lrk::rule<"sum -> term">, lrk::rule<"term -> '(' sum ')' | REAL">>;
  static_assert(std::is_same_v<value_of<halves>, double>);
  CHECK_ALWAYS(*lrk::parse<halves>("0.5+(1+0.25)") == 1.75);
}

namespace without_throwing {

constexpr int one() noexcept { return 1; }
constexpr int digit(std::string_view text) noexcept { return text[0] - '0'; }
using sums = lrk::grammar<lrk::token<"DIGIT", "[0-9]", &digit>, lrk::rule<"s -> 'a'", &one>,
                          lrk::rule<"s -> s DIGIT", [](int sum, int next) noexcept { return sum + next; }>>;

} // namespace without_throwing

TEST_CASE("actions and converters may be noexcept") {
  CHECK(lrk::parse<without_throwing::sums>("a23").value() == 6);
}

TEST_CASE("a declared type may be wider, or void") {
  using wide = lrk::grammar<number, name, blanks, lrk::type<"item", std::optional<long>>,
                            lrk::type<"note", void>, lrk::rule<"S -> note item+">,
                            lrk::rule<"note -> NAME NUMBER ':'">, lrk::rule<"note -> '#'", [] { return 1; }>,
                            lrk::rule<"item -> NUMBER">, lrk::rule<"item -> '_'", [] { return std::nullopt; }>>;
  CHECK(*lrk::parse<wide>("a 1: 2 _") == vector<std::optional<long>>{2, std::nullopt});
  CHECK(*lrk::parse<wide>("# 3") == vector<std::optional<long>>{3});
}

TEST_CASE("a grammar that only recognises needs no types") {
  using settings = lrk::grammar<number, name, lrk::rule<"S -> (NAME '=' value ';')*">,
                                lrk::rule<"value -> NAME | NAME '.' NAME | '[' value* ']'">>;
  CHECK_ALWAYS(lrk::parse<settings>("a=[b.c[]];").has_value());
}

namespace {

using variables = std::map<string_view, int>;

constexpr auto look_up = [](const variables& known, lrk::locations at, string_view word) -> lrk::outcome<int> {
  if (!known.contains(word)) return lrk::fail("no variable ", word).at(at[1]);
  return known.at(word);
};
constexpr auto divide = [](int a, int b) -> lrk::outcome<int> {
  if (b == 0) return lrk::fail("cannot divide ", a, " by zero");
  return a / b;
};
constexpr auto count_letter = [](variables& known, string_view text) -> lrk::outcome<int> {
  if (text == "'?") return lrk::fail("not a letter");
  return ++known[text];
};

using script = lrk::grammar<
    number, name, blanks, lrk::token<"LETTER", "'.", count_letter>, lrk::left<"/">, lrk::rule<"S -> set*">,
    lrk::rule<"set -> NAME '=' e ';'",
              [](variables& known, string_view word, int value) { known[word] = value; }>,
    lrk::rule<"e -> NUMBER | LETTER">, lrk::rule<"e -> '$' NAME", look_up>, lrk::rule<"e -> e '/' e", divide>>;

} // namespace

TEST_CASE("actions and converters share a context") {
  variables known{{"z", 12}};
  CHECK(lrk::parse<script>("a = $z / 2; b = 'x / 1; c = 'x;", known).has_value());
  CHECK(known == variables{{"z", 12}, {"a", 6}, {"b", 1}, {"c", 2}, {"'x", 2}});
  CHECK(lrk::accepts<script>("d = $missing / 0;"));
}

TEST_CASE("an action or a converter fails with a located message") {
  const auto failure = [](string_view text) {
    return lrk::to_string(lrk::parse<script>(text, variables{}).error(), text);
  };
  CHECK(failure("a = 1;\nb = $ cd;") == "2:7: error: no variable cd\n  b = $ cd;\n        ^~\n");
  CHECK(failure("a = 8 / 0 ;") == "1:5: error: cannot divide 8 by zero\n  a = 8 / 0 ;\n      ^~~~~\n");
  CHECK(failure("a = '?;") == "1:5: error: not a letter\n  a = '?;\n      ^~\n");
  CHECK(lrk::parse<script>("a = 1 / 0;", variables{}).error().kind() == lrk::error_kind::action);
}

TEST_CASE("a failure's message takes strings, characters and any integer") {
  const lrk::fail why(std::string("at "), std::size_t{7}, ':', INT64_MIN, ' ', UINT64_MAX, ' ', -5, ' ', 0);
  CHECK(why.message.view() == "at 7:-9223372036854775808 18446744073709551615 -5 0");
}

TEST_CASE("an empty rule's span takes in no blanks") {
  using spans = lrk::grammar<blanks, lrk::rule<"S -> '[' pair ']'">, lrk::rule<"gap ->">,
                             lrk::rule<"pair -> gap 'ab' gap 'c' gap", [](const lrk::locations& at) {
                               return std::tuple(at.rule(), at[1], at[2], at.size());
                             }>>;
  CHECK_ALWAYS(*lrk::parse<spans>("[  ab  c  ]") ==
               std::tuple(lrk::span{3, 8}, lrk::span{3, 5}, lrk::span{5, 5}, std::size_t{5}));
}

TEST_CASE("as<T> refuses what T cannot hold") {
  using bounded =
      lrk::grammar<lrk::token<"SMALL", "-?[0-9]+", lrk::as<std::int8_t>>, lrk::rule<"S -> '=' SMALL">>;
  CHECK_ALWAYS(*lrk::parse<bounded>("=127") == 127 && *lrk::parse<bounded>("=-128") == -128);
  CHECK_ALWAYS(lrk::parse<bounded>("=128").error().kind() == lrk::error_kind::number);
  CHECK_ALWAYS(lrk::parse<bounded>("=-129").error().where() == lrk::span{1, 5});
  CHECK(lrk::parse<bounded>("=128").value_or(3) == 3);
  CHECK_THROWS_AS((void)lrk::parse<bounded>("=128").value(), lrk::bad_result_access);
  CHECK_THROWS_AS((void)lrk::parse<bounded>("=1").error(), lrk::bad_result_access);
}
