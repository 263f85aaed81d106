// Grammars read at run time: their mistakes, their limits and their lifetimes.
#include <doctest/doctest.h>

#include <lrk/runtime.hpp>
#include <string>

namespace {

using lrk::mistake_kind;

lrk::grammar_error first_mistake(std::string_view text) {
  const auto grammar = lrk::read_grammar(text);
  return grammar ? grammar->parser().error() : grammar.error();
}

TEST_CASE("a mistake has a kind, a place and a message") {
  const struct {
    std::string text;
    mistake_kind kind;
    std::size_t line, column;
    const char* says;
  } cases[] = {
      {"", mistake_kind::no_rules, 0, 0, "no rules"},
      {"S -> 'é'\n  | 'é' Typo", mistake_kind::undefined_name, 2, 9, "Typo"},
      {"S -> 'a'\nT -> 'b", mistake_kind::malformed_rule, 2, 6, "closing quote"},
      {"%token N /a*/\nS -> N", mistake_kind::token_matches_empty, 1, 11, "empty"},
      {"%token N\nS -> N", mistake_kind::token_matches_nothing, 2, 1, "no pattern"},
      {"\nE -> E '+' E | 'a'", mistake_kind::conflict, 2, 1, "%left '+'"},
      {"F -> F S | S; S -> 'n' I; I -> I 'n' '=' | ε", mistake_kind::conflict, 1, 15, "%method lalr2"},
      {"%expect 1\nS -> 'a'", mistake_kind::wrong_expect, 0, 0, "no conflicts"},
      {"%max_states 3\nS -> 'a' 'b' 'c' 'd'", mistake_kind::too_large, 0, 0, "more than 3 states"},
      {std::string(lrk::max_grammar_size + 1, ' '), mistake_kind::too_large, 0, 0, "bytes long"},
  };
  for (const auto& known : cases) {
    const lrk::grammar_error error = first_mistake(known.text);
    INFO(lrk::to_string(error));
    CHECK(error.kind() == known.kind);
    CHECK(error.line() == known.line);
    CHECK(error.column() == known.column);
    CHECK(error.message().find(known.says) != std::string::npos);
  }
}

TEST_CASE("a mistake is shown with its line") {
  const std::string shown = lrk::to_string(first_mistake("S -> 'a'\n  | Typo\n"), "g.lrk");
  CHECK(shown.starts_with("g.lrk:2:5: error: "));
  CHECK(shown.find("| Typo\n") != std::string::npos);
  CHECK_THROWS_WITH_AS((void)lrk::read_grammar("S -> Typo").value(), doctest::Contains("Typo"),
                       lrk::inspection_error);
}

TEST_CASE("the caller's limit on states wins, and bounds the class queries too") {
  const std::string_view text = "%max_states 3\nS -> 'a' 'b' 'c' 'd'";
  CHECK(lrk::read_grammar(text, {.max_states = 6})->tables()->state_count() == 6);
  const lrk::runtime_grammar limited = lrk::read_grammar(text).value();
  CHECK(limited.is_in_class(lrk::lalr<>{}).error().kind() == mistake_kind::too_large);
  CHECK(limited.is_knuth_lr0().error().kind() == mistake_kind::too_large);
  CHECK_FALSE(limited.tables({lrk::method_family::lr, -1}).has_value());
  CHECK_FALSE(lrk::read_grammar("S -> 'a'")->tables({lrk::method_family::lr, 1000}).has_value());
}

TEST_CASE("a parser outlives its text, its grammar and its tables, and survives being moved from") {
  std::vector<lrk::runtime_parser> parsers;
  {
    const std::string text = "%token N /[0-9]+/\n%skip / +/\n%left '-'\nE -> E '-' E | N";
    parsers.push_back(lrk::read_grammar(text)->tables()->parser().value());
  }
  parsers.push_back(std::move(parsers.front()));
  for (const lrk::runtime_parser& parser : parsers) {
    CHECK(parser.right_parse("1 - 22 - 3").value() == std::vector{2, 2, 1, 2, 1});
    CHECK(parser.accepts("4"));
    const auto failed = parser.right_parse("1 -");
    CHECK(failed.error().offset() == 3);
    CHECK(*failed.error().expected().begin() == "N");
  }
}

TEST_CASE("every prefix of a grammar file gives a result") {
  const std::string_view text =
      "%token N /[0-9]+/ # numbers\n%left '+' 'or'i\n%expect 0\n/* sums */ E ::= E ('+' | 'or'i) T | T ;\nT → N % ',' | '[' E? ']'";
  int parsers = 0;
  for (std::size_t size = 0; size <= text.size(); ++size) {
    const std::vector<char> exact(text.begin(), text.begin() + static_cast<std::ptrdiff_t>(size));
    const auto grammar = lrk::read_grammar({exact.data(), exact.size()});
    if (grammar)
      parsers += grammar->parser() ? 1 : 0;
    else
      CHECK(grammar.error().offset() <= size);
  }
  CHECK(parsers > 0);
}

} // namespace
