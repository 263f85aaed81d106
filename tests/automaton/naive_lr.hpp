// The definitions of the LR classes, written out with sets and no regard for speed: the engine's judge.
#pragma once

#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "support/read_model.hpp"

namespace naive {

using symbols = std::string; ///< One character for each symbol's number.
using strings = std::set<symbols>;

inline constexpr int shift = -1; ///< Any other action is a rule; rule 0 accepts.
using row = std::map<symbols, std::set<int>>;

struct rule {
  char lhs;
  symbols rhs;
};

struct item {
  int rule;
  std::size_t dot;
  friend auto operator<=>(const item&, const item&) = default;
};
using item_set = std::map<item, strings>;

struct collection {
  std::vector<item_set> states;
  std::map<std::pair<int, char>, int> transitions;
};

struct grammar {
  std::vector<rule> rules;
  char terminal_count;
  std::size_t k;
  std::map<char, strings> firsts, follows, effs;
  std::map<char, std::set<char>> befores;

  grammar(const lrk::testing::heap_model& model, int lookahead)
      : terminal_count(static_cast<char>(model.terminal_count)), k(static_cast<std::size_t>(lookahead)) {
    for (int r = 0; r < model.rule_count; ++r) {
      rules.push_back({static_cast<char>(model.rule_lhs.at[r]), {}});
      for (int i = model.rule_start.at[r]; model.items.at[i] >= 0; ++i)
        rules.back().rhs += static_cast<char>(model.items.at[i]);
    }
    for (char terminal = 0; terminal < terminal_count; ++terminal)
      firsts[terminal] = effs[terminal] = {symbols(k == 0 ? 0 : 1, terminal)};
    follows[terminal_count] = {""};
    befores[terminal_count] = {0};
    for (bool grew = true; std::exchange(grew, false);)
      for (const auto& [lhs, rhs] : rules) {
        grew |= add(firsts[lhs], first(rhs));
        if (!rhs.empty()) grew |= add(effs[lhs], eff(rhs));
        for (std::size_t i = 0; i < rhs.size() && !follows[lhs].empty(); ++i) {
          grew |= add(follows[rhs[i]], first(rhs.substr(i + 1), follows[lhs]));
          grew |= add(befores[rhs[i]], i == 0 ? befores[lhs] : std::set<char>{rhs[i - 1]});
        }
      }
  }

  template <class Set>
  static bool add(Set& to, const Set& more) {
    const std::size_t before = to.size();
    for (const auto& member : more) to.insert(member);
    return to.size() != before;
  }

  strings concatenate(const strings& heads, const strings& tails) const {
    strings result;
    for (const symbols& head : heads)
      for (const symbols& tail : tails) {
        result.insert((head + tail).substr(0, k));
        if (head.size() == k) break;
      }
    return result;
  }
  strings first(const symbols& text, strings after = {""}) {
    for (auto symbol = text.rbegin(); symbol != text.rend(); ++symbol)
      after = concatenate(firsts[*symbol], after);
    return after;
  }
  strings eff(const symbols& text, const strings& after = {""}) {
    return concatenate(effs[text[0]], first(text.substr(1), after));
  }

  symbols rest(item at) const { return rules[static_cast<std::size_t>(at.rule)].rhs.substr(at.dot); }

  item_set closure(item_set items) {
    for (bool grew = true; std::exchange(grew, false);)
      for (const auto& [at, lookaheads] : items) {
        const symbols after = rest(at);
        if (after.empty() || after[0] < terminal_count) continue;
        const strings inherited = first(after.substr(1), lookaheads);
        for (std::size_t r = 0; r < rules.size(); ++r)
          if (rules[r].lhs == after[0]) grew |= add(items[{static_cast<int>(r), 0}], inherited);
      }
    return items;
  }

  collection canonical() {
    collection result{{closure({{{0, 0}, {""}}})}, {}};
    std::map<item_set, int> numbers;
    for (std::size_t state = 0; state < result.states.size(); ++state) {
      std::map<char, item_set> kernels;
      for (const auto& [at, lookaheads] : result.states[state])
        if (!rest(at).empty()) kernels[rest(at)[0]][{at.rule, at.dot + 1}] = lookaheads;
      for (const auto& [symbol, kernel] : kernels) {
        const auto [known, fresh] = numbers.emplace(kernel, static_cast<int>(result.states.size()));
        if (fresh) result.states.push_back(closure(kernel));
        result.transitions[{static_cast<int>(state), symbol}] = known->second;
      }
    }
    return result;
  }

  static collection merged_by_core(const collection& split) {
    collection result;
    std::map<std::set<item>, int> numbers;
    std::map<int, int> merged;
    for (const item_set& state : split.states) {
      std::set<item> core;
      for (const auto& entry : state) core.insert(entry.first);
      const auto [known, fresh] = numbers.emplace(core, static_cast<int>(result.states.size()));
      if (fresh) result.states.emplace_back();
      for (const auto& [at, lookaheads] : state)
        add(result.states[static_cast<std::size_t>(known->second)][at], lookaheads);
      merged.emplace(static_cast<int>(merged.size()), known->second);
    }
    for (const auto& [from, to] : split.transitions)
      result.transitions[{merged[from.first], from.second}] = merged[to];
    return result;
  }

  collection with_follow(collection cores) {
    for (item_set& state : cores.states)
      for (auto& [at, lookaheads] : state) lookaheads = follows[rules[static_cast<std::size_t>(at.rule)].lhs];
    return cores;
  }

  row actions(const item_set& state) {
    row result;
    for (const auto& [at, lookaheads] : state)
      if (const symbols after = rest(at); after.empty() || after[0] < terminal_count)
        for (const symbols& lookahead : first(after, lookaheads))
          result[lookahead].insert(after.empty() ? at.rule : shift);
    return result;
  }

  /// Symbol 0 is `#`.
  row strong_actions(char top) {
    row result;
    for (std::size_t r = 0; r < rules.size(); ++r) {
      const auto& [lhs, rhs] = rules[r];
      if (rhs.empty() ? befores[lhs].contains(top) : rhs.back() == top)
        for (const symbols& lookahead : follows[lhs]) result[lookahead].insert(static_cast<int>(r));
      for (std::size_t i = 0; i < rhs.size(); ++i)
        if (i == 0 ? r == 0 && top == 0 : rhs[i - 1] == top)
          for (const symbols& lookahead : eff(rhs.substr(i), follows[lhs])) result[lookahead].insert(shift);
    }
    return result;
  }
};

} // namespace naive
