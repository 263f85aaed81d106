// Entries that share one table, against the same nonterminals with tables of their own.
#include <doctest/doctest.h>

#include <lrk/constant.hpp>
#include <lrk/glr.hpp>
#include <lrk/push.hpp>
#include <lrk/report.hpp>
#include <lrk/runtime.hpp>
#include <lrk/tree.hpp>

#include "stream/transcript.hpp"
#include "support/random_grammar.hpp"
#include "support/seed_count.hpp"
#include "support/short_strings.hpp"

namespace entries_test {
namespace {

using lrk::testing::transcript;

std::string outcome_of(const lrk::runtime_parser& parser, const std::string& text) {
  const auto rules = parser.right_parse(text);
  if (!rules)
    return std::to_string(rules.error().offset()) + lrk::testing::joined_names(rules.error().expected());
  std::string out = "rules";
  for (const int rule : *rules) out += ' ' + std::to_string(rule);
  return out;
}

TEST_CASE("an entry parses as tables of its own do, under every method") {
  const lrk::method_id methods[] = {lrk::lr0::id,  lrk::slr<1>::id, lrk::lalr<1>::id,  lrk::lalr<2>::id,
                                    lrk::ielr::id, lrk::lr<1>::id,  lrk::strong<1>::id};
  int compared[std::size(methods)]{};
  for (std::uint32_t seed = 0; seed < lrk::testing::seed_count(120); ++seed) {
    const std::string rules = lrk::testing::random_grammar(seed, seed % 2 == 0);
    if (rules.find("B ->") == std::string::npos) continue;
    INFO(rules);
    const lrk::runtime_grammar plain = *lrk::read_grammar(rules);
    const lrk::runtime_grammar shared = *lrk::read_grammar("%entry B\n" + rules);
    const auto texts = lrk::testing::short_strings(plain);
    for (std::size_t m = 0; m < std::size(methods); ++m) {
      const auto whole = shared.parser(methods[m]);
      if (!whole) continue;
      ++compared[m];
      for (const char* const name : {"A", "B"}) {
        const lrk::runtime_parser entered = *whole->from(name), own = *plain.parser(methods[m])->from(name);
        for (const auto& [text, tokens] : texts) {
          INFO(name, " on ", text);
          REQUIRE(outcome_of(entered, text) == outcome_of(own, text));
          REQUIRE(entered.trace(text).accepted() == own.accepts(text));
        }
      }
    }
    const lrk::runtime_parser entered = *shared.parser(lrk::glr::id)->from("B");
    const lrk::runtime_parser own = *plain.parser(lrk::glr::id)->from("B");
    for (const auto& [text, tokens] : texts) {
      const auto one = entered.parse_forest(text), other = own.parse_forest(text);
      REQUIRE(one.has_value() == other.has_value());
      if (one) REQUIRE(lrk::to_string(*one) == lrk::to_string(*other));
    }
  }
  for (const int count : compared) CHECK(count >= 5);
}

// Each entry has a type of its own. `call` is written out, and only its entry reaches `flag`.
// clang-format off
using language = lrk::grammar<
    lrk::token<"N", "[0-9]+", lrk::as<int>>, lrk::skip<" +">, lrk::left<"+">,
    lrk::rule<"program -> (call ';')*", [](const std::vector<int>& all) { return all.size(); }>,
    lrk::rule<"call -> 'do' '!'? '!'? sum", [](bool, bool, int n) { return n; }>,
    lrk::rule<"sum -> sum '+' sum", [](int a, int b) { return a + b; }>,
    lrk::rule<"sum -> N | '(' sum ')'">,
    lrk::rule<"flag -> 'on' '.'", [] { return 'y'; }>,
    lrk::expect<0, 1>>;
// clang-format on
template <class... More>
using with_entries = lrk::grammar<language, lrk::entries<"sum", "flag">, More...>;
using shared = with_entries<>;
using sum = lrk::from<shared, "sum">;
struct flag : lrk::from<shared, "flag"> {};

template <class A, class B>
constexpr bool share_parser = std::is_same_v<lrk::detail::compiled_parser<A>, lrk::detail::compiled_parser<B>>;

TEST_CASE("entries share their grammar's parser, and other nonterminals do not") {
  static_assert(share_parser<sum, shared> && share_parser<flag, shared>);
  static_assert(share_parser<lrk::from<shared, "program">, shared>);
  static_assert(!share_parser<lrk::from<shared, "call">, shared>);
  CHECK(lrk::parse<lrk::from<shared, "call">>("do 1 + 2").value() == 3);
}

TEST_CASE("every call takes an entry") {
  static_assert(lrk::parse<shared>("do 1; do ! 2 + 3;").value() == 2U);
  static_assert(lrk::parse<sum>("1 + (2 + 3)").value() == 6 && lrk::constant<sum, "4 + 5"> == 9);
  static_assert(lrk::parse<flag>("on.").value() == 'y');
  CHECK((lrk::accepts<sum>("1") && !lrk::accepts<sum>("do 1;") && !lrk::accepts<shared>("1")));
  CHECK(lrk::to_string(lrk::parse<shared>("1").error()) ==
        "1:1: error: unexpected N; expected 'do' or end of input\n");
  CHECK(lrk::parse_prefix<sum>("1 + 2 + ;").length() == 5);
  CHECK(lrk::parse_tokens<sum>(lrk::tokenize<sum>("1 + 2")).value() == 3);

  lrk::push_parser<sum> pushed;
  for (int round = 0; round < 2; ++round) {
    CHECK(lrk::testing::joined_names(pushed.expected()) == "N '(' ");
    pushed.feed("20 + 2");
    CHECK(pushed.status() == lrk::push_status::done);
    CHECK(pushed.finish().value() == 22);
  }
  lrk::push_recognizer<flag> recognizer;
  recognizer.feed("on.");
  CHECK(recognizer.finish().has_value());

  using own = lrk::from<language, "sum">;
  for (const std::string text : {"1 + (2)", "(1 +", "", "1 2", "do"}) {
    INFO(text);
    CHECK(transcript(lrk::parse<sum>(text)) == transcript(lrk::parse<own>(text)));
    CHECK(lrk::to_string(lrk::concrete_tree<sum>(text)) == lrk::to_string(lrk::concrete_tree<own>(text)));
  }
  CHECK(lrk::to_string(*lrk::parse_tree<sum>("1 + (2)")) == lrk::to_string(*lrk::parse_tree<own>("1 + (2)")));
  CHECK(lrk::trace_text(lrk::tables<flag>, lrk::trace<flag>("on.")).ends_with("accept\n"));
}

TEST_CASE("an entry recovers, repairs and forks") {
  using recovering = with_entries<lrk::rule<"sum -> '(' error ')'", [] { return 0; }>>;
  CHECK(lrk::parse<lrk::from<recovering, "sum">>("1 + (+) + 2").recovered() == 3);
  CHECK(!lrk::parse<lrk::from<recovering, "sum">>("+").recovered());
  CHECK(lrk::parse<lrk::from<with_entries<lrk::repair>, "sum">>("(1 + 2").recovered() == 3);

  using forking = lrk::grammar<lrk::method<lrk::glr>, lrk::entries<"pair">, lrk::rule<"list -> pair*">,
                               lrk::rule<"pair -> 'a' | pair pair">>;
  CHECK(lrk::accepts<lrk::from<forking, "pair">>("aaa"));
  CHECK(!lrk::accepts<lrk::from<forking, "pair">>(""));
  CHECK(lrk::parse_forest<lrk::from<forking, "pair">>("aaa")->count() == 2U);
}

TEST_CASE("an entry is not written out, even if it is inlined") {
  const auto grammar = lrk::read_grammar("%inline op\n%entry op\ns -> 'x' op 'x'\nop -> '+' | '-'\n");
  CHECK(grammar->parser()->from("op")->parse_tree("-")->root().symbol() == "op");
  CHECK(grammar->parser()->accepts("x+x"));
}

TEST_CASE("accepting wins a conflict, with entries as without") {
  for (const std::string rules : {"%method lr0\n%expect 1\ns -> t '+' | 'n'\nt -> s | 'a'\nz -> 'z'\n",
                                  "%expect 2\ns -> s opt | 'n'\nopt -> 'o' | %empty\nz -> 'z'\n"}) {
    INFO(rules);
    REQUIRE(lrk::read_grammar(rules)->parser()->accepts("n"));
    const lrk::runtime_grammar grammar = *lrk::read_grammar("%entry z\n" + rules);
    CHECK(grammar.parser()->accepts("n"));
    CHECK(lrk::counterexamples(*grammar.tables()).front().choices.front().action == lrk::action_kind::accept);
  }
}

TEST_CASE("a repair from an entry extends the phrase that a stray closer would end") {
  using blocks = lrk::grammar<
      lrk::repair, lrk::skip<" +">, lrk::rule<"file -> 'file' block '.'">,
      lrk::rule<"chunk -> block", [](int count) { return count; }>,
      lrk::rule<"block -> item*", [](const std::vector<int>& all) { return static_cast<int>(all.size()); }>,
      lrk::rule<"item -> 'a'", [] { return 1; }>, lrk::rule<"item -> 'do' block 'end'">>;
  const char* const text = "a end a a a";
  CHECK(transcript(lrk::parse<lrk::from<lrk::grammar<blocks, lrk::entries<"chunk">>, "chunk">>(text)) ==
        transcript(lrk::parse<lrk::from<blocks, "chunk">>(text)));
}

TEST_CASE("tables of its own keep the keywords that only an entry has") {
  const auto grammar =
      lrk::read_grammar("%token NAME /[a-z]+/\n%entry flag\ns -> item\nitem -> NAME\nflag -> 'on'");
  CHECK(grammar->parser()->from("item")->accepts("off"));
  CHECK(!grammar->parser()->from("item")->accepts("on"));
}

TEST_CASE("an entry must be a nonterminal") {
  CHECK(lrk::read_grammar("%token T /t/\n%entry T\ns -> T").error().message() ==
        "T is a token, but parsing starts from a name that has rules");
  const auto misspelt = lrk::read_grammar("%entry itme\ns -> item\nitem -> 'x'");
  CHECK(misspelt.error().message().starts_with("itme is neither a token nor a nonterminal; the nearest"));
  CHECK(misspelt.error().column() == 8);
  CHECK(lrk::read_grammar("%entry\ns ->").error().message() == "expected the name of a rule to parse from");

  const lrk::runtime_parser parser = *lrk::read_grammar("s -> item\nitem -> 'x'")->parser();
  CHECK(parser.from("itme").error().kind() == lrk::mistake_kind::undefined_name);
  CHECK(parser.from("itme").error().line() == 0);
  CHECK(!parser.from(""));
}

} // namespace
} // namespace entries_test
