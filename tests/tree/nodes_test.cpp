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
