#include <doctest/doctest.h>
#include <lrk/glr.hpp>
#include <lrk/push.hpp>
#include <lrk/runtime.hpp>

#include "earley.hpp"
#include "support/random_grammar.hpp"

namespace {

using namespace lrk::testing;
using names = std::set<std::string>;

names as_set(const lrk::token_names& tokens) { return {tokens.begin(), tokens.end()}; }

/// Each token is one letter. `prefix` is viable, and `followers` are all that can come after it.
struct situation {
  std::string prefix;
  names followers;
  std::string strangers; ///< The letters that cannot.
};

/// Random walks through the viable prefixes.
std::vector<situation> situations(const heap_model& grammar, std::uint32_t seed, int walks) {
  std::mt19937 engine(seed);
  std::vector<situation> found;
  const auto label = [&](int terminal) { return lrk::detail::label_of(grammar.labels.at, terminal); };
  for (int walk = 0; walk < walks; ++walk) {
    earley judge(grammar);
    for (std::string prefix; prefix.size() < 8;) {
      const std::set<int> followers = judge.followers();
      situation& here = found.emplace_back(situation{prefix, {}, {}});
      for (const int terminal : followers) here.followers.insert(label(terminal));
      for (int terminal = 2; terminal < grammar.terminal_count; ++terminal)
        if (!followers.contains(terminal)) here.strangers += label(terminal)[1];
      const std::vector<int> choices(followers.upper_bound(0), followers.end());
      if (choices.empty()) break;
      const int chosen = choices[engine() % choices.size()];
      judge.take(chosen);
      prefix += label(chosen)[1];
    }
  }
  return found;
}

template <class Parse>
void check_errors(const situation& here, const Parse& parse) {
  CAPTURE(here.prefix);
  const auto ended = parse(here.prefix);
  REQUIRE(ended.has_value() == here.followers.contains("end of input"));
  if (!ended) REQUIRE(as_set(ended.error().expected()) == here.followers);
  for (const char stranger : here.strangers + '#') {
    const auto refused = parse(here.prefix + stranger + here.prefix);
    REQUIRE_FALSE(refused.has_value());
    REQUIRE(refused.error().offset() == here.prefix.size());
    REQUIRE(as_set(refused.error().expected()) == here.followers);
  }
}

TEST_CASE("expected tokens are Earley's, on random grammars under every method") {
  const lrk::method_id methods[] = {lrk::lr0::id,       lrk::slr<1>::id,    lrk::slr<2>::id, lrk::lalr<1>::id,
                                    lrk::lalr<2>::id,   lrk::lalr<3>::id,   lrk::lr<1>::id,  lrk::lr<2>::id,
                                    lrk::strong<1>::id, lrk::strong<2>::id, lrk::ielr::id};
  int tried[std::size(methods)]{};
  int needing_two = 0;
  for (std::uint32_t seed = 0; seed < 250; ++seed) {
    const std::string text = random_grammar(seed);
    CAPTURE(text);
    const auto grammar = lrk::read_grammar(text).value();
    if (!grammar.is_in_class(lrk::lr<2>::id).value()) continue;
    needing_two += grammar.is_in_class(lrk::lr<1>::id).value() ? 0 : 1;
    const std::vector<situation> cases = situations(read_model(text), seed, 3);
    for (std::size_t method = 0; method < std::size(methods); ++method) {
      CAPTURE(method);
      const auto parser = grammar.parser(methods[method]);
      if (!parser.has_value()) continue;
      ++tried[method];
      for (const situation& here : cases)
        check_errors(here, [&](std::string_view input) { return parser->right_parse(input); });
    }
  }
  for (const int count : tried) CHECK(count >= 20);
  CHECK(needing_two >= 3);
}

TEST_CASE("expected tokens are Earley's under GLR, on any random grammar") {
  for (std::uint32_t seed = 0; seed < 250; ++seed) {
    const std::string text = random_grammar(seed);
    CAPTURE(text);
    const lrk::runtime_parser parser = lrk::read_grammar(text)->parser(lrk::glr{}).value();
    for (const situation& here : situations(read_model(text), seed, 2)) {
      check_errors(here, [&](std::string_view input) { return parser.parse_forest(input); });
      // This leaves the graph wherever it can, but stops at an ambiguity.
      check_errors(here, [&](std::string_view input) -> lrk::result<void> {
        const auto rules = parser.right_parse(input);
        if (rules) return {};
        if (rules.error().kind() != lrk::error_kind::ambiguous) return rules.error();
        const auto forest = parser.parse_forest(input);
        return forest ? lrk::result<void>() : forest.error();
      });
    }
  }
}

template <lrk::fixed_string Rules, class Method>
void check_as_type() {
  using grammar = lrk::grammar<lrk::bnf<Rules>, lrk::method<Method>>;
  lrk::push_recognizer<grammar> recognizer;
  for (const situation& here : situations(read_model(Rules.view()), 1, 20)) {
    check_errors(here, [](std::string_view input) { return lrk::parse<grammar>(input); });
    recognizer.reset();
    recognizer.feed(here.prefix);
    REQUIRE(as_set(recognizer.expected()) == here.followers);
    REQUIRE(recognizer.status() ==
            (here.followers.contains("end of input") ? lrk::push_status::done : lrk::push_status::need_more));
  }
}

TEST_CASE("expected tokens are Earley's, on grammars that are types") {
  check_as_type<"S -> T 's'\n T -> 'a' | 'l' T 'r'", lrk::lr0>();
  check_as_type<"E -> E 'p' T | 's'\n T -> 'l' E 'r' | 'x'", lrk::strong<1>>();
  check_as_type<"S -> 'a' A 'c' | 'a' B 'd' | 'b' A 'd' | 'b' B 'c' S\n A -> 'e'\n B -> 'e'", lrk::ielr>();
  check_as_type<"S -> A 'a' 'b' S | B 'a' 'c' | 'd' A 'e'\n A -> 'x' |\n B -> 'x' |", lrk::slr<2>>();
  check_as_type<"S -> 'a' S 'a' | 'b' S 'b' | A S 'c' | 'd'\n A ->", lrk::glr>();
}

/// Lists lie whole on the stack, and trying a closer reduces one down to its opener.
using stacked = lrk::grammar<lrk::rule<"list -> | item list">,
                             lrk::rule<"item -> 'x' | '(' list ')' | '[' list ']' | error ';'">>;

TEST_CASE("expected tokens stay exact while a deep stack grows and shrinks") {
  std::mt19937 engine(3);
  std::string text;
  std::string closers;
  std::vector<names> wanted;
  for (int step = 0; step < 400; ++step) {
    text.append(engine() % 400, 'x');
    text += "@;";
    wanted.push_back(
        {"'x'", "'('", "'['", closers.empty() ? "end of input" : std::string{'\'', closers.back(), '\''}});
    if (const auto choice = engine() % 5; choice < 2) {
      text += "(["[choice];
      closers += ")]"[choice];
    } else if (choice < 4 && !closers.empty()) {
      text += closers.back();
      closers.pop_back();
    }
  }
  const auto result = lrk::parse<stacked>(text.append(closers.rbegin(), closers.rend()));
  REQUIRE(result.error_count() == wanted.size());
  for (std::size_t i = 0; i < wanted.size(); ++i) REQUIRE(as_set(result.errors()[i].expected()) == wanted[i]);
}

} // namespace
