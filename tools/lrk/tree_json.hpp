// A concrete tree and its errors as JSON. The nodes are a list, so that a reader needs no recursion however
// deep the tree is.
#pragma once

#include <lrk/report.hpp>

#include "files.hpp"

namespace lrk::tool {

inline std::string span_json(span where) {
  return "\"begin\": " + std::to_string(where.begin) + ", \"end\": " + std::to_string(where.end);
}

inline std::string repair_json(const std::vector<edit>& edits) {
  std::string out;
  for (const edit& step : edits)
    out += (out.empty() ? "{" : ", {") +
           std::string(step.kind == edit_kind::insert ? "\"insert\": " : "\"remove\": ") +
           detail::json_quoted(step.token) + ", " + span_json(step.where) + '}';
  return '[' + out + ']';
}

inline std::string error_json(const error& problem, const source_file& input) {
  std::string repairs;
  for (const std::vector<edit>& choice : problem.repairs())
    repairs += (repairs.empty() ? "" : ", ") + repair_json(choice);
  return "{\"line\": " + std::to_string(problem.line()) + ", \"column\": " + std::to_string(problem.column()) +
         ", " + span_json(problem.where()) +
         ", \"message\": " + detail::json_quoted(input.about(problem).text) +
         ", \"opener\": " + (problem.opener() ? std::to_string(*problem.opener()) : "null") +
         ", \"repairs\": [" + repairs + "]}";
}

inline std::string node_json(concrete_node node, const std::string& parent) {
  const std::string kind = node.is_missing()  ? "missing"
                           : node.is_token()  ? "token"
                           : node.is_trivia() ? "trivia"
                           : node.is_error()  ? "error"
                                              : "rule";
  return "{\"parent\": " + parent + ", \"kind\": \"" + kind +
         "\", \"symbol\": " + detail::json_quoted(node.symbol()) + ", " + span_json(node.span()) +
         (node.rule() != 0          ? ", \"rule\": " + std::to_string(node.rule())
          : node.children().empty() ? ", \"text\": " + detail::json_quoted(node.text())
                                    : "") +
         '}';
}

inline std::string tree_json(const concrete_syntax_tree& tree, const source_file& input) {
  std::string out = "{\"error_count\": " + std::to_string(tree.error_count()) + ",\n \"errors\": [";
  for (const error& problem : tree.errors())
    out += (out.ends_with('[') ? "\n  " : ",\n  ") + error_json(problem, input);
  out += "],\n \"nodes\": [";
  std::vector<std::pair<concrete_node, std::size_t>> pending{{tree.root(), 0}};
  for (std::size_t number = 0; !pending.empty(); ++number) {
    const auto [node, parent] = pending.back();
    pending.pop_back();
    out += (number == 0 ? "\n  " : ",\n  ") + node_json(node, number == 0 ? "null" : std::to_string(parent));
    for (std::size_t i = node.children().size(); i-- > 0;) pending.emplace_back(node.children()[i], number);
  }
  return out + "]}\n";
}

} // namespace lrk::tool
