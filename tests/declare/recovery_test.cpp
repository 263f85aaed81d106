// What recovery throws away, and what an action can make a parser do.
#include "checks.hpp"

#include <lrk/push.hpp>
#include <lrk/tokens.hpp>

namespace {

using namespace lrk;
using namespace lrk::testing;

using spanning =
    grammar<name, blanks, type<"s", span>, rule<"s -> NAME '=' NAME ';'", [](auto, auto) { return span{}; }>,
            rule<"s -> error ';'", [](locations at) { return at[0]; }>>;

TEST_CASE("error spans what was popped and what was dropped") {
  CHECK_ALWAYS(parse<spanning>("a = b cc dd;").recovered() == span{0, 11});
  CHECK_ALWAYS(parse<spanning>("  = @ ;").recovered() == span{2, 5});
}

TEST_CASE("a nonassoc error reduces nothing") {
  using comparison = grammar<nonassoc<"<">, rule<"s -> e ';' | e error ';'">, rule<"e -> 'n'">,
                             rule<"e -> e '<' e", [](int& compared) { ++compared; }>>;
  int compared = 0;
  CHECK(parse<comparison>("n<n<;", compared).recovered().has_value());
  CHECK(compared == 0);
}

TEST_CASE("dropping several tokens runs an error rule once") {
  using counting = grammar<number, blanks, rule<"all ->", [] { return 0; }>,
                           rule<"all -> all NUMBER", [](int a, int) { return a; }>,
                           rule<"all -> all error", [](int a) { return a + 1; }>>;
  CHECK_ALWAYS(parse<counting>("1 @ @ @ 2 @").recovered() == 2);
}

TEST_CASE("a rule that is rejected before error can be shifted costs a token, so that the parse gets on") {
  using marked = grammar<method<lalr<2>>, rule<"s -> mark error 'x' | error 'y'">,
                         rule<"mark ->", []() -> outcome<void> { return reject("no mark"); }>>;
  const auto parsed = parse<marked>("xy");
  CHECK(parsed.errors().size() == 2);
  CHECK(parsed.recovered().has_value());
}

using dividing = grammar<name, blanks, skip<R"((?s)/\*.*?\*/)">, token<"TAG", "<[^>]*>">,
                         rule<"e -> e '/' f | e '<' f | f">, rule<"f -> NAME | TAG | '*' f">>;

TEST_CASE("an unclosed comment is reported at its opener, unless the text is a sentence without it") {
  CHECK_ALWAYS(parse<dividing>("a /* two words").error().where() == span{2, 14});
  CHECK_ALWAYS(parse<dividing>("a /*").error().kind() == error_kind::lexical);
  CHECK_ALWAYS(parse<dividing>("a b /* c").error().offset() == 2);
  CHECK_ALWAYS(parse<dividing>("a < b c").error().kind() == error_kind::syntax);
  CHECK_ALWAYS(accepts<dividing>("a /*p"));
  push_recognizer<dividing> parser;
  for (const char c : std::string_view("a\n/* two\nwords")) parser.feed({&c, 1});
  CHECK(parser.finish().error().line() == 2);
}

constexpr outcome<std::string> checked(std::string_view word) {
  if (word == "bad") return reject("a bad word");
  return std::string(word);
}
constexpr outcome<std::string> pair(const std::string& a, const std::string& b) {
  if (a == b) return reject(a, " twice");
  return a + b + ' ';
}
using pairs =
    grammar<token<"WORD", "[a-z]+", checked>, blanks, rule<"all ->", [] { return std::string(); }>,
            rule<"all -> all pair ';'", [](const std::string& a, const std::string& b) { return a + b; }>,
            rule<"pair -> WORD WORD", pair>,
            rule<"pair -> error", [](locations at) { return std::string(at[0].size(), '?') + ' '; }>>;

template <class Result>
std::string summary(const Result& parsed) {
  std::string text = parsed.recovered().value_or("nothing ");
  for (const error& each : parsed.errors()) text += to_string(each);
  return text;
}

TEST_CASE("an action or a converter can reject, and the parser recovers") {
  const std::string_view text = "a b;\nc c;\nd bad e;\nf g;";
  const std::string wanted = "ab ??? ????? fg 2:1: error: c twice\n3:3: error: a bad word\n";
  CHECK(summary(parse<pairs>(text)) == wanted);
  CHECK(summary(parse_tokens<pairs>(tokenize<pairs>(text))) == wanted);
  push_parser<pairs> parser;
  for (const char c : text) parser.feed({&c, 1});
  CHECK(summary(parser.finish()) == wanted);
}

TEST_CASE("rejecting always ends") {
  using stubborn =
      grammar<rule<"s -> 'a' | t">, rule<"t -> error", []() -> outcome<void> { return reject("no"); }>>;
  CHECK_ALWAYS(!parse<stubborn>("aaa").recovered());
  using plain = grammar<rule<"s -> 'a'", []() -> outcome<void> { return reject("no"); }>>;
  CHECK_ALWAYS(parse<plain>("a").error().kind() == error_kind::action);
}

using finding =
    grammar<number, blanks, rule<"all -> item*", [](const std::vector<std::string>&) { return 0L; }>,
            rule<"item -> NUMBER", [](int n) -> outcome<std::string, long> {
              if (9 < n) return succeed(n);
              return std::string(40, 'x');
            }>>;

TEST_CASE("an action can end the parse with success") {
  CHECK(parse<finding>("1 2 34 @").value() == 34);
  CHECK(parse<finding>("1 2").value() == 0);
  CHECK(parse_tokens<finding>(tokenize<finding>("1 56 7")).value() == 56);
  push_parser<finding> parser;
  CHECK(parser.feed("1 7"));
  CHECK_FALSE(parser.feed("8 @"));
  CHECK(parser.status() == push_status::done);
  CHECK(parser.finish().value() == 78);
  using quitting = grammar<rule<"s -> c*">, rule<"c -> 'a'">,
                           rule<"c -> 'q'", []() -> outcome<void, void> { return succeed(); }>>;
  CHECK_ALWAYS(parse<quitting>("aaq@").has_value());
}

TEST_CASE("nothing is read twice, so lexing may depend on an action") {
  static char closer = '>';
  using quoting =
      grammar<blanks, token<"CHAR", "[$#]">, token<"TEXT", "<">,
              finish<"TEXT",
                     [](std::string_view, std::string_view rest) {
                       return rest.find(closer) == std::string_view::npos ? unclosed : rest.find(closer) + 1;
                     }>,
              rule<"file -> item item item 'end'">, rule<"item -> error '!'", [] {}>,
              rule<"item -> TEXT", [](std::string_view) {}>,
              rule<"item -> 'until' CHAR", [](std::string_view c) { closer = c[0]; }>>;
  CHECK(parse<quoting>("<a> until $ <b$ <c$ end").error().offset() == 16);
}

TEST_CASE("the expected tokens are exact after more reductions than the trail holds") {
  using nested = grammar<rule<"s -> list ';'">, rule<"list -> 'x' list | 'x' | 'y' list '!'">>;
  for (const std::size_t count : {1, 31, 32, 33, 1000})
    CHECK(expected_list(parse<nested>('y' + std::string(count, 'x') + ';').error()) == "'x' 'y' '!'");
}

} // namespace
