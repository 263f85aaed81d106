#include <memory>
#include <ranges>
#include <stdexcept>

#include <doctest/doctest.h>
#include <lrk/push.hpp>
#include <lrk/tokens.hpp>

#include "grammars.hpp"

namespace {

using box = std::unique_ptr<int>;
using value = std::variant<std::monostate, box, std::string>;
using lexeme = lrk::lexeme<value>;

using sums =
    lrk::grammar<lrk::token<"NUMBER">, lrk::type<"NUMBER", box>, lrk::token<"WORD">, lrk::method<lrk::lalr<2>>,
                 lrk::rule<"sum -> term">, lrk::rule<"sum -> sum '+' term", [](int a, int b) { return a + b; }>,
                 lrk::rule<"term -> plus NUMBER '!' | minus NUMBER '?'",
                           [](int sign, box number) { return sign * *number; }>,
                 lrk::rule<"plus ->", [] { return 1; }>, lrk::rule<"minus ->", [] { return -1; }>,
                 lrk::rule<"term -> WORD", [](int& words, std::string_view word) {
                   if (word == "throw") throw std::runtime_error("thrown");
                   ++words;
                   return static_cast<int>(word.size());
                 }>>;

constexpr int number = lrk::kind<sums, "NUMBER">;
constexpr int word = lrk::kind<sums, "WORD">;
constexpr int plus = lrk::kind<sums, "'+'">;
constexpr int bang = lrk::kind<sums, "'!'">;
constexpr int query = lrk::kind<sums, "'?'">;
static_assert(lrk::kind_name<sums>(plus) == "'+'" && lrk::kind_name<sums>(99).empty());

/// One token on each line.
struct token_list : std::vector<lexeme> {
  token_list& add(int kind, value held = {}) {
    push_back({kind, std::move(held), {2 * size(), 2 * size() + 1}, {size() + 1, 1}});
    return *this;
  }
  token_list& add_sum() {
    add(number, std::make_unique<int>(50))
        .add(bang)
        .add(plus)
        .add(number, std::make_unique<int>(12))
        .add(query);
    return add(plus).add(word, "four");
  }
};

TEST_CASE("the user's tokens bring move-only values, also while they wait") {
  int words = 0;
  CHECK(lrk::parse_tokens<sums>(token_list().add_sum(), words).value() == 42);
  lrk::push_parser<sums, int> parser(words);
  token_list tokens;
  for (lexeme& token : tokens.add_sum()) CHECK(parser.feed(std::move(token)));
  CHECK(parser.status() == lrk::push_status::done);
  CHECK(parser.finish().value() == 42);
  CHECK(words == 2);
}

TEST_CASE("an unsound token is an error at its own position") {
  const auto check = [](int kind, value held, lrk::error_kind wanted, std::string_view message) {
    int words = 0;
    const auto result =
        lrk::parse_tokens<sums>(token_list().add(word, "a").add(plus).add(kind, std::move(held)), words);
    CHECK(result.error().kind() == wanted);
    CHECK(result.error().message() == message);
    CHECK(result.error().line() == 3);
    CHECK(result.error().where() == lrk::span{4, 5});
  };
  constexpr lrk::error_kind bad_token = lrk::error_kind::bad_token;
  for (const int kind : {0, 1, -7, 7, 1 << 30})
    check(kind, {}, bad_token, "the grammar has no token of kind " + std::to_string(kind));
  check(number, "12", bad_token, "the value of NUMBER is not of its declared type");
  check(word, box(), bad_token, "the value of WORD is not text");
  check(lrk::no_token, {}, lrk::error_kind::lexical, "text that is no token");
  check(plus, {}, lrk::error_kind::syntax, "");
}

TEST_CASE("the end of the tokens, mixed input and exceptions") {
  int words = 0;
  lrk::push_parser<sums, int> parser(words);
  parser.feed(lrk::lexeme<>{word, "é\nb", {3, 7}, {2, 2}});
  parser.feed(lrk::lexeme<>{plus, "+", {7, 8}, {3, 2}});
  CHECK(lrk::to_string(parser.finish().error()) ==
        "3:3: error: unexpected end of input; expected NUMBER or WORD\n");
  CHECK(parser.finish({9, {4, 5}}).error().line() == 4);

  parser.feed(lrk::lexeme<>{word, "a"});
  CHECK_FALSE(parser.feed("+"));
  CHECK(parser.finish().error().kind() == lrk::error_kind::bad_token);

  parser.feed("+");
  CHECK_FALSE(parser.feed(lrk::lexeme<>{word, "a"}));
  CHECK(parser.finish().error().kind() == lrk::error_kind::bad_token);

  parser.feed(lrk::lexeme<>{word, "a"});
  CHECK(parser.feed(""));
  parser.feed(lrk::lexeme<>{word, "b", {9, 2}});
  CHECK(parser.finish().error().where() == lrk::span{9, 9});

  CHECK_THROWS_AS(parser.feed(lrk::lexeme<>{word, "throw"}), std::runtime_error);
  CHECK_FALSE(parser.feed(lrk::lexeme<>{plus}));
  CHECK(parser.finish().error().kind() == lrk::error_kind::action);
}

// It has conflicts, which are no concern of its lexer.
using ambiguous =
    lrk::grammar<lrk::token<"NAME", "[a-zé]+">, lrk::skip<"[ \r\n]+">, lrk::rule<"S -> S S | NAME | 'and'">>;
static_assert(std::ranges::forward_range<decltype(lrk::tokenize<ambiguous>(""))>);
static_assert(std::ranges::distance(lrk::tokenize<ambiguous>("a and b")) == 3);

TEST_CASE("the lexer on its own") {
  std::string seen;
  for (const lrk::lexeme<> token : lrk::tokenize<ambiguous>("\xEF\xBB\xBF"
                                                            "and android\r\né€x "))
    seen += std::string(lrk::kind_name<ambiguous>(token.kind)) + '=' + std::string(token.value) + '@' +
            std::to_string(token.start.line) + ':' + std::to_string(token.start.column) + ' ';
  CHECK(seen == "'and'=and@1:1 NAME=android@1:5 NAME=é@2:1 =€@2:2 NAME=x@2:3 ");
}

using names = lrk::grammar<lrk::token<"NAME", "[a-z]+">, lrk::skip<" ">, lrk::rule<"S -> NAME % ','">>;
static_assert(lrk::parse_tokens<names>(lrk::tokenize<names>("a, bc")).value().size() == 2);

TEST_CASE("text is viewed if the tokens view it, and otherwise owned") {
  const std::string_view text = "ab, c";
  CHECK(lrk::parse_tokens<names>(lrk::tokenize<names>(text)).value()[0].data() == text.data());
  const auto owning = [](const lrk::lexeme<>& token) {
    return lrk::lexeme<std::string>{token.kind, std::string(token.value), token.where, token.start};
  };
  std::vector<lrk::lexeme<std::string>> tokens;
  for (const lrk::lexeme<> token : lrk::tokenize<names>(text)) tokens.push_back(owning(token));
  CHECK(lrk::parse_tokens<names>(tokens).value() == std::vector<std::string>{"ab", "c"});
}

using lrk::detail::holds_view;
static_assert(holds_view<std::vector<std::optional<std::tuple<int, std::string_view>>>>);
static_assert(holds_view<std::array<std::string_view, 2>> &&
              holds_view<std::pair<const std::string_view, int>>);
static_assert(!holds_view<std::vector<std::string>> &&
              !holds_view<std::tuple<int, std::less<std::string_view>>>);

} // namespace
