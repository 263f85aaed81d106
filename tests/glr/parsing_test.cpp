// Grammar types under GLR: values, errors, limits, and every way of feeding a parser.
#include <doctest/doctest.h>

#include <lrk/constant.hpp>
#include <lrk/glr.hpp>
#include <lrk/push.hpp>
#include <lrk/report.hpp>
#include <lrk/runtime.hpp>
#include <lrk/tokens.hpp>
#include <memory>

#include "support/copies.hpp"
#include "tuned/agreement.hpp"

namespace parsing_test {
namespace {

using namespace lrk;
using namespace lrk::testing;

// clang-format off
/// `T(x);` declares x, or casts it. Each value is the phrase as a term.
using statement_rules = grammar<
    method<glr>, token<"TYPE", "[A-Z][a-z]*">, token<"NAME", "[a-z]+">, skip<"[ \n]+">, right<"=">, left<"+">,
    type<"TYPE", std::string>, type<"NAME", std::string>,
    rule<"program ->", [] { return std::string(); }>,
    rule<"program -> program statement", [](const std::string& all, const std::string& next) { return all + next + ' '; }>,
    rule<"expr -> NAME | '(' expr ')'">,
    rule<"expr -> TYPE '(' expr ')'", [](const std::string& to, const std::string& of) { return "cast(" + to + ',' + of + ')'; }>,
    rule<"expr -> expr '+' expr", [](const std::string& a, const std::string& b) { return "add(" + a + ',' + b + ')'; }>,
    rule<"expr -> expr '=' expr", [](const std::string& a, const std::string& b) { return "set(" + a + ',' + b + ')'; }>,
    rule<"declaration -> TYPE declarator ('=' expr)?",
         [](const std::string& of, const std::string& name, const std::optional<std::string>& value) {
           return "declare(" + of + ',' + name + (value ? ',' + *value : "") + ')';
         }>,
    rule<"declarator -> '(' declarator ')'">,
    rule<"declarator -> NAME", [](locations at, const std::string& name) -> outcome<std::string> {
           if (name == "bad") return reject("a bad name at ", at.rule().begin);
           return name;
         }>>;

constexpr auto either = [](locations at, const std::string& a, const std::string& b) {
  return std::to_string(at.rule().begin) + '{' + a + '|' + b + '}' + std::to_string(at.rule().end);
};

struct unsettled_statements : grammar<statement_rules, rule<"statement -> expr ';' | declaration ';'">> {};
struct ranked_statements : grammar<statement_rules,
    rule<"statement -> expr ';' %dprec 1 | declaration ';' %dprec 2">,
    rule<"statement -> error ';'", [](locations at) {
           return "error" + std::to_string(at[0].begin) + '-' + std::to_string(at[0].end);
         }>> {};
struct merged_statements : grammar<unsettled_statements, merge<"statement", either>> {};
// clang-format on

using number = std::unique_ptr<int>;
// clang-format off
struct mirror : grammar<method<glr>, token<"N">, type<"N", number>,
    rule<"s -> 'a' s 'a' | 'b' s 'b'", [](int& runs, number depth) { ++runs; ++*depth; return depth; }>,
    rule<"s -> N s N", [](number a, number depth, number b) { *depth += *a * *b; return depth; }>,
    rule<"s ->", [] { return std::make_unique<int>(0); }>> {};

using minus = grammar<method<glr>, token<"N", "[0-9]", as<int>>, rule<"e -> N">,
    rule<"e -> e '-' e", [](int a, int b) { return a - b; }>>;
struct largest : grammar<minus, merge<"e", [](int a, int b) { return a < b ? b : a; }>> {};
struct leftmost : grammar<minus, merge<"e">> {};
using threes = grammar<bnf<"S -> S S S | S S | 'b'">>;
// clang-format on

static_assert(parse<largest>("9-3-1").value() == 7 && constant<leftmost, "9-3-1"> == 5);
static_assert(parse_forest<minus>("1-1-1-1").value().count() == 5);
static_assert(require<minus> && !conflict_free<minus> && tables<minus>.shift_reduce_conflicts() == 1);

TEST_CASE("only the actions of the reading that is kept run, on values that cannot be copied") {
  int runs = 0;
  CHECK(*parse<mirror>("abbaabba", runs).value() == 4);
  CHECK(runs == 4);
  CHECK(to_string(parse<mirror>("aba", runs).error()) ==
        "1:4: error: unexpected end of input; expected N, 'a' or 'b'\n");
  CHECK(runs == 4);
  CHECK(parse_prefix<mirror>("abbaab", runs).length() == 4);

  std::vector<lexeme<number>> tokens;
  for (const int value : {2, 3, 5, 7})
    tokens.push_back({kind<mirror, "N">, std::make_unique<int>(value), {}, {}});
  CHECK(*parse_tokens<mirror>(tokens, runs).value() == 2 * 7 + 3 * 5);
}

TEST_CASE("an ambiguity that nothing settles is an error, which shows both readings") {
  const std::string text = "a;\nT (x) = y;";
  CHECK(to_string(parse<unsettled_statements>(text).error(), text) ==
        "2:1: error: statement has two readings: expr ';' (rule 11) and declaration ';' (rule 12)\n"
        "  T (x) = y;\n  ^~~~~~~~~~\n");
  const error problem = parse_tree<minus>("9-3-1").error();
  CHECK(problem.kind() == error_kind::ambiguous);
  CHECK(problem.message() == "e has two readings: [e '-' e] '-' e and e '-' [e '-' e]");
  CHECK(problem.where() == span{0, 5});
  CHECK(accepts<minus>("9-3-1"));
  CHECK(parse<unsettled_statements>("T(x) + y; T x;").value() == "add(cast(T,x),y) declare(T,x) ");
}

TEST_CASE("ranks choose a reading, and a merge makes one value of all") {
  CHECK(parse<ranked_statements>("T(x) = y + z; T(x) + y;").value() ==
        "declare(T,x,add(y,z)) add(cast(T,x),y) ");
  CHECK(parse<merged_statements>(" T(x) = y + z;").value() ==
        "1{set(cast(T,x),add(y,z))|declare(T,x,add(y,z))}14 ");
  // The largest value of each phrase takes part in the larger ones.
  CHECK(parse<largest>("9" + copies_of("-1", 60)).value() == 9);
  CHECK(right_parse<largest>("9-3-1").value() == std::vector{1, 1, 2, 1, 2});
}

TEST_CASE("an error recovers from the reading that loses least") {
  const auto outcome_of = [](std::string_view text) { return transcript(parse<ranked_statements>(text)); };
  CHECK(
      outcome_of("T(x); T(x) y; z;") ==
      "declare(T,x) error6-12 z  kind 1 at 11+1 1:12: error: unexpected NAME; expected '=', '+' or ';'\n errors: 1");
  CHECK(outcome_of("T(x);) ; z;").starts_with("declare(T,x) error5-6 z  kind 1 at 5+1"));
  // The action that rejects runs late, and the tokens after its rule are read again.
  CHECK(outcome_of("T(bad) = a; z;") == "error0-10 z  kind 5 at 2+3 1:3: error: a bad name at 2\n errors: 1");
  CHECK(outcome_of("T(bad) + a;") == "add(cast(T,bad),a)  errors: 0");
}

const std::vector<std::string> damaged_statements =
    mutations({"T(x); a = T(b) + c;\nT((y)) = (z + T(w));\nT(bad) = v; T u;"},
              {"T", "(", ")", ";", "x", "=", " ", "?"}, 150);

template <class G>
void check_feeding() {
  std::size_t size = 0;
  push_parser<G> parser;
  for (const std::string& text : damaged_statements) {
    CAPTURE(text);
    const std::string whole = transcript(parse<G>(text));
    size = size % 7 + 1;
    for (std::size_t at = 0; at < text.size(); at += size) parser.feed(text.substr(at, size));
    REQUIRE(transcript(parser.finish()) == whole);
    if (text.find('?') != std::string::npos) continue;
    for (const auto& next : tokenize<G>(text)) parser.feed(next);
    REQUIRE(transcript(parser.finish(input_end{text.size(), locate(text, text.size())})) == whole);
  }
}

TEST_CASE("chunks and pushed tokens give what the whole text does") {
  check_feeding<ranked_statements>();
  check_feeding<merged_statements>();
}

TEST_CASE("a push parser knows its status among several readings, and acts as soon as one is left") {
  struct counted : grammar<method<glr>, rule<"all -> one*">, rule<"a -> 'x'">, rule<"b -> 'x'">,
                           rule<"one -> a 'y'+ ';' | b 'y'+ '!' | b 'y'+ ';' '?'", [](int& runs) { ++runs; }>> {
  };
  int runs = 0;
  push_parser<counted, int> parser(runs);
  parser.feed("xyy");
  CHECK(joined_names(parser.expected()) == "'y' ';' '!' ");
  CHECK(parser.status() == push_status::need_more);
  parser.feed("!x");
  CHECK(runs == 1);
  parser.feed("y;");
  CHECK(parser.status() == push_status::done);
  CHECK(joined_names(parser.expected()) == "'x' '?' end of input ");
  CHECK(parser.finish().has_value());
  CHECK(runs == 2);
}

TEST_CASE("after any prefix, a push parser's status and expected tokens are those of the whole parse") {
  using mixed = grammar<method<glr>, merge<"s">, merge<"t">, rule<"all -> ('[' s ']' | '[' all ']')+">,
                        rule<"s -> s s | t 'x' | 'x' | '(' s ')'">, rule<"t -> | '(' t">>;
  const std::string_view text = "[x][[((x)(x(x)x)][x((xx))]]";
  push_recognizer<mixed> parser;
  for (std::size_t size = 1; size <= text.size(); ++size) {
    const std::string prefix(text.substr(0, size));
    CAPTURE(prefix);
    REQUIRE(parser.feed(text.substr(size - 1, 1)));
    CHECK((parser.status() == push_status::done) == accepts<mixed>(prefix));
    std::string viable;
    for (const char next : std::string_view("[]x()"))
      if (const auto tried = parse<mixed>(prefix + next + '?'); tried.error().offset() > size)
        viable += std::string{'\'', next, '\'', ' '};
    CHECK(joined_names(parser.expected()) == viable + (accepts<mixed>(prefix) ? "end of input " : ""));
  }
}

// clang-format off
struct matching : grammar<bnf<R"(
    %method glr
    %token NAME /[a-z]+/
    %skip / +/
    %soft 'match'
    all -> | all line
    line -> expr ';' | 'match' expr ':' | error ';'
    expr -> NAME | '(' expr ')' | expr '(' expr ')')">> {};
// clang-format on

TEST_CASE("a soft keyword is tried as both, by every back end") {
  CHECK(right_parse<matching>("match (x):").value() == std::vector{1, 6, 7, 4, 2});
  CHECK(right_parse<matching>("match (x);").value() == std::vector{1, 6, 6, 8, 3, 2});
  CHECK(joined_names(parse<matching>("match (x)").error().expected()) == "';' ':' '(' ");
  int accepted = 0;
  for (const std::string& text : mutations({"match (match); match match(x): x(y); match (a)(b):"},
                                           {"match", " ", "(", ")", ";", ":"}, 300))
    for (const int reject_every : {0, 11})
      accepted +=
          is_acceptance(agreed_outcome<matching, tuning::ahead, tuning::lazy>(text, reject_every)) ? 1 : 0;
  CHECK(accepted > 20);
}

TEST_CASE("a forest shares its nodes, counts its trees, and is drawn") {
  const syntax_forest forest = parse_forest<minus>(std::string("9-3-1")).value();
  CHECK(forest.nodes().size() == 11);
  const std::vector<forest_reading> readings = forest.root().readings();
  REQUIRE(readings.size() == 2);
  CHECK(readings[0].children[0].text() == "9-3");
  CHECK(readings[1].children[2].readings()[0].children[2] == readings[0].children[2]);
  CHECK(forest.tree(1).root().children()[2].text() == "3-1");
  CHECK_THROWS_AS(forest.tree(2), inspection_error);
  CHECK(to_string(forest).starts_with("2 trees\ne \"9-3-1\": 2 readings\n├ by rule 2\n│ ├ e\n│ │ ├ e #1\n"));
  // The numbers of ways to cut a polygon into triangles and quadrilaterals.
  CHECK(parse_forest<threes>("bbbbbbb").value().count() == 654);
  CHECK(parse_forest<threes>(copies_of("b", 40)).value().count() == ~std::uint64_t{0});
  CHECK_THROWS_AS(to_dot(parse_forest<threes>(copies_of("b", 45)).value()), inspection_error);
}

TEST_CASE("a forest's trees have the plain rules where those are written out") {
  using optional = grammar<bnf<"%left '+'\n e -> e ('+' | '-') e | ('x' ':')? 'x'">>;
  const syntax_forest forest = parse_forest<optional>("x+x:x+x-x").value();
  CHECK(forest.count() == 2); // Only the place of the minus is open.
  CHECK(forest.tree(0).root().children()[1].symbol() == "('+' | '-')");
}

TEST_CASE("the forms of a rule come before the next rule, and an optional part is taken if it can be") {
  const std::string rules = "%method glr\ns -> 'a'? 'a'? | t\nt -> 'a'\n";
  const auto parser = read_grammar(rules + "%merge s")->parser().value();
  const syntax_tree kept = parser.parse_tree("a").value();
  CHECK(kept.root().children()[0].symbol() == "'a'?");
  CHECK(kept.root().children()[0].text() == "a");
  const syntax_forest forest = parser.parse_forest("a").value();
  CHECK(forest.tree(0).root().children()[0].text() == "a");
  CHECK(forest.tree(1).root().children()[0].text() == "");
  CHECK(forest.tree(2).root().children()[0].symbol() == "t");
  CHECK(read_grammar(rules)->parser()->right_parse("a").error().message() ==
        "s has two readings: 'a' and 'a', by different parts of rule 1");
}

TEST_CASE("the readings have a limit, and the stack keeps its own") {
  const auto refusal = parse<grammar<largest, max_forest<1000>>>("1" + copies_of("-1", 100'000)).error();
  CHECK(refusal.kind() == error_kind::too_large);
  CHECK(refusal.offset() < 100);
  CHECK(refusal.message() == "the text has too many readings: they outgrow max_forest, which is 1000");
  const auto shallow = read_grammar("%method glr\n%max_depth 10\ns -> | 'a' s 'a'")->parser().value();
  CHECK(shallow.right_parse(copies_of("a", 14)).has_value());
  CHECK(shallow.right_parse(copies_of("a", 40)).error().kind() == error_kind::too_deep);
}

TEST_CASE("nothing recurses on the depth of the input") {
  const std::string text = "T" + copies_of("(", 50'000) + "x" + copies_of(")", 50'000) + ";";
  CHECK(parse<merged_statements>(text).value() == "0{cast(T,x)|declare(T,x)}100003 ");
  CHECK(parse_forest<merged_statements>(text).value().tree(1).root().text() == text);
}

TEST_CASE("what cannot go with GLR is refused at run time too") {
  const auto refusal = [](const char* source) { return read_grammar(source)->parser(glr{}).error().message(); };
  CHECK(refusal("%inline t\n%merge t\ns -> t\nt -> 'a'").starts_with("t is inlined"));
  CHECK(refusal("%inline t\ns -> t\nt -> 'a' %dprec 1").ends_with("for %dprec to settle"));
  CHECK(refusal("%expect 2\ns -> s s | 'a'")
            .starts_with("the grammar expects 2 shift/reduce conflicts, but GLR(1) has 1"));
  const runtime_grammar loaded = read_grammar("s -> 'a'").value();
  CHECK_THROWS_AS(static_cast<void>(loaded.parser()->parse_forest("a")), inspection_error);
}

} // namespace
} // namespace parsing_test
