// Forests of seeded random grammars, against the nondeterministic automaton and the tables themselves.
#include <doctest/doctest.h>

#include <algorithm>
#include <lrk/runtime.hpp>
#include <lrk/theory.hpp>
#include <map>

#include "support/random_grammar.hpp"
#include "support/seed_count.hpp"
#include "support/short_strings.hpp"

namespace forest_test {
namespace {

using namespace lrk::testing;
using parses = std::vector<std::vector<int>>;

parses sorted(parses all) {
  std::ranges::sort(all);
  return all;
}

/// The right parses of a node that have at most `most` rules, by its readings.
parses parses_of(lrk::forest_node node, std::size_t most,
                 std::map<std::pair<int, std::size_t>, parses>& known) {
  if (node.is_token()) return {{}};
  if (most == 0) return {};
  if (const auto found = known.find({node.id(), most}); found != known.end()) return found->second;
  parses all;
  for (const lrk::forest_reading& reading : node.readings()) {
    parses begun{{}};
    for (const lrk::forest_node child : reading.children) {
      parses longer;
      for (const std::vector<int>& front : begun)
        for (const std::vector<int>& back : parses_of(child, most - 1 - front.size(), known))
          std::ranges::copy(back, std::back_inserter(longer.emplace_back(front)));
      begun = std::move(longer);
    }
    for (std::vector<int>& rules : begun) {
      rules.push_back(reading.rule);
      all.push_back(std::move(rules));
    }
  }
  return known[{node.id(), most}] = all;
}
parses parses_of(const lrk::syntax_forest& forest, std::size_t most) {
  std::map<std::pair<int, std::size_t>, parses> known;
  return sorted(parses_of(forest.root(), most, known));
}

parses numbered_parses(const lrk::syntax_forest& forest) {
  parses all;
  for (std::uint64_t index = 0; index < forest.count(); ++index) {
    const lrk::syntax_tree tree = forest.tree(index);
    std::vector<int>& rules = all.emplace_back();
    for (const lrk::tree_node node : tree.nodes())
      if (!node.is_token()) rules.push_back(node.rule());
  }
  return sorted(all);
}

/// The automaton lists the shortest runs first, so it has all that are shorter than its longest.
void compare_cut_short(const lrk::syntax_forest& forest, parses listed) {
  if (listed.empty()) return;
  const std::size_t longest =
      std::min(std::ranges::max(listed, {}, &std::vector<int>::size).size(), std::size_t{10});
  std::erase_if(listed, [&](const std::vector<int>& rules) { return rules.size() >= longest; });
  REQUIRE(parses_of(forest, longest - 1) == listed);
}

TEST_CASE("a forest holds exactly the right parses of the nondeterministic automaton") {
  int ambiguous = 0, endless = 0;
  for (std::uint32_t seed = 0; seed < seed_count(2000); ++seed) {
    const std::string source = random_grammar(seed);
    CAPTURE(source);
    const lrk::runtime_grammar grammar = lrk::read_grammar(source).value();
    const lrk::runtime_parser parser = grammar.parser(lrk::glr{}).value();
    for (const auto& [characters, tokens] : short_strings(grammar)) {
      const std::string& text = characters;
      CAPTURE(text);
      const lrk::accepting_runs runs = lrk::nondeterministic_parse(grammar, tokens, 500);
      REQUIRE(parser.accepts(text) == runs.accepted);
      if (!runs.accepted) continue;
      const lrk::syntax_forest forest = parser.parse_forest(text).value();
      const lrk::result<std::vector<int>> sole = parser.right_parse(text);
      if (forest.count() == 1)
        REQUIRE(parses{sole.value()} == runs.right_parses);
      else
        REQUIRE(sole.error().kind() == lrk::error_kind::ambiguous);
      if (runs.limit_reached) {
        compare_cut_short(forest, runs.right_parses);
      } else {
        REQUIRE(numbered_parses(forest) == runs.right_parses);
        REQUIRE(parses_of(forest, 500) == runs.right_parses);
      }
      ambiguous += forest.count() > 1 ? 1 : 0;
      endless += forest.has_cycle() ? 1 : 0;
    }
  }
  CHECK(ambiguous - endless > int(seed_count(2000)) / 2);
  CHECK(endless > int(seed_count(2000)) / 10);
}

/// Tries every action of every cell, each on a stack of its own.
struct table_search {
  const lrk::runtime_tables& tables;
  const lrk::symbol_string& tokens;
  std::vector<lrk::table_conflict> conflicts = tables.conflicts();
  parses found{};
  int steps_left = 300;

  void run(const std::vector<int>& states, std::size_t next, const std::vector<int>& rules) {
    if (--steps_left < 0) return;
    const lrk::symbol_string ahead =
        next < tokens.size() ? lrk::symbol_string{tokens[next]} : lrk::symbol_string{};
    const lrk::parser_action winner = tables.action(states.back(), ahead);
    if (winner.kind == lrk::action_kind::error) return;
    if (winner.kind == lrk::action_kind::accept) found.push_back(rules);
    if (winner.kind == lrk::action_kind::shift) run(with(states, winner.number), next + 1, rules);
    std::vector<int> reductions;
    if (winner.kind == lrk::action_kind::reduce) reductions = {winner.number};
    for (const lrk::table_conflict& conflict : conflicts)
      if (conflict.state == states.back() && conflict.lookahead == ahead) reductions = conflict.rules;
    for (const int rule : reductions) {
      const lrk::production reduced = tables.rule(rule);
      const std::vector<int> below(states.begin(), states.end() - std::ssize(reduced.rhs));
      run(with(below, tables.go(below.back(), reduced.lhs).value_or(0)), next, with(rules, rule));
    }
  }
  static std::vector<int> with(std::vector<int> list, int last) {
    list.push_back(last);
    return list;
  }
};

TEST_CASE("with precedence, a forest holds exactly the parses that the tables allow") {
  int pruned = 0;
  for (std::uint32_t seed = 0; seed < seed_count(600); ++seed) {
    const std::string source = random_grammar(seed, true);
    CAPTURE(source);
    const lrk::runtime_grammar grammar = lrk::read_grammar(source).value();
    const lrk::runtime_tables tables = grammar.tables(lrk::glr{}).value();
    const lrk::runtime_parser parser = tables.parser().value();
    for (const auto& [characters, tokens] : short_strings(grammar)) {
      const std::string& text = characters;
      CAPTURE(text);
      const lrk::accepting_runs runs = lrk::nondeterministic_parse(grammar, tokens, 300);
      if (!runs.accepted) continue;
      table_search search{tables, tokens};
      search.run({0}, 0, {});
      if (search.steps_left < 0) continue;
      const lrk::result<lrk::syntax_forest> forest = parser.parse_forest(text);
      REQUIRE((forest ? numbered_parses(*forest) : parses{}) == sorted(search.found));
      pruned += search.found.size() < runs.right_parses.size() ? 1 : 0;
    }
  }
  CHECK(pruned > int(seed_count(600)) / 30);
}

TEST_CASE("a soft keyword has the parses of the keyword and those of the name") {
  int mixed = 0;
  for (std::uint32_t seed = 0; seed < seed_count(300); ++seed) {
    std::string source = random_grammar(seed, true);
    for (std::size_t at = 0; (at = source.find("'b'")) != std::string::npos;) source.replace(at, 3, "NAME");
    source += "A -> 'e' 'a' NAME\n%token NAME /[ab]/\n%method glr\n";
    CAPTURE(source);
    const lrk::runtime_parser parser = lrk::read_grammar(source + "%soft 'a'")->parser().value();
    const lrk::runtime_parser hard = lrk::read_grammar(source)->parser().value();
    for (const std::string text :
         {"a", "aa", "aaa", "aaaa", "aca", "caa", "aac", "baa", "acac", "aada", "daa"}) {
      CAPTURE(text);
      const lrk::result<lrk::syntax_forest> forest = parser.parse_forest(text);
      if (forest && forest->count() > 200) continue;
      parses each;
      int spellings = 0;
      for (unsigned names = 0; names < 1U << text.size(); ++names) {
        std::string spelled = text;
        for (std::size_t i = 0; i < text.size(); ++i)
          spelled[i] = (names >> i & 1) == 0 ? text[i] : text[i] == 'a' ? 'b' : '?';
        if (const auto part = hard.parse_forest(spelled)) {
          std::ranges::copy(numbered_parses(*part), std::back_inserter(each));
          ++spellings;
        }
      }
      REQUIRE((forest ? numbered_parses(*forest) : parses{}) == sorted(each));
      if (each.size() == 1) REQUIRE(parser.right_parse(text).value() == each[0]);
      mixed += spellings > 1 ? 1 : 0;
    }
  }
  CHECK(mixed > int(seed_count(300)) / 10);
}

} // namespace
} // namespace forest_test
