// What the views of a parse's moves have in common, and the trivia of modes.
#include <doctest/doctest.h>

#include <lrk/runtime.hpp>

#include "tree/tree_checks.hpp"

using namespace lrk::testing;

TEST_CASE("a node of a parse tree has the members of a concrete one") {
  const auto parser = *lrk::read_grammar("%token N /[a-z]+/\n%skip / +/\ncall -> N '(' N? ')'")->parser();
  const lrk::syntax_tree tree = parser.parse_tree(" f ( xy ) ").value();
  const lrk::tree_node root = tree.root();
  CHECK_FALSE(root.parent().has_value());
  CHECK(root.child("N")->text() == "f");
  CHECK(root.children("')'").size() == 1);
  CHECK(root.node_at(6)->text() == "xy");
  CHECK(root.node_at(6)->parent()->symbol() == "N?");
  CHECK(root.node_at(6)->parent()->parent() == root);
  for (const std::size_t blank : {0, 2, 4, 7, 9, 10}) CHECK_FALSE(root.node_at(blank).has_value());
}

TEST_CASE("the gap after a token is scanned in the mode that it and the trivia so far have left") {
  const auto parser = *lrk::read_grammar(R"(
      s -> 'a' '[' 'a' ']' 'a'
      %trivia OUTER /#+/
      %trivia OPEN /\{/
      %uses 'a'
      %push_mode OPEN comment
      %push_mode '[' inner
      %mode inner
      %uses 'a'
      %trivia INNER /#+/
      %pop_mode ']'
      %mode comment
      %trivia WORDS /[^}]+/
      %trivia CLOSE /\}/
      %pop_mode CLOSE
  )")
                           ->parser();
  const std::string_view text = "a#{a#}#[#a#]#a";
  const auto tree = parser.concrete_tree(text);
  CHECK(fault_in(tree, text) == "");
  CHECK(sketch(tree.root()) ==
        "s('a' OUTER:# OPEN:{ WORDS:a# CLOSE:} OUTER:# '[' INNER:# 'a' INNER:# ']' OUTER:# 'a')");
}

TEST_CASE("empty rules at the start of a rule lie at its first token, after the trivia") {
  const auto parser =
      *lrk::read_grammar("%trivia NOTE /#+/\ns -> 'a' t\nt -> outer 'b'\nouter -> inner inner\ninner ->")
           ->parser();
  const lrk::concrete_syntax_tree tree = parser.concrete_tree("a##b");
  CHECK(fault_in(tree, "a##b") == "");
  CHECK(sketch(tree.root()) == "s('a' NOTE:## t(outer(inner() inner()) 'b'))");
  CHECK(tree.root().child("t")->child("outer")->children().back().span() == lrk::span{3, 3});
}

TEST_CASE("a trace that looks further ends before the token at which the error lies") {
  const auto parser =
      *lrk::read_grammar("%method lalr2\ns -> 'k' x 'a' 'b' | 'k' y 'a' 'c'\nx ->\ny ->")->parser();
  const lrk::parse_trace trace = parser.trace("kaa");
  CHECK(trace.error().offset() == 2);
  CHECK(trace.steps().back().remaining_input() == "aa");
}

TEST_CASE("a forest with a cycle numbers no tree") {
  const auto parser = *lrk::read_grammar("%method glr\ns -> s | 'a'")->parser();
  const lrk::syntax_forest forest = parser.parse_forest("a").value();
  CHECK(forest.has_cycle());
  CHECK_THROWS_AS(static_cast<void>(forest.tree(0)), lrk::inspection_error);
}

TEST_CASE("the empty tokens of indentation lengthen no node of a forest or a tree") {
  const auto parser = *lrk::read_grammar(R"(%method glr
      %indentation NL IN OUT
      %skip / +/
      s -> block 'z' NL
      block -> 'a'? 'b' NL IN 'c' NL OUT)")
                           ->parser();
  const std::string_view text = "b\n c\n\nz\n";
  const lrk::syntax_forest forest = parser.parse_forest(text).value();
  CHECK(forest.root().readings().at(0).children.at(0).text() == "b\n c\n");
  CHECK(parser.parse_tree(text)->root().child("block")->text() == "b\n c\n");
}
