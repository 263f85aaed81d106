// The notation: its forms, what they lower to, and each mistake with its place.
#include <doctest/doctest.h>

#include <sstream>
#include <string>

#include "support/read_model.hpp"

namespace {

using namespace lrk::detail;
using namespace lrk::testing;

/// The rules after rule 0, parted by semicolons; or the mistake.
std::string rules_of(std::string_view text) {
  const heap_model grammar = read_model(text);
  if (grammar.problem) return std::string(grammar.problem.text.view());
  std::ostringstream out;
  for (rule_id rule = 1; rule < grammar.rule_count; ++rule)
    write_rule(out << (rule == 1 ? "" : "; "), grammar, rule);
  return out.str();
}

/// An `@` in the text marks the place that the mistake must name.
void check_mistake(lrk::mistake_kind kind, std::string text, std::string_view words) {
  INFO(text);
  const std::size_t offset = text.find('@');
  const heap_model grammar = read_model(text.erase(offset, 1));
  INFO(std::string(grammar.problem.text.view()));
  CHECK(grammar.problem.kind == kind);
  CHECK(grammar.problem.where.offset == static_cast<int>(offset));
  CHECK(grammar.problem.text.view().find(words) != std::string_view::npos);
}

} // namespace

TEST_CASE("arrows, empty alternatives, comments and separators") {
  for (const char* text : {"S -> 'a' S |", "S ::= 'a' S | %empty", "S : 'a' S | ε ;", "S → 'a' S\nS →",
                           "S->'a'S;S->", "\xEF\xBB\xBF# one\r\nS -> 'a' // two\r\n S /* three\n */ |"}) {
    INFO(text);
    CHECK(rules_of(text) == "S -> 'a' S; S -> %empty");
  }
}

TEST_CASE("a literal has one spelling") {
  CHECK(rules_of(R"(S -> '\x41' 'A' '\"' '\'' '\x0a' '\0')") == R"(S -> 'A' 'A' '"' '\'' '\n' '\x00')");
  CHECK(rules_of("S -> 'If'i 'iF'i 'If'") == "S -> 'if'i 'if'i 'If'");
  CHECK(rules_of("S -> 'a'id; id -> 'b'") == "S -> 'a' id; id -> 'b'");
  CHECK(read_model(R"(S -> '\x41' 'A')").terminal_count == 3);
}

TEST_CASE("repeats and groups lower to rules that follow the written ones") {
  CHECK(rules_of("S -> 'a'?") == "S -> 'a'?; 'a'? -> %empty; 'a'? -> 'a'");
  CHECK(rules_of("S -> 'a'*") == "S -> 'a'*; 'a'* -> %empty; 'a'* -> 'a'* 'a'");
  CHECK(rules_of("S -> 'a'+ T; T -> 'a'+") == "S -> 'a'+ T; T -> 'a'+; 'a'+ -> 'a'; 'a'+ -> 'a'+ 'a'");
  CHECK(rules_of("S -> 'a' % ','") ==
        "S -> ('a' % ','); ('a' % ',') -> 'a'; ('a' % ',') -> ('a' % ',') ',' 'a'");
  CHECK(rules_of("S -> ('a'|'b' S)") == "S -> ('a' | 'b' S); ('a' | 'b' S) -> 'a'; ('a' | 'b' S) -> 'b' S");
  CHECK(rules_of("S -> (('a'))") == "S -> 'a'");
}

TEST_CASE("directives") {
  const heap_model grammar =
      read_model("%token N /[0-9]+/ X\n%skip \" \"\n%left '+'\n%right UP\n%start E\n%method lalr2\n"
                 "%expect 3 4\n%max_depth 50\n%max_states 60\n%bytes\n%contextual_lexing\n"
                 "T -> X\nE -> E '+' E | '+' E %prec UP | '+' N | T");
  REQUIRE(!grammar.problem);
  const settings& options = grammar.options;
  CHECK(options.method == lrk::lalr<2>::id);
  CHECK((options.allows(3, 4) && !options.allows(3, 0)));
  CHECK((options.max_depth == 50 && options.max_states == 60 && options.bytes && options.contextual_lexing));
  CHECK(grammar.start == grammar.rule_lhs.at[2]);
  // A rule has the level of its last terminal, even if that is none, or else of its %prec.
  CHECK((grammar.rule_level.at[2] == 1 && grammar.rule_level.at[3] == 2 && grammar.rule_level.at[4] == 0));
  CHECK((grammar.level_side.at[1] == associativity::left && grammar.level_side.at[2] == associativity::right));
  CHECK(std::string(grammar.pattern_text.at, static_cast<std::size_t>(grammar.pattern_text.size)) ==
        "'+'[0-9]+ ");
}

TEST_CASE("cycles and recovery count only where they are reachable") {
  CHECK(read_model("S -> A S A | 'a'; A ->").cyclic);
  CHECK(!read_model("S -> A S 'b' | 'a'; A ->").cyclic);
  CHECK(!read_model("S -> 'a'; U -> U | error").cyclic);
  CHECK(!read_model("S -> 'a'; U -> U | error").recovers);
  CHECK(read_model("S -> 'a' | error").recovers);
}

TEST_CASE("malformed text") {
  const auto check = [](const std::string& text, std::string_view words) {
    check_mistake(lrk::mistake_kind::malformed_rule, text, words);
  };
  check("@'a' -> S", "begins with the name");
  check("S @'a'", "expected '->'");
  check("S -> @'a", "no closing quote");
  check("S -> @''", "cannot be empty");
  check("S -> @'\\q'", "escapes are");
  check("S -> @\"a\"", "single quotes");
  check("S -> 'a' @$", "means nothing");
  check("S -> 'a' @/* b", "never closed");
  check("S -> @('a' 'b'", "never closed");
  check("error -> @('a'", "never closed");
  check("S -> 'a'@)", "closes no group");
  check("S -> @* 'a'", "follows no symbol");
  check("S -> 'a' % @| 'b'", "expected a separator");
  check("S -> 'a' @%empty", "cannot hold symbols");
  check("S -> %empty @'a'", "cannot hold symbols");
  check("S -> 'a' %prec @| 'b'", "after %prec");
  check("S -> 'a' %prec 'a' @'b'", "at the end");
  check("S -> ('a' @%prec 'a')", "not a group");
  check("S -> " + std::string(50, '(') + '@' + std::string(5000, '('), "50 deep");
  check("S -> 'a'" + std::string(50, '?') + '@' + std::string(5000, '?'), "50 deep");
  check("@%union\nS ->", "the directives are");
  check("%bytes @S ->", "ends with its line");
  check("%method @earley\nS ->", "expected a method");
  check("%expect @many\nS ->", "expected a number");
  check("%expect @99999999999\nS ->", "below a billion");
  check("%max_states @0\nS ->", "positive number");
  check("%token @'a'\nS ->", "name of a token");
  check("%token A @/a\nS -> A", "not closed");
  check("%skip @blank\nS ->", "between double quotes");
  check("%start\n@S ->", "expected a name");
}

TEST_CASE("mistakes in names and rules") {
  using enum lrk::mistake_kind;
  check_mistake(undefined_name, "S -> 'a' @trem; term -> 'b'", "the nearest defined name is term");
  check_mistake(undefined_name, "S -> 'a' %prec @UP", "no precedence level");
  check_mistake(undefined_name, "%start @T\nS ->", "neither a token nor a nonterminal");
  check_mistake(undefined_name, "%token A\n%start @A\nS -> A", "is a token");
  check_mistake(defined_twice, "%token A @A\nS -> A", "twice");
  check_mistake(defined_twice, "%token @S\nS ->", "also has rules");
  check_mistake(defined_twice, "%token @error\nS ->", "built in");
  check_mistake(defined_twice, "S -> error; @error -> 'a'", "cannot have rules");
  check_mistake(two_precedence_levels, "%left 'a'\n%right @'a'\nS -> 'a'", "level 1 and at level 2");
  check_mistake(unused_precedence, "%left @'b'\nS -> 'a'", "'b' has a precedence level");
  check_mistake(derives_nothing, "S -> L; @L -> L 'a'", "L derives nothing");
  CHECK(read_model("# nothing").problem.kind == no_rules);

  std::string many = "S ->";
  for (int i = 0; i < max_terminals; ++i) many += " '" + std::to_string(i) + "'";
  CHECK(read_model(many).problem.kind == too_large);
}
