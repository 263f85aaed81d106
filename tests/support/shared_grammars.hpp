// The real grammars of the data folder, in lrk's notation and in Bison's.
#pragma once

#include <fstream>
#include <optional>
#include <set>
#include <string>

#include <nlohmann/json.hpp>

namespace lrk::testing {

inline constexpr const char* shared_grammar_names[] = {
    "doas", "pgbench_expr", "lua", "thrift", "jq", "awk", "c11", "go", "mruby", "php8", "postgres"};

/// Nothing if the data folder is absent.
inline std::optional<nlohmann::json> read_shared_grammar(const std::string& name) {
  std::ifstream file(std::string(LRK_DATA_DIR) + "/grammars/" + name + ".json");
  if (!file) return std::nullopt;
  return nlohmann::json::parse(file);
}

enum class dialect { lrk, bison };

/// Every token is declared without a pattern.
inline std::string to_notation(const nlohmann::json& grammar, bool with_precedence = true,
                               dialect written_for = dialect::lrk) {
  const auto name = [](const nlohmann::json& value) { return value.get<std::string>(); };
  const auto has_prec = [&](const nlohmann::json& rule) {
    return with_precedence && rule.contains("prec") && !rule["prec"].is_null();
  };
  std::string text;
  std::set<std::string> used; // lrk refuses a level for a name that nothing uses.
  for (const auto& terminal : grammar["terminals"]) {
    used.insert(name(terminal));
    if (terminal != "error") text += "%token " + name(terminal) + '\n';
  }
  for (const auto& rule : grammar["rules"])
    if (has_prec(rule)) used.insert(name(rule["prec"]));
  for (const auto& level : grammar["precedence"]) {
    std::string members;
    for (const auto& member : level["terminals"])
      if (used.contains(name(member))) members += ' ' + name(member);
    if (with_precedence && !members.empty()) text += '%' + name(level["assoc"]) + members + '\n';
  }
  text += "%start " + name(grammar["start"]) + (written_for == dialect::bison ? "\n%%\n" : "\n");
  for (const auto& rule : grammar["rules"]) {
    text += name(rule["lhs"]) + " :";
    for (const auto& symbol : rule["rhs"]) text += ' ' + name(symbol);
    if (has_prec(rule)) text += " %prec " + name(rule["prec"]);
    text += " ;\n";
  }
  return text;
}

} // namespace lrk::testing
