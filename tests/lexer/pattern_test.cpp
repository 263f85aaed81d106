// What each piece of the pattern syntax matches, and how each mistake is reported.
#include "built_lexer.hpp"

#include <doctest/doctest.h>

using namespace lexer_test;
using namespace std::string_view_literals;
using lrk::mistake_kind;

namespace {

void check_mistake(const built_lexer& lexer, mistake_kind kind, std::string_view words) {
  const std::string text(lexer.problem.text.view());
  INFO(text, " should say ", std::string(words));
  CHECK(lexer.problem.kind == kind);
  CHECK(text.find(words) != std::string::npos);
}

} // namespace

TEST_CASE("the syntax of patterns") {
  const struct {
    const char* pattern;
    std::string_view text;
    int length;
  } cases[] = {
      {"a|ab", "ab", 2},
      {"a{2}", "aaa", 2},
      {"a{2,}", "aaaa", 4},
      {"a{1,3}", "aaaa", 3},
      {"ba{0}", "ba", 1},
      {"a(|b)()", "ab", 2},
      {"(a*)*b", "aab", 3},
      {".+", "aé\nb", 3},
      {"(?s).+", "a\nb", 3},
      {R"(\d\w\w\s+)", "1_Z \t\n\v\f\r!", 9},
      {R"(\D\W\S)", "ééé", 6},
      {R"([^\W\d]+)", "a_1", 2},
      {R"(\w)", "é", 0},
      {R"(\n\r\t\f\v\0)", "\n\r\t\f\v\0"sv, 6},
      {R"(\.\-\/\"\ \^\$\{]})", ".-/\" ^${]}", 10},
      {R"(\xE9\u{20AC})", "é€", 5},
      {"é+", "ééa", 4},
      {"[-a][a-][+--][a^[]", "--,[", 4},
      {"(?i)[a-c]+x", "aBCX", 4},
      {"(?i)[^a]", "A", 0},
      {"(?i:a)b", "AB", 0},
      {"((?i)a)b", "Ab", 2},
      {"(?i)a(?-i:é|b)", "AB", 0},
      {"(?is)a.", "A\n", 2},
      {R"((?i)[a\x80-\u{10FFFF}]+)", "Aé", 3},
      {R"(/\*.*?\*/)", "/* a */ b */", 7},
      {"a+?", "aaa", 1},
      {"(a|ab)c??", "abc", 1},
      {"a{2,3}?", "aaa", 2},
      {".", "\xC0\x80", 0},
      {".", "\xE0\x9F\xBF", 0},
      {"[^a]", "\xED\xA0\x80", 0},
      {".", "\xF4\x90\x80\x80", 0},
      {".", "\x80", 0},
  };
  for (const auto& [pattern, text, length] : cases) {
    const built_lexer lexer = from_patterns({pattern});
    const std::string shown = pattern;
    INFO(shown);
    REQUIRE_FALSE(lexer.problem);
    CHECK(lexer.match(text) == (length == 0 ? "none" : "A:" + std::to_string(length)));
  }
}

TEST_CASE("what is not supported is refused by name, at its place") {
  const struct {
    const char* pattern;
    int offset;
    const char* words;
  } cases[] = {
      {"a^", 1, "only begins a pattern"},
      {"(^a)", 1, "only begins a pattern"},
      {"^^a", 1, "only begins a pattern"},
      {"^*a", 1, "nothing to repeat"},
      {"a$", 1, "anchor $"},
      {R"(a\z)", 1, "anchors"},
      {R"(a\bc)", 1, "word boundaries"},
      {R"(a\B)", 1, "word boundaries"},
      {"a(?=b)c", 1, "lookahead"},
      {"a(?!bc)", 1, "lookahead"},
      {"(a(?!b))", 2, "lookahead"},
      {"a(?=)", 1, "lookahead"},
      {"(?<!b)a", 0, "lookbehind"},
      {"(?<n>a)", 0, "named groups"},
      {"(?>a)", 0, "atomic groups"},
      {"(?#a)", 0, "comments"},
      {"(?(1)a)", 0, "conditionals"},
      {"a(?R)", 1, "recursion"},
      {"(?x)a", 0, "only flags"},
      {"(?)a", 0, "only flags"},
      {R"((a)\1)", 3, "back-references"},
      {R"(\012)", 0, "octal"},
      {R"(\pL)", 0, "in braces"},
      {R"(a[\p{Letters}])", 2, "but not Letters"},
      {R"([a-\p{L}])", 1, "cannot bound a range"},
      {R"(\Qa)", 0, "quoting"},
      {R"(\y)", 0, "unknown escape"},
      {"[[:alpha:]]", 1, "POSIX classes"},
      {"[:alpha:]", 0, "POSIX classes"},
      {"[a-z&&[^b]]", 4, "operations on classes"},
      {"a*+", 1, "possessive"},
      {"a**", 2, "repeat of a repeat"},
      {"a|*", 2, "nothing to repeat"},
      {"a{,2}", 1, "expected {m}"},
      {"a{2", 1, "expected {m}"},
      {"a{3,2}", 1, "out of order"},
      {"a(b", 1, "( is never closed"},
      {"a)", 1, "closes nothing"},
      {"a[b", 1, "[ is never closed"},
      {"[]a]", 0, "cannot be empty"},
      {"[z-a]", 1, "out of order"},
      {R"([\d-z])", 1, "cannot bound a range"},
      {"a\\", 1, "backslash ends"},
      {R"(\x4)", 0, "two hexadecimal digits"},
      {"\\u0041", 0, "in braces"},
      {R"(\u{110000})", 0, "last code point"},
      {R"(\u{D800})", 0, "surrogate"},
      {"a\xFF", 1, "not well-formed UTF-8"},
      {"(a*)*?b", 4, "must not match the empty string"},
  };
  for (const auto& [pattern, offset, words] : cases) {
    const built_lexer lexer = from_patterns({"z", pattern});
    check_mistake(lexer, mistake_kind::malformed_pattern, words);
    check_mistake(lexer, mistake_kind::malformed_pattern, "the token B, at offset " + std::to_string(offset));
    CHECK(lexer.problem.where.declaration == 1);
    CHECK(lexer.problem.where.offset == offset);
  }
  check_mistake(from_file("%bytes\n%token A /\\u{E9}/\ns -> A"), mistake_kind::malformed_pattern,
                "only for ASCII");
  check_mistake(from_file("s -> '\xFF'"), mistake_kind::malformed_pattern, "not well-formed UTF-8");
  CHECK(from_file("%token A /ab$/\ns -> A").problem.where.offset == 12);
}

TEST_CASE("a token that is of no use is a mistake") {
  check_mistake(from_patterns({R"(a[^\s\S])"}), mistake_kind::token_matches_nothing, "token A matches nothing");
  check_mistake(from_patterns({"a*"}), mistake_kind::token_matches_empty, "token A matches the empty string");
  check_mistake(from_file("%skip / */\ns -> 'a'"), mistake_kind::token_matches_empty, "the skip \" *\"");
  check_mistake(from_patterns({"[a-z]+", "if"}), mistake_kind::token_never_wins, "token B can never win");
  check_mistake(from_patterns({"[a-z]+", "if"}), mistake_kind::token_never_wins, "such as the token A");
  CHECK_FALSE(from_file("%skip / +/\n%skip / /\ns -> 'a'").problem);
  CHECK_FALSE(from_file("%contextual_lexing\n%token A /a+/\n%token B /a/\ns -> A B").problem);
}

TEST_CASE("every limit is reported") {
  const auto check_limit = [](const std::string& pattern, std::string_view words) {
    const built_lexer lexer = from_patterns({"z", pattern, "y"});
    check_mistake(lexer, mistake_kind::too_large, words);
    check_mistake(lexer, mistake_kind::too_large, "the token B");
  };
  std::string wide_class = "[";
  for (int i = 0; i <= max_class_ranges; ++i) wide_class += "é";
  check_limit(wide_class + "]", "at most 1024 ranges");
  check_limit(std::string(201, '(') + "a" + std::string(201, ')'), "at most 200 deep");
  check_limit("a{1001}", "at most 1000");
  check_limit("a{1,99999999999999999999}", "at most 1000");
  check_limit("((a{1000}){1000}){1000}", "nodes");
  check_limit("[ab]*a[ab]{20}", "past 20000 states");
  check_limit("b((a?){1000}){5}", "too costly");
  check_mistake(from_file("s -> '" + std::string(4001, 'a') + "'"), mistake_kind::too_large,
                "at most 4000 bytes");
  CHECK_FALSE(from_patterns({std::string(200, '(') + "a{1000}" + std::string(200, ')')}).problem);
}
