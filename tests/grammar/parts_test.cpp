// Grammars that are made of other grammars.
#include <doctest/doctest.h>

#include <deque>
#include <lrk/lrk.hpp>
#include <lrk/runtime.hpp>

#include "support/random_grammar.hpp"
#include "support/seed_count.hpp"
#include "support/short_strings.hpp"

namespace {

using namespace lrk;
using kind = detail::declaration_kind;

/// The model that `lrk::precompute` would make, which spares the compiler the tables.
template <class G>
runtime_grammar loaded() {
  using data = detail::declaration_data<detail::declarations_of<G>>;
  return runtime_grammar(detail::loaded_source{detail::shared<detail::loaded_grammar>(
      detail::loaded_grammar{"", detail::read_model(data::at, data::size), {}})});
}
template <class G>
std::string problem_of() {
  using data = detail::declaration_data<detail::declarations_of<G>>;
  return std::string(detail::read_model(data::at, data::size).problem.text.view());
}
template <class G>
bool takes(std::string_view text) {
  REQUIRE(problem_of<G>() == "");
  return loaded<G>().parser()->accepts(text);
}
/// The name whose rule the compiler would warn of.
template <class G>
std::string stranded() {
  using data = detail::declaration_data<detail::declarations_of<G>>;
  const auto model = detail::read_model(data::at, data::size);
  REQUIRE(model.problem.text.view() == "");
  return model.stranded_rule == 0 ? ""
                                  : std::string(detail::name_of(model, model.rule_lhs.at[model.stranded_rule]));
}

constexpr std::size_t up_to_brace(std::string_view, std::string_view rest) {
  return rest.find('}') == std::string_view::npos ? unclosed : rest.find('}') + 1;
}

// clang-format off
using words = grammar<token<"N", "[0-9]+", as<int>>, skip<" +">, display<"N", "a number">,
                      trivia<"NOTE", "[{]">, finish<"NOTE", up_to_brace>>;
using sums = grammar<words, left<"+">, left<"*">, type<"term", long>,
    rule<"sum -> sum '+' sum", [](long a, long b) { return a + b; }>,
    rule<"sum -> sum '*' sum", [](long a, long b) { return a * b; }>,
    rule<"sum -> term">, rule<"term -> N | '(' sum ')'">>;
using lists = grammar<words, start<"list">, rule<"term -> N">,
    rule<"list -> all<term>", [](const std::vector<int>& all) { return static_cast<long>(all.size()); }>,
    rule<"all<X> -> '[' X % ',' ']'">>;
struct joined : grammar<rule<"either -> a.sum | 'b' b.sum | c.list">, scoped<"a", sums>, scoped<"c", lists>,
    scoped<"b", grammar<without<sums, "term">, rule<"term -> '-' N", [](int n) { return -n; }>>>,
    scoped<"a", sums>> {};
// clang-format on

static_assert(parse<joined>("(1 + 2) * {note} 3").value() == 9);
static_assert(parse<joined>("b -1 + -2").value() == -3 && parse<joined>("[1, 2]").value() == 2);
static_assert(!accepts<joined>("b 1") && !accepts<joined>("[(1)]") && !accepts<joined>("-1"));

// One part, and so one set of tables.
static_assert(std::is_same_v<detail::key_of<grammar<grammar<sums>>>, detail::key_of<sums>>);

/// The declarations of a grammar with parts, made at run time.
class part_list {
public:
  void add(kind what, const std::string& text = "") {
    const std::string& kept = texts_.emplace_back(text);
    all_.push_back({what, kept.data(), static_cast<int>(kept.size())});
  }
  void add_scoped(const std::string& scope, const std::string& rules) {
    add(kind::begin_part);
    add(kind::begin_scope, scope);
    add(kind::bnf, rules);
    add(kind::end_part);
  }
  runtime_grammar read() const {
    std::vector<const detail::declaration*> pointers;
    pointers.reserve(all_.size());
    for (const detail::declaration& each : all_) pointers.push_back(&each);
    auto model = detail::read_model(pointers.data(), static_cast<int>(pointers.size()));
    REQUIRE(model.problem.text.view() == "");
    return runtime_grammar(detail::loaded_source{
        detail::shared<detail::loaded_grammar>(detail::loaded_grammar{"", std::move(model), {}})});
  }

private:
  std::deque<std::string> texts_;
  std::vector<detail::declaration> all_{{kind::part_list}};
};

/// Puts each nonterminal of a `random_grammar` in one of three scopes, whose names for them all begin at n0.
runtime_grammar cut_into_scopes(const std::string& whole, std::uint32_t seed) {
  std::mt19937 engine(seed);
  std::size_t scope_of[4]{};
  int number_of[4]{}, counts[3]{};
  for (int name = 0; name < 4; ++name) {
    scope_of[name] = name == 0 ? 0 : engine() % 3;
    number_of[name] = counts[scope_of[name]]++;
  }
  std::string rules[3];
  std::size_t scope = 0;
  for (std::size_t at = 0; at < whole.size(); ++at) {
    const int name = whole[at] - 'A';
    if (name < 0 || name >= 4) {
      rules[scope] += whole[at];
      continue;
    }
    if (at == 0 || whole[at - 1] == '\n') scope = scope_of[name];
    if (scope_of[name] != scope) rules[scope] += 's' + std::to_string(scope_of[name]) + '.';
    rules[scope] += 'n' + std::to_string(number_of[name]);
  }
  part_list parts;
  for (std::size_t i = 0; i < 3; ++i) parts.add_scoped('s' + std::to_string(i), rules[i]);
  return parts.read();
}

} // namespace

TEST_CASE("a grammar that is cut into scoped parts has the language of the whole") {
  int sentences = 0;
  for (std::uint32_t seed = 0; seed < testing::seed_count(60); ++seed) {
    const std::string text = testing::random_grammar(seed);
    const runtime_grammar whole = read_grammar(text).value();
    const runtime_parser one = whole.parser(glr::id).value(),
                         cut = cut_into_scopes(text, seed).parser(glr::id).value();
    for (const testing::short_string& each : testing::short_strings(whole)) {
      REQUIRE_MESSAGE(cut.accepts(each.text) == one.accepts(each.text), text, " on ", each.text);
      sentences += one.accepts(each.text) ? 1 : 0;
    }
  }
  CHECK(sentences > 100);
}

TEST_CASE("what two parts both declare counts once") {
  CHECK(loaded<grammar<sums, sums>>().rule_count() == loaded<sums>().rule_count());
  using number = token<"N", "[0-9]+">;
  CHECK(takes<grammar<grammar<number, rule<"a -> N b">>, grammar<number, rule<"b -> '-' N">>>>("1-2"));
  using blocks =
      grammar<indentation<"NEWLINE", "INDENT", "DEDENT">, fragment<"D", "[0-9]">, bnf<"%token N /{D}/">>;
  CHECK(takes<grammar<rule<"a -> N NEWLINE INDENT N NEWLINE DEDENT">, blocks, blocks>>("1\n 2"));
}

TEST_CASE("a token that comes twice is in the modes of both places") {
  using modal = grammar<rule<"a -> N '<' N '>'">, words, push_mode<"'<'", "inner">,
                        mode<"inner", words, pop_mode<"'>'">>>;
  CHECK(takes<modal>("1 < 2 >"));
}

TEST_CASE("what differs, or stands twice in one part, is still defined twice") {
  CHECK(problem_of<grammar<sums, grammar<token<"N", "[0-9]+", as<long>>>>>() ==
        "N is declared as a token twice");
  CHECK(problem_of<grammar<grammar<rule<"a -> N">>, token<"N", "1">, token<"N", "1">>>() ==
        "N is declared as a token twice");
}

TEST_CASE("a level that comes twice must keep its order") {
  using lower = grammar<left<"|">, sums, rule<"sum -> sum '|' sum">>;
  CHECK(takes<grammar<lower, sums>>("1 | 2 + 3"));
  CHECK(problem_of<grammar<sums, left<"*">, left<"+">>>().starts_with("'+' is given a precedence twice"));
  CHECK(problem_of<grammar<sums, lower>>().starts_with("'+' is given a precedence twice"));
}

TEST_CASE("without leaves what still means something, and the start symbol") {
  using products = grammar<without<sums, "sum">, rule<"sum -> sum '*' sum | term">>;
  CHECK(takes<products>("(1 * 2) * 3"));
  CHECK_FALSE(takes<products>("1 + 2"));
  CHECK(takes<grammar<without<sums, "term">, type<"term", int>, rule<"term -> 'x'">>>("x + x"));
  CHECK(takes<grammar<without<sums, "N", "NOTE">, token<"N", "[{]">>>("{ + {"));
  CHECK(takes<grammar<without<sums, "N">, rule<"N -> 'one'">>>("one + one"));

  using file = grammar<bnf<R"(%token A /a->/  %token B "b"
                              s -> A t %prec B  t -> B | u  %left B
                              u -> 'u' list<A>  list<X> -> X+ 'unused')">>;
  CHECK(takes<grammar<without<file, "t", "u", "list">, rule<"t -> 'c'">>>("a->c"));
}

TEST_CASE("scopes nest, and leave other names to the grammar around them") {
  using inner = grammar<rule<"pair -> item ',' hole">, rule<"item -> 'i'">>;
  using outer = grammar<rule<"item -> '(' in.pair ')'">, scoped<"in", inner>, rule<"hole -> 'h' | top">>;
  using whole = grammar<rule<"top -> '!' out.item">, scoped<"out", outer>>;
  CHECK(takes<whole>("!(i,!(i,h))"));
  CHECK(takes<from<whole, "out.in.pair">>("i,h"));
  CHECK(takes<grammar<without<whole, "out.in.item">, rule<"out.in.item -> 'j'">>>("!(j,h)"));
  CHECK(takes<scoped<"s", lists>>("[1]"));
  CHECK(problem_of<grammar<rule<"a -> s.sum">, scoped<"s", sums>, scoped<"s", lists>>>().starts_with(
      "the scope s "));
  CHECK(problem_of<grammar<rule<"a -> sum">, scoped<"s", sums>>>().ends_with("it is named s.sum"));
  CHECK(problem_of<without<scoped<"s", sums>, "term">>().starts_with("without names term,"));
}

TEST_CASE("literals_of moves the literals of a part's rules into a mode") {
  using part =
      without<grammar<sums, rule<"term -> 'x'">, rule<"gone -> '!'">, rule<"idle<X> -> '?' X">>, "gone">;
  using page = grammar<rule<"page -> (TEXT | '!' | '<' sum '>')*">, token<"TEXT", "[^<!]+">,
                       push_mode<"'<'", "code">, mode<"code", literals_of<part>, part, pop_mode<"'>'">>>;
  CHECK(takes<page>("(<(x + 1)>!+"));
  CHECK(loaded<page>().parser()->parse_tree("(")->root().text() == "(");
}

TEST_CASE("only a grammar's own rules are warned of, and only if a part gives the start symbol") {
  using binding = rule<"binding -> '=' sum">;
  CHECK(stranded<grammar<sums, binding>>() == "binding");
  CHECK(stranded<grammar<grammar<sums, rule<"term -> 'x'">, binding>, contextual_lexing>>() == "binding");
  CHECK(stranded<grammar<rule<"all_of -> list">, lists>>() == "all_of");
  CHECK(stranded<grammar<without<sums, "sum">, binding, rule<"sum -> term">>>() == "binding");
  CHECK(stranded<grammar<binding, sums, rule<"unused -> 'u'">>>() == "");
  CHECK(stranded<grammar<sums, binding, start<"sum">>>() == "");
  CHECK(stranded<grammar<grammar<sums, binding>, start<"sum">>>() == "");
  CHECK(stranded<grammar<sums, binding, entries<"binding">>>() == "");
  CHECK(stranded<from<grammar<sums, binding>, "term">>() == "");
  CHECK(stranded<grammar<sums, grammar<binding>>>() == "");
  CHECK(stranded<grammar<sums, rule<"term -> 'x'">>>() == "");
}

TEST_CASE("labels change no rule") {
  const auto rules_of = [](std::string_view text) {
    std::string all;
    const runtime_grammar read = read_grammar(text).value();
    for (int rule = 0; rule < read.rule_count(); ++rule) {
      all += read.rule(rule).lhs;
      for (const std::string_view symbol : read.rule(rule).rhs) all += symbol;
    }
    return all;
  };
  CHECK(rules_of("s -> a='x'+ b=('y' c='z')? d=~t % e=',' | (f='y' 'z')? t  t -> g=l<h='w'>  l<X> -> i=X") ==
        rules_of("s -> 'x'+ ('y' 'z')? ~t % ',' | ('y' 'z')? t  t -> l<'w'>  l<X> -> X"));
  for (const char* const text : {"s -> a= | 'x'", "s -> a=b='x'", "s -> 'x'\nt = 'y'"})
    CHECK(read_grammar(text).error().message().find("label") != std::string::npos);
  for (const char* const text : {"s -> [0-9]+", "s -> 'x' [a-z]", "s -> ('x' | [a-z])", "s -> n=[a-z]"})
    CHECK(read_grammar(text).error().message().find("declare a token") != std::string::npos);
}
