// Seeded random grammars and texts, against the parser that stops at the first error.
#include <doctest/doctest.h>

#include <lrk/runtime.hpp>

#include "grammar/random_ebnf.hpp"
#include "support/copies.hpp"
#include "support/parser_if_any.hpp"
#include "support/random_grammar.hpp"
#include "support/seed_count.hpp"
#include "tree/tree_checks.hpp"

namespace {

using namespace lrk::testing;

/// Each token is a letter.
std::string random_text(std::mt19937& engine, std::string_view letters) {
  std::string text;
  for (auto length = engine() % 9; length != 0; --length) text += letters[engine() % letters.size()];
  return text;
}

std::string repaired_text(const lrk::concrete_syntax_tree& tree) {
  std::string text;
  for (const lrk::concrete_node leaf : tree.leaves())
    if (leaf.is_token() && !leaf.parent()->is_error()) text += leaf.symbol()[1];
  return text;
}

/// The offset of the first token that no reading can take; none for a sentence.
std::optional<std::size_t> error_in(const lrk::runtime_parser& parser, const std::string& text, bool forks) {
  if (parser.accepts(text)) return std::nullopt;
  return forks ? parser.parse_forest(text).error().offset() : parser.right_parse(text).error().offset();
}

/// Finds by brute force what edits, all in `rest`, can do.
struct edit_search {
  const lrk::runtime_parser& parser;
  bool forks;
  bool wants_sentence; ///< Or else it is enough that the parser takes three of the tokens in a row.

  bool succeeds(const std::string& before, const std::string& rest, std::size_t cost) const {
    const std::optional<std::size_t> error = error_in(parser, before + rest, forks);
    if (!error || *error >= before.size() + 3) return !error || !wants_sentence;
    for (std::size_t kept = 0; cost != 0 && before.size() + kept <= *error; ++kept) {
      const std::string front = before + rest.substr(0, kept);
      if (kept < rest.size() && succeeds(front, rest.substr(kept + 1), cost - 1)) return true;
      for (const char letter : {'a', 'b', 'c', 'd'})
        if (succeeds(front + letter, rest.substr(kept), cost - 1)) return true;
    }
    return false;
  }
};

/// The plain tree, less the nodes of helpers, whose names are not one letter.
std::string flattened(lrk::tree_node node) {
  std::string inside;
  for (const lrk::tree_node child : node.children())
    if (const std::string part = flattened(child); !part.empty()) inside += (inside.empty() ? "" : " ") + part;
  return node.is_token()             ? std::string(node.symbol())
         : node.symbol().size() == 1 ? std::string(node.symbol()) + '(' + inside + ')'
                                     : inside;
}

/// Gives whether the first error has a repair.
bool check_tree(const lrk::runtime_parser& parser, const std::string& text) {
  const lrk::concrete_syntax_tree tree = parser.concrete_tree(text);
  CAPTURE(text);
  REQUIRE(fault_in(tree, text) == "");
  if (tree.root().is_error()) {
    REQUIRE(tree.errors().back().kind() == lrk::error_kind::ambiguous);
    return false;
  }
  for (const lrk::concrete_node leaf : tree.leaves())
    if (leaf.is_token() && !leaf.is_missing()) REQUIRE(leaf.text() == leaf.symbol().substr(1, 1));
  const auto plain = parser.parse_tree(text);
  REQUIRE(tree.errors().empty() == plain.has_value());
  const std::string repaired = repaired_text(tree);
  REQUIRE(parser.accepts(repaired));
  if (plain) REQUIRE(sketch(tree.root()) == flattened(plain->root()));
  if (!plain) REQUIRE(tree.errors()[0].offset() == plain.error().offset());
  return !plain && !tree.errors()[0].repairs().empty();
}

} // namespace

TEST_CASE(
    "any text is repaired to a sentence; a cheaper repair meets another error, and saves at most two edits") {
  int repairs = 0;
  for (std::uint32_t seed = 0; seed < seed_count(120); ++seed) {
    const bool forks = !parser_if_any(random_grammar(seed));
    const std::string rules = (forks ? "%method glr\n" : "") + random_grammar(seed);
    const auto parser = parser_if_any(rules);
    if (!parser) continue;
    CAPTURE(rules);
    std::string letters;
    for (const char letter : {'a', 'b', 'c', 'd'})
      if (const auto alone = parser->right_parse(std::string(1, letter));
          alone || alone.error().kind() != lrk::error_kind::lexical)
        letters += letter;
    std::mt19937 engine(seed);
    for (int round = 0; round < 12 && !letters.empty(); ++round) {
      const std::string text = random_text(engine, letters);
      if (!check_tree(*parser, text)) continue;
      CAPTURE(text);
      const lrk::error problem = parser->concrete_tree(text).errors()[0];
      const std::size_t cost = problem.repairs()[0].size();
      if (cost > 4) continue;
      const std::string before = text.substr(0, problem.offset()), rest = text.substr(problem.offset());
      const edit_search going_on{*parser, forks, false}, finishing{*parser, forks, true};
      if (problem.repairs()[0][0].tokens_before >= 0) CHECK(going_on.succeeds(before, rest, cost));
      CHECK_FALSE(finishing.succeeds(before, rest, cost - 1));
      if (cost > 3) CHECK_FALSE(going_on.succeeds(before, rest, cost - 3));
      ++repairs;
    }
  }
  CHECK(repairs > 200);
}

TEST_CASE("a continuation is found that passes the same states twice") {
  check_tree(parser_if_any("A -> 'c' B B\nB -> 'd' 'd' 'a' | A A 'a'").value(), "daccdacc");
}

TEST_CASE("any text has a tree with further lookahead, strong tables, blanks and garbage") {
  int repairs = 0;
  for (std::uint32_t seed = 0; seed < seed_count(120); ++seed) {
    const std::string rules =
        (seed % 3 == 0 ? "%method strong1\n" : "%method lalr2\n") + random_grammar(seed) + "%skip / /\n";
    const auto parser = parser_if_any(rules);
    CAPTURE(rules);
    std::mt19937 engine(seed);
    for (int round = 0; parser && round < 6; ++round)
      repairs += check_tree(*parser, random_text(engine, "aabbcd  @")) ? 1 : 0;
  }
  CHECK(repairs > 100);
}

TEST_CASE("long nonsense, on which the search gives up, is also repaired to a sentence") {
  for (std::uint32_t seed = 0; seed < seed_count(24); ++seed) {
    const std::string rules = (seed % 3 == 0 ? "%method lalr2\n" : "") + random_grammar(seed) + "%skip / /\n";
    const auto parser = parser_if_any(rules);
    CAPTURE(rules);
    std::mt19937 engine(seed);
    std::string text;
    for (int run = 0; run < 3; ++run)
      text += random_text(engine, "abcd") + copies_of(random_text(engine, "ab @"), 90);
    if (parser) check_tree(*parser, text);
  }
}

TEST_CASE("no helper shows, whether or not rules are written out") {
  int sentences = 0;
  for (std::uint32_t seed = 0; seed < seed_count(120); ++seed) {
    const random_ebnf grammar(seed);
    const bool inlines = seed % 2 == 0 && grammar.text().find("B ->") != std::string::npos;
    const std::string rules = grammar.text() + "%skip / /\n" + (inlines ? "%inline B\n" : "");
    const auto parser = parser_if_any(rules);
    if (!parser) continue;
    CAPTURE(rules);
    for (const std::string& sentence : grammar.language()) {
      std::string spaced = " ";
      for (const char letter : sentence) (spaced += letter) += ' ';
      check_tree(*parser, spaced);
      ++sentences;
    }
    std::mt19937 engine(seed);
    for (int round = 0; round < 4; ++round) check_tree(*parser, random_text(engine, "abc "));
  }
  CHECK(sentences > 100);
}
