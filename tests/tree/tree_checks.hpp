// What holds of every concrete tree.
#pragma once

#include <string>

#include <lrk/tree.hpp>

namespace lrk::testing {

/// Empty if the tree is sound.
inline std::string fault_in(const concrete_syntax_tree& tree, std::string_view text) {
  std::string spelled;
  bool is_edited = tree.root().is_error();
  for (const concrete_node leaf : tree.leaves()) {
    if (leaf.span().begin != spelled.size()) return "a leaf is out of order";
    if (!leaf.text().empty() && tree.node_at(leaf.span().end - 1) != leaf)
      return "a leaf is not found by its offset";
    spelled += leaf.text();
    is_edited = is_edited || leaf.is_missing() || leaf.is_error() || leaf.parent()->is_error();
  }
  if (spelled != text || tree.root().text() != text) return "the leaves do not spell the input";
  if (is_edited && tree.errors().empty()) return "an edit has no error";
  std::size_t children = 0;
  for (const concrete_node node : tree.nodes()) {
    std::size_t reached = node.span().begin;
    std::optional<concrete_node> before;
    for (const concrete_node child : node.children()) {
      if (child.previous_sibling() != before || (before && before->next_sibling() != child))
        return "a sibling is wrong";
      if ((child.is_trivia() || child.is_error()) && !child.labels().empty()) return "an extra has a label";
      before = child;
      if (child.parent() != node || child.span().begin != reached) return "a child is out of place";
      reached = child.span().end;
      ++children;
    }
    if (node.children().empty()) continue;
    if (reached != node.span().end) return "the children end before their parent";
    if (node.parent() && (node.children()[0].is_trivia() || node.children().back().is_trivia()))
      return "trivia is at the edge of a node";
  }
  return children + 1 == tree.nodes().size() ? "" : "a node has no parent";
}

/// As `sum(N:1 '+' ?N)`, with `?` for a missing token, with labels, and without the trivia that have no name.
inline std::string sketch(concrete_node node) {
  std::string out;
  for (const std::string_view label : node.labels()) out.append(label).append("=");
  out.append(node.is_missing() ? "?" : "").append(node.symbol());
  if (node.rule() == 0 && node.children().empty())
    return node.symbol().starts_with('\'') || node.text().empty() ? out : out + ':' + std::string(node.text());
  out += '(';
  for (const concrete_node child : node.children())
    if (!child.symbol().empty()) out += (out.back() == '(' ? "" : " ") + sketch(child);
  return out + ')';
}

} // namespace lrk::testing
