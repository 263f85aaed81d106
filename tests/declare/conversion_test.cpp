// Declared types: of tokens, from a token's text, and views that would dangle.
#include <array>
#include <span>
#include <variant>

#include <lrk/push.hpp>

#include "checks.hpp"

namespace {

using namespace lrk::testing;
using lrk::grammar, lrk::rule, lrk::type;
using lrk::detail::would_dangle;
using std::string, std::string_view;

static_assert(would_dangle<string, string_view> && would_dangle<string, std::variant<int, string_view>>);
static_assert(would_dangle<std::pair<string, int>, std::pair<string_view, long>>);
static_assert(would_dangle<std::array<int, 3>, std::span<const int>>);
static_assert(would_dangle<lrk::fixed_text<8>, string_view>);
static_assert(!would_dangle<const char*, string_view> &&
              !would_dangle<string_view, std::optional<string_view>>);
static_assert(!would_dangle<string, std::variant<string, string_view>>);
static_assert(!would_dangle<std::span<int>, std::span<const int>>);

template <class T>
constexpr bool is_readable = requires { lrk::as<T>; };
#if defined(__SIZEOF_FLOAT128__)
__extension__ using quadruple = __float128;
static_assert(!is_readable<quadruple> || std::numeric_limits<quadruple>::is_specialized);
#endif
static_assert(is_readable<long double> && !is_readable<bool>);

template <class G>
auto pushed(string_view text) {
  lrk::push_parser<G> parser;
  for (const char c : text) parser.feed({&c, 1});
  return *parser.finish();
}

TEST_CASE("a token with a pattern can be declared void, or wider") {
  using stopped = grammar<number, lrk::token<"STOP", ";+">, type<"STOP", void>, rule<"s -> NUMBER STOP">>;
  CHECK_ALWAYS(*lrk::parse<stopped>("4;;") == 4);
  CHECK(pushed<stopped>("4;;") == 4);

  using unused = grammar<number, type<"NUMBER", void>, rule<"s -> NUMBER", [] { return 1; }>>;
  CHECK_ALWAYS(*lrk::parse<unused>("5") == 1);
  CHECK_ALWAYS(lrk::parse<unused>("99999999999").error().kind() == lrk::error_kind::number);

  using halved = grammar<number, type<"NUMBER", double>, rule<"s -> NUMBER", [](auto n) { return n / 2; }>>;
  CHECK_ALWAYS(*lrk::parse<halved>("5") == 2.5);
}

TEST_CASE("a token's text converts to a declared std::string") {
  using one = grammar<name, type<"s", string>, rule<"s -> NAME">>;
  using token = grammar<name, type<"NAME", string>, rule<"s -> NAME">>;
  using trimmed =
      grammar<name, type<"s", string>, rule<"s -> NAME", [](string_view s) { return s.substr(1); }>>;
  using either = grammar<name, number, type<"s", std::variant<int, string>>, rule<"s -> NAME | NUMBER">>;
  using maybe = grammar<name, type<"s", std::optional<string>>, rule<"s -> NAME?">>;
  using many = grammar<name, type<"s", std::vector<string>>, rule<"s -> NAME % ','">>;
  const string word(40, 'w');
  CHECK(*lrk::parse<one>(word) == word);
  CHECK(*lrk::parse<token>(word) == word);
  CHECK(pushed<token>(word) == word);
  CHECK(pushed<grammar<one, lrk::fixed_stack<4>>>(word) == word);
  CHECK(pushed<trimmed>(word) == word.substr(1));
  CHECK(std::get<string>(*lrk::parse<either>("ab")) == "ab");
  CHECK((*lrk::parse<maybe>("ab") == "ab" && !*lrk::parse<maybe>("")));
  CHECK(*lrk::parse<many>("a,b") == std::vector<string>{"a", "b"});
}

TEST_CASE("alternatives whose text is nested differently disagree, and so have no value") {
  using nested = grammar<name, rule<"s -> '1' ((NAME ',' NAME) ',' NAME) | '2' (NAME ',' NAME ',' NAME)">>;
  static_assert(std::is_void_v<decltype(lrk::parse<nested>(""))::value_type>);
  CHECK(lrk::parse<nested>("2a,b,c").has_value());
}

} // namespace
