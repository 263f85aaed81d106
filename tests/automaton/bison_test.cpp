// Grammars, our own and real ones, give the states and conflicts that Bison 3.8.2 reports for them.
#include <doctest/doctest.h>

#include <lrk/table/build_tables.hpp>

#include "data/own_grammars.hpp"
#include "same_actions.hpp"
#include "skip.hpp"
#include "support/read_model.hpp"
#include "support/shared_grammars.hpp"

namespace {

using namespace lrk::detail;
using namespace lrk::testing;

/// Bison has one more state, after the end of input.
int states_of(const nlohmann::json& figures) { return figures["states"].get<int>() - 1; }

void check_figures(const built_tables& built, const nlohmann::json& figures) {
  CHECK(built.table.state_count == states_of(figures));
  CHECK(built.table.shift_reduce == figures["shift_reduce"].get<int>());
  CHECK(built.table.reduce_reduce == figures["reduce_reduce"].get<int>());
}

/// `bare` is the same grammar without its precedence.
void compare_with_bison(const std::string& text, const std::string& bare, const nlohmann::json& bison) {
  const heap_model grammar = read_model(text);
  REQUIRE(grammar.problem.text.view().empty());
  check_figures(build_tables(grammar, lrk::lalr<1>{}), bison.at("lalr"));
  check_figures(build_tables(read_model(bare), lrk::lalr<1>{}), bison.at("lalr_without_precedence"));

  const built_tables minimal = build_tables(grammar, lrk::ielr{});
  CHECK(minimal.table.state_count >= states_of(bison.at("lalr")));
  CHECK(100 * minimal.table.state_count <= 105 * states_of(bison.at("ielr")));
  if (grammar.written_rule_count > 351) return;
  const built_tables canonical = build_tables(grammar, lrk::lr<1>{});
  check_figures(canonical, bison.at("canonical"));
  CHECK(acts_as(minimal, canonical, grammar.terminal_count));
}

} // namespace

TEST_CASE("our own grammars give Bison's states and conflicts") {
  const nlohmann::json recorded = nlohmann::json::parse(read_own_data("bison.json"));
  REQUIRE(!recorded.empty());
  for (const auto& entry : recorded.items()) {
    INFO(entry.key());
    const std::string text = read_own_grammar(entry.key());
    compare_with_bison(text, without_precedence(text), entry.value());
  }
}

TEST_CASE("the shared grammars give Bison's states and conflicts" * doctest::test_suite("shared_data")) {
  for (const std::string name : shared_grammar_names) {
    INFO(name);
    const auto source = read_shared_grammar(name);
    if (!source) return skip_test("the shared grammars are absent");
    compare_with_bison(to_notation(*source), to_notation(*source, false), source->at("bison"));
  }
}
