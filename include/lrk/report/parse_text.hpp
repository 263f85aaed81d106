// A parse as text: its tree, its derivation and its trace. Each is linear in the size of the parse.
#pragma once

#include <lrk/report/outline.hpp>
#include <lrk/report/subject.hpp>
#include <lrk/tree/concrete_tree.hpp>
#include <lrk/tree/node.hpp>
#include <lrk/tree/syntax_tree.hpp>
#include <lrk/tree/trace.hpp>

namespace lrk::detail {

/// A token is shown with its text, unless it is a literal that says the same.
inline std::string leaf_label(std::string_view symbol, std::string_view spelled) {
  const std::string label = printable(symbol), text = printable(spelled);
  return label == '\'' + text + '\'' || label == text ? label : label + " \"" + text + '"';
}

inline outline_node outline_node_of(tree_node node, std::size_t depth) {
  return {node.is_token() ? leaf_label(node.symbol(), node.text()) : printable(node.symbol()), depth,
          node.is_token() ? -1 : node.rule()};
}
inline outline_node outline_node_of(concrete_node node, std::size_t depth) {
  std::string lead;
  for (const std::string_view label : node.labels()) lead.append(label).append("=");
  if (node.is_missing()) return {lead + "missing " + printable(node.symbol()), depth};
  if (node.children().empty() && (node.is_token() || !node.text().empty()))
    return {lead + leaf_label(node.symbol(), node.text()), depth};
  return {lead + printable(node.symbol()) + (node.is_error() && !node.parent() ? " (unfinished)" : ""), depth,
          node.rule()};
}

/// Calls `on_line` with the node of each line, in order.
template <class Tree, class OnLine>
outline outline_of(const Tree& tree, const OnLine& on_line) {
  outline nodes;
  std::vector<std::pair<decltype(tree.root()), std::size_t>> pending{{tree.root(), 0}};
  while (!pending.empty()) {
    const auto [node, depth] = pending.back();
    pending.pop_back();
    if (!node.symbol().empty()) {
      nodes.push_back(outline_node_of(node, depth));
      on_line(node);
    }
    const auto children = node.children();
    for (std::size_t i = children.size(); i-- > 0;) pending.emplace_back(children[i], depth + 1);
  }
  return nodes;
}
template <class Tree>
outline outline_of(const Tree& tree) {
  return detail::outline_of(tree, [](const auto&) {});
}

inline std::string write_derivation(const syntax_tree& tree) {
  constexpr std::size_t reach = 40; // The symbols shown on each side of the point of expansion.
  std::vector<tree_node> left{tree.root()};
  std::vector<std::string_view> right; // The finished end of the sentence, backwards.
  text_writer out;
  out << "   " << printable(tree.root().symbol()) << '\n';
  for (;;) {
    for (; !left.empty() && left.back().is_token(); left.pop_back()) right.push_back(left.back().symbol());
    if (left.empty()) return out.text;
    const tree_node expanded = left.back();
    left.pop_back();
    for (const tree_node child : expanded.children()) left.push_back(child);
    out << (left.size() > reach ? "=> …" : left.empty() && right.empty() ? "=> ε" : "=>");
    for (std::size_t i = left.size() - std::min(left.size(), reach); i < left.size(); ++i)
      out << ' ' << printable(left[i].symbol());
    for (std::size_t i = 0; i < std::min(right.size(), reach); ++i)
      out << ' ' << printable(right[right.size() - 1 - i]);
    out << (right.size() > reach ? " …" : "") << "   (" << expanded.rule() << ")\n";
  }
}

/// The stack is followed here step by step, since asking the trace for each one would be quadratic.
inline std::string write_trace(const report_subject& subject, const parse_trace& trace) {
  constexpr std::size_t top_entries = 10;
  constexpr std::size_t input_width = 32;
  const shown_model& grammar = subject.grammar;
  const bool strong = subject.is_strong();
  std::vector<state_id> stack{
      checked_number("state", trace.steps()[0].states()[0], subject.table().state_count)};
  std::vector<std::vector<std::string>> rows{{"Stack", "Input", "Action"}};
  for (const trace_step step : trace.steps()) {
    text_writer shown;
    shown << (stack.size() > top_entries + 1 ? "…" : strong ? "#" : std::to_string(stack[0]));
    for (std::size_t i = stack.size() - std::min(stack.size() - 1, top_entries); i < stack.size(); ++i) {
      shown << ' ' << symbol_text(grammar, strong ? stack[i] : subject.states().symbol.at[stack[i]]);
      if (!strong) shown << ' ' << stack[i];
    }
    const std::string input = printable(step.remaining_input().substr(0, 4 * input_width + 4));
    const parser_action action = step.action();
    text_writer words;
    if (action.kind == action_kind::shift) {
      stack.push_back(checked_number("state", action.number, subject.table().state_count));
      strong ? words << "shift" : words << "shift " << action.number;
    } else if (action.kind == action_kind::reduce) {
      const rule_id rule = checked_number("rule", action.number, grammar.rule_count);
      stack.resize(1 + static_cast<std::size_t>(checked_number(
                           "stack entry", count_of(stack) - 1 - grammar.rule_length(rule), count_of(stack))));
      const symbol_id lhs = grammar.rule_lhs.at[rule];
      stack.push_back(strong ? lhs : subject.states().successor(stack.back(), lhs));
      words << "reduce " << rule << ": " << production_text(grammar, rule);
    } else {
      words << (action.kind == action_kind::accept ? "accept" : "error");
    }
    if (stack.back() == no_state || (stack.size() > 1 && stack.back() == 0))
      refuse::saying("the trace was not made with these tables");
    rows.push_back({std::move(shown.text), clipped(input + (input.empty() ? "$" : " $"), input_width),
                    std::move(words.text)});
  }
  return aligned(rows);
}

} // namespace lrk::detail
