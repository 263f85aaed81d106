// The notation and writing out, in grammars that are read at run time.
#include <doctest/doctest.h>

#include <lrk/runtime.hpp>

#include "random_ebnf.hpp"

namespace {

using namespace lrk;
using testing::random_ebnf;

int conflicts(const runtime_tables& tables) {
  return tables.shift_reduce_conflicts() + tables.reduce_reduce_conflicts();
}
runtime_parser parser_of(const std::string& text) { return read_grammar(text).value().parser().value(); }

std::string drawn(const tree_node& node) {
  std::string text = std::string(node.symbol()) + '#' + std::to_string(node.rule()) + '@' +
                     std::to_string(node.span().begin) + '-' + std::to_string(node.span().end) + '[';
  for (const tree_node child : node.children()) text += drawn(child);
  return text + ']';
}

/// Whether the tree derives `text` by the plain rules, in the order of `right_parse`.
bool derives(const runtime_grammar& grammar, const syntax_tree& tree, const std::vector<int>& right_parse,
             std::string_view text) {
  std::string leaves;
  std::vector<int> rules;
  for (const tree_node node : tree.nodes()) {
    if (node.is_token()) {
      leaves += node.text();
      continue;
    }
    production made{node.symbol(), {}};
    for (const tree_node child : node.children()) made.rhs.push_back(child.symbol());
    const production rule = grammar.rule(node.rule());
    if (rule.lhs != made.lhs || rule.rhs != made.rhs) return false;
    rules.push_back(node.rule());
  }
  return leaves == text && rules == right_parse && tree.root().symbol() == grammar.start_symbol();
}

/// The parser with everything written out, needed or not.
runtime_parser all_written_out(const runtime_grammar& grammar) {
  using namespace detail;
  const auto& plain = source_of(grammar).grammar();
  written_tables built{{}, {}, write_out(plain, complete(use_lister<heap_column>(plain, {}, true))), {}};
  static_cast<built_tables&>(built) = build_tables(*built.written, lr<1>{});
  return runtime_tables(built_source{source_of(grammar), shared(std::move(built))}).parser().value();
}

std::vector<std::string> short_texts() {
  std::vector<std::string> texts{""};
  for (std::size_t i = 0; texts[i].size() < random_ebnf::longest; ++i)
    for (const char c : {'a', 'b', 'c', 'd'}) texts.push_back(texts[i] + c);
  return texts;
}

void refuses(const std::string& text, mistake_kind kind, std::string_view words) {
  CAPTURE(text.substr(0, 200));
  const auto grammar = read_grammar(text);
  const auto parser = grammar ? grammar->parser() : grammar.error();
  REQUIRE(!parser.has_value());
  CAPTURE(parser.error().message());
  CHECK(parser.error().kind() == kind);
  CHECK(parser.error().message().find(words) != std::string::npos);
  CHECK(parser.error().line() != 0);
}

std::string repeated(int count, std::string_view before, std::string_view after) {
  std::string text;
  for (int i = 0; i < count; ++i) text.append(before).append(std::to_string(i)).append(after);
  return text;
}

} // namespace

TEST_CASE(
    "a random grammar has no conflict that its written-out rules lack, and keeps its language and trees") {
  const std::vector<std::string> texts = short_texts();
  int plain = 0, written = 0;
  for (std::uint32_t seed = 0; seed < 2'000; ++seed) {
    const random_ebnf random(seed);
    const std::string method = std::vector{"",
                                           "",
                                           "%method lalr1\n",
                                           "%method slr1\n",
                                           "%method lr1\n",
                                           "%method lr0\n",
                                           "%method lalr2\n",
                                           "%method strong1\n"}[seed % 8];
    const std::string text = method + random.text();
    CAPTURE(text);
    const runtime_grammar grammar = read_grammar(text).value();
    const runtime_tables tables = grammar.tables().value();
    if (conflicts(tables) != 0) {
      REQUIRE(conflicts(read_grammar(method + random.written_out())->tables().value()) != 0);
      continue;
    }
    const bool is_plain = !detail::source_of(tables).built->written;
    ++(is_plain ? plain : written);
    const runtime_parser parser = tables.parser().value();
    const runtime_parser other = seed % 8 == 6 ? parser : all_written_out(grammar);
    const random_ebnf::strings language = random.language();
    for (const std::string& input : texts)
      if (parser.accepts(input) != language.contains(input)) FAIL("it is wrong about ", input);
    for (const std::string& input : language) {
      CAPTURE(input);
      const syntax_tree tree = parser.parse_tree(input).value();
      REQUIRE(derives(grammar, tree, parser.right_parse(input).value(), input));
      REQUIRE(drawn(tree.root()) == drawn(other.parse_tree(input).value().root()));
    }
  }
  MESSAGE(plain, " grammars have no conflict as they stand, and ", written, " once written out");
  CHECK(plain > 300);
  CHECK(written > 150);
}

TEST_CASE("a grammar that is accepted as it stands keeps its tables, under every method") {
  const runtime_grammar grammar = read_grammar("s -> 'a'? 'b'").value();
  CHECK(grammar.tables()->rule_text(1) == "s -> 'a'? 'b'");
  CHECK(conflicts(grammar.tables(lr0{}).value()) == 1);
  CHECK(conflicts(read_grammar("%method lr0\ns -> 'a'? 'b'")->tables().value()) == 0);
  CHECK(!parser_of("%expect 1\narg -> ('a' ':')? 'a'").accepts("a"));
}

TEST_CASE("the class queries speak of the plain rules, with those that are inlined written out") {
  CHECK(!read_grammar("arg -> ('a' ':')? 'a'")->is_in_class(lr<1>{}).value());
  CHECK(read_grammar("%inline key\narg -> key 'a'\nkey -> | 'a' ':'")->is_in_class(slr<1>{}).value());
}

TEST_CASE("only the uses that cause a conflict are written out") {
  const std::string text = "s -> ('k' ':')? 'k'" + repeated(40, " 't", "' 'o'?") + " ';'\n";
  const runtime_grammar grammar = read_grammar(text + "s -> '(' 'o'? 'o' ')'").value();
  CHECK(conflicts(grammar.tables().value()) == 0);
  CHECK(grammar.tables()->rule_count() == grammar.rule_count() + 2);
}

TEST_CASE("the conflicts that writing out leaves can be expected, and the earlier rule wins") {
  const runtime_parser parser = parser_of("%expect 0 1\ns -> a | b\na -> 'x'? 'x' 'y'?\nb -> 'x' 'x' 'y'");
  CHECK(parser.accepts("x"));
  CHECK(parser.right_parse("xxy")->back() == 1);
}

TEST_CASE("tokens that are written out give a rule their precedence, unless it has a %prec") {
  const auto first_operand = [](const std::string& rules, std::string_view input) {
    const syntax_tree tree =
        parser_of("%left '+' '-'\n%left '*'\n%right UP\n" + rules + "\nu -> '+' '-' '*' %prec UP")
            .parse_tree(input)
            .value();
    return std::string(tree.root().children()[0].text());
  };
  CHECK(first_operand("e -> e ('+' | '*') e | 'x'", "x+x*x") == "x");
  CHECK(first_operand("e -> e ('+' | '*') e | 'x'", "x*x+x") == "x*x");
  CHECK(first_operand("e -> e ('+' | '*') e %prec UP | 'x'", "x+x*x") == "x+x");
  CHECK(first_operand("%inline op\ne -> e op e | 'x'\nop -> '+' | '*'", "x+x*x") == "x");
  CHECK(first_operand("%inline op\ne -> e op e | 'x'\nop -> '+' %prec UP | '*'", "x+x*x") == "x+x");
}

TEST_CASE("a rule with parameters has an instance for each list of arguments") {
  const runtime_grammar grammar = read_grammar(R"(
    pair<K, V> -> K ':' V
    s -> list<pair<'k', ('v' | 'w')>> twice<list, 'x'+>
    list<X> -> '[' X %% ',' ']'
    list <Y> -> '<' list<Y> '>'
    twice<F, X> -> F<X> F<X>
    unused<X> -> X 'never'
  )")
                                      .value();
  CHECK(grammar.start_symbol() == "s");
  CHECK(grammar.rule_text(1) == "s -> list<pair<'k', ('v' | 'w')>> twice<list, 'x'+>");
  CHECK(grammar.parser()->accepts("<[k:v,k:w,]>[xx,x][x]"));
  CHECK(!grammar.parser()->accepts("[k:v][x][k:v]"));
  CHECK(parser_of("%inline maybe\ns -> maybe<('a' ':')> 'a' maybe<'b'>\nmaybe<X> -> | X").accepts("ab"));
  CHECK(parser_of("%inline maybe<('a' ':')>\ns -> maybe<('a' ':')> 'a'\nmaybe<X> -> | X").accepts("a"));
}

TEST_CASE("a fragment is a group, and may hold others") {
  const runtime_parser parser = parser_of(R"(
    %token N /{SIGN}?{DIGITS}(\.{DIGITS})?(?i){E}{0,1}[{x}]?\{?/
    %fragment DIGITS /{D}+/
    %fragment D /0|[1-9]/
    %fragment SIGN /\+|-/
    %fragment E /e/
    s -> N
  )");
  for (const char* const text : {"-10.5E", "7", "1e}{"}) CHECK(parser.accepts(text));
  for (const char* const text : {"+", "1.", "1ee"}) CHECK(!parser.accepts(text));
}

TEST_CASE("each mistake in the notation names its culprit") {
  using enum mistake_kind;
  refuses("%inline a\ns -> a\na -> 'x' a | 'y'", endless_expansion, "a is inlined but holds itself");
  refuses("%inline c b a\ns -> c\nc -> a\na -> '(' b* ')'\nb -> a?", endless_expansion,
          "a is inlined but holds itself");
  refuses("%inline T\n%token T /t/\ns -> T", undefined_name, "T is a token");
  refuses("%inline nome\ns -> name\nname -> 'x'", undefined_name, "nome is neither");
  refuses("s -> f<'x'>\nf<X> -> X | f<(X X)>", endless_expansion, "f expands without end");
  refuses("s -> f<'x'>\nf<X> -> X | f<g<X>> | f<h<X>>\ng<X> -> X\nh<X> -> X", endless_expansion,
          "expands without end");
  refuses("s -> f<'x', 'y'>\nf<X> -> X", wrong_arguments, "f takes 1 argument, but is given 2");
  refuses("s -> f\nf<X> -> X", wrong_arguments, "f has parameters, but is used without arguments");
  refuses("s -> f<'x'>\nf -> 'x'", wrong_arguments, "f is given arguments");
  refuses("s -> f<'x'>\nf<X> -> X\nf<X, Y> -> X", defined_twice, "different numbers of parameters");
  refuses("s -> f<'x'>\nf<X> -> X\nf -> 'x'", defined_twice, "both with parameters and without");
  refuses("s -> 'x'\nf<X> -> X typo", undefined_name, "typo is neither");
  refuses("s -> 'x'\nf<X, X> -> X", malformed_rule, "two parameters");
  refuses("s -> f<'x' 'y'>\nf<X> -> X", malformed_rule, "need parentheses");
  refuses("s -> f<>", malformed_rule, "expected an argument");
  refuses("s -> 'x' ~", malformed_rule, "comes before no symbol");
  refuses("s -> 'x' %%", malformed_rule, "expected a separator");
  refuses("s -> " + std::string(60, '@') + "'x'", malformed_rule, "nest more than 50");
  refuses("%token N /{DIGIT}+/\ns -> N", malformed_pattern, "no fragment named DIGIT");
  refuses("%fragment A /a{B}/\n%fragment B /{A}?/\ns -> 'x'", endless_expansion,
          "cannot hold itself, as does A");
  refuses("%fragment A /a)(b/\n%token N /({A})/\ns -> N", malformed_pattern, "the fragment A, at offset 1");
  refuses("%fragment A /(a/\n%token N /{A})/\ns -> N", malformed_pattern, "the fragment A, at offset 0");
  refuses("%fragment A /a/\n%fragment A /b/\ns -> 'x'", defined_twice, "A is declared as a fragment twice");
}

TEST_CASE("growth stops at its limits") {
  using enum mistake_kind;
  refuses("s -> " + repeated(11, "('a' ':", "')? ") + "'a'", too_large,
          "a rule of s makes more than 1024 forms");
  CHECK(parser_of("s -> " + repeated(6, "('a' ':", "')? ") + "'a'").accepts("a:2a:5a"));
  refuses("s -> ~t" + repeated(200, " 't", "'") + "\nt -> 'x'", too_large, "more than 200 symbols and parts");
  refuses("%inline d\ns -> 'x'" + repeated(30, " | 't", "' d d d") + "\nd -> 'y'" + repeated(9, " | 'd", "'"),
          too_large, "past 100000 symbols and parts");
  std::string doubling = "%token N /x{F40}/\ns -> N\n%fragment F0 /(?:)/\n";
  for (int i = 0; i < 40; ++i)
    doubling +=
        "%fragment F" + std::to_string(i + 1) + " /{F" + std::to_string(i) + "}{F" + std::to_string(i) + "}/\n";
  refuses(doubling, too_large, "too much is repeated by fragments");
  std::string branching = "s -> f0<'x'>\nf40<X> -> X\n";
  for (int i = 0; i < 40; ++i)
    branching += "f" + std::to_string(i) + "<X> -> f" + std::to_string(i + 1) + "<X+> f" +
                 std::to_string(i + 1) + "<X*>\n";
  refuses(branching, too_large, "past 300000 bytes");
}
