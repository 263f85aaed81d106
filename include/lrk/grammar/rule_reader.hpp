// Reads `A -> α | β`, and lowers `? * + %` and groups to plain rules.
#pragma once

#include <lrk/grammar/notation_scanner.hpp>

namespace lrk::detail {

inline constexpr int max_group_depth = 50;

/// A helper nonterminal is named by its own notation, so equal sub-expressions share one.
template <template <class> class Column>
struct rule_reader : notation_scanner<Column> {
protected:
  /// Reads one left-hand side and its alternatives, from the current word on.
  constexpr void read_rule() {
    if (this->word_ != notation_word::name) return this->fail("a rule begins with the name that it defines");
    const int lhs = this->name_;
    this->roles.at[lhs] |= nonterminal_name;
    place where = this->here();
    this->scan_word();
    if (this->word_ != notation_word::arrow) return this->fail("expected '->' after the name of the rule");
    do {
      this->scan_word();
      read_sequence(0);
      const int prec = read_prec();
      if (this->problem) return; // A group that failed has left its bars on `symbols_`.
      add_rule(lhs, 0, symbols_.size, written_rule, where, prec);
      symbols_.size = 0;
      where = this->here();
    } while (this->punctuation_ == '|');
  }

  /// Reports the current word as out of place.
  constexpr void fail_on_word() {
    const char c = this->punctuation_;
    if (this->word_ == notation_word::name || this->word_ == notation_word::arrow)
      return this->fail("one rule has one left-hand side; declare the next rule on its own");
    if (this->word_ == notation_word::directive)
      return this->fail(
          "only %prec and %empty belong in a rule; a separated list is written X % S, with blanks");
    if (c == ')') return this->fail("this ')' closes no group; the literal is written in quotes");
    if (c == '"') return this->fail("a literal is written in single quotes");
    if (c == '?' || c == '*' || c == '+' || c == '%')
      return this->fail("this operator follows no symbol; the literal is written in quotes");
    this->fail("this character means nothing in a rule; a literal is written in single quotes");
  }

private:
  static constexpr int bar = -2; ///< Parts the alternatives of a group on `symbols_`.
  Column<int> symbols_;          ///< The sequences being read, the innermost last.

  constexpr void add_rule(int lhs, int first, int last, rule_shape shape, place where, int prec = no_name) {
    for (int i = first; i < last; ++i) {
      this->rhs.push(symbols_.at[i]);
      this->roles.at[symbols_.at[i]] |= used_in_rule;
    }
    this->rule_lhs.push(lhs);
    this->rhs_end.push(this->rhs.size);
    this->rule_prec.push(prec);
    this->rule_shapes.push(shape);
    this->rule_place.push(where);
  }

  /// Adds a helper rule of up to three symbols; `no_name` stands for none.
  constexpr void add_helper(int lhs, rule_shape shape, int a = no_name, int b = no_name, int c = no_name) {
    const int first = symbols_.size;
    if (a != no_name) symbols_.push(a);
    if (b != no_name) symbols_.push(b);
    if (c != no_name) symbols_.push(c);
    add_rule(lhs, first, symbols_.size, shape, this->here());
    symbols_.size = first;
  }

  /// Whether the current word is a symbol or a group, and not the name that begins the next rule.
  constexpr bool at_symbol() {
    if (this->word_ != notation_word::name)
      return this->word_ == notation_word::literal || this->punctuation_ == '(';
    const int cursor = this->cursor_;
    const bool begins_line = this->begins_line_;
    this->skip_blanks();
    const bool defines = this->arrow_length() != 0;
    this->cursor_ = cursor;
    this->begins_line_ = begins_line;
    return !defines && !this->problem;
  }

  constexpr void read_sequence(int depth) {
    const bool empty = this->word_ == notation_word::empty;
    if (empty) this->scan_word();
    while (!empty && at_symbol()) {
      int symbol = read_repeated(depth);
      if (this->punctuation_ == '%') {
        this->scan_word();
        if (!at_symbol()) return this->fail("expected a separator after '%'");
        const int separator = read_repeated(depth);
        if (!this->problem) symbol = lower_separated(symbol, separator);
      }
      if (!this->problem) symbols_.push(symbol);
    }
    if (this->word_ == notation_word::empty || (empty && at_symbol()))
      this->fail("an empty alternative cannot hold symbols too");
  }

  constexpr int read_prec() {
    if (this->word_ != notation_word::directive || this->spelling() != "%prec") return no_name;
    this->scan_word();
    if (this->word_ != notation_word::name && this->word_ != notation_word::literal)
      return this->fail("expected a name or a literal after %prec"), no_name;
    const int name = this->name_;
    this->roles.at[name] |= used_by_prec;
    this->scan_word();
    if (at_symbol()) this->fail("%prec and its name stand at the end of the alternative");
    return name;
  }

  constexpr int read_repeated(int depth) {
    int symbol = this->punctuation_ == '(' ? read_group(depth + 1) : this->name_;
    for (this->scan_word(); this->punctuation_ == '?' || this->punctuation_ == '*' || this->punctuation_ == '+';
         this->scan_word()) {
      if (++depth > max_group_depth) return this->fail("groups and repeats nest more than 50 deep"), no_name;
      symbol = lower_repeat(symbol, this->punctuation_);
    }
    return symbol;
  }

  /// Reads from '(' and stops at its ')'.
  constexpr int read_group(int depth) {
    if (depth > max_group_depth) return this->fail("groups and repeats nest more than 50 deep"), no_name;
    const int opener = this->word_start_;
    const int first = symbols_.size;
    do {
      this->scan_word();
      read_sequence(depth);
      symbols_.push(bar);
    } while (this->punctuation_ == '|');
    if (this->word_ == notation_word::directive)
      this->fail("%prec belongs to a whole alternative, not a group");
    if (this->punctuation_ != ')') {
      if (this->word_ == notation_word::punctuation) fail_on_word();
      this->word_start_ = opener;
      return this->fail("this '(' is never closed"), no_name;
    }
    const int group =
        symbols_.size == first + 2 && symbols_.at[first] != bar ? symbols_.at[first] : lower_group(first);
    symbols_.size = first;
    return group;
  }

  constexpr int lower_group(int first) {
    this->spell("(");
    for (int i = first; i + 1 < symbols_.size; ++i) {
      if (i != first) this->spell(" ");
      symbols_.at[i] == bar ? this->spell("|") : this->spell_name(symbols_.at[i]);
    }
    this->spell(")");
    const int fresh = this->names.count;
    const int group = this->intern(nonterminal_name);
    for (int i = first; group == fresh && i < symbols_.size; ++i)
      if (symbols_.at[i] == bar) {
        add_rule(group, first, i, group_rule, this->here());
        first = i + 1;
      }
    return group;
  }

  constexpr int lower_repeat(int item, char repeat) {
    this->spell_name(item);
    this->names.items.push(repeat);
    const int fresh = this->names.count;
    const int helper = this->intern(nonterminal_name);
    if (helper != fresh) return helper;
    if (repeat == '+')
      add_helper(helper, one_item_rule, item);
    else
      add_helper(helper, repeat == '?' ? absent_rule : no_items_rule);
    repeat == '?' ? add_helper(helper, present_rule, item) : add_helper(helper, next_item_rule, helper, item);
    return helper;
  }

  constexpr int lower_separated(int item, int separator) {
    this->spell("(");
    this->spell_name(item);
    this->spell(" % ");
    this->spell_name(separator);
    this->spell(")");
    const int fresh = this->names.count;
    const int helper = this->intern(nonterminal_name);
    if (helper == fresh) {
      add_helper(helper, one_item_rule, item);
      add_helper(helper, next_item_rule, helper, separator, item);
    }
    return helper;
  }
};

} // namespace lrk::detail
