// Lookahead, against std::regex.
#include <doctest/doctest.h>

#include <random>
#include <regex>

#include "built_lexer.hpp"

namespace {

using namespace lexer_test;

/// By the definition: the longest text that some body matches where its ending then holds; the first on a tie.
std::string expected_match(const std::vector<std::regex>& bodies, const std::vector<std::regex>& endings,
                           const std::string& text) {
  for (std::size_t length = text.size(); length != 0; --length)
    for (std::size_t i = 0; i < bodies.size(); ++i)
      if (const auto cut = text.begin() + static_cast<std::ptrdiff_t>(length);
          std::regex_match(text.begin(), cut, bodies[i]) &&
          std::regex_search(cut - 1, text.end(), endings[i], std::regex_constants::match_continuous))
        return std::string(1, static_cast<char>('A' + i)) + ":" + std::to_string(length);
  return "none";
}

} // namespace

TEST_CASE("a match with lookahead competes by its own length") {
  const char* const bodies[] = {"a", "a+", "[ab]+", "ab", "a[ab.]*", "b?\\.", "(ab)+", "[^a]"};
  const char* const endings[] = {"", "(?=a)", "(?!a)", "(?=[^b])", "(?![^b])", "(?!\\.)", "(?=\\w)", "\\b"};
  std::mt19937 engine(3);
  int sound = 0;
  for (int round = 0; round < 150; ++round) {
    std::vector<std::string> patterns;
    std::vector<std::regex> body_of, ending_of;
    for (int i = 0; i < 3; ++i) {
      const std::string body = bodies[engine() % 8], ending = endings[engine() % 8];
      patterns.push_back(body + ending);
      body_of.emplace_back(body);
      ending_of.emplace_back("." + ending);
    }
    const built_lexer lexer = from_patterns(patterns);
    if (lexer.problem.kind == lrk::mistake_kind::token_never_wins) continue;
    REQUIRE(broken_promise(lexer).empty());
    ++sound;
    for (int trial = 0; trial < 20; ++trial) {
      std::string text;
      for (auto length = 1 + engine() % 5; length != 0; --length) text += "aab."[engine() % 4];
      REQUIRE_MESSAGE(lexer.match(text) == expected_match(body_of, ending_of, text), patterns[0], " ",
                      patterns[1], " ", patterns[2], " on ", text);
    }
  }
  CHECK(sound > 75);
}

TEST_CASE("lookahead goes with keywords, lazy repeats, alternatives and properties") {
  const built_lexer labels =
      from_file("%token LABEL /[a-z]+(?=:)/\n%token NAME /[a-z]+/\ns -> LABEL NAME 'if' 'iffy'");
  CHECK(labels.match("if:") == "'if':2");
  CHECK(labels.match("iff:") == "LABEL:3");
  CHECK(labels.match("iffy") == "'iffy':4");
  CHECK(labels.match("i ") == "NAME:1");
  CHECK(from_patterns({"<.+?(?=>)"}).match("<ab>c>") == "A:3");
  CHECK(from_patterns({R"(<\p{L}*?é)"}).match("<üéüé") == "A:5");
  CHECK(from_patterns({"a(?=b)|ac"}).match("ac") == "A:2");
  CHECK(from_patterns({R"(é+(?!\p{L}))"}).match("éé→") == "A:4");
  CHECK(from_patterns({R"(é+(?!\p{L}))"}).match("ééü") == "none");
  CHECK(from_patterns({"(?=a)"}).problem.kind == lrk::mistake_kind::token_matches_empty);
}
