// Tokens as a parser meets them.
#include "checks.hpp"

using namespace lrk::testing;
using std::string_view;

namespace {

/// After `(*`: up to the `*)` that balances it.
constexpr std::size_t nested_comment(string_view, string_view rest) {
  int depth = 1;
  for (std::size_t at = 0; at + 1 < rest.size(); ++at) {
    const string_view pair = rest.substr(at, 2);
    if (pair != "(*" && pair != "*)") continue;
    depth += pair == "(*" ? 1 : -1;
    if (++at; depth == 0) return at + 1;
  }
  return lrk::unclosed;
}

/// After `<<TAG:`: up to the next `TAG:`.
constexpr auto here_document = [](string_view opener, string_view rest) {
  const std::size_t closer = rest.find(opener.substr(2));
  return closer == string_view::npos ? lrk::unclosed : closer + opener.size() - 2;
};

template <char Kind>
constexpr auto kind = [] { return Kind; };

using words =
    lrk::grammar<name, blanks, lrk::skip<R"((?s)/\*.*?\*/)">, lrk::skip<R"(\(\*)", nested_comment>,
                 lrk::token<"INTEGER", "[0-9]+">, lrk::token<"REAL", R"([0-9]+(\.[0-9]+|e[0-9]+))">,
                 lrk::token<"TEXT", "<<[A-Z]+:">, lrk::finish<"TEXT", here_document>, lrk::rule<"S -> word*">,
                 lrk::rule<"word -> 'and'", kind<'k'>>, lrk::rule<"word -> '.'", kind<'.'>>,
                 lrk::rule<"word -> NAME", [](string_view) { return 'n'; }>,
                 lrk::rule<"word -> INTEGER", [](string_view) { return 'i'; }>,
                 lrk::rule<"word -> REAL", [](string_view) { return 'r'; }>,
                 lrk::rule<"word -> TEXT", [](string_view text) { return text[text.size() - 2]; }>>;

/// A letter for each token, or the offset of the error.
std::string kinds(string_view text) {
  const auto result = lrk::parse<words>(exact_text(text));
  return result ? std::string(result->begin(), result->end())
                : "error at " + std::to_string(result.error().offset());
}

} // namespace

TEST_CASE("the longest match wins, and then a literal") {
  CHECK(kinds("android") == "n");
  CHECK(kinds("and an and") == "knk");
  CHECK(kinds("1 1.5 1e3") == "irr");
  CHECK(kinds("1.e") == "i.n");
  CHECK(kinds("1e") == "in");
  CHECK(kinds("").empty());
  CHECK_ALWAYS(lrk::parse<words>("android 1.x")->size() == 4);
}

TEST_CASE("a comment ends at its first closer") {
  CHECK(kinds("/* */ a /* */ b") == "nn");
  CHECK(kinds("/***/").empty());
  CHECK(kinds("a /* b * /") == "error at 2");
}

TEST_CASE("a function finishes a token or a skip") {
  CHECK(kinds("a (* b (* c *) d *) 1") == "ni");
  CHECK(kinds("a (* b (* c *) d") == "error at 2");
  CHECK(kinds("<<AB: x <<C: AB: 1 <<Z:Z:") == "BiZ");
  CHECK(kinds("1 <<AB: A") == "error at 2");
  CHECK_ALWAYS(lrk::parse<words>("(*(**)*)<<Q:..Q:")->front() == 'Q');
}

TEST_CASE("contextual lexing lets a keyword be a name") {
  using reserved =
      lrk::grammar<name, blanks,
                   lrk::rule<"S -> 'type' NAME '=' NAME", [](string_view a, string_view) { return a; }>>;
  using contextual = lrk::grammar<reserved, lrk::contextual_lexing>;
  CHECK_ALWAYS(*lrk::parse<contextual>("type type = on") == "type");
  CHECK_ALWAYS(lrk::parse<reserved>("type type = on").error().offset() == 5);
  CHECK_ALWAYS(lrk::parse<contextual>("kind type = on").error().found() == "NAME");
}
