// FIRST_k, FOLLOW_k and EFF_k for any k, as the least fixed points that define them (Aho and Ullman, "The
// Theory of Parsing, Translation, and Compiling", 1972, chapter 5).
#pragma once

#include <lrk/inspect/names.hpp>
#include <lrk/support/lazily.hpp>
#include <lrk/table/action_table.hpp>

namespace lrk {

/// The most strings in a grammar's FIRST, FOLLOW and EFF sets together.
inline constexpr int default_max_strings = 4'000'000;

namespace detail {

/// The terminals of a code of `digits` digits, up to the end of input.
template <class Model>
constexpr symbol_string spell_lookahead(const Model& grammar, lookahead_code code, int digits) {
  symbol_string terminals;
  for (int i = 0; i < digits; ++i)
    if (const symbol_id terminal = lookahead_terminal(code, i, digits, digit_bits(grammar.terminal_count)))
      terminals.push_back(name_of(grammar, terminal));
  return terminals;
}

} // namespace detail

/// The sets of one grammar for one k, computed once. It refers to the grammar's model.
template <class Model>
class grammar_sets {
public:
  constexpr grammar_sets(const Model& grammar, int k, int max_strings)
      : grammar_(&grammar), k_(k), bits_(detail::digit_bits(grammar.terminal_count)),
        max_strings_(max_strings) {
    detail::checked_number("lookahead length", k, 63 / bits_ + 1);
    for (int symbol = 0; symbol < grammar.symbol_count; ++symbol) {
      codes own;
      if (symbol < grammar.terminal_count) own.push(k == 0 ? 0 : static_cast<code>(symbol) << (k - 1) * bits_);
      first_.push_back(own);
      eff_.push_back(own);
      follow_.push_back({});
    }
    detail::element(follow_, grammar.terminal_count).push(0);
    solve(&grammar_sets::add_first);
    solve(&grammar_sets::add_eff);
    solve(&grammar_sets::add_follow);
  }

  /// FIRST_k of a string of symbols.
  constexpr string_set first(const symbol_string& symbols) const { return of_string(symbols, first_); }
  /// The strings of `first` that are derived without erasing a leading nonterminal.
  constexpr string_set eff(const symbol_string& symbols) const { return of_string(symbols, eff_); }
  /// FOLLOW_k of a symbol.
  constexpr string_set follow(std::string_view symbol) const {
    return spell(detail::element(follow_, detail::symbol_named(*grammar_, symbol)));
  }

private:
  using code = detail::lookahead_code;
  using codes = detail::heap_column<code>;                  ///< Sorted.
  using family = detail::lazily<std::vector<codes>, Model>; ///< By symbol.

  const Model* grammar_;
  int k_, bits_, max_strings_;
  long long stored_ = 0;
  family first_, eff_, follow_;

  constexpr void check_size(long long strings) const {
    if (strings > max_strings_)
      detail::refuse::limit_is_reached("the computation of the sets", max_strings_, "strings");
  }

  /// Each of `heads` followed by each of `tails`, cut to k terminals.
  constexpr codes concatenated(const codes& heads, const codes& tails) const {
    codes joined;
    for (int i = 0; i < heads.size && tails.size != 0; ++i) {
      const code head = heads.at[i];
      const int length = head == 0 ? 0 : k_ - LRK_DETAIL_LOWEST_BIT(head) / bits_;
      for (int j = 0; j < (length == k_ ? 1 : tails.size); ++j)
        if (const code whole = head | tails.at[j] >> length * bits_;
            j == 0 || whole != joined.at[joined.size - 1])
          joined.push(whole);
      check_size(joined.size);
    }
    detail::sort_unique_tail(joined, 0);
    return joined;
  }

  /// The set of `symbols[0, count)`, whose first symbol's is taken from `leading`.
  constexpr codes of_symbols(const int* symbols, int count, const family& leading) const {
    codes set;
    set.push(0);
    for (int i = 0; i < count; ++i)
      set = concatenated(set, detail::element(i == 0 ? leading : first_, symbols[i]));
    return set;
  }
  constexpr codes of_rule(int rule, const family& leading) const {
    return of_symbols(grammar_->items.at + grammar_->rule_start.at[rule], grammar_->rule_length(rule), leading);
  }
  constexpr string_set of_string(const symbol_string& names, const family& leading) const {
    const detail::id_list symbols = detail::symbols_named(*grammar_, names);
    return spell(of_symbols(symbols.at, symbols.size, leading));
  }

  constexpr void unite(family& sets, int symbol, const codes& more) {
    codes& set = detail::element(sets, symbol);
    codes merged;
    for (int i = 0, j = 0; i < set.size || j < more.size;) {
      const bool own = j == more.size || (i < set.size && set.at[i] <= more.at[j]);
      if (own && j < more.size && set.at[i] == more.at[j]) ++j;
      merged.push(own ? set.at[i++] : more.at[j++]);
    }
    check_size(stored_ += merged.size - set.size);
    set = static_cast<codes&&>(merged);
  }

  /// Applies every rule until nothing is added: forwards and backwards in turn, as sets flow both ways.
  constexpr void solve(void (grammar_sets::*apply)(int)) {
    bool forwards = true;
    for (long long before = -1; before != stored_; forwards = !forwards) {
      before = stored_;
      for (int i = 0; i < grammar_->rule_count; ++i)
        (this->*apply)(forwards ? i : grammar_->rule_count - 1 - i);
    }
  }
  constexpr void add_first(int rule) { unite(first_, grammar_->rule_lhs.at[rule], of_rule(rule, first_)); }
  constexpr void add_eff(int rule) {
    if (grammar_->rule_length(rule) != 0) unite(eff_, grammar_->rule_lhs.at[rule], of_rule(rule, eff_));
  }
  constexpr void add_follow(int rule) {
    codes after = detail::element(follow_, grammar_->rule_lhs.at[rule]);
    for (int item = grammar_->rule_start.at[rule + 1] - 2; item >= grammar_->rule_start.at[rule]; --item) {
      unite(follow_, grammar_->items.at[item], after);
      after = concatenated(detail::element(first_, grammar_->items.at[item]), after);
    }
  }

  constexpr string_set spell(const codes& set) const {
    string_set strings;
    for (int i = 0; i < set.size; ++i) strings.push_back(detail::spell_lookahead(*grammar_, set.at[i], k_));
    return detail::sorted(strings);
  }
};

} // namespace lrk
