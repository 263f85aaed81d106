// Each way of going on after an error, with any tables, against the policy that stops at the first.
#include <doctest/doctest.h>

#include <lrk/report.hpp>
#include <lrk/runtime.hpp>

#include "stream/transcript.hpp"
#include "support/logged_actions.hpp"
#include "support/random_grammar.hpp"
#include "support/seed_count.hpp"

namespace {

using namespace lrk::detail;
using namespace lrk::testing;

/// Random grammars seldom need further lookahead. Here the third token tells C from D.
const char* const three_ahead =
    "A -> B | A B\nB -> C 'b' 'b' 'c' | D 'b' 'b' 'd' | 'c' A 'd'\nC -> 'a'\nD -> 'a'\n";

/// Up to three `error` rules, for a grammar whose first nonterminal is A.
std::string error_rules(std::mt19937& engine, const std::string& rules) {
  const char* const sides[] = {"error",       "error 'a'",     "'b' error 'a'", "'a' error",
                               "error error", "'a' 'b' error", "error A",       "A error 'b' 'b'"};
  std::string added;
  for (auto count = engine() % 4; count != 0; --count) {
    const bool has_second = rules.find("B ->") != std::string::npos;
    added += (has_second && engine() % 2 == 0 ? "B -> " : "A -> ") + std::string(sides[engine() % 8]) + '\n';
  }
  return added;
}

/// Gives whether the parse has reached the end in spite of an error.
template <class Policy>
bool check_going_on(const loaded_parser& parser, std::string_view text, int reject_every) {
  action_log log{"", reject_every};
  core<loaded_parser, action_sink<logged_values>, Policy> parse(parser, log, logged_operations::tables);
  text_source<loaded_parser, whole_text, true> source(parser, text);
  parse.sink.begin(0);
  parse.run(source);
  REQUIRE_FALSE(parse.is_running());
  const std::vector<lrk::error>& errors = parse.policy.errors.errors;
  if (parse.has_accepted())
    REQUIRE(parse.sink.values.spans.size() == parse.now.states.size());
  else
    REQUIRE_FALSE(errors.empty());
  if (reject_every != 0) return false;

  finished_parse<loaded_parser, no_sink, explain_policy<loaded_parser>> stopping(parser, text);
  const lrk::result<void> first = result_of<void>(stopping);
  REQUIRE(errors.empty() == first.has_value());
  if (first || first.error().kind() == lrk::error_kind::too_deep) return false;
  REQUIRE(errors[0].offset() == first.error().offset());
  REQUIRE(joined_names(errors[0].expected()) == joined_names(first.error().expected()));
  // The stack may overflow at an inserted token, which lies right after the one before the error.
  for (std::size_t i = 1; i < errors.size() && errors[i].kind() != lrk::error_kind::too_deep; ++i)
    REQUIRE(errors[i - 1].offset() <= errors[i].offset());
  return parse.has_accepted();
}

} // namespace

TEST_CASE("recovery and repair end, keep the values in step, and begin with the exact first error") {
  const char* const methods[] = {"lalr3", "lalr1", "lalr2", "lr0", "strong1", "strong2"};
  int recovered = 0, repaired = 0;
  for (std::uint32_t seed = 0; seed < seed_count(240); ++seed) {
    std::mt19937 engine(seed);
    std::string rules = seed % 6 == 0 ? three_ahead : random_grammar(seed, seed % 5 == 0);
    rules += error_rules(engine, rules) + "%skip / /\n%method " + methods[seed % 6] + '\n';
    CAPTURE(rules);
    const lrk::runtime_tables tables = *lrk::read_grammar(rules)->tables();
    const text_reader reader(subject_of(tables), seed % 7 == 0 ? 5 : 60);
    for (int round = 0; round < 10; ++round) {
      std::string text;
      for (auto length = engine() % 12; length != 0; --length) text += "aaabbbcd @"[engine() % 10];
      CAPTURE(text);
      const int reject_every = round < 8 ? 0 : round - 5;
      recovered += check_going_on<recover_policy<loaded_parser>>(reader.parser, text, reject_every) ? 1 : 0;
      // Where conflicts have cut off every way to the end, each search would use all its moves.
      if (tables.conflict_error() || seed % 5 == 0) continue;
      using repairing_too = repair_policy<recover_policy<loaded_parser>>;
      repaired += check_going_on<repairing_too>(reader.parser, text, reject_every) ? 1 : 0;
    }
  }
  CHECK(recovered > 200);
  CHECK(repaired > 200);
}

TEST_CASE("a token's trial stands until that token, or one before it, changes its kind") {
  const lrk::runtime_tables tables = *lrk::read_grammar("%method lalr2\ns -> 'a' 'b'")->tables();
  const text_reader reader(subject_of(tables), 10);
  core<loaded_parser, no_sink, explain_policy<loaded_parser>> parse(reader.parser);
  text_source<loaded_parser, whole_text, false> source(reader.parser, "ba");
  parse.read(source);
  parse.read(source);
  const symbol_id b = parse.now.waiting[0].kind, a = parse.now.waiting[1].kind;
  parse.policy.handle(halt::wants_trial, parse, source);
  parse.change_waiting(1, b);
  CHECK(parse.policy.has_misfit());
  parse.change_waiting(0, a);
  CHECK_FALSE(parse.policy.has_misfit());
  parse.run(source);
  CHECK(parse.has_accepted());
}
