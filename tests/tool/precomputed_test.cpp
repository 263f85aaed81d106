#include <doctest/doctest.h>

#include <lrk/document.hpp>
#include <lrk/file.hpp>
#include <lrk/glr.hpp>
#include <lrk/precompute.hpp>
#include <lrk/tree.hpp>

#include "blocks_tables.hpp"
#include "calculator_tables.hpp"
#include "calls_tables.hpp"
#include "differences_tables.hpp"
// Frozen: every release must open these headers. Never write them again.
#include "version_1_lexer.hpp"
#include "version_1_tables.hpp"
#include "version_2_tables.hpp"
#include "version_3_tables.hpp"

namespace {

using computed =
    lrk::grammar<lrk::token<"NUMBER", "[0-9]+", lrk::as<int>>, lrk::skip<R"([ \t\r\n]+)">, lrk::left<"+">,
                 lrk::left<"*">, lrk::rule<"expr -> expr '+' expr", [](int a, int b) { return a + b; }>,
                 lrk::rule<"expr -> expr '*' expr", [](int a, int b) { return a * b; }>,
                 lrk::rule<"expr -> '(' expr ')' | NUMBER">>;

template <class Tables>
void check_parser() {
  // With this limit the compiler could build neither the lexer nor the parser.
  using stored = lrk::grammar<computed, lrk::max_states<2>, lrk::precomputed<Tables>>;
  static_assert(lrk::parse<stored>("1 + 2 * 3").value() == 7);
  CHECK(lrk::parse<stored>("(1 + 2) * 30 + 4").value() == 94);
  CHECK(lrk::trace<stored>("1 + 2").steps().size() == 7);
  for (const char* const text : {"", "1 +", "(1 2)", "1 ? 2"})
    CHECK(lrk::to_string(lrk::parse<stored>(text).error()) ==
          lrk::to_string(lrk::parse<computed>(text).error()));
}

using calls =
    lrk::grammar<lrk::fragment<"DIGITS", "[0-9]+">, lrk::token<"NUMBER", "{DIGITS}", lrk::as<int>>,
                 lrk::skip<" +">, lrk::left<"+", "-">, lrk::inlined<"sign">, lrk::rule<"expr -> NUMBER">,
                 lrk::rule<"expr -> expr sign expr",
                           [](int a, std::string_view sign, int b) { return sign == "+" ? a + b : a - b; }>,
                 lrk::rule<"expr -> 'sum' list<argument>",
                           [](const std::vector<int>& all) { return all.front() + all.back(); }>,
                 lrk::rule<"sign -> @('+' | '-')">,
                 lrk::rule<"argument -> (~NUMBER ':')? NUMBER",
                           [](bool named, int value) { return named ? 10 * value : value; }>,
                 lrk::rule<"list<X> -> '(' X %% ',' ')'">>;

template <class Tables>
void check_forms() {
  using stored = lrk::grammar<calls, lrk::max_states<2>, lrk::precomputed<Tables>>;
  static_assert(lrk::parse<stored>("9 - 2 - sum(1: 2, 3,) + 1").value() == -15);
  CHECK(lrk::right_parse<stored>("1 - sum(1: 2, 3)").value() ==
        lrk::right_parse<calls>("1 - sum(1: 2, 3)").value());
}

using blocks =
    lrk::grammar<lrk::indentation<"NEWLINE", "INDENT", "DEDENT">, lrk::soft<"'when'">, lrk::skip<" +">,
                 lrk::token<"NAME", R"([a-z\p{Pc}]+(?!\?))">, lrk::push_mode<"'<'", "text">,
                 lrk::mode<"text", lrk::token<"TEXT", "[^>]+">, lrk::pop_mode<"'>'">>,
                 lrk::rule<"block -> (NAME NEWLINE | 'when' NAME '<' TEXT '>' NEWLINE INDENT block DEDENT)+">>;

template <class Tables, class... More>
void check_lexing() {
  using stored = lrk::grammar<blocks, More..., lrk::max_states<2>, lrk::precomputed<Tables>>;
  static_assert(lrk::accepts<stored>("when when < a\n>\n  a‿b\nc"));
  CHECK(lrk::parse<stored>("when a <b>\n  ab?").error().column() == 4);
  CHECK_FALSE(lrk::accepts<stored>("a→b"));
  using refined =
      lrk::grammar<stored, lrk::refine<"'when'", "NAME", [](std::string_view name) { return name == "if"; }>>;
  CHECK(lrk::accepts<refined>("if a <b>\n c"));
}

using differences = lrk::grammar<
    lrk::method<lrk::glr>, lrk::token<"NUMBER", "[0-9]+", lrk::as<int>>, lrk::skip<" +">,
    lrk::rule<"expr -> expr '-' expr", [](int a, int b) { return a - b; }>,
    lrk::rule<"expr -> (NUMBER ':')? NUMBER", [](std::optional<int> a, int b) { return a.value_or(1) * b; }>>;

template <class Tables>
void check_forks() {
  using stored = lrk::grammar<differences, lrk::max_states<2>, lrk::precomputed<Tables>>;
  using largest = lrk::grammar<stored, lrk::merge<"expr", [](int a, int b) { return a < b ? b : a; }>>;
  static_assert(lrk::parse<largest>("9 - 2:3 - 1").value() == 4);
  CHECK(lrk::parse_forest<stored>("1 - 2 - 3:4 - 5").value().count() == 5);
}

template <class... Declarations>
std::string refusal(const char* name = "tables") {
  return lrk::precompute<lrk::grammar<Declarations...>>(name).error().message();
}

} // namespace

TEST_CASE("tables made during the build run typed actions") { check_parser<calculator_tables>(); }
TEST_CASE("tables of format version 1 still open") { check_parser<version_1_tables>(); }

TEST_CASE("tables made during the build keep what is written out") { check_forms<calls_tables>(); }
TEST_CASE("tables of format version 2 still open") { check_forms<version_2_tables>(); }

TEST_CASE("tables made during the build keep modes, soft keywords and questions, and serve repairs") {
  check_lexing<blocks_tables, lrk::repair>();
  using stored = lrk::grammar<blocks, lrk::repair, lrk::precomputed<blocks_tables>>;
  CHECK(lrk::parse<stored>("a\n  b\n  c\n").error().repairs().at(0).at(0).token == "INDENT");
  CHECK(lrk::concrete_tree<stored>("when a <b>").error_count() == 1);
  lrk::document<stored> edited("when a <b>");
  edited.replace({10, 10}, "\n  b");
  CHECK(edited.tree().error_count() == 0);
}
TEST_CASE("tables with the optional members of a lexer still open") { check_lexing<version_1_lexer>(); }

TEST_CASE("tables made during the build keep their forks") { check_forks<differences_tables>(); }
TEST_CASE("tables of format version 3 still open") { check_forks<version_3_tables>(); }

TEST_CASE("a grammar type gives the header that its file does") {
  CHECK(lrk::precompute<computed>("calculator_tables").value() == *lrk::read_file(CALCULATOR_TABLES));
  CHECK(lrk::precompute<computed>("t", lrk::lr<1>{})->find("method = \"lr1\"") != std::string::npos);
}

TEST_CASE("what keeps a grammar type from being precomputed is named") {
  using lrk::rule;
  const auto says = [](const std::string& message, const char* words) {
    CAPTURE(message);
    CHECK(message.find(words) != std::string::npos);
  };
  says(refusal<>(), "no rules");
  says(refusal<computed, rule<"expr -> NUMBR">>(), "expr -> NUMBR");
  says(refusal<computed, lrk::skip<"[a-">>(), "[a-");
  says(refusal<rule<"S -> A 'x' 'y' | B 'x' 'z'">, rule<"A ->">, rule<"B ->">>(), "declare method<lalr<2>>");
  says(refusal<computed, lrk::expect<1>>(), "expects 1 shift/reduce");
  says(refusal<rule<"S -> 'x' 'x' 'x' 'x' 'x'">, lrk::max_states<5>>(), "more than 5 states");
  says(refusal<computed, lrk::method<lrk::strong<1>>>(), "strong LR tables cannot be precomputed");
  says(refusal<computed>("my tables"), "must be a C++ identifier");
}
