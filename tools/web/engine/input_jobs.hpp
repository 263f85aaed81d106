// The jobs that parse the input. ../src/jobs.ts has the types of their answers.
#pragma once

#include "../../lrk/tree_json.hpp"
#include "grammar_jobs.hpp"

namespace lrk::playground {

/// The lines of a tree, of a forest or of a list of tokens, each with the text that it stands for.
class listing {
public:
  void add(const std::string& guides, const std::string& label, const char* kind, span where) {
    if (++count_ > most_lines) return;
    lines_.push_back(
        {{"lead", guides}, {"label", label}, {"kind", kind}, {"begin", where.begin}, {"end", where.end}});
  }

  /// As the tool draws it. `nodes` has the node of each line.
  template <class Node>
  void add_outline(const detail::outline& tree, const std::vector<Node>& nodes) {
    const std::string drawn = detail::draw_indented(tree);
    for (std::size_t i = 0, first = 0; i < tree.size(); ++i) {
      const std::size_t last = drawn.find('\n', first);
      add(drawn.substr(first, last - first - tree[i].label.size()), tree[i].label, kind_of(nodes[i]),
          nodes[i].span());
      first = last + 1;
    }
  }

  json data() const { return {{"lines", lines_}, {"total", count_}}; }

  static const char* kind_of(concrete_node node) {
    if (node.is_missing()) return "missing";
    if (node.is_error()) return "error";
    if (node.is_trivia()) return "trivia";
    return node.is_token() ? "token" : "rule";
  }
  static const char* kind_of(forest_node node) {
    if (node.is_token()) return "token";
    return node.readings(2).size() > 1 ? "ambiguous" : "rule";
  }

private:
  static constexpr std::size_t most_lines = 5'000;
  json lines_ = json::array();
  std::size_t count_ = 0;
};

inline json errors(loaded_grammar& loaded, const tool::source_file& input) {
  const concrete_syntax_tree tree = loaded.parser().concrete_tree(input.text);
  json found = json::array();
  for (const error& problem : tree.errors()) found.push_back(tool::error_json(problem, input));
  return {{"errors", found}, {"total", tree.error_count()}};
}

inline json tree(loaded_grammar& loaded, const tool::source_file& input) {
  const concrete_syntax_tree parsed = loaded.parser().concrete_tree(input.text);
  std::vector<concrete_node> nodes;
  const detail::outline outline =
      detail::outline_of(parsed, [&](concrete_node node) { nodes.push_back(node); });
  listing lines;
  lines.add_outline(outline, nodes);
  return lines.data();
}

/// The leaves of the tree, since under contextual lexing only a parse can tell what the tokens are.
inline json tokens(loaded_grammar& loaded, const tool::source_file& input) {
  const concrete_syntax_tree parsed = loaded.parser().concrete_tree(input.text);
  listing lines;
  for (const concrete_node node : parsed.root().descendants()) {
    const bool is_read = node.is_token() ? !node.is_missing() : !node.text().empty();
    if (is_read && node.children().empty() && !node.symbol().empty())
      lines.add(detail::padded(detail::printable(node.symbol()), 14) + ' ', detail::printable(node.text()),
                listing::kind_of(node), node.span());
  }
  return lines.data();
}

inline json forest(loaded_grammar& loaded, const tool::source_file& input) {
  const result<syntax_forest> parsed = loaded.forking_parser().parse_forest(input.text);
  if (!parsed) return {{"error", input.about(parsed.error()).text}};
  std::vector<forest_node> nodes;
  const detail::outline outline = detail::outline_of(*parsed, [&](forest_node node) { nodes.push_back(node); });
  listing lines;
  lines.add_outline(outline, nodes);
  return {{"count", detail::count_text(*parsed)}, {"listing", lines.data()}};
}

/// The stepper looks up the rules, and the states if it has no grid.
inline json steps(loaded_grammar& loaded, const tool::source_file& input) {
  using enum detail::page_part;
  report_parts report(loaded);
  return {{"stepper", report.html(stepper)},
          {"automaton", report.html(automaton)},
          {"lookedUp", report.html(rules) + (detail::fits_a_grid(report.view()) ? "" : report.html(states))},
          {"parse", detail::page_parse(report.view(), input.text).json()}};
}

} // namespace lrk::playground
