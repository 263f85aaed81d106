// Real grammars give the states and conflicts that Bison 3.8.2 reports for them.
#include <doctest/doctest.h>

#include <lrk/table/build_tables.hpp>

#include "same_actions.hpp"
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

} // namespace

TEST_CASE("the shared grammars give Bison's states and conflicts") {
  for (const std::string name : shared_grammar_names) {
    INFO(name);
    const auto source = read_shared_grammar(name);
    if (!source) {
      MESSAGE("skipped: the shared grammars are absent");
      return;
    }
    const nlohmann::json& bison = (*source)["bison"];
    const heap_model grammar = read_model(to_notation(*source));
    REQUIRE(grammar.problem.text.view().empty());
    check_figures(build_tables(grammar, lrk::lalr<1>{}), bison["lalr"]);
    check_figures(build_tables(read_model(to_notation(*source, false)), lrk::lalr<1>{}),
                  bison["lalr_without_precedence"]);

    const built_tables minimal = build_tables(grammar, lrk::ielr{});
    CHECK(minimal.table.state_count >= states_of(bison["lalr"]));
    CHECK(100 * minimal.table.state_count <= 105 * states_of(bison["ielr"]));
    if (grammar.written_rule_count > 351) continue;
    const built_tables canonical = build_tables(grammar, lrk::lr<1>{});
    check_figures(canonical, bison["canonical"]);
    CHECK(acts_as(minimal, canonical, grammar.terminal_count));
  }
}
