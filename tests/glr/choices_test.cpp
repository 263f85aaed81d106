// What is kept of the readings of seeded random grammars, against their forests; and recovery.
#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <lrk/glr.hpp>
#include <lrk/runtime.hpp>
#include <map>

#include "support/logged_actions.hpp"
#include "support/random_grammar.hpp"
#include "support/seed_count.hpp"
#include "support/short_strings.hpp"

namespace choices_test {
namespace {

using namespace lrk::testing;
using namespace lrk::detail;

std::string written(lrk::span where) { return std::to_string(where.begin) + '-' + std::to_string(where.end); }

/// Every symbol's value is its tree, with the span of each rule.
using tree_values = value_stacks<action_log, true, 0, void, std::string>;
using tree_operations = operations<tree_values>;

bool rejects(tree_values& values) {
  action_log& log = values.context;
  if (log.reject_every == 0 || ++log.count % log.reject_every != 0) return false;
  values.record(lrk::reject("rejected"));
  return true;
}
std::string popped(tree_values& values, std::size_t count, const char* separator) {
  stack<std::string, tree_values::inline_bytes / sizeof(std::string)>& trees = values.of<std::string>();
  std::string joined;
  for (; count != 0; --count) {
    joined.insert(0, (count == 1 ? "" : separator) + trees.top[-1]);
    trees.pop();
  }
  return joined;
}

template <class Indices = std::make_integer_sequence<int, 32>>
struct tree_maker;
template <int... Index>
struct tree_maker<std::integer_sequence<int, Index...>> {
  static inline const lrk::runtime_grammar* grammar = nullptr;

  static bool shift(tree_values& values, std::string_view text) {
    if (rejects(values)) return false;
    values.of<std::string>().push(std::string(text));
    return true;
  }
  static bool reduce_by(tree_values& values, int rule) {
    if (rejects(values)) return false;
    const lrk::symbol_string symbols = grammar->rule(rule).rhs;
    const std::string parts =
        popped(values, symbols.size() - std::size_t(std::ranges::count(symbols, "error")), "");
    values.of<std::string>().push('(' + std::to_string(rule) + '@' + written(values.rule_span()) + parts + ')');
    return true;
  }
  template <int Rule>
  static bool reduce(tree_values& values) {
    return reduce_by(values, Rule);
  }
  static bool merge(tree_values& values) {
    if (rejects(values)) return false;
    values.of<std::string>().push('{' + popped(values, 2, "|") + '}');
    return true;
  }

  template <int Symbol, class T = std::conditional_t<Symbol == error_token, void, std::string>>
  using moves = value_moves<tree_values, T, true>;
  static constexpr tree_operations::shift shifts[] = {same_for<Index>(&shift)...};
  static constexpr tree_operations::reduce reductions[] = {&reduce<Index>...};
  static constexpr tree_operations::discard discards[] = {
      &tree_operations::discard_one<std::conditional_t<Index == error_token, void, std::string>>...};
  static constexpr merging<tree_values> merges[] = {
      {&moves<Index>::set_aside, &moves<Index>::bring_back, &merge}...};
  static constexpr tree_operations tables{shifts, reductions, discards, nullptr, merges};
};

/// A run-time grammar with actions.
class acting_parser {
public:
  explicit acting_parser(const lrk::runtime_grammar& grammar)
      : grammar_(grammar), plain_(source_of(grammar).grammar()),
        tables_(plain_, plain_, build_tables(plain_, grammar.declared_method()), build_lexer(plain_),
                kept_sets_) {}

  auto parse(std::string_view text, int reject_every = 0) const {
    tree_maker<>::grammar = &grammar_;
    action_log log{{}, reject_every};
    const loaded_parser parser = tables_.parser();
    core<loaded_parser, action_sink<tree_values>, recovering<loaded_parser>> parse(parser, log,
                                                                                   tree_maker<>::tables);
    text_source<loaded_parser, whole_text, true> source(parser, text);
    parse.sink.begin(0);
    parse.run(source);
    if (parse.has_accepted()) {
      REQUIRE(parse.sink.values.of<std::string>().size() == 1);
      REQUIRE(parse.sink.values.spans.size() == 2);
    }
    return result_of<std::string>(parse);
  }

private:
  const lrk::runtime_grammar& grammar_;
  const declared_model<heap_column>& plain_;
  owned_set_store kept_sets_;
  loaded_tables tables_;
};

/// What the manual says is kept of a forest.
struct chooser {
  std::vector<int> ranks{0};
  std::string merged;
  std::vector<lrk::forest_node> path{};

  bool has_met_cycle = false;
  using score = std::array<int, 3>; ///< How many rules have each rank, the highest first.

  std::vector<lrk::forest_reading> ranked_readings(lrk::forest_node node) const {
    std::vector<lrk::forest_reading> readings = node.readings();
    const auto rank = [&](const lrk::forest_reading& reading) { return ranks[std::size_t(reading.rule)]; };
    const int highest = rank(std::ranges::max(readings, {}, rank));
    std::erase_if(readings,
                  [&](const auto& reading) { return rank(reading) != 0 && rank(reading) != highest; });
    return readings;
  }

  score score_of(const lrk::forest_reading& reading) {
    score sum{};
    if (const int rank = ranks[std::size_t(reading.rule)]; rank != 0) ++sum[std::size_t(3 - rank)];
    for (const lrk::forest_node child : reading.children) {
      has_met_cycle = has_met_cycle || std::ranges::count(path, child) != 0;
      if (child.is_token() || has_met_cycle) continue;
      path.push_back(child);
      score best{};
      for (const lrk::forest_reading& inner : ranked_readings(child)) best = std::max(best, score_of(inner));
      path.pop_back();
      for (std::size_t i = 0; i != sum.size(); ++i) sum[i] += best[i];
    }
    return sum;
  }
  /// Keeps the readings that the best does not beat.
  void rank_inside(std::vector<lrk::forest_reading>& readings) {
    score best{};
    for (const lrk::forest_reading& each : readings) best = std::max(best, score_of(each));
    std::erase_if(readings, [&](const auto& each) {
      return !std::ranges::equal(score_of(each), best, std::less_equal());
    });
  }

  std::optional<std::string> value_of(lrk::forest_node node) {
    if (node.is_token()) return std::string(node.text());
    if (std::ranges::count(path, node) != 0) return std::nullopt;
    std::vector<lrk::forest_reading> readings = ranked_readings(node);
    if (readings.size() > 1 && merged.find(node.symbol()) == std::string::npos) {
      rank_inside(readings);
      if (readings.size() > 1) return std::nullopt;
    }
    path.push_back(node);
    std::string all;
    for (const lrk::forest_reading& reading : readings) {
      std::string one = '(' + std::to_string(reading.rule) + '@' + written(node.span());
      for (const lrk::forest_node child : reading.children) {
        const std::optional<std::string> part = value_of(child);
        if (!part) return std::nullopt;
        one += *part;
      }
      one += ')';
      all = all.empty() ? one : std::string("{").append(all).append("|").append(one).append("}");
    }
    path.pop_back();
    return all;
  }
};

/// Gives some rules a rank, and merges some nonterminals.
std::string with_choices(const std::string& rules, std::mt19937& engine, chooser& judge) {
  std::string source = "%method glr\n";
  for (std::size_t begin = 0, end = 0; (end = rules.find('\n', begin)) != std::string::npos; begin = end + 1) {
    judge.ranks.push_back(int(engine() % 4));
    source += rules.substr(begin, end - begin);
    source += judge.ranks.back() == 0 ? "\n" : " %dprec " + std::to_string(judge.ranks.back()) + '\n';
    if (engine() % 2 == 0) {
      judge.merged += rules[begin];
      source += std::string("%merge ") + rules[begin] + '\n';
    }
  }
  return source;
}

TEST_CASE("the actions that run are those of the readings that ranks leave, merged in order") {
  int merged = 0, ranked = 0, refused = 0;
  for (std::uint32_t seed = 0; seed < seed_count(500); ++seed) {
    std::mt19937 engine(seed);
    chooser judge;
    const std::string source = with_choices(random_grammar(seed), engine, judge);
    CAPTURE(source);
    const lrk::runtime_grammar grammar = lrk::read_grammar(source).value();
    const lrk::runtime_parser parser = grammar.parser().value();
    const acting_parser acting(grammar);
    for (const short_string& each : short_strings(grammar)) {
      CAPTURE(each.text);
      if (!parser.accepts(each.text)) continue;
      const lrk::syntax_forest forest = parser.parse_forest(each.text).value();
      judge.path.clear();
      judge.has_met_cycle = false;
      const std::optional<std::string> wanted = judge.value_of(forest.root());
      const auto parsed = acting.parse(each.text);
      if (judge.has_met_cycle && parsed) continue; // Readings without end have no one score.
      if (wanted && !judge.has_met_cycle)
        REQUIRE(parsed.value_or("refused") == *wanted);
      else
        REQUIRE(parsed.error().kind() == lrk::error_kind::ambiguous);
      if (forest.count() > 1) ++(!wanted ? refused : wanted->find('|') != std::string::npos ? merged : ranked);
    }
  }
  CHECK(std::min({merged, ranked, refused}) > int(seed_count(500)) / 10);
}

std::string errors_and_value(const auto& parsed) {
  std::string text = parsed.recovered().value_or("no value");
  for (const lrk::error& problem : parsed.errors()) text += lrk::to_string(problem);
  return text;
}

TEST_CASE("recovery ends, keeps the values in step, and without conflicts is that of LALR(1)") {
  int recovered = 0, compared = 0;
  for (std::uint32_t seed = 0; seed < seed_count(300); ++seed) {
    std::mt19937 engine(seed);
    std::string rules = random_grammar(seed) + (seed % 2 == 0 ? "A -> error\n" : "A -> A error 'a'\n");
    if (rules.find("B ->") != std::string::npos) rules += "B -> 'b' error 'a'\n";
    chooser judge;
    const std::string source = with_choices(rules, engine, judge);
    CAPTURE(source);
    const lrk::runtime_grammar grammar = lrk::read_grammar(source).value();
    const lrk::runtime_grammar plain = lrk::read_grammar(rules + "%method lalr1").value();
    const acting_parser acting(grammar), deterministic(plain);
    const bool has_conflicts = plain.tables()->conflict_error().has_value();
    for (int trial = 0; trial < 20; ++trial) {
      std::string text;
      for (auto length = engine() % 7; length != 0; --length) text += "aaabbc?"[engine() % 7];
      CAPTURE(text);
      const int reject_every = trial % 2 == 0 ? 0 : 2 + trial / 2;
      const auto parsed = acting.parse(text, reject_every);
      if (!has_conflicts)
        REQUIRE(errors_and_value(parsed) == errors_and_value(deterministic.parse(text, reject_every)));
      if (!parsed && parsed.recovered()) ++(has_conflicts ? recovered : compared);
    }
  }
  CHECK(std::min(recovered, compared) > int(seed_count(300)));
}

} // namespace
} // namespace choices_test
