// Resolves aliases, checks the symbols of a yacc file, and drops what is useless, as Bison does.
#pragma once

#include "file.hpp"

namespace lrk::tool::yacc {

inline void resolve_aliases(file& source) {
  const auto resolve = [&](mention& named) {
    if (source[named].alias_of >= 0) named.symbol = source[named].alias_of;
  };
  for (rule& each : source.rules) {
    for (mention& named : each.rhs) resolve(named);
    if (each.precedence) resolve(*each.precedence);
  }
  for (level& each : source.levels)
    for (mention& named : each.members) resolve(named);
}

inline std::vector<mention> start_symbols(const file& source) {
  std::vector<mention> all = source.entries;
  all.insert(all.begin(), *source.start);
  return all;
}

inline void check_symbols(const file& source) {
  const auto check = [&](mention named) {
    const symbol& used = source[named];
    if (used.token && used.nonterminal)
      throw syntax_error(named.offset, used.text + " is both a token and a nonterminal");
    if (!used.token && !used.nonterminal)
      throw syntax_error(named.offset, used.text + " is not declared as a token, and has no rules");
  };
  for (const rule& each : source.rules) check(each.lhs);
  for (const rule& each : source.rules)
    for (const mention named : each.rhs) check(named);
  for (const mention start : start_symbols(source)) {
    check(start);
    if (source[start].token) throw syntax_error(start.offset, "the start symbol is a token");
  }
}

/// By rule: whether it derives a string of tokens. Each rule counts the symbols that it still waits for.
inline std::vector<bool> productive_rules(const file& source) {
  std::vector<std::vector<std::size_t>> waiting(source.symbols.size());
  std::vector<std::size_t> missing(source.rules.size()), ready;
  for (std::size_t r = 0; r < source.rules.size(); ++r) {
    for (const mention named : source.rules[r].rhs)
      if (!source[named].token) {
        waiting[named.symbol].push_back(r);
        ++missing[r];
      }
    if (missing[r] == 0) ready.push_back(r);
  }
  std::vector<bool> productive(source.rules.size());
  for (std::size_t next = 0; next < ready.size(); ++next) {
    productive[ready[next]] = true;
    std::vector<std::size_t>& users = waiting[source.rules[ready[next]].lhs.symbol];
    for (const std::size_t user : users)
      if (--missing[user] == 0) ready.push_back(user);
    users.clear();
  }
  return productive;
}

/// Drops the rules that no sentence uses, and gives the names of the nonterminals that go with them.
inline std::vector<std::string> drop_useless_rules(file& source) {
  const std::vector<bool> productive = productive_rules(source);
  std::vector<std::vector<std::size_t>> rules_of(source.symbols.size());
  for (std::size_t r = 0; r < source.rules.size(); ++r)
    if (productive[r]) rules_of[source.rules[r].lhs.symbol].push_back(r);

  std::vector<bool> useful(source.symbols.size());
  std::vector<int> reached;
  for (const mention start : start_symbols(source)) {
    if (rules_of[start.symbol].empty())
      throw syntax_error(start.offset, "the start symbol " + source[start].text + " derives nothing");
    useful[start.symbol] = true;
    reached.push_back(start.symbol);
  }
  for (std::size_t next = 0; next < reached.size(); ++next)
    for (const std::size_t r : rules_of[reached[next]])
      for (const mention named : source.rules[r].rhs)
        if (!useful[named.symbol]) {
          useful[named.symbol] = true;
          reached.push_back(named.symbol);
        }

  std::vector<std::string> dropped;
  std::vector<bool> reported(source.symbols.size());
  std::vector<rule> kept;
  for (std::size_t r = 0; r < source.rules.size(); ++r) {
    const mention lhs = source.rules[r].lhs;
    if (useful[lhs.symbol] && productive[r]) {
      kept.push_back(std::move(source.rules[r]));
    } else if (useful[lhs.symbol]) {
      source.warnings.push_back({lhs.offset, "this rule derives nothing, and is dropped"});
    } else if (!reported[lhs.symbol] && source[lhs].form == symbol_form::name) {
      reported[lhs.symbol] = true;
      dropped.push_back(source[lhs].text);
      const char* const why = rules_of[lhs.symbol].empty() ? " derives nothing" : " is part of no sentence";
      source.warnings.push_back({lhs.offset, source[lhs].text + why + ", and its rules are dropped"});
    }
  }
  source.rules = std::move(kept);
  return dropped;
}

} // namespace lrk::tool::yacc
