// Random sentences of a grammar's language.
#pragma once

#include <algorithm>

#include <lrk/report/bounded_sink.hpp>
#include <lrk/report/numbered.hpp>
#include <lrk/report/sentence_writer.hpp>
#include <lrk/report/token_speller.hpp>

namespace lrk {

/// The last argument of `sample`.
struct sample_options {
  std::uint64_t seed = 1; ///< A seed gives the same sentences on every platform.
  int count = 10;
  int size = 20; ///< The most tokens in a sentence, unless even the shortest has more.
};

namespace detail {

inline constexpr int max_sample_size = 1'000'000;

/// Derives from the left. Each symbol is handed a *slack*: how many tokens it may have beyond its shortest
/// yield. It spends some on its rule, shares the rest among its children, and passes on what is left over.
class sentence_maker {
public:
  explicit sentence_maker(const shown_model& grammar)
      : grammar_(grammar), yields_(grammar, {.error = longest_length}) {
    if (shortest() > max_sample_size)
      refuse::saying("the grammar has no sentence of at most ", max_sample_size, " tokens without `error`");
    for (rule_id rule = 0; rule < grammar.rule_count; ++rule) least_.push_back(sum(rule, yields_.length.at));
    find_longest();
  }

  int shortest() const { return yields_.length.at[grammar_.start]; }

  std::vector<symbol_id> make(int size, random_source& random) const {
    std::vector<symbol_id> tokens;
    std::vector<task> pending{{grammar_.start, std::max(size - shortest(), 0)}};
    long long free_choices = 1'000 + 50LL * size; // Cycles and empty rules could otherwise go on for ever.
    for (int unspent = 0; !pending.empty();) {
      const symbol_id symbol = pending.back().symbol;
      unspent += pending.back().slack;
      pending.pop_back();
      if (symbol < grammar_.terminal_count) {
        tokens.push_back(symbol);
      } else if (--free_choices > 0 || yields_.length.at[symbol] != 0) {
        const int budget = yields_.length.at[symbol] + std::exchange(unspent, 0);
        const rule_id rule = free_choices > 0 ? choose_rule(symbol, budget, random) : yields_.rule.at[symbol];
        unspent = share(pending, rule, budget - least_[rule], random);
      }
    }
    return tokens;
  }

private:
  struct task {
    symbol_id symbol;
    int slack;
  };
  const shown_model& grammar_;
  shortest_yields yields_;
  numbered<int> least_, most_; ///< By rule: its shortest yield, and a bound on its longest.
  numbered<int> longest_;      ///< By symbol; `longest_length` if it reaches a recursion.

  int sum(rule_id rule, const int* lengths) const {
    int total = 0;
    for (item_id item = grammar_.rule_start.at[rule]; grammar_.items.at[item] >= 0; ++item)
      total = add_lengths(total, lengths[grammar_.items.at[item]]);
    return total;
  }

  /// A nonterminal is measured once all the symbols of its rules are. Recursive ones never are.
  void find_longest() {
    numbered<int> waiting(grammar_.symbol_count);
    for (rule_id rule = 0; rule < grammar_.rule_count; ++rule)
      waiting[grammar_.rule_lhs.at[rule]] += grammar_.rule_length(rule);
    std::vector<symbol_id> ready;
    for (symbol_id symbol = 0; symbol < grammar_.symbol_count; ++symbol)
      if (waiting[symbol] == 0) ready.push_back(symbol);
    longest_ = numbered<int>(grammar_.symbol_count, longest_length);
    while (!ready.empty()) {
      const symbol_id symbol = ready.back();
      ready.pop_back();
      int most = symbol < grammar_.terminal_count ? 1 : 0;
      for (int i = grammar_.rules_start.at[symbol]; i < grammar_.rules_start.at[symbol + 1]; ++i)
        most = std::max(most, sum(grammar_.rules_of.at[i], longest_.data()));
      longest_[symbol] = most;
      for (item_id item = yields_.uses.last.at[symbol] - 1; item >= 0; item = yields_.uses.earlier.at[item] - 1)
        if (const symbol_id user = grammar_.rule_lhs.at[grammar_.item_rule.at[item]]; --waiting[user] == 0)
          ready.push_back(user);
    }
    for (rule_id rule = 0; rule < grammar_.rule_count; ++rule) most_.push_back(sum(rule, longest_.data()));
  }

  /// The larger the budget, the likelier the rules that can use it up.
  rule_id choose_rule(symbol_id symbol, int budget, random_source& random) const {
    const rule_id* const rules = grammar_.rules_of.at + grammar_.rules_start.at[symbol];
    const int count = grammar_.rules_start.at[symbol + 1] - grammar_.rules_start.at[symbol];
    return rules[random.weighted(count, [&](int i) {
      return least_[rules[i]] > budget ? 0 : most_[rules[i]] >= budget ? std::clamp(budget, 1, 1'000) : 1;
    })];
  }

  /// Pushes the right-hand side, and gives back the slack that it has no room for.
  int share(std::vector<task>& pending, rule_id rule, int slack, random_source& random) const {
    const std::size_t first = pending.size();
    long long total = 0;
    for (item_id item = grammar_.rule_start.at[rule + 1] - 2; item >= grammar_.rule_start.at[rule]; --item) {
      const symbol_id symbol = grammar_.items.at[item];
      const int weight = longest_[symbol] > yields_.length.at[symbol] ? 1 + random.below(100) : 0;
      pending.push_back({symbol, weight});
      total += weight;
    }
    for (std::size_t i = first; i < pending.size() && total != 0; ++i) {
      task& child = pending[i];
      const long long weight = child.slack;
      child.slack = std::min(static_cast<int>(slack * weight / total),
                             longest_[child.symbol] - yields_.length.at[child.symbol]);
      slack -= child.slack;
      total -= weight;
    }
    return slack;
  }
};

/// Empty unless the parser accepts the text.
inline std::optional<std::size_t> count_tokens(const loaded_parser& parser, std::string_view text) {
  const finished_parse<loaded_parser, bounded_sink, stopping<loaded_parser>> parse(parser, text);
  if (parse.sink.has_given_up())
    refuse::saying("parsing a sentence takes more than ", max_empty_reductions, " empty reductions in a row");
  if (!parse.has_accepted()) return std::nullopt;
  return parse.sink.tokens;
}

/// A candidate is kept only if the parser accepts it: precedence and `expect` remove sentences from the
/// language, and tokens can run together.
inline std::vector<std::string> draw_samples(const report_subject& subject, sample_options options) {
  constexpr int attempts = 500;
  checked_number("sample size", options.size, max_sample_size + 1);
  const sentence_maker maker(subject.grammar);
  const text_reader reader(subject, 2'000 + 60 * std::max(options.size, maker.shortest()));
  token_speller speller(reader);
  random_source random(options.seed);
  const lexing_rules<heap_column>& rules = reader.grammar.lexing;
  numbered<std::string> separators(rules.mode_count);
  const numbered<std::string> no_separators = separators;
  for (int mode = 0; mode < rules.mode_count; ++mode) separators[mode] = speller.separator(mode, random);
  std::vector<std::string> sentences;
  for (int failures = 0, size = options.size; count_of(sentences) < options.count;) {
    const std::vector<symbol_id> tokens = maker.make(size - random.below(size / 2 + 1), random);
    // The separator can be the trouble: a comment that runs to the end of the line, say.
    sentence_writer writer(rules, failures < attempts / 2 ? separators : no_separators);
    for (const symbol_id token : tokens)
      writer.add(token, [&] { return speller.spell(token, writer.mode(), random.below(6), random); });
    std::string text = writer.text;
    if (count_tokens(reader.parser, text) == tokens.size()) {
      sentences.push_back(std::move(text));
      failures = 0;
      size = options.size;
    } else if (++failures == attempts) {
      refuse::saying("the parser accepted none of ", attempts,
                     " random sentences: its conflicts, precedence "
                     "or lexer leave too little of the language");
    } else if (size > 20 || failures % 4 == 0) {
      size = size > 0 ? size * 3 / 4 : std::min(options.size, 20); // Shorter ones are likelier to pass.
    }
  }
  return sentences;
}

} // namespace detail
} // namespace lrk
