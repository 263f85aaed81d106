// A concrete tree and its errors as JSON. The nodes are a list, so that a reader needs no recursion however
// deep the tree is.
#pragma once

#include <lrk/report.hpp>

#include "files.hpp"
#include "json_text.hpp"

namespace lrk::tool {

inline json error_json(const error& problem, const source_file& input) {
  json repairs = json::array();
  for (const std::vector<edit>& choice : problem.repairs()) {
    json& edits = repairs.emplace_back(json::array());
    for (const edit& step : choice)
      edits.push_back({{step.kind == edit_kind::insert ? "insert" : "remove", json_text(step.token)},
                       {"begin", step.where.begin},
                       {"end", step.where.end}});
  }
  return {{"line", problem.line()},
          {"column", problem.column()},
          {"begin", problem.where().begin},
          {"end", problem.where().end},
          {"message", json_text(input.about(problem).text)},
          {"opener", problem.opener() ? json(*problem.opener()) : json()},
          {"repairs", repairs}};
}

inline json node_json(concrete_node node, const json& parent) {
  const char* const kind = node.is_missing()  ? "missing"
                           : node.is_token()  ? "token"
                           : node.is_trivia() ? "trivia"
                           : node.is_error()  ? "error"
                                              : "rule";
  json out;
  out["parent"] = parent;
  out["kind"] = kind;
  out["symbol"] = json_text(node.symbol());
  if (const auto labels = node.labels(); !labels.empty()) out["fields"] = labels;
  out["begin"] = node.span().begin;
  out["end"] = node.span().end;
  if (node.rule() != 0)
    out["rule"] = node.rule();
  else if (node.children().empty())
    out["text"] = json_text(node.text());
  return out;
}

/// An error or a node on each line. Each is written at once: as one value, a large tree would take ten times
/// the memory.
inline std::string tree_json(const concrete_syntax_tree& tree, const source_file& input) {
  std::string out = "{\"error_count\": " + std::to_string(tree.error_count()) + ",\n \"errors\": [";
  for (const error& problem : tree.errors())
    out += (out.ends_with('[') ? "\n  " : ",\n  ") + error_json(problem, input).dump();
  out += "],\n \"nodes\": [";
  std::vector<std::pair<concrete_node, std::size_t>> pending{{tree.root(), 0}};
  for (std::size_t number = 0; !pending.empty(); ++number) {
    const auto [node, parent] = pending.back();
    pending.pop_back();
    out += (number == 0 ? "\n  " : ",\n  ") + node_json(node, number == 0 ? json() : json(parent)).dump();
    for (std::size_t i = node.children().size(); i-- > 0;) pending.emplace_back(node.children()[i], number);
  }
  return out + "]}\n";
}

} // namespace lrk::tool
