// Trees as flat lists, and three ways to draw them. Nothing here recurses, so any depth is safe.
#pragma once

#include <algorithm>

#include <lrk/report/text_writer.hpp>

namespace lrk {

/// A tree is a list of these in preorder: a node's children are the next nodes that are one level deeper.
struct outline_node {
  std::string label;
  std::size_t depth = 0;
  int rule = -1; ///< The rule that gave the node its children, or -1 for a leaf.
};

namespace detail {

using outline = std::vector<outline_node>;

/// One node a line, with guides. Past `deepest` levels a number replaces the indentation, so that the text
/// stays linear in the size of the tree.
inline std::string draw_indented(const outline& tree) {
  constexpr std::size_t deepest = 64;
  std::vector<bool> has_sibling(tree.size());
  std::vector<bool> seen; // By depth, going backwards: whether the current parent has a later child.
  for (std::size_t i = tree.size(); i-- > 0;) {
    seen.resize(tree[i].depth + 1);
    has_sibling[i] = seen.back();
    seen.back() = true;
  }
  text_writer out;
  std::vector<bool> continues(deepest + 1);
  for (std::size_t i = 0; i < tree.size(); ++i) {
    const std::size_t depth = tree[i].depth;
    if (depth > deepest) {
      out << "[depth " << depth << "] ";
    } else if (depth > 0) {
      for (std::size_t level = 1; level < depth; ++level) out << (continues[level] ? "│ " : "  ");
      out << (has_sibling[i] ? "├ " : "└ ");
      continues[depth] = has_sibling[i];
    }
    out << tree[i].label << '\n';
  }
  return out.text;
}

/// One level a line, each right-hand side beginning under the symbol that it replaces.
inline std::string draw_layered(const outline& tree, std::string_view indent) {
  std::vector<std::string> lines;
  std::vector<std::size_t> widths;
  std::size_t column = 0;
  for (std::size_t i = 0; i < tree.size(); ++i) {
    const std::size_t depth = tree[i].depth;
    if (depth == lines.size()) {
      lines.emplace_back(indent);
      widths.push_back(0);
    }
    const bool first_child = i > 0 && tree[i - 1].depth < depth;
    if (i > 0 && !first_child)
      column = 1 + *std::max_element(widths.begin() + static_cast<std::ptrdiff_t>(depth), widths.end());
    lines[depth].append(column - widths[depth], ' ') += (first_child ? "└ " : "") + tree[i].label;
    column += first_child ? 2 : 0;
    widths[depth] = column + width_of(tree[i].label);
  }
  return lines.empty() ? "" : join_words(lines, "\n") + '\n';
}

inline constexpr const char* tree_style =
    "  ordering=out;\n  node [fontname=\"monospace\", shape=plaintext];\n  edge [arrowhead=none];\n";

inline void write_dot_node(text_writer& out, const std::string& name, const std::string& label, bool is_leaf) {
  out << "  " << name << " [label=\"" << dot_escaped(clipped(label, 200)) << '"'
      << (is_leaf ? ", shape=box, style=rounded];\n" : "];\n");
}

inline std::string draw_dot(const outline& tree) {
  text_writer out;
  out << "digraph tree {\n" << tree_style;
  std::vector<std::size_t> ancestors;
  for (std::size_t i = 0; i < tree.size(); ++i) {
    write_dot_node(out, 'n' + std::to_string(i), tree[i].label, tree[i].rule < 0);
    ancestors.resize(tree[i].depth);
    if (!ancestors.empty()) out << "  n" << ancestors.back() << " -> n" << i << ";\n";
    ancestors.push_back(i);
  }
  return (out << "}\n").text;
}

} // namespace detail
} // namespace lrk
