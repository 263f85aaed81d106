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
        trees.push_back(tree);
        patterns.push_back(tree.text(bytes));
        shown += patterns.back() + "  ";
      }
    INFO(shown);
    settings options;
    options.bytes = bytes;
    options.contextual_lexing = round % 2 == 0;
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

TEST_CASE("random keywords lex as the same words do when they are patterns") {
  pattern_source source{std::mt19937(12), {'a', 'b', 'A', '_'}, false};
  int compared = 0;
  for (int round = 0; round < 600; ++round) {
    std::set<std::pair<bool, std::string>> words; // The caseless ones last, as they lose ties.
    for (int i = source.below(8); i >= 0; --i) {
      const bool caseless = source.below(4) < round % 5;
      std::string word;
      for (int length = 1 + source.below(3); length > 0; --length)
        word += "ab_A"[source.below(caseless ? 3 : 4)];
      words.emplace(caseless, word);
    }
    std::string as_literals = round % 2 == 0 ? "%contextual_lexing\n" : "", as_patterns = as_literals,
                rule = "s ->";
    std::map<std::string, std::string> literal_of{{"OTHER", "OTHER"}};
    for (const auto& [caseless, word] : words) {
      const std::string name = "W" + std::to_string(literal_of.size());
      rule += ' ' + (literal_of[name] = '\'' + word + (caseless ? "'i" : "'"));
      as_patterns.append("%token ").append(name).append(caseless ? " /(?i)" : " /").append(word) += "/\n";
    }
    const pattern_tree other = source.tree(1 + source.below(3));
    if (other.nullable()) continue;
    const std::string rest = "%token OTHER /" + other.text(false) + "/\n";
    INFO(rule, "\n", rest);
    const built_lexer with_trie = from_file(as_literals.append(rest).append(rule)),
                      plain = from_file(as_patterns.append(rest).append("s ->"));
    REQUIRE(with_trie.problem.kind == plain.problem.kind);
    if (plain.problem) continue;
    ++compared;
    REQUIRE(edges_match_table(with_trie));
    REQUIRE(with_trie.backs_up_far == plain.backs_up_far);
    std::set<std::pair<int, int>> seen{{1, 1}};
    for (std::vector<std::pair<int, int>> open{{1, 1}}; !open.empty();) {
      const auto [ours, theirs] = open.back();
      open.pop_back();
      std::vector<std::string> found, wanted;
      for (const int lexeme : with_trie.lexemes(ours)) found.push_back(with_trie.name(lexeme));
      for (const int lexeme : plain.lexemes(theirs)) wanted.push_back(literal_of.at(plain.name(lexeme)));
      REQUIRE((found == wanted && (ours == 0) == (theirs == 0)));
      for (int byte = 0; byte < 256; ++byte)
        if (seen.emplace(with_trie.target(ours, byte), plain.target(theirs, byte)).second)
          open.emplace_back(with_trie.target(ours, byte), plain.target(theirs, byte));
    }
  }
  CHECK(compared > 300);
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
