// Which repair is made, where several would do or the budget is short.
#include <doctest/doctest.h>

#include <lrk/runtime.hpp>

#include "support/copies.hpp"
#include "tree/tree_checks.hpp"

namespace {

using namespace lrk::testing;

lrk::runtime_parser parser_of(std::string_view rules) {
  return *lrk::read_grammar("%token N /[a-z0-9]+/\n%skip /[ \\n]+/\n" + std::string(rules))->parser();
}

} // namespace

TEST_CASE("to delete a token is better than to invent a value") {
  const auto tree = parser_of("list -> (N ';')*").concrete_tree("1; ; 2; 3;");
  CHECK(to_string(tree.errors().at(0)) == "1:4: error: unexpected ';'; delete ';', or insert N\n");
}

TEST_CASE("an opener is still found after an edit before it has moved it on the stack") {
  const lrk::runtime_parser parser = parser_of("s -> 'let' N '(' N ')' '=' N | N '(' N % ',' ')' ';'");
  const auto tree = parser.concrete_tree("let f (a" + copies_of(", b", 200) + ";");
  REQUIRE(tree.errors().size() == 2);
  CHECK(to_string(tree.errors()[0]).ends_with("delete 'let'\n"));
  CHECK(tree.errors()[1].opener() == 6);
}

TEST_CASE("a run of errors does not give up a token that has changed the lexer's mode") {
  const std::string rules = "all -> list | list '!' e % ','\nlist -> (e ';')*\ne -> N % '+'\n";
  const std::string text = "1 + 1; ! " + copies_of("2 + 2, ", 30) + "2;" + copies_of(" 1 + 2 + 3;", 100);
  const auto gives_up_the_mark = [&](const std::string& more) {
    const auto tree = parser_of(rules + more).concrete_tree(text);
    CHECK(fault_in(tree, text) == "");
    return tree.node_at(text.find('!'))->parent()->is_error();
  };
  CHECK(gives_up_the_mark(""));
  CHECK_FALSE(
      gives_up_the_mark("%push_mode '!' rest\n%mode rest\n%uses main\n%pop_mode '.'\n%mode main\nall -> '.'"));
}

TEST_CASE(
    "where nothing in view lets the parse go on, all of that is dropped, and the next token is tried afresh") {
  const std::string text = "1; " + copies_of("! ", 700) + "2; 3;";
  const auto tree = parser_of("all -> (N ';')* | '!'").concrete_tree(text);
  CHECK(fault_in(tree, text) == "");
  CHECK(tree.error_count() == 3);
  CHECK(tree.root().children("N").size() == 3);
}

TEST_CASE("where the search gives up, what is open is closed if the parse then goes on") {
  const std::string text = copies_of("( ", 14) + "1; 2; 3; 4;";
  const auto tree = parser_of("list -> (e ';')*\ne -> t % ('+' | '-' | '*')\nt -> N | '(' e ')' | '[' e ']'")
                        .concrete_tree(text);
  CHECK(tree.error_count() == 1);
  CHECK(tree.errors().at(0).repairs().empty());
  CHECK(tree.root().children("e").size() == 4);
}

TEST_CASE("if only a token that is never inserted could end the input, the root is an error") {
  const auto tree = parser_of("%never_insert ')'\ne -> N | '(' e ')'").concrete_tree("(((1");
  CHECK(fault_in(tree, "(((1") == "");
  CHECK((tree.root().is_error() && tree.error_count() == 1));
}

TEST_CASE("nonsense uses up the credit of the searches, and sound text restores it") {
  const lrk::runtime_parser parser = parser_of(
      "%max_errors 100000\nall -> list | '!'\nlist -> (e ';')*\ne -> t % ('+' | '-' | '*' | '/')\nt -> N | '(' e ')' | '[' e ']'");
  const std::string nonsense = copies_of("1; 1;" + copies_of("!", 40), 40);
  const std::string three_open = "1; 1; 1; 1; [([(1; 1; 1;";
  const auto is_searched_after = [&](const std::string& before) {
    return !parser.concrete_tree(before + three_open).errors().back().repairs().empty();
  };
  CHECK(is_searched_after(""));
  CHECK_FALSE(is_searched_after(nonsense));
  CHECK(is_searched_after(nonsense + copies_of("1 + 1; ", 3000)));
}
