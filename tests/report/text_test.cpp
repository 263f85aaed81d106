// The text of reports and parses, for grammar types and run-time grammars alike.
#include <lrk/lrk.hpp>

#include "report_fixtures.hpp"
#include "support/random_grammar.hpp"

using namespace lrk::testing;

namespace {

using expressions = lrk::grammar<lrk::token<"id", "[a-z]+">, lrk::skip<" +">, lrk::rule<"E -> E '+' T | T">,
                                 lrk::rule<"T -> T '*' F | F">, lrk::rule<"F -> '(' E ')' | id">>;
using sums = lrk::grammar<lrk::rule<"E -> E '+' E | 'x'">>;

/// The word that begins at `column`.
std::string word_at(const std::string& line, std::size_t column) {
  return column < line.size() ? line.substr(column, line.find(' ', column) - column) : "";
}

} // namespace

TEST_CASE("a grammar type and its text give the same reports") {
  const lrk::runtime_tables loaded = tables_of(expression_grammar);
  CHECK(lrk::text_report(lrk::tables<expressions>) == lrk::text_report(loaded));
  CHECK(lrk::to_dot(lrk::tables<expressions>) == lrk::to_dot(loaded));
  CHECK(lrk::html_report(lrk::tables<expressions>, {.input = "a+b"}) ==
        lrk::html_report(loaded, {.input = "a+b"}));
  for (const std::string& sentence : lrk::sample(lrk::tables<expressions>))
    CHECK(lrk::accepts<expressions>(sentence));
  CHECK(contains(lrk::counterexamples(lrk::tables<sums>).at(0).remedy, "left<\"+\">"));
}

TEST_CASE("the text report has the sets, the item sets and the conflicts") {
  const std::string text = lrk::text_report(tables_of(expression_grammar));
  CHECK(text.starts_with("LALR(1): 6 rules, 12 states, no conflicts\n"));
  CHECK(contains(text, "  T       '(' id  $ ')' '*' '+'\n"));
  CHECK(contains(text, "  State 0\n    E' -> . E\n  + E -> . E '+' T\n"));
  CHECK(contains(lrk::text_report(tables_of("S -> 'a' S | %empty", lrk::lr<2>::id)), "ε | 'a' | 'a' 'a'"));
  CHECK(contains(lrk::text_report(tables_of("S -> 'a' S | 'b'", lrk::strong<1>::id)), "# 'a'\n"));

  const std::string limited = lrk::text_report(tables_of("E -> E '+' E | E '*' E | 'x'"), {.max_conflicts = 1});
  CHECK(occurrences_in(limited, "is ambiguous") == 1);
  CHECK(contains(limited, "marked in their states only: 3."));
  CHECK(occurrences_in(limited, "(loses a conflict)") == 2);
}

TEST_CASE("the printed table is the table") {
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    const lrk::runtime_tables tables = tables_of(random_grammar(seed, true), lrk::lalr<1>::id);
    const std::string text = lrk::text_report(tables, {.max_conflicts = 0});
    INFO(text);
    const std::vector<std::string> lines = split(text.substr(text.rfind("\nTable\n") + 7), '\n');
    REQUIRE(lines.size() == static_cast<std::size_t>(tables.state_count()) + 1);
    std::size_t crowded = 0;
    for (const std::string& symbol : split(lines[0])) {
      if (symbol == "State" || symbol == "|") continue;
      const std::size_t column = lines[0].find(' ' + symbol) + 1;
      for (int state = 0; state < tables.state_count(); ++state) {
        const std::string cell = word_at(lines[static_cast<std::size_t>(state) + 1], column);
        if (symbol != "$" && symbol[0] != '\'') {
          const std::optional<int> target = tables.go(state, symbol);
          CHECK(cell == (target ? std::to_string(*target) : ""));
          continue;
        }
        const lrk::parser_action action =
            tables.action(state, symbol == "$" ? lrk::symbol_string{} : lrk::symbol_string{symbol});
        const std::string number = std::to_string(action.number);
        const std::string expected[] = {cell.empty() ? "" : "err", 's' + number, 'r' + number, "acc"};
        CHECK(cell.substr(0, cell.find('/')) == expected[static_cast<int>(action.kind)]);
        crowded += contains(cell, "/") ? 1 : 0;
      }
    }
    CHECK(crowded == tables.conflicts().size());
  }
}

TEST_CASE("a parse as a tree, a derivation and a trace") {
  const auto tree = lrk::parse_tree<expressions>("a * b");
  CHECK(lrk::to_string(tree.value()) == "E\n"
                                        "└ T\n"
                                        "  ├ T\n"
                                        "  │ └ F\n"
                                        "  │   └ id \"a\"\n"
                                        "  ├ '*'\n"
                                        "  └ F\n"
                                        "    └ id \"b\"\n");
  CHECK(lrk::derivation_text(tree.value()) == "   E\n"
                                              "=> T   (2)\n"
                                              "=> T '*' F   (3)\n"
                                              "=> T '*' id   (6)\n"
                                              "=> F '*' id   (4)\n"
                                              "=> id '*' id   (6)\n");
  const lrk::runtime_tables tables = tables_of("S -> 'a' B\nB -> 'b'", lrk::strong<1>::id);
  const lrk::runtime_parser parser = tables.parser().value();
  CHECK(lrk::trace_text(tables, parser.trace("ab")) == "Stack      Input  Action\n"
                                                       "#          ab $   shift\n"
                                                       "# 'a'      b $    shift\n"
                                                       "# 'a' 'b'  $      reduce 2: B -> 'b'\n"
                                                       "# 'a' B    $      reduce 1: S -> 'a' B\n"
                                                       "# S        $      accept\n");
  CHECK(lrk::trace_text(tables, parser.trace("a\x01\xFF")).ends_with("\\x01\\xFF $   error\n"));
  CHECK_THROWS_AS(lrk::trace_text(tables, lrk::trace<expressions>("a * b")), lrk::inspection_error);
}

TEST_CASE("the page shows the token of an error as the parser's own lexer has read it") {
  const auto tokens_shown = [](const char* grammar, const char* input) {
    const std::string page = lrk::html_report(tables_of(grammar), {.input = input});
    const std::size_t first = page.find("\"tokens\":");
    return page.substr(first + 9, page.find(",\n", first) - first - 9);
  };
  CHECK(tokens_shown("%token WORD /[a-z]+\\b/\n%skip / /\ns -> WORD\n", "ab cd ef") ==
        R"([["WORD","ab"],["WORD","cd"]])");
  CHECK(tokens_shown("%token NAME /[a-z]+/\n%push_mode '(' inside\n%mode inside\n%token TEXT /[a-z ]+/\n"
                     "%pop_mode ')'\ns -> NAME '(' ')' | '(' TEXT ')'\n",
                     "a(b c)") == R"js([["NAME","a"],["'('","("],["TEXT","b c"]])js");
}

TEST_CASE("deep input needs no deep stack, and gives text of linear size") {
  constexpr std::size_t depth = 10'000;
  const lrk::runtime_tables tables = tables_of("S -> '(' S ')' | 'x'");
  const lrk::runtime_parser parser = tables.parser().value();
  const std::string input = std::string(depth, '(') + 'x' + std::string(depth, ')');
  const auto tree = parser.parse_tree(input);
  CHECK(lrk::to_string(tree.value()).size() < 100 * depth);
  CHECK(occurrences_in(lrk::to_dot(tree.value()), " -> ") == 3 * depth + 1);
  CHECK(lrk::derivation_text(tree.value()).size() < 400 * depth);
  CHECK(lrk::trace_text(tables, parser.trace(input)).size() < 500 * depth);
  CHECK(contains(lrk::html_report(tables, {.input = input}), "\"truncated\":true"));
}
