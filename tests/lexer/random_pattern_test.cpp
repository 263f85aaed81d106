// The DFA against a backtracking matcher, and against naive checks of its minimality.
#include "built_lexer.hpp"
#include "random_pattern.hpp"

#include <doctest/doctest.h>

using namespace lexer_test;

namespace {

std::string expected_match(const std::vector<pattern_tree>& trees, const characters& input, bool bytes) {
  std::string found = "none";
  std::size_t longest = 0;
  for (std::size_t i = 0; i < trees.size(); ++i)
    if (const std::size_t length = trees[i].token_length(input); length > longest) {
      longest = length;
      found =
          std::string{static_cast<char>('A' + i), ':'} + std::to_string(encode(input, length, bytes).size());
    }
  return found;
}

void compare(const characters& alphabet, bool lazy, bool bytes) {
  pattern_source source{std::mt19937(2024), alphabet, lazy};
  int built = 0;
  for (int round = 0; round < 300; ++round) {
    std::vector<pattern_tree> trees;
    std::vector<std::string> patterns;
    std::string shown;
    while (std::cmp_less_equal(trees.size(), round % 3))
      if (const pattern_tree tree = source.tree(1 + source.below(4)); !tree.nullable()) {
        trees.push_back(tree), patterns.push_back(tree.text(bytes));
        shown += patterns.back() + "  ";
      }
    INFO(shown);
    settings options;
    options.bytes = bytes, options.contextual_lexing = round % 2 == 0;
    const built_lexer lexer = from_patterns(patterns, options);
    if (lexer.problem) {
      const bool shadowed = lexer.problem.kind == lrk::mistake_kind::token_never_wins;
      const bool expected =
          shadowed ? !options.contextual_lexing : lexer.problem.kind == lrk::mistake_kind::too_large;
      REQUIRE_MESSAGE(expected, std::string(lexer.problem.text.view()));
      continue;
    }
    ++built;
    REQUIRE(broken_promise(lexer) == "");
    for (int trial = 0; trial < 60; ++trial) {
      const characters input = source.input();
      const std::string text = encode(input, input.size(), bytes);
      INFO(text);
      REQUIRE(lexer.match(text) == expected_match(trees, input, bytes));
    }
  }
  CHECK(built > 200);
}

} // namespace

TEST_CASE("random greedy patterns take the longest match") { compare({'a', 'b', 'c'}, false, false); }
TEST_CASE("random lazy patterns take Perl's match") { compare({'a', 'b', 'c'}, true, false); }
TEST_CASE("random patterns match bytes") { compare({'a', 0x7F, 0x80, 0xC0, 0xFE}, true, true); }
TEST_CASE("random patterns match code points") {
  compare({'a', 0x80, 0x7FF, 0x800, 0xD7FF, 0xE000, 0x10000, 0x10FFFF}, false, false);
  compare({'a', 0xE9, 0x20AC, 0x20AD, 0x1F600}, true, false);
}

TEST_CASE("a random class matches exactly its code points") {
  pattern_source source{std::mt19937(7), {}};
  for (int round = 0; round < 100; ++round) {
    pattern_tree tree;
    tree.negated = round % 2 == 0;
    characters probes;
    for (int count = 0; count < 6; ++count) {
      const int first = source.below(0x10FFFF >> source.below(12));
      const int last = std::min(first + source.below(1U << source.below(19)), 0x10FFFF);
      if (!is_surrogate(first) && !is_surrogate(last)) tree.ranges.emplace_back(first, last);
      for (const int distance : {0, 1, 63, 64, 4095, 4096})
        probes.insert(probes.end(), {first - distance, first + distance, last - distance, last + distance});
    }
    INFO(tree.text(false));
    const built_lexer lexer = from_patterns({tree.text(false)});
    REQUIRE_FALSE(lexer.problem);
    for (const int code : probes)
      if (code >= 0 && code <= 0x10FFFF)
        REQUIRE(lexer.match(encode({code}, 1)) ==
                (is_surrogate(code) ? "none" : expected_match({tree}, {code}, false)));
  }
}
