// Repairs of text as people leave it while typing, with each kind of lexer and under GLR.
#include <doctest/doctest.h>

#include <lrk/glr.hpp>
#include <lrk/push.hpp>
#include <lrk/runtime.hpp>

#include "stream/transcript.hpp"
#include "support/copies.hpp"
#include "support/seed_count.hpp"
#include "tree/tree_checks.hpp"

namespace {

using namespace lrk::testing;

/// Functions may nest, so that a missing brace is noticed only at the end of the text.
const std::string rules = R"(
  all -> statement*
  statement -> 'fn' N '(' ')' block | 'if' e block | N '=' e ';' | N '(' e? ')' ';'
  block -> '{' statement* '}'
  e -> term % '+'
  term -> N | S | N '(' e? ')' | N '[' e ']' | '(' e ')' | '{' '{' (e ',')* '}' '}'
)";
const std::string tokens = "%token N /[a-z]+/\n%token S /\"[^\"\\r\\n]*\"/\n%skip /\\s+/\n";
const std::string modes = "%push_mode '{' main\n%pop_mode '}'\n";
/// It needs any number of tokens to tell `first` from `second`.
const std::string forks =
    "%method glr\nstatement -> first N* ';' | second N* '?' ';'\nfirst -> '*'\nsecond -> '*'\n";

lrk::runtime_parser parser_of(const std::string& text) { return *lrk::read_grammar(text)->parser(); }

/// The text with the edits of each error's first repair.
std::string mended(const lrk::runtime_parser& parser, std::string text) {
  const auto tree = parser.concrete_tree(std::string(text));
  CHECK(fault_in(tree, text) == "");
  for (std::size_t i = tree.errors().size(); i-- != 0;) {
    const std::vector<lrk::edit> edits = tree.errors()[i].repairs().at(0);
    for (std::size_t k = edits.size(); k-- != 0;) {
      const std::string_view name = edits[k].token;
      const std::string_view spelled = name.starts_with('\'') ? name.substr(1, name.size() - 2) : " x";
      text.replace(edits[k].where.begin, edits[k].where.size(),
                   edits[k].kind == lrk::edit_kind::insert ? spelled : "");
    }
  }
  return text;
}

const std::string later_functions = copies_of("fn g() {\n  if a {\n    b = c;\n  }\n}\n", 40);

struct forked_sums
    : lrk::grammar<lrk::method<lrk::glr>, lrk::repair, lrk::token<"S", "\"[^\"\n]*\"">, lrk::skip<"[ \n]+">,
                   lrk::rule<"all -> %empty", lrk::always<0>>,
                   lrk::rule<"all -> all item", [](int sum, int item) { return 3 * sum % 1000 + item; }>,
                   lrk::rule<"item -> one ~('x' | ~S)* ';' | two ~('x' | ~S)* '?' ';' | '(' all ')'">,
                   lrk::rule<"one -> '*'", lrk::always<1>>, lrk::rule<"two -> '*'", lrk::always<2>>> {};

static_assert(lrk::parse<forked_sums>("* x x ? * ;").recovered() == 7);

} // namespace

TEST_CASE("what is left open is closed where the indentation shows, however far back") {
  const std::string grammar = rules + tokens;
  const auto among_others = [](const std::string& text) { return "a = b;\n" + text + later_functions; };
  for (const std::string& more : {std::string(), modes, forks}) {
    const lrk::runtime_parser parser = parser_of(grammar + more);
    const auto check = [&](const std::string& typed, const std::string& meant) {
      CHECK(mended(parser, among_others(typed)) == among_others(meant));
    };
    check("fn f() {\n  if a {\n    b = c;\n  d = e;\n}\n", "fn f() {\n  if a {\n    b = c;}\n  d = e;\n}\n");
    check("fn f() {\n  if a {\n  d = e;\n}\n", "fn f() {\n  if a {}\n  d = e;\n}\n");
    check("fn f() {\n  if a {\n    b = c(d[e\n\n", "fn f() {\n  if a {\n    b = c(d[e]);}}\n\n");
    check("fn f() {\n  a = = b;\n  if a {\n    b = c;\n", "fn f() {\n  a =  b;\n  if a {\n    b = c;}}\n");
  }
}

TEST_CASE("several mistakes in one text are each mended at their own place") {
  const lrk::runtime_parser parser = parser_of(rules + tokens);
  const std::string open = "fn f() {\n  a = b;\n", closed = "fn f() {\n  a = b;}\n",
                    whole = "fn g() {\n  a = b;\n}\n";
  CHECK(mended(parser, copies_of(open + whole, 4)) == copies_of(closed + whole, 4));
  CHECK(mended(parser, open + whole + "fn h() {\n  a = b\n}\n") == closed + whole + "fn h() {\n  a = b;\n}\n");
  CHECK(mended(parser, copies_of("fn f() {\n  g(\"a);\n}\n", 2)) ==
        copies_of("fn f() {\n  g(\"a);\");\n}\n", 2));
  const lrk::runtime_parser flat = parser_of(tokens + "all -> ('fn' N '(' ')' '{' (N '=' N ';')* '}')*");
  CHECK(mended(flat, copies_of(open + copies_of(whole, 12), 4)) == copies_of(closed + copies_of(whole, 12), 4));
  const std::string sloppy = "fn f() {\n  a = b;\nc = d;\n  e = f\n}\n";
  CHECK(parser.concrete_tree(sloppy).error_count() == 1);
}

TEST_CASE("a line that ends one body and opens another is no sign of a missing closer") {
  const lrk::runtime_parser parser = parser_of(rules + tokens + "statement -> 'if' e block 'else' block\n");
  const auto around = [](const std::string& line) {
    return "if a {\n  if b {\n    c = d;\n  } else {\n    " + line + "\n  }\n} else {\n  g = h;\n}\n";
  };
  CHECK(mended(parser, around("e = = f;")) == around("e =  f;"));
}

TEST_CASE("an inserted quote does not turn the later strings inside out") {
  const lrk::runtime_parser parser = parser_of(
      "%token N /[a-z]+/\n%skip /\\s+/\n%push_mode '\"' text\nall -> (N '[' '\"' TEXT '\"' ']' ';' | N ';')*\n"
      "%mode text\n%token TEXT /[^\"]+/\n%pop_mode '\"'\n%may_end\n%mode main\nall -> N '[' '\"' TEXT");
  const auto tree = parser.concrete_tree("a[\nb;\nc;\nd;\n");
  CHECK(tree.root().children("N").size() >= 3);
}

TEST_CASE("the note of a repair that goes back points at its opener") {
  const std::string text = "fn f() {\n  if a {\n    b = c;\n  d = e;\n}\n" + later_functions;
  CHECK(parser_of(rules + tokens).concrete_tree(text).errors().at(0).opener() == text.find("{\n    b"));
}

TEST_CASE("whole lines keep their tokens after a half-typed one") {
  const lrk::runtime_parser parser = parser_of(rules + tokens);
  CHECK(mended(parser, "a = f(\nif (b) {\n  c = d;\n}\n") == "a = f();\nif (b) {\n  c = d;\n}\n");
  CHECK(mended(parser, "if f(g(a[\n  b = c;\n}\n" + later_functions) ==
        "if f(g(a[ x])){\n  b = c;\n}\n" + later_functions);
  CHECK(mended(parser, "a = b + ;\nf(c);\n") == "a = b + x ;\nf(c);\n");
}

TEST_CASE("an inserted token brings its terminator, and an item of a list gets its separator") {
  const lrk::runtime_parser parser = parser_of(rules + tokens + "%terminator ';' N ')' ']'\n");
  CHECK(mended(parser, "a = f(g(b[\nfn g() {\n}\n") == "a = f(g(b[ x]))\nfn g() {\n}\n");
  CHECK(mended(parser, "a = {{\n  f(g(h(\n  b,\n  c,\n}};\nd = e\n") ==
        "a = {{\n  f(g(h())),\n  b,\n  c,\n}};\nd = e\n");
}

TEST_CASE("a string is closed where its line ends, also if strings may span lines") {
  const std::string grammar = rules + "%token N /[a-z]+/\n%skip /\\s+/\n%token S ";
  for (const std::string pattern : {R"(/"[^"\n]*"/)", R"(/"[^"]*"/)"}) {
    const lrk::runtime_parser parser = parser_of(grammar + pattern);
    CHECK(mended(parser, "a = \"one;\r\nf(a);\r\n") == "a = \"one;\";\r\nf(a);\r\n");
    const std::string rest = copies_of("g(\"two\");\n", 9);
    CHECK(mended(parser, "f(\"one);\n" + rest) == "f(\"one);\");\n" + rest);
    CHECK(parser.concrete_tree("a = \"one").node_at(5)->symbol() == "S");
  }
}

TEST_CASE("a wrong closer is replaced, and a dearer repair wins if the cheapest meets another error") {
  const lrk::runtime_parser parser = parser_of(rules + tokens);
  CHECK(mended(parser, "a = b[c) + d;") == "a = b[c] + d;");
  const lrk::runtime_parser pairs = parser_of("%skip / /\ns -> 'a' 'b' 'x'* '.' | 'a' 'c' 'd' 'x'* '!'");
  CHECK(mended(pairs, "a" + copies_of(" x", 30) + "!") == "acd" + copies_of(" x", 30) + "!");
}

TEST_CASE("a token that changes the mode is edited before the error like any other") {
  const lrk::runtime_parser parser = parser_of(rules + tokens + modes);
  CHECK(mended(parser, "fn f() { a = b; } c = d; e = f; } g = h;").size() == 39);
  const lrk::runtime_parser lists = parser_of(tokens + modes + "s -> N '{' N* '}' '!' | N N* '.'");
  CHECK(mended(lists, "a b c d } !") == "a{ b c d } !");
  CHECK(mended(lists, "a { b c d .") == "a  b c d .");
}

TEST_CASE("a lower budget leaves a long search to the fallback") {
  const std::string text = "a = b(c[(d; e = f; g = h;";
  CHECK_FALSE(parser_of(rules + tokens).concrete_tree(text).errors().at(0).repairs().empty());
  const auto tree = parser_of(rules + tokens + "%max_repair_moves 200").concrete_tree(text);
  CHECK((tree.errors().at(0).repairs().empty() && !tree.root().is_error()));
}

TEST_CASE("any damage leaves a lossless tree whose tokens are a sentence, with modes, terminators and forks") {
  const lrk::runtime_parser judge = parser_of(rules + tokens + forks);
  const std::vector<std::string> texts = mutations(
      {"fn f() {\n  if a + \"s\" {\n    b = c(d[e]);\n  }\n  g(h);\n}\nfn k() {\n  l = {{\n    m,\n  }};\n}\n",
       "* a b ?;\nif c {\n  * d e;\n}\n"},
      {"{", "}", "(", "]", "\"", "\n", "\n  if a {", ";", "*", "@", "fn "}, static_cast<int>(seed_count(20)));
  const std::string grammar = rules + tokens;
  for (const std::string& more : {modes, modes + "%terminator ';' N ')' S\n", std::string("%terminator ';'\n"),
                                  forks + modes + "%terminator ';' ')'\n"}) {
    const lrk::runtime_parser parser = parser_of(grammar + more);
    for (const std::string& text : texts) {
      CAPTURE(more);
      CAPTURE(text);
      const auto tree = parser.concrete_tree(text);
      REQUIRE(fault_in(tree, text) == "");
      REQUIRE(tree.errors().empty() == parser.accepts(text));
      std::string spelled;
      for (const lrk::concrete_node leaf : tree.leaves()) {
        bool is_deleted = false;
        for (auto above = leaf.parent(); above; above = above->parent())
          is_deleted = is_deleted || above->is_error();
        const std::string_view name = leaf.symbol();
        if (leaf.is_token() && !is_deleted)
          spelled.append(name == "N"   ? "n"
                         : name == "S" ? "\"\""
                                       : name.substr(1, name.size() - 2))
              .append(" ");
      }
      REQUIRE((!tree.root().is_error() && judge.accepts(spelled)));
    }
  }
}

TEST_CASE("under GLR a push parser expects what may follow, after an error inside a fork") {
  lrk::push_parser<forked_sums> pushed;
  pushed.feed("* x ) x ? ; ( * x ");
  CHECK(joined_names(pushed.expected()) == "S 'x' ';' '?' ");
}

TEST_CASE("under GLR a repair may keep any reading, and pushed text gets the same") {
  for (const std::string& text :
       mutations({"* x \"s\" ?; (* x x;\n* ?;) * ;"}, {"*", "?", ";", "(", ")", "\"", "@"}, 60)) {
    CAPTURE(text);
    const auto whole = lrk::parse<forked_sums>(text);
    REQUIRE(whole.recovered().has_value());
    lrk::push_parser<forked_sums> pushed;
    for (const char& c : text) pushed.feed({&c, 1});
    REQUIRE(transcript(pushed.finish()) == transcript(whole));
  }
}
