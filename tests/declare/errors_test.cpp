// Errors as people see them, and recovery from them.
#include <random>

#include <lrk/result.hpp>

#include "checks.hpp"

using namespace lrk::testing;
using namespace std::string_view_literals;

namespace {

using brackets = lrk::grammar<lrk::rule<"S -> T ';'">, lrk::rule<"T -> 'a' | '(' T ')'">>;

using statements = lrk::grammar<
    number, blanks, lrk::token<"STRING", R"("[^"]*")">, lrk::display<"NUMBER", "a number">,
    lrk::display<"';'", "a semicolon">, lrk::rule<"all ->", [] { return std::vector<int>(); }>,
    lrk::rule<"all -> all value ';'",
              [](std::vector<int>&& all, int value) {
                all.push_back(value);
                return std::move(all);
              }>,
    lrk::rule<"all -> all error ';'">, lrk::rule<"value -> NUMBER | '[' value ']'">,
    lrk::rule<"value -> STRING", [](std::string_view text) { return static_cast<int>(text.size()); }>>;

std::string first_error(std::string_view text) {
  const exact_text input(text);
  return lrk::to_string(lrk::parse<statements>(input).error(), input, "in.txt");
}

/// Whether `text` begins some sentence, by the definition of the language: (^n a )^n ;
bool begins_brackets(const std::string& text) {
  const std::size_t depth = std::min(text.find_first_not_of('('), text.size());
  return (std::string(depth, '(') + 'a' + std::string(depth, ')') + ";$").starts_with(text);
}

template <class G>
void check_expected_tokens() {
  CHECK(expected_list(lrk::parse<G>("(a").error()) == "')'");
  std::mt19937 random(5);
  for (int round = 0; round < 300; ++round) {
    std::string text = std::string(round % 4, '(') + 'a' + std::string(round % 4, ')') + ';';
    text.insert(random() % (text.size() + 1), 1, ";a()"[random() % 4]);
    const lrk::error problem = lrk::parse<G>(exact_text(text)).error();
    const std::string before = text.substr(0, problem.offset());
    REQUIRE((begins_brackets(before) && !begins_brackets((text + '$').substr(0, problem.offset() + 1))));
    for (const char next : ";a()$"sv)
      REQUIRE(problem.expected().contains(next == '$' ? "end of input" : std::string{'\'', next, '\''}) ==
              begins_brackets(before + next));
  }
}

} // namespace

TEST_CASE("expected() is exact, whatever states were merged") {
  CHECK_ALWAYS(lrk::parse<brackets>("(a").error().expected().size() == 1);
  check_expected_tokens<brackets>();
  check_expected_tokens<lrk::grammar<brackets, lrk::method<lrk::lr0>, lrk::back_end<lrk::table_driven>>>();
  check_expected_tokens<lrk::grammar<brackets, lrk::method<lrk::strong<1>>>>();
}

TEST_CASE("recovery gives the values and all the errors") {
  CHECK_ALWAYS(lrk::parse<statements>("1; @; 2;").recovered()->size() == 2);
  const lrk::result_with_errors<std::vector<int>> once = lrk::parse<statements>("1; @; 2;");
  CHECK(!once);
  CHECK(once.recovered() == std::vector{1, 2});
  REQUIRE(once.errors().size() == 1);
  CHECK(once.error().kind() == lrk::error_kind::lexical);
  CHECK(once.error().offset() == 3);

  const auto often = lrk::parse<statements>("[[1;\n2;\r\n] ] ];\r3;\n4");
  CHECK(!often.recovered());
  REQUIRE(often.errors().size() == 3);
  CHECK(often.errors()[0].line() == 1);
  CHECK(often.errors()[1].line() == 3);
  CHECK(often.errors()[2].line() == 5);
}

TEST_CASE("to_string shows the place, what was found and what was expected") {
  CHECK(first_error("1;\n2 345;") == "in.txt:2:3: error: unexpected number `345`; expected a semicolon\n"
                                     "  2 345;\n"
                                     "    ^~~\n");
  CHECK(first_error("\"é\" ]") == "in.txt:1:5: error: unexpected ']'; expected a semicolon\n"
                                  "  \"é\" ]\n"
                                  "      ^\n");
  CHECK(first_error("1\x1B") == "in.txt:1:2: error: unexpected character `\\x1B`; expected a semicolon\n"
                                "  1\\x1B\n"
                                "   ^~~~\n");
  CHECK(first_error("1; \"never\nclosed").starts_with("in.txt:1:4: error: unclosed"));
  const std::string window = first_error(std::string(5000, ' ') + ']' + std::string(5000, ' '));
  CHECK(window.starts_with("in.txt:1:5001: "));
  CHECK(window.size() < 400);
}

TEST_CASE("the caret follows the cells that characters take") {
  CHECK(first_error("\"東京\" ]").ends_with("\n  \"東京\" ]\n         ^\n"));
  CHECK(first_error("\"e\u0301\" ]").ends_with("\n      ^\n"));
  CHECK(first_error("1 \"\U0001F600\"").ends_with("\n    ^~~~\n"));
  CHECK(first_error("1\u0301").ends_with("\n   ^\n"));
}

TEST_CASE("a character that cannot be seen, or looks like another, is named by its code point") {
  CHECK(first_error("1\u200B;") ==
        "in.txt:1:2: error: unexpected character `\\u200B` (U+200B); expected a semicolon\n"
        "  1\\u200B;\n"
        "   ^~~~~~\n");
  CHECK(first_error("1\u037E").starts_with("in.txt:1:2: error: unexpected character `\u037E` (U+037E);"));
  CHECK(first_error("1\U000E0041").find("`\\U000E0041` (U+E0041)") != std::string::npos);
  CHECK(first_error("1 \"c\u0430t\"").find("(U+0430)") != std::string::npos);
  CHECK(first_error("1 \"th\u00E9\"").find("U+") == std::string::npos);
}

TEST_CASE("a failure of any length and bytes is cut within its buffer") {
  for (const std::string_view unit : {"a", "\xB0", "é", "東", "\U0001F600"})
    for (std::size_t lead = 0; lead < 4; ++lead) {
      std::string text(lead, 'x');
      while (text.size() < 200) text += unit;
      const lrk::fail why(text);
      const std::string_view kept = why.message.view().substr(0, why.message.view().find('.'));
      CHECK(why.message.view().ends_with("..."));
      CHECK(kept.size() >= 114);
      CHECK(text.starts_with(kept));
      CHECK((kept.size() - lead) % unit.size() == 0);
    }
}

TEST_CASE("a byte-order mark is skipped, and other encodings are named") {
  CHECK(*lrk::parse<statements>(exact_text("\xEF\xBB\xBF"
                                           "7;")) == std::vector{7});
  CHECK(first_error("\xEF\xBB\xBF]").starts_with("in.txt:1:1: "));
  CHECK(first_error("\xFF\xFE"
                    "1\0;\0"sv)
            .find("UTF-16") != std::string::npos);
  CHECK(first_error("1\0;\0"sv).find("UTF-16") != std::string::npos);
  CHECK(first_error("\"caf\xE9\";").starts_with("in.txt:1:5: error: ill-formed UTF-8"));
}

TEST_CASE("two million brackets are a depth error, and a token of 10 MB is a value") {
  const auto deep = lrk::parse<statements>(exact_text(std::string(2'000'000, '[')));
  CHECK(deep.error().kind() == lrk::error_kind::too_deep);
  CHECK(deep.error().offset() <= 1'000'000);
  const exact_text large('"' + std::string().append(10'000'000, 'x') + "\";");
  CHECK(*lrk::parse<statements>(large) == std::vector{10'000'002});
}
