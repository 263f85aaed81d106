// What actions get from forms, `~`, `@` and `make`, by every way of parsing.
#include <memory>

#include <lrk/constant.hpp>
#include <lrk/push.hpp>
#include <lrk/tokens.hpp>

#include "declare/checks.hpp"

namespace {

using namespace lrk;
using namespace lrk::testing;

template <class G, std::size_t Buffer = default_token_buffer>
auto pushed(std::string_view text, std::size_t chunk) {
  push_parser<G, no_context, Buffer> parser;
  for (; !text.empty(); text.remove_prefix(std::min(chunk, text.size())))
    parser.feed(exact_text(text.substr(0, chunk)));
  return parser.finish();
}

constexpr int apply_operator(int a, std::string_view sign, int b) { return sign == "+" ? a + b : a - b; }

struct arithmetic
    : grammar<number, blanks, left<"+", "-">, left<"*", "/">, inlined<"times">,
              rule<"e -> e @('+' | '-') e", apply_operator>,
              rule<"e -> e times e", [](int a, bool multiplies, int b) { return multiplies ? a * b : a / b; }>,
              rule<"e -> NUMBER | '(' ~NUMBER ':' e ')'">, rule<"times -> '*'", [] { return true; }>,
              rule<"times -> '/'", [] { return false; }>> {};

} // namespace

TEST_CASE("operators in a group or an inlined rule keep their precedence, and actions can tell them") {
  CHECK_ALWAYS(parse<arithmetic>("20 - 2 * 3 - 8 / 4 + (9: 1)").value() == 13);
  static_assert(constant<arithmetic, "1 - 2 * 3"> == -5);
  CHECK_ALWAYS(right_parse<arithmetic>("1 * 2").value() == std::vector{3, 5, 3, 2});
  CHECK_ALWAYS(parse_tree<arithmetic>("1 / 2")->root().children()[1].rule() == 6);
  CHECK(trace<arithmetic>("1 / 2").steps().size() == 7);
  CHECK(pushed<arithmetic>("20 - 2 * 3 - 8 / 4 + 1", 1).value() == 13);
  CHECK(parse_tokens<arithmetic>(tokenize<arithmetic>("20 - 2 * 3 + 1")).value() == 15);

  // Each step of a form may find its stack full.
  std::string nested = "1";
  for (int depth = 0; depth < 700; ++depth) nested.insert(0, "2 - 1 * (0: ") += ')';
  CHECK(parse<arithmetic>(nested).value() == 1);
}

namespace {

constexpr auto keep_text = [](const auto& text, int) { return std::string(std::string_view(text)); };
template <class... More>
struct paths : grammar<name, number, blanks, skip<"#[^\n]*">, More...,
                       rule<"all -> 'module' ~NAME '{' entry* '}'">, type<"entry", std::string>,
                       rule<"entry -> @(NAME % '.' ('[' ~NUMBER? ']')*) '=' NUMBER", keep_text>> {};

struct owning_token {
  int kind;
  std::string value;
  span where{};
  position start{};
};

} // namespace

TEST_CASE("@ gives the text from the first token to the last, in chunks too") {
  const std::string_view text = "module m { a . b #c\n .d [1] [] = 1 e = 2 }";
  const std::vector<std::string> wanted{"a . b #c\n .d [1] []", "e"};
  CHECK(parse<paths<>>(text).value() == wanted);
  CHECK(parse_tokens<paths<>>(tokenize<paths<>>(text)).value() == wanted);
  for (std::size_t chunk = 1; chunk < 12; ++chunk) CHECK(pushed<paths<>>(text, chunk).value() == wanted);
}

TEST_CASE("a stream keeps only the text that an @ may need") {
  std::string text = "module m {";
  for (int i = 0; i < 500; ++i) text += " first.second = 1";
  using fixed = paths<fixed_stack<16>>;
  CHECK(pushed<fixed, 32>(text + "}", 7).value() == std::vector<std::string>(500, "first.second"));
  const error problem = pushed<fixed, 32>(text + " a.b.c.d.e.f.g.h.i.j.k.l.m.n.o.p.q.r = 1 }", 7).error();
  CHECK(problem.kind() == error_kind::too_long);
}

TEST_CASE("@ takes one token's own text, and refuses several that view no one input") {
  const auto tokens_of = [](std::string_view text) {
    std::vector<owning_token> tokens;
    for (const auto& each : tokenize<paths<>>(text)) tokens.push_back({each.kind, std::string(each.value)});
    return tokens;
  };
  CHECK(parse_tokens<paths<>>(tokens_of("module m { a = 1 }")).value() == std::vector<std::string>{"a"});
  CHECK(parse_tokens<paths<>>(tokens_of("module m { a.b = 1 }")).error().kind() == error_kind::bad_token);
}

namespace {

/// Counts its live copies.
struct tracked {
  static inline int alive = 0;
  int value;
  explicit tracked(int given) : value(given) { ++alive; }
  tracked(tracked&& other) noexcept : value(other.value) { ++alive; }
  ~tracked() { --alive; }
};

outcome<tracked, int> check_key(tracked key) {
  if (key.value == 0) return reject("zero");
  if (key.value == 99) return succeed(-1);
  if (key.value == 13) throw key.value;
  return key;
}
outcome<int> add_entry(const std::optional<tracked>& key, const tracked& value,
                       const std::vector<tracked>& more) {
  if (value.value == 0) return reject("no value");
  return 100 * (key ? key->value : 0) + value.value + static_cast<int>(more.size());
}

struct assignments
    : grammar<token<"N", "[0-9]+", [](std::string_view text) { return tracked(std::stoi(std::string(text))); }>,
              blanks, inlined<"key">, rule<"sum ->", [] { return 0; }>,
              rule<"sum -> sum entry ';'", [](int sum, int next) { return sum + next; }>,
              rule<"sum -> sum @error ';'",
                   [](int sum, std::string_view lost) { return sum + 10'000 * static_cast<int>(lost.size()); }>,
              rule<"entry -> key? N N*", add_entry>,
              rule<"entry -> N N+ '!'", [](const tracked&, const auto&) { return 7; }>,
              rule<"key -> N ':'", check_key>> {};

} // namespace

TEST_CASE("an action in a form may reject, succeed or throw, and no value is lost or destroyed twice") {
  CHECK(parse<assignments>("1: 2 3 4; 5; 6 7!;").value() == 104 + 5 + 7);
  for (const std::string_view text : {"5; 0: 2 3; 1;", "5; 1: 0 3; 1;"}) {
    const auto whole = parse<assignments>(text);
    CHECK(whole.recovered() == 60'006);
    CHECK(whole.error().offset() == 3);
    CHECK(pushed<assignments>(text, 1).recovered() == 60'006);
  }
  CHECK(parse<assignments>("5; 0: 2 3;").error().where().size() == 2);
  CHECK(parse<assignments>("5; 99: 2 3; ?").value() == -1);
  CHECK_THROWS_AS(static_cast<void>(parse<assignments>("5; 13: 2 3;")), int);
  CHECK(tracked::alive == 0);
}

TEST_CASE("a fixed stack has room for the steps of a form") {
  using G =
      grammar<number, blanks, fixed_stack<3>, start<"s">, inlined<"none">, rule<"none ->", [] { return 1; }>,
              rule<"s -> none none none none none NUMBER none",
                   [](locations at, auto... all) { return (all + ...) + static_cast<int>(at[6].begin); }>>;
  CHECK_ALWAYS(parse<G>(" 10").value() == 19);
}

namespace {

struct call {
  std::string name;
  std::string_view label;
  std::vector<std::string> owned;
  std::vector<std::string_view> viewed;
  std::optional<std::string> last;
  int untouched = 5;
};
struct tree {
  int value;
  std::unique_ptr<tree> next;
};
struct constructed {
  constructed(std::string text, double number)
      : all(std::move(text) + std::to_string(static_cast<int>(number))) {}
  std::string all;
};
struct view {
  std::string_view text;
};

template <class T, class... Values>
concept makes = requires { make<T>(std::declval<Values>()...); };

} // namespace

TEST_CASE("make builds an aggregate, whose strings it copies and whose views it keeps") {
  using G = grammar<name, blanks, rule<"call -> NAME NAME list<NAME> list<NAME> NAME? ~';'?", make<call>>,
                    rule<"list<X> -> '[' X %% ',' ']'">>;
  const std::string_view text = "f g [a, b,] [c] z;";
  const call made = parse<G>(text).value();
  CHECK(made.name == "f");
  CHECK(made.label.data() == text.data() + 2);
  CHECK(made.owned == std::vector<std::string>{"a", "b"});
  CHECK(made.viewed.at(0).data() == text.data() + 13);
  CHECK(made.last == "z");
  CHECK(made.untouched == 5);
}

TEST_CASE("make takes an absent list as empty, and copies the text in groups") {
  struct record {
    std::vector<std::tuple<std::string, int>> fields;
    std::optional<std::vector<std::string>> names;
    bool open;
  };
  using G =
      grammar<name, number, blanks, rule<"r -> '(' ((NAME NUMBER) %% ',')? ')' (NAME+)? '!'?", make<record>>>;
  const record full = parse<G>("(a 1, b 2) c !").value(), empty = parse<G>("()").value();
  CHECK(full.fields == decltype(full.fields){{"a", 1}, {"b", 2}});
  CHECK((full.names == std::vector<std::string>{"c"} && full.open));
  CHECK((empty.fields.empty() && !empty.names && !empty.open));
  static_assert(!makes<tree, bool> && makes<int, bool>);
}

TEST_CASE("make builds the pointee of a smart pointer, a class and a list") {
  using G = grammar<number, blanks, rule<"tree -> NUMBER | NUMBER tree", make<std::unique_ptr<tree>>>>;
  CHECK(parse<G>("1 2").value()->next->value == 2);
  CHECK(make<std::shared_ptr<const constructed>>(std::string_view("a"), 2)->all == "a2");
  CHECK(make<std::vector<int>>(3) == std::vector{3});
  static_assert(makes<view, std::string_view> && !makes<view, std::string> && !makes<view, int> &&
                !makes<tree, int, int, int> && !makes<int, int&>);
}

TEST_CASE("a rule with parameters has its action and its declared type in each instance") {
  using G = grammar<
      number, name, blanks, type<"count", int>, type<"skipped<NUMBER>", void>,
      inlined<"count<NAME>", "skipped">, rule<"s -> count<NAME> count<NUMBER> skipped<NUMBER>", std::minus<>{}>,
      rule<"count<X> -> '(' X* ')'", [](const auto& all) { return all.size(); }>, rule<"skipped<X> -> X">>;
  CHECK_ALWAYS(parse<G>("(a b c) (1) 9").value() == 2);
}

TEST_CASE("the queries see the tables of the parser, and the classes the plain rules") {
  using G = grammar<name, rule<"arg -> (NAME ':')? NAME">>;
  static_assert(conflict_free<G> && require<G> && !is_lalr<G> && is_lalr<G, 2>);
  static_assert(tables<G>.shift_reduce_conflicts() == 0 &&
                tables<G>.rule_count() == productions<G>.rule_count() + 1);
  CHECK(tables<G>.rule_text(1) == "arg -> NAME");
  CHECK(productions<G>.rule_text(1) == "arg -> (NAME ':')? NAME");
  static_assert(conflict_free<grammar<method<lr0>, rule<"s -> 'a'? 'b'">>>);
}
