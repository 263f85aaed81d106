// Repairs and concrete trees of grammar types, with each of the other features.
#include <doctest/doctest.h>

#include <lrk/push.hpp>
#include <memory>
#include <random>
#include <variant>

#include "stream/transcript.hpp"
#include "support/copies.hpp"
#include "text/grammars.hpp"
#include "tree/tree_checks.hpp"

namespace {

using namespace lrk;
using namespace lrk::testing;

// clang-format off
using sums = grammar<
    token<"N", "[0-9]+", as<int>>, skip<"[ \n]+">, trivia<"NOTE", "#.*">, left<"+">, left<"*">,
    rule<"list ->", [] { return 0; }>,
    rule<"list -> list e ';'", [](int before, int next) { return before + next; }>,
    rule<"list -> list 'do' list 'end'", [](int before, int next) { return before + next; }>,
    rule<"e -> e '+' e", [](int a, int b) { return a + b; }>,
    rule<"e -> e '*' e", [](int a, int b) { return a * b; }>,
    rule<"e -> N | '(' e ')'">>;
struct mending : grammar<sums, repair, max_errors<20>> {};

/// The context counts the notes that are heard.
struct mending_blocks : grammar<blocks, repair, type<"value", void>, type<"statement", void>, type<"block", void>,
    trivia<"HEARD", "%[a-z]*", [](int& count, std::string_view) { ++count; }>> {};

using owned = std::unique_ptr<int>;
struct pairs : grammar<repair, method<lalr<2>>, token<"P">, type<"P", owned>, token<"W">,
    rule<"list ->", [] { return std::string(); }>,
    rule<"list -> list first ',' P", [](const std::string& all, const std::string& w, owned p) { return all + w + std::to_string(*p); }>,
    rule<"list -> list second ',' ';'", [](const std::string& all, const std::string& w) { return all + w + ';'; }>,
    rule<"first -> W", [](std::string_view w) { return '<' + std::string(w); }>,
    rule<"second -> W", [](std::string_view w) { return '>' + std::string(w); }>> {};
// clang-format on

template <class Errors>
std::string headlines(const Errors& errors) {
  std::string out;
  for (const error& problem : errors) out += to_string(problem);
  return out;
}
template <class G, class... Context>
std::string pushed(std::string_view text, std::size_t size, Context&... context) {
  push_parser<G, Context...> parser(context...);
  for (std::size_t at = 0; at < text.size(); at += size) parser.feed(text.substr(at, size));
  return transcript(parser.finish());
}

} // namespace

TEST_CASE("a message gives the remedy") {
  const auto says = [](std::string_view text) { return headlines(parse<mending>(text).errors()); };
  CHECK(says("1 + 2) * 3;") == "1:6: error: unexpected ')'; delete ')'\n");
  CHECK(says("1 2;") == "1:3: error: unexpected N; insert ';', or insert '+', or insert '*'\n");
  CHECK(says("(1 + 2 end; 3;") == "1:8: error: unexpected 'end'; replace 'end' with ')'\n");
  CHECK(says("1 @$@ + 2;") == "1:3: error: unexpected character; delete it\n");
  CHECK(says("(1 2; 3;").find("insert '+' and, 1 token later, insert ')'") != std::string::npos);

  const std::string_view text = "do 1;\n (2 * (3); 4;";
  const auto parsed = parse<mending>(text);
  REQUIRE(parsed.errors().size() == 2);
  CHECK(to_string(parsed.errors()[0], text) == "2:10: error: unexpected ';'; insert ')'\n"
                                               "   (2 * (3); 4;\n"
                                               "           ^\n"
                                               "2:2: note: opened here\n"
                                               "   (2 * (3); 4;\n"
                                               "   ^\n");
  CHECK(parsed.errors()[0].repairs()[0][0].where == span{15, 15});
  CHECK(parsed.errors()[0].expected().contains("'*'"));
  CHECK(parsed.errors()[1].opener() == 0U);
  CHECK(parsed.recovered() == 11);
}

TEST_CASE("a wrong token ends no rule that its repair would extend") {
  CHECK(parse<mending>("1 + 2) * 3;").recovered() == 7);
  CHECK(sketch(concrete_tree<sums>("1+2)*3;").root()) ==
        "list(list() e(e(N:1) '+' e(e(N:2) error(')') '*' e(N:3))) ';')");
}

TEST_CASE("a stray closer does not end the outermost block") {
  // clang-format off
  using nested = grammar<repair, rule<"program -> block">, type<"item", void>,
      rule<"block -> items", [](int count) { return -count; }>,
      rule<"items ->", [] { return 0; }>, rule<"items -> items item", [](int count) { return count + 1; }>,
      rule<"item -> 'x' | '{' block '}'">>;
  // clang-format on
  CHECK(parse<nested>("x}xxxx").recovered() == -6); // It inserts '{'.
}

TEST_CASE("rules without an action are undone") {
  // clang-format off
  using layers = grammar<repair, token<"N", "[0-9]", as<int>>, rule<"all -> sum">,
      rule<"sum -> sum '+' term", [](int a, int b) { return a + b; }>, rule<"sum -> term">,
      rule<"term -> term '*' factor", [](int a, int b) { return a * b; }>, rule<"term -> factor">,
      rule<"factor -> N | '(' all ')' | '[' all ']'">, rule<"factor -> '[' error ']'", [] { return 100; }>>;
  // clang-format on
  CHECK(parse<layers>("2)*3+4+5").recovered() == 15);
  // Those before an error that has its own rule stay as they are.
  CHECK(parse<layers>("[2)]+(3+)+4+5").recovered() == 112);
}

TEST_CASE("an inserted token has the value T(), unless it may not be inserted") {
  CHECK(parse<mending>("5 * (); 1; 2;").recovered() == 3);
  using careful = grammar<sums, repair, never_insert<"N", "'*'">>;
  CHECK(headlines(concrete_tree<careful>("1 2; 3; 4 + * 5;").errors()) ==
        "1:3: error: unexpected N; insert ';', or insert '+', or delete N\n"
        "1:13: error: unexpected '*'; delete '*'\n");
}

TEST_CASE("error rules come first") {
  using both = grammar<sums, repair, rule<"e -> '[' e ']'">, rule<"e -> '[' error ']'", [] { return 100; }>>;
  const auto parsed = parse<both>("1 + 2); [3 4 5]; (6; 7;");
  CHECK(parsed.recovered() == 116);
  REQUIRE(parsed.errors().size() == 3);
  CHECK(parsed.errors()[1].repairs().empty());
  CHECK_FALSE(parsed.errors()[2].repairs().empty());
}

TEST_CASE("past the search's bound, input is dropped and what is open is closed") {
  const std::string junk = "1; (2 " + copies_of("end ", 600) + "+ 3); 4;";
  CHECK(parse<mending>(junk).recovered() == 10);
  const std::string open = copies_of("do ", 300) + "(((1 + ";
  const auto parsed = parse<mending>(open);
  CHECK(parsed.recovered() == 1);
  CHECK((parsed.errors().size() == 1 && parsed.errors()[0].repairs().empty()));
}

using last_word = grammar<mending, start<"all">, rule<"all -> list | list 'stop' ~(e % ',')">>;

TEST_CASE("a run of errors ends by giving up what caused it") {
  const std::string text = "1; stop " + copies_of("2, ", 20) + "2;" + copies_of(" 1 + 2;", 100);
  const auto parsed = parse<last_word>(text);
  CHECK(parsed.error_count() == 3);
  CHECK(parsed.errors().back().repairs().empty());
  CHECK(parsed.recovered() > 250);
  CHECK(pushed<last_word>(text, 7) == transcript(parsed));
  const auto tree = concrete_tree<last_word>(text);
  CHECK(fault_in(tree, text) == "");
  CHECK(tree.error_count() == 3);
  CHECK(tree.node_at(4)->parent()->is_error());
}

TEST_CASE("a tree is also repaired before the place where its error is noticed") {
  const auto tree = concrete_tree<last_word>("1; stop (2); 3; 4; 5;");
  CHECK(headlines(tree.errors()) == "1:12: error: unexpected ';'; 4 tokens earlier, delete 'stop'\n");
  CHECK(tree.errors()[0].repairs()[0][0].where == span{3, 7});
  CHECK(tree.node_at(4)->parent()->is_error());
  CHECK(headlines(concrete_tree<last_word>("1; stop do 3; end 4; 5;").errors()) ==
        "1:9: error: unexpected 'do'; 1 token earlier, delete 'stop'\n");
}

TEST_CASE("errors past the limit are counted, and still repaired") {
  const auto parsed = parse<mending>(copies_of("1 + 2); 3;\n", 100));
  CHECK((parsed.errors().size() == 20 && parsed.error_count() == 100 && parsed.recovered() == 600));
}

TEST_CASE("a text that is too deep still has a tree") {
  const std::string text = "1; " + copies_of("(", 100) + "2";
  const auto tree = concrete_tree<grammar<sums, fixed_stack<50>>>(text);
  CHECK(fault_in(tree, text) == "");
  CHECK((tree.root().is_error() && tree.errors().at(0).kind() == error_kind::too_deep));
}

TEST_CASE("a node has its parent, its children by symbol, and the node at an offset") {
  const auto tree = concrete_tree<sums>(std::string("# a\n1 + # b\n2; "));
  CHECK(sketch(tree.root()) == "list(NOTE:# a list() e(e(N:1) '+' NOTE:# b e(N:2)) ';')");
  const concrete_node sum = tree.root().child("e").value();
  CHECK((sum.text() == "1 + # b\n2" && sum.children("e").size() == 2 && !sum.child("N")));
  CHECK((tree.node_at(9)->is_trivia() && tree.node_at(9)->parent() == sum && !tree.root().parent()));
  CHECK((!sum.node_at(0) && !tree.node_at(15)));
}

TEST_CASE("text, chunks and tokens get the same repairs") {
  const std::vector<std::string> samples = {"1 + (2 * 3);\ndo # note\n (4); 55 * 6; end 7;"};
  std::size_t size = 0;
  for (const std::string& text :
       mutations(samples, {"(", ")", ";", " do ", " end ", "+", "8", "@", "#"}, 120)) {
    CAPTURE(text);
    const std::string whole = transcript(parse<mending>(text));
    CHECK(pushed<mending>(text, 1 + size++ % 7) == whole);
    CHECK(transcript(parse_tokens<mending>(tokenize<mending>(text))) == whole);
    push_parser<mending> parser;
    const auto tokens = tokenize<mending>(text);
    for (const auto& token : tokens) parser.feed(token);
    CHECK(parser.finish().recovered() == parse<mending>(text).recovered());

    const auto tree = concrete_tree<sums>(text);
    CHECK(fault_in(tree, text) == "");
    CHECK(sketch(concrete_tree<sums>(tokens, text).root()) == sketch(tree.root()));
    const std::vector<std::string> chunks = {text.substr(0, 5), "", text.substr(5)};
    CHECK(sketch(concrete_tree<sums>(chunks).root()) == sketch(tree.root()));
  }
  const std::string long_text = copies_of("1 + 2); (3; @" + copies_of(" 4 * 5;", 700), 6);
  CHECK(pushed<mending>(long_text, 100) == transcript(parse<mending>(long_text)));
  CHECK(parse_tokens<mending>(tokenize<mending>(long_text)).recovered() == 6 * (6 + 700 * 20));
}

TEST_CASE("a tree of tokens spells its text, though their spans overlap, go back or lie outside it") {
  const std::string text = "1 + (2 * 3); do 4; end 5 6; (7;";
  std::mt19937 engine(1);
  for (int round = 0; round != 200; ++round) {
    std::vector<lexeme<>> tokens;
    for (lexeme<> token : tokenize<sums>(text)) {
      const std::size_t begin = engine() % (text.size() + 9);
      if (engine() % 6 == 0) token.where = {begin, begin + engine() % 9};
      tokens.push_back(token);
    }
    CHECK(fault_in(concrete_tree<sums>(tokens, text), text) == "");
  }
}

TEST_CASE("edits reach the lexer's modes, brackets and blocks") {
  const auto says = [](std::string_view text) {
    return headlines(concrete_tree<mending_blocks>(text).errors());
  };
  CHECK(says("when a:\n  f(1 # open\n  if b\nc\n") == "3:3: error: unexpected 'if'; insert ')'\n");
  CHECK(says("a\n  b\n  c\nd\n") == "2:3: error: unexpected INDENT; delete INDENT\n");
  CHECK(says("when a:\nb\nc\n") == "2:1: error: unexpected NAME; insert INDENT\n");
  CHECK(says("\"a ${ b") ==
        "1:4: error: the input ends inside the mode that was opened by this token; insert '}' '\"'\n");
  CHECK(says("when /* a b c d */ 1 2:\n b\n").find("insert '\"'") == std::string::npos);
  for (int depth = 1; depth < 20; ++depth) { // A closer is deleted at every size of the stack of modes.
    const std::string text = copies_of("\"${", depth) + "f(a } b c d)" + copies_of("}\"", depth) + '\n';
    CHECK(says(text).ends_with("unexpected '}'; insert ')', or delete '}'\n"));
  }
  int heard = 0;
  CHECK(parse<mending_blocks>("f(1 %once\nif b\n", heard).error_count() == 1);
  CHECK(heard == 1);

  std::size_t size = 0;
  for (const std::string& text : mutations(block_samples, block_pieces, 60)) {
    CAPTURE(text);
    const auto tree = concrete_tree<mending_blocks>(text);
    CHECK(fault_in(tree, text) == "");
    CHECK(tree.errors().empty() == accepts<mending_blocks>(text));
    CHECK(pushed<mending_blocks>(text, 1 + size++ % 5, heard) ==
          transcript(parse<mending_blocks>(text, heard)));
  }
}

TEST_CASE("a push parser expects what may follow its text, though a repair still waits") {
  push_parser<mending> parser;
  const auto after = [&](const std::string& text) {
    parser.reset();
    parser.feed(text);
    return joined_names(parser.expected());
  };
  for (const std::string mistake : {"1 + ; 2; ", "1 2; ) 3 * * 4; 5; ", "@ 1; ", "(1; 2; 3; "})
    for (const std::string rest : {"", "do (1", "do 1 + ", "do 1; en", "do 1; end"}) {
      CAPTURE(mistake + rest);
      CHECK(after(mistake + rest) == after(rest));
    }
  CHECK(after("1 + ; " + copies_of("2; ", 6000) + "3 3; 4; (") == "N '(' ");
  CHECK(parser.status() == push_status::wrong);

  parser.reset();
  for (const int each : {kind<mending, "')'">, kind<mending, "'do'">, kind<mending, "'('">})
    parser.feed(lexeme<>{each, ""});
  CHECK(joined_names(parser.expected()) == "N '(' ");
  CHECK(parser.finish().error_count() >= 1);
}

TEST_CASE("to ask what is expected changes nothing, and runs no function of the grammar") {
  int heard = 0;
  push_parser<mending_blocks, int> parser(heard);
  parser.feed("f(1 2:) %once\nwhen a:\n  b %twice\n  if ");
  const int heard_before = heard;
  CHECK(joined_names(parser.expected()) == "NAME ");
  CHECK(heard == heard_before);

  for (const std::string& text : mutations(block_samples, block_pieces, 3)) {
    CAPTURE(text);
    parser.reset();
    for (std::size_t at = 0; at < text.size(); at += 7) {
      parser.feed(text.substr(at, 7));
      static_cast<void>(parser.expected());
    }
    CHECK(transcript(parser.finish()) == transcript(parse<mending_blocks>(text, heard)));
  }
}

TEST_CASE("tokens that wait keep their own text and their move-only values") {
  using given = lexeme<std::variant<std::string, owned>>;
  push_parser<pairs> parser;
  int number = 0;
  for (const char c : std::string_view("a,1b;c,,2d,;e,3")) {
    const bool is_digit = c >= '0' && c <= '9';
    given next{is_digit   ? kind<pairs, "P">
               : c == ',' ? kind<pairs, "','">
               : c == ';' ? kind<pairs, "';'">
                          : kind<pairs, "W">,
               std::string(1, c)};
    if (is_digit) next.value = std::make_unique<int>(++number);
    parser.feed(std::move(next));
  }
  CHECK(joined_names(parser.expected()) == "W end of input ");
  CHECK(parser.finish().recovered() == "<a1>b;<c2>d;<e3");
}

TEST_CASE("an action may still change the token that follows its rule") {
  // clang-format off
  using types = grammar<repair, token<"NAME", "[a-z]">, skip<" ">, type<"item", void>,
      refine<"TYPE", "NAME", [](std::string& known, std::string_view name) { return known == name; }>,
      rule<"list -> item+">, rule<"item -> TYPE NAME">,
      rule<"item -> 'type' NAME | 'type' NAME '!'", [](std::string& known, std::string_view name) { known = name; }>>;
  // clang-format on
  CHECK(parse<types>("type t t x", std::string()).has_value());
  CHECK(parse<types>("type t u x", std::string()).error_count() == 1);
}

TEST_CASE("if an action undoes a repair by changing the token after it, that token is dropped") {
  // clang-format off
  using types = grammar<repair, token<"NAME", "[a-z]">, skip<" ">, type<"item", void>,
      refine<"TYPE", "NAME", [](std::string& known, std::string_view name) { return known == name; }>,
      rule<"list -> item+">, rule<"item -> NAME ';' | 'new' TYPE ';'">,
      rule<"item -> 'type' NAME ';'", [](std::string& known, std::string_view name) { known = name; }>>;
  // clang-format on
  const auto parsed = parse<types>("type t t; x; y;", std::string());
  CHECK(headlines(parsed.errors()) ==
        "1:8: error: unexpected NAME; insert ';', or delete NAME\n"
        "1:8: error: unexpected TYPE; expected NAME, 'new', 'type' or end of input\n");
}

TEST_CASE("in a constant expression") {
  static_assert(parse<mending>("(1 + 2;").recovered() == 3);
  static_assert([] { return concrete_tree<sums>("1 +;").error_count(); }() == 1);
}
