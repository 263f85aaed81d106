#include <algorithm>
#include <random>
#include <set>

#include <doctest/doctest.h>
#include <lrk/document.hpp>
#include <lrk/runtime.hpp>

#include "grammar/random_ebnf.hpp"
#include "stream/earley.hpp"
#include "support/random_grammar.hpp"
#include "support/seed_count.hpp"
#include "text/grammars.hpp"

namespace {

using namespace lrk::testing;
using name_set = std::set<std::string>;

name_set set_of(const std::vector<std::string_view>& names) {
  name_set all(names.begin(), names.end());
  REQUIRE(all.size() == names.size());
  return all;
}

struct offer {
  std::string word;
  name_set tokens, rules;
};

/// What is expected at the `|` of a text.
offer offer_at(const lrk::runtime_parser& parser, std::string text) {
  const std::size_t cursor = text.find('|');
  text.erase(cursor, 1);
  const auto document = parser.document(text);
  const lrk::expectations here = document.expected_at(cursor);
  return {text.substr(here.word().begin, here.word().size()), set_of(here.tokens()), set_of(here.rules())};
}

lrk::runtime_parser parser_of(std::string_view grammar) {
  return lrk::read_grammar(grammar).value().parser().value();
}

const std::string queries = R"(
  %token NAME /[a-z]+/
  %token STRING /"[^"\n]*"/
  %token NUMBER /[0-9]+(\.[0-9]+)?/
  %display NAME "a name"
  %skip /\s+/
  %trivia COMMENT /#.*|\/\*(?s:.)*?\*\//
  %hidden value
  file -> query*
  query -> 'select' list<column> 'from' list<table> filter? ';' | error ';'
  list<X> -> X % ','
  column -> NAME ('.' NAME | '...')?
  table -> NAME
  filter -> 'where' column ('=' | '/' | '!=') value
  value -> NUMBER | STRING
)";

TEST_CASE("completion names the word, the tokens and the rules") {
  const lrk::runtime_parser parser = parser_of(queries);
  CHECK(offer_at(parser, "|").tokens == name_set{"'select'"});
  CHECK(offer_at(parser, "|").rules == name_set{"file", "query"});
  CHECK(offer_at(parser, "select a from t; |").rules == name_set{"query"});
  CHECK(offer_at(parser, "select |").rules == name_set{"list", "column"});
  CHECK(offer_at(parser, "select a,|").rules == name_set{"column"});
  CHECK(offer_at(parser, "select a from t where a = |").rules == name_set{"value"});
  CHECK(offer_at(parser, "select a from t where a = 1|").tokens == name_set{"';'"});

  for (const char* text : {"select a from |orders;", "select a from ord|ers;", "select a from orders|;"}) {
    const offer table = offer_at(parser, text);
    CHECK(table.word == "orders");
    CHECK(table.tokens == name_set{"NAME"});
    CHECK(table.rules == name_set{"list", "table"});
  }

  const offer member = offer_at(parser, "select a.|"); // The dot could still become `...`.
  CHECK(member.word.empty());
  CHECK(member.tokens == name_set{"NAME"});
  CHECK(member.rules.empty());
}

TEST_CASE("completion sees past earlier mistakes") {
  const lrk::runtime_parser parser = parser_of(queries);
  for (const std::string before :
       {"", "select from t;", "select a b from t;", "? ", "select \"a\nfrom t;", "\xFF;", "select a from t "}) {
    CAPTURE(before);
    const offer after = offer_at(parser, before + "select a from t wh|");
    CHECK(after.word == "wh");
    CHECK(after.tokens == name_set{"','", "';'", "'where'"});
    CHECK(after.rules == name_set{"filter"});
  }
  CHECK(offer_at(parser, "select a from .|").tokens == name_set{"NAME"});
}

TEST_CASE("nothing is expected inside a string or a comment") {
  const lrk::runtime_parser parser = parser_of(queries);
  for (const char* rest :
       {"\"a b|\";", "\"|\";", "\"a |", "# a|", "# |a\n1;", "/* a| */ 1;", "/* |", "/* a|"}) {
    CAPTURE(rest);
    const offer inside = offer_at(parser, std::string("select a from t where a = ") + rest);
    CHECK(inside.tokens.empty());
    CHECK(inside.rules.empty());
  }
  CHECK(offer_at(parser, "select /* a */|").tokens == name_set{"NAME"});
  CHECK(offer_at(parser, "select # a\n|").tokens == name_set{"NAME"});
}

TEST_CASE("the word is what the lexer would take for a name") {
  const lrk::runtime_parser style =
      parser_of("%token NAME /\\$?[a-zé]+(-[a-z]+)*/\n%skip / /\nrule -> '@media'? NAME ':' NAME '→'?");
  for (const std::string word : {"font-size", "font-", "$x", "$", "@me", "@", "café"}) {
    const offer found = offer_at(style, word + '|');
    CHECK(found.word == word);
    CHECK(found.tokens == name_set{"NAME", "'@media'"});
  }
  CHECK(offer_at(style, "caf\xC3|\xA9").word == "café");
  CHECK(offer_at(style, "a:|").word.empty());
  CHECK(offer_at(style, "a:b →|").word.empty());

  const lrk::runtime_parser commands = parser_of("%skip / /\ncommand -> 'turn' ('on' | 'off')");
  for (const std::string word : {"o", "of", "onn", "ofx", "x"}) {
    const offer found = offer_at(commands, "turn " + word + '|');
    CHECK(found.word == word);
    CHECK(found.tokens == name_set{"'on'", "'off'"});
  }
}

TEST_CASE("completion follows indentation, modes and soft keywords") {
  const lrk::runtime_parser parser = parser_of(blocks_text.view());
  CHECK(offer_at(parser, "when a:\n  |").rules == name_set{"block", "statement", "value"});
  CHECK(offer_at(parser, "when a:\n|").tokens == name_set{"INDENT"});
  CHECK(offer_at(parser, "when a:\r\n  b\r\n  wh|").tokens.contains("DEDENT"));
  CHECK(offer_at(parser, "when a:\n  b\nwh|").tokens == name_set{"NAME", "NUMBER", "'\"'", "'when'", "'if'"});
  CHECK(offer_at(parser, "if when|").tokens == name_set{"NAME"});
  CHECK(offer_at(parser, "\"a ${|}\"").rules == name_set{"value"});
  CHECK(offer_at(parser, "\"a b |\"").tokens.empty());
  CHECK(offer_at(parser, "/* a /* b */ |").tokens.empty());

  const lrk::runtime_parser modal = parser_of("%skip / /\n%push_mode 'begin' inner\n%uses 'x'\n%mode inner\n"
                                              "%skip / /\n%uses 'y'\n%pop_mode 'end'\n%mode main\n"
                                              "s -> ('x' | 'y' | 'begin' | 'end')*");
  CHECK(offer_at(modal, "begin|").tokens == name_set{"'x'", "'begin'"});
  CHECK(offer_at(modal, "begin |").tokens == name_set{"'y'", "'end'"});
  CHECK(offer_at(modal, "begin end|").tokens == name_set{"'y'", "'end'"});
}

TEST_CASE("completion follows terminators") {
  const std::string rules = "%token NAME /[a-z]+/\n%skip /\\s+/\nfile -> (statement ';')*\n"
                            "statement -> 'let' NAME | NAME test?\ntest -> 'in' NAME\n";
  const lrk::runtime_parser like_go = parser_of(rules + "%terminator ';' NAME");
  CHECK(offer_at(like_go, "a |").tokens == name_set{"';'", "'in'"});
  CHECK(offer_at(like_go, "a\n|").tokens == name_set{"NAME", "'let'"});

  const lrk::runtime_parser on_need = parser_of(rules + "%terminator ';'");
  CHECK(offer_at(on_need, "a |").tokens == name_set{"';'", "'in'"});
  for (const char* text : {"a\n|", "a\nle|", "a\nin|"}) {
    CHECK(offer_at(on_need, text).tokens == name_set{"';'", "'in'", "NAME", "'let'"});
    CHECK(offer_at(on_need, text).rules == name_set{"statement", "test"});
  }
}

TEST_CASE("completion begins at the entry, and is not misled by a token that might have been longer") {
  const lrk::runtime_parser parser = parser_of(queries + "%entry filter");
  CHECK(offer_at(parser, "|").rules == name_set{"file", "query"});
  CHECK(offer_at(parser.from("filter").value(), "|").rules == name_set{"filter"});
  CHECK(offer_at(parser.from("column").value(), "|").rules == name_set{"column"});

  const lrk::runtime_parser script = parser_of("%contextual_lexing\n%token NAME /[a-z]+/\n%skip / /\n"
                                               "%token PATTERN /\\/[^\\/]+\\//\ns -> (NAME | PATTERN) % '/'");
  CHECK(offer_at(script, "a / |").tokens == name_set{"NAME", "PATTERN"});
  CHECK(offer_at(script, "/a |/").tokens.empty());
}

TEST_CASE("a grammar type has completion too") {
  using calls = lrk::grammar<lrk::bnf<"%token NAME /[a-z]+/\n%skip / /\n%inline callee\n"
                                      "call -> callee '(' call? ')'\ncallee -> 'new'? NAME">>;
  const lrk::document<calls> document("f(g");
  std::vector<std::string_view> rules;
  for (const std::string_view rule : document.expected_at(3).rules()) rules.push_back(rule);
  CHECK(rules == std::vector<std::string_view>{"call", "callee"});
  CHECK(set_of(document.expected_at(2).tokens()) == name_set{"NAME", "'new'", "')'"});
}

TEST_CASE("every offset of a damaged text has an answer") {
  const lrk::runtime_parser parser = parser_of(std::string(blocks_text.view()) + "%max_repair_moves 200");
  std::mt19937 engine(1);
  for (std::uint32_t round = 0; round < seed_count(4); ++round) {
    std::string text = block_samples[round % block_samples.size()];
    for (int i = 0; i < 2 && !text.empty(); ++i) text[engine() % text.size()] = "\"(\n\xC3}$"[engine() % 6];
    CAPTURE(text);
    const auto document = parser.document(text);
    for (std::size_t offset = 0; offset <= text.size(); ++offset) {
      const lrk::expectations here = document.expected_at(offset);
      REQUIRE((here.word().begin <= std::max(offset, lrk::detail::byte_order_mark(text)) &&
               offset <= here.word().end && here.word().end <= text.size()));
      REQUIRE((here.rules().empty() || !here.tokens().empty()));
    }
  }
}

/// Gives each of the nonterminals A to D that derives some token one more rule, whose only symbol is a literal
/// of its name. That literal can come next exactly where the nonterminal can begin.
heap_model with_markers(const std::string& rules) {
  std::string marked = rules;
  for (const std::string name : {"A", "B", "C", "D"}) {
    if (rules.find(name + " ->") == std::string::npos) continue;
    const heap_model alone = read_model(std::string("%start ").append(name).append("\n").append(rules));
    if (earley(alone).followers() != std::set{0})
      marked.append(name).append(" -> '").append(name).append("'\n");
  }
  return read_model(marked);
}

/// An ambiguity that nothing settles ends a parse.
bool is_ambiguous(const lrk::runtime_parser& parser, const std::string& text) {
  return std::ranges::any_of(parser.concrete_tree(text).errors(), [](const lrk::error& problem) {
    return problem.kind() == lrk::error_kind::ambiguous;
  });
}

/// Walks at random through the viable prefixes. Gives how many it has compared.
int compare_with_earley(const std::string& declarations, const std::string& rules, std::uint32_t seed) {
  const auto grammar = lrk::read_grammar("%skip / /\n" + declarations + rules);
  const auto parser = grammar ? grammar->parser() : grammar.error();
  if (!parser || read_model(rules).cyclic) return 0; // A cycle can outgrow the stacks that GLR's trials follow.
  INFO(declarations, rules);
  const heap_model marked = with_markers(rules);
  earley judge(marked);
  std::mt19937 engine(seed);
  std::string prefix;
  for (int compared = 1;; ++compared) {
    offer wanted;
    std::vector<int> choices;
    for (const int terminal : judge.followers()) {
      if (terminal == 0) continue;
      const std::string name(lrk::detail::name_of(marked, terminal));
      if (name[1] < 'a') {
        wanted.rules.insert(name.substr(1, 1));
      } else {
        wanted.tokens.insert(name);
        choices.push_back(terminal);
      }
    }
    CAPTURE(prefix);
    const offer found = offer_at(*parser, prefix + '|');
    if (found.tokens.empty() && is_ambiguous(*parser, prefix)) return compared - 1;
    REQUIRE(found.tokens == wanted.tokens);
    REQUIRE(found.rules == wanted.rules);
    if (choices.empty() || compared == 5) return compared;
    const int chosen = choices[engine() % choices.size()];
    judge.take(chosen);
    prefix += {lrk::detail::name_of(marked, chosen)[1], ' '};
  }
}

TEST_CASE("completion agrees with Earley's recogniser on random grammars") {
  int compared = 0;
  for (std::uint32_t seed = 0; seed < seed_count(25); ++seed) {
    for (const char* method : {"lalr1", "lalr2", "strong2", "glr"})
      compared += compare_with_earley(std::string("%method ") + method + '\n', random_grammar(seed), seed);
    for (const char* declarations : {"", "%inline B\n", "%method glr\n"})
      compared += compare_with_earley(declarations, random_ebnf(seed).text(), seed);
  }
  CHECK(compared > 200);
}

} // namespace
