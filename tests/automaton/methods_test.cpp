// The methods against each other, their limits, and the packed form of their tables.
#include <doctest/doctest.h>

#include <set>
#include <string>
#include <utility>
#include <vector>

#include <lrk/table/build_tables.hpp>
#include <lrk/table/packer.hpp>

#include "same_actions.hpp"
#include "support/random_grammar.hpp"
#include "support/read_model.hpp"

namespace {

using namespace lrk::detail;
using namespace lrk::testing;
using enum lrk::method_family;

constexpr unsigned grammar_count = 2000;
constexpr const char* lr1_not_lalr = "S -> 'a' A 'd' | 'b' B 'd' | 'a' B 'e' | 'b' A 'e'; A -> 'c'; B -> 'c'\n";

bool packs_exactly(const heap_model& grammar, const built_tables& built) {
  const auto& table = built.table;
  const auto packed = complete(packer<heap_column>(grammar, built.states, table));
  const auto entry = [&](int base, int index, int fallback) {
    const int i = base + index - packed.bias;
    return i >= 0 && i < packed.check.size && packed.check.at[i] == index ? packed.entry.at[i] : fallback;
  };
  for (int row = 0; row < table.row_count; ++row) {
    std::set<symbol_id> listed;
    for (int i = table.entries_begin(row); i < table.entries_end(row); ++i)
      listed.insert(table.entry_terminal.at[i]);
    for (symbol_id terminal = 0; terminal < grammar.terminal_count; ++terminal) {
      // A blank cell may take the row's default reduction, but an error that `nonassoc` left may not.
      const action_code action = table.action(row, terminal);
      const bool blank = action == error_action && !listed.contains(terminal);
      const action_code fallback = packed.fallback.at[row];
      if (entry(packed.base.at[row], terminal, fallback) != (blank ? fallback : action)) return false;
    }
  }
  for (state_id state = 0; state < built.states.state_count; ++state)
    for (int i = built.states.goto_start.at[state]; i < built.states.goto_start.at[state + 1]; ++i) {
      const state_id target = built.states.goto_target.at[i];
      const int column = built.states.symbol.at[target] - grammar.terminal_count;
      if (entry(packed.goto_base.at[column], state, packed.goto_fallback.at[column]) != target) return false;
    }
  return true;
}

} // namespace

TEST_CASE("the classes nest, and the queries' shortcuts agree with the tables") {
  std::set<std::pair<int, int>> strict; // Each inclusion that some grammar shows to be proper.
  for (unsigned seed = 0; seed < grammar_count; ++seed) {
    const std::string text = random_grammar(seed, seed % 2 == 0);
    INFO(text);
    const heap_model grammar = read_model(text);
    REQUIRE(!grammar.problem);
    const lrk::method_family families[] = {strong, slr, lalr, lr};
    bool in[4][3]{};
    for (int family = 0; family < 4; ++family)
      for (int k = 0; k < 3; ++k) {
        const built_tables built = build_tables(grammar, {families[family], k});
        REQUIRE(!built.table.problem);
        in[family][k] = built.table.deterministic;
        if (seed % 8 == 0 || (families[family] == lr && k == 1))
          REQUIRE(in_class(grammar, {families[family], k}).value == in[family][k]);
        if (k > 0) REQUIRE(in[family][k] >= in[family][k - 1]);
        if (family > 0) REQUIRE(in[family][k] >= in[family - 1][k]);
        if (family > 0 && in[family][k] != in[family - 1][k]) strict.emplace(family, k);
        if (seed % 8 == 0) REQUIRE(packs_exactly(grammar, built));
      }
  }
  for (int family = 1; family < 4; ++family) CHECK(strict.contains({family, 1}));
}

TEST_CASE("IELR(1) acts as canonical LR(1) does, with and without precedence") {
  for (const bool with_precedence : {false, true}) {
    int split = 0;
    for (unsigned seed = 0; seed < grammar_count; ++seed) {
      const std::string text = random_grammar(seed, with_precedence);
      INFO(text);
      const heap_model grammar = read_model(text);
      const built_tables canonical = build_tables(grammar, lrk::lr<1>{});
      const built_tables minimal = build_tables(grammar, lrk::ielr{});
      const built_tables merged = build_tables(grammar, lrk::lalr<1>{});
      REQUIRE(acts_as(minimal, canonical, grammar.terminal_count));
      REQUIRE(minimal.table.state_count <= canonical.table.state_count);
      // No state is split without need.
      REQUIRE((minimal.table.state_count == merged.table.state_count) ==
              acts_as(merged, canonical, grammar.terminal_count));
      split += minimal.table.state_count > merged.table.state_count ? 1 : 0;
    }
    CHECK(split >= 20);
  }
}

TEST_CASE("the default method splits only to remove unexpected conflicts") {
  const auto chosen = [](const std::string& text) {
    return build_tables(read_model(text), {}).table.method.family;
  };
  CHECK(chosen("S -> S 'a' | 'a'") == lalr);
  CHECK(chosen(lr1_not_lalr) == ielr);
  CHECK(chosen(std::string(lr1_not_lalr) + "%expect 0 2") == lalr);
  CHECK(chosen("S -> A | B; A -> 'c'; B -> 'c'") == lalr);
}

TEST_CASE("with k = 2, precedence goes by the first token, which then decides alone") {
  const heap_model grammar = read_model("%nonassoc '<'\n%left '+'\nE -> E '<' E | E '+' E | 'n'");
  const built_tables two = build_tables(grammar, lrk::lalr<2>{});
  CHECK(!two.table.deterministic);
  CHECK(two.table.conflict_state.size == 0);
  CHECK(two.table.row_count == two.table.state_count);
  CHECK(acts_as(two, build_tables(grammar, lrk::lalr<1>{}), grammar.terminal_count));
}

TEST_CASE("every method stops at its limits, and says so") {
  const auto limit = [](const heap_model& grammar, lrk::method_id method) {
    const built_tables built = build_tables(grammar, method);
    return built.table.problem.kind == lrk::mistake_kind::too_large
               ? std::string(built.table.problem.text.view())
               : "";
  };
  for (const lrk::method_family family : {automatic, lr0, slr, lalr, ielr, lr})
    for (const int k : {1, 2})
      for (const int states : {1, 12})
        CHECK(limit(read_model(lr1_not_lalr, states), {family, k}).find("raise max_states") !=
              std::string::npos);
  for (const lrk::method_family family : {ielr, lr}) {
    CHECK(limit(read_model(lr1_not_lalr, 13), {family, 1}).find("more than 13 states") != std::string::npos);
    CHECK(limit(read_model(lr1_not_lalr, 14), {family, 1}).empty());
  }
  const heap_model palindromes = read_model("S -> 'a' S 'a' | 'b' S 'b' | 'c' S 'c' |", 200);
  for (const lrk::method_family family : {strong, slr, lalr, lr}) {
    CHECK(limit(palindromes, {family, 20}).find("20000 strings") != std::string::npos);
    CHECK(limit(palindromes, {family, 99}).find("from 0 to 21") != std::string::npos);
    CHECK(limit(palindromes, {family, -1}).find("from 0 to 21") != std::string::npos);
    const class_answer answer = in_class(palindromes, {family, 20});
    CHECK((answer.problem && !answer.value));
  }
  CHECK(in_class(read_model(lr1_not_lalr), {lr, 99}).value);
}
