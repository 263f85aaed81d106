// Reads `A -> α | β`.
#pragma once

#include <lrk/grammar/label_reader.hpp>
#include <lrk/grammar/part_tree.hpp>
#include <lrk/grammar/rule_lowering.hpp>

namespace lrk::detail {

/// A rule with parameters is only *skimmed* where it stands, which checks its notation and lowers nothing. It
/// is read again for each instance, with the arguments in place of the parameters: see rule_instances.hpp.
template <template <class> class Column>
struct rule_reader : notation_scanner<Column> {
protected:
  Column<int> arguments_end_, arguments_; ///< The arguments of all instances, and where each one's end.
  int instance_ = -1;                     ///< The instance that is being read, or -1.
  part_tree<Column> parts_;

  /// What the whole grammar calls a name of the current declaration.
  constexpr int full_name(int name) {
    return parts_.has_scopes ? parts_.full_name(this->declaration_, name) : name;
  }

  constexpr int first_argument(int instance) const {
    return instance == 0 ? 0 : arguments_end_.at[instance - 1];
  }

  /// Reads one left-hand side and its alternatives, from the current word on.
  constexpr void read_rule() {
    if (this->word_ != notation_word::name) return this->fail("a rule begins with the name that it defines");
    int lhs = full_name(this->name_);
    place where = this->here();
    this->scan_word();
    if (this->punctuation_ == '<')
      lhs = read_parameters(lhs, where);
    else
      this->roles.at[lhs] |= nonterminal_name;
    if (this->word_ != notation_word::arrow) return this->fail("expected '->' after the name of the rule");
    do {
      const int first = this->cursor_;
      this->scan_word();
      labels_.count = 0;
      read_sequence(0, 0);
      if (labels_.count != 0 && !this->problem) labels_.keep(*this, first, this->word_start_);
      int prec = no_name, rank = 0;
      if (this->word_ == notation_word::directive) read_marks(prec, rank);
      if (this->problem) return; // A group that failed has left its bars on `symbols_`.
      if (!skims_ && rank != 0) {
        this->ranks.push(this->rule_lhs.size);
        this->ranks.push(rank);
      }
      if (!skims_) add_rule(lhs, 0, symbols_.size, written_rule, where, prec);
      symbols_.size = 0;
      where = this->here();
    } while (this->punctuation_ == '|');
    if (skims_) this->definition_end.push(this->word_start_);
    parameters_.size = 0;
    skims_ = false;
  }

  /// Reads a name with its arguments, a literal or a group, and goes on to the next word.
  constexpr int read_symbol(int depth) {
    if (this->punctuation_ == '(') return read_group(depth + 1);
    const int symbol =
        parameters_.size == 0 ? full_name(this->name_) : meaning(this->name_, used_with_parameters);
    const int start = this->word_start_;
    this->scan_word();
    return this->punctuation_ == '<' ? read_arguments(symbol, start, depth + 1) : symbol;
  }

  /// Whether the current word begins a symbol, and is not the name that begins the next rule.
  constexpr bool at_symbol() {
    if (const char c = this->punctuation_; this->word_ != notation_word::name)
      return this->word_ == notation_word::literal || c == '(' || c == '~' || c == '@';
    const int cursor = this->cursor_;
    const bool begins_line = this->begins_line_;
    this->skip_blanks();
    if (this->peek() == '<') skip_parameters();
    const bool defines = this->arrow_length() != 0;
    this->cursor_ = cursor;
    this->begins_line_ = begins_line;
    return !defines && !this->problem;
  }

  constexpr int read_number(int least) {
    int number = 0;
    for (this->cursor_ = this->word_start_; is_digit(this->peek()) && number < 100'000'000; ++this->cursor_)
      number = 10 * number + (this->peek() - '0');
    if (this->cursor_ == this->word_start_ || this->begins_line_ || is_digit(this->peek()) || number < least)
      this->fail(least == 0 ? "expected a number below a billion"
                            : "expected a positive number below a billion");
    this->scan_word();
    return number;
  }

  /// Reports the current word as out of place.
  constexpr void fail_on_word() {
    const char c = this->punctuation_;
    if (this->word_ == notation_word::name || this->word_ == notation_word::arrow)
      return this->fail("one rule has one left-hand side; declare the next rule on its own");
    if (this->word_ == notation_word::directive)
      return this->fail(
          "only %prec, %dprec and %empty belong in a rule; a separated list is written X % S, with blanks");
    if (c == ')') return this->fail("this ')' closes no group; the literal is written in quotes");
    if (c == '[')
      return this->fail(
          "a character class belongs in a pattern, so declare a token for it, as in "
          "token<\"DIGIT\", \"[0-9]\">; an optional part is written (...)?, and the literal in quotes");
    if (c == '=')
      return this->fail(
          "a label is written name=X, with no blank before the sign; the literal is written in quotes");
    if (c == '"') return this->fail("a literal is written in single quotes");
    if (c == '<' || c == '>' || c == ',')
      return this->fail("this belongs only to arguments, as in list<a, b>; the literal is written in quotes");
    if (c == '?' || c == '*' || c == '+' || c == '%')
      return this->fail("this operator follows no symbol; the literal is written in quotes");
    this->fail("this character means nothing in a rule; a literal is written in single quotes");
  }

  /// Adds the rule `$entry -> token name`. See entry_rules.hpp.
  constexpr void add_entry_rule(int token, int name, place where) {
    this->spell("$entry");
    symbols_.push(token);
    symbols_.push(name);
    add_rule(define().name, 0, 2, group_rule, where);
    symbols_.size = 0;
  }

private:
  using lowering = rule_lowering<rule_reader>;
  friend lowering;
  friend label_reader<Column>;

  static constexpr int bar = -2; ///< Ends each alternative of a group on `symbols_`.
  Column<int> symbols_;          ///< The sequences being read, the innermost last.
  Column<int> parameters_;
  bool skims_ = false;
  label_reader<Column> labels_;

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

  struct definition {
    int name;
    bool is_new;
  };
  /// Makes a nonterminal of the name that was spelled. Its role tells whether it is new, since a member of a
  /// precedence level may already have put the same text in `names`.
  constexpr definition define() {
    const int name = this->intern();
    const bool is_new = !(this->roles.at[name] & nonterminal_name);
    this->roles.at[name] |= nonterminal_name;
    return definition{name, is_new};
  }

  constexpr int fail_on_depth() {
    this->fail("groups and repeats nest more than 50 deep");
    return no_name;
  }

  /// Reads from '<' past its '>', and gives the name that the rule defines.
  constexpr int read_parameters(int name, place where) {
    do {
      this->scan_word();
      if (this->word_ != notation_word::name) {
        this->fail("expected the name of a parameter");
        return name;
      }
      for (int i = 0; i < parameters_.size; ++i)
        if (parameters_.at[i] == this->name_) this->fail("two parameters have this name");
      if (parameters_.size == max_group_depth) this->fail("a rule has at most 50 parameters");
      parameters_.push(this->name_);
      this->scan_word();
    } while (this->punctuation_ == ',');
    if (this->punctuation_ != '>') {
      this->fail("expected ',' or '>' after a parameter");
      return name;
    }
    this->scan_word();
    if (instance_ >= 0) return this->instance_name.at[instance_];
    this->definition_name.push(name);
    this->definition_arity.push(parameters_.size);
    this->definition_place.push(where);
    this->roles.at[name] |= takes_arguments;
    skims_ = true;
    return name;
  }

  /// The argument for a parameter, or else the `full_name`. That gets the `role`.
  constexpr int meaning(int name, int role) {
    int parameter = 0;
    while (parameter < parameters_.size && parameters_.at[parameter] != name) ++parameter;
    if (parameter < parameters_.size && skims_) return name;
    name =
        parameter < parameters_.size ? arguments_.at[first_argument(instance_) + parameter] : full_name(name);
    this->roles.at[name] |= role;
    return name;
  }

  /// Reads from '<' past its '>', and gives the instance of `head`, which is written at `start`.
  constexpr int read_arguments(int head, int start, int depth) {
    if (this->roles.at[head] & literal_name) {
      fail_on_word();
      return no_name;
    }
    if (depth > max_group_depth) return fail_on_depth();
    const int first = symbols_.size, first_label = labels_.count;
    do {
      this->scan_word();
      if (!at_symbol()) {
        this->fail("expected an argument: a symbol or a group");
        return no_name;
      }
      symbols_.push(read_element(depth));
    } while (this->punctuation_ == ',');
    if (this->punctuation_ != '>') {
      this->fail("expected ',' or '>' after an argument; several symbols need parentheses");
      return no_name;
    }
    labels_.drop_paths(first_label);
    int instance = head;
    if (!skims_) {
      this->spell_name(head);
      for (int i = first; i < symbols_.size; ++i) {
        this->spell(i == first ? "<" : ", ");
        this->spell_name(symbols_.at[i]);
      }
      this->spell(">");
      this->word_start_ = start;
      const definition made = define();
      instance = made.name;
      if (made.is_new) {
        push_all(arguments_, symbols_, first, symbols_.size);
        this->instance_name.push(instance);
        this->instance_head.push(head);
        arguments_end_.push(arguments_.size);
      }
    }
    symbols_.size = first;
    this->scan_word();
    return instance;
  }

  constexpr void skip_parameters() {
    char c = '<';
    while (c != '>') {
      ++this->cursor_;
      this->skip_blanks();
      c = this->peek();
      if (!is_word_byte(c) && c != ',' && c != '>') return;
    }
    ++this->cursor_;
    this->skip_blanks();
  }

  /// `first` is where the rule or the group begins on `symbols_`.
  constexpr void read_sequence(int depth, int first) {
    const bool empty = this->word_ == notation_word::empty;
    if (empty) this->scan_word();
    while (!empty) {
      // Most symbols have no operator or arguments. Those are read here, since calls are slow in the constant
      // evaluator.
      const int cursor = this->cursor_;
      const char next = cursor == this->size_                                    ? '|'
                        : cursor + 1 < this->size_ && this->text_[cursor] == ' ' ? this->text_[cursor + 1]
                                                                                 : ' ';
      if ((this->word_ == notation_word::name || this->word_ == notation_word::literal) &&
          parameters_.size == 0 && !parts_.has_scopes &&
          (next == '|' || next == '\'' || (next >= 'A' && next <= 'z'))) {
        symbols_.push(this->name_);
        this->scan_word();
      } else if (!at_symbol()) {
        break;
      } else {
        const int first_label = labels_.count, symbol = read_element(depth);
        if (labels_.count != first_label) labels_.add_step(first_label, symbols_.size - first);
        if (symbol != no_name) symbols_.push(symbol);
      }
    }
    if (this->word_ == notation_word::empty || (empty && at_symbol()))
      this->fail("an empty alternative cannot hold symbols too");
  }

  /// Reads `%prec` and `%dprec`, in either order.
  constexpr void read_marks(int& prec, int& rank) {
    while (this->word_ == notation_word::directive && !this->problem) {
      const bool is_rank = rank == 0 && this->spelling() == "%dprec";
      if (!is_rank && (prec != no_name || this->spelling() != "%prec")) return;
      this->scan_word();
      if (is_rank) {
        rank = read_number(1);
      } else if (this->word_ == notation_word::name || this->word_ == notation_word::literal) {
        prec = meaning(this->name_, used_by_prec);
        this->scan_word();
      } else {
        this->fail("expected a name or a literal after %prec");
      }
      if (at_symbol())
        this->fail(is_rank ? "%dprec and its number stand at the end of the alternative"
                           : "%prec and its name stand at the end of the alternative");
    }
  }

  /// Reads a symbol with all its operators. This and the readers below give `no_name` only after a mistake.
  constexpr int read_element(int depth) {
    const int item_labels = labels_.count, item = read_operand(depth);
    if (this->punctuation_ != '%') return item;
    labels_.add_step(item_labels, item_step);
    const bool trailing = this->peek() == '%';
    if (trailing) ++this->cursor_;
    this->scan_word();
    if (!at_symbol()) {
      this->fail(trailing ? "expected a separator after '%%'" : "expected a separator after '%'");
      return no_name;
    }
    const int separator_labels = labels_.count, separator = read_operand(depth);
    labels_.add_step(separator_labels, separator_step);
    if (skims_ || this->problem) return separator;
    return trailing ? lowering{*this}.trailing(item, separator) : lowering{*this}.separated(item, separator);
  }

  /// Sets `spaced_operator` if the operator at `offset` stands between blanks. `offset` is never 0.
  constexpr void note_spacing(int offset) {
    const bool ends = offset + 1 == this->size_;
    if (this->spaced_operator == 0 && this->text_[offset - 1] == ' ' &&
        (ends || this->text_[offset + 1] == ' '))
      this->spaced_operator = this->text_[offset];
  }

  constexpr int read_operand(int depth) {
    if (this->punctuation_ == '~' || this->punctuation_ == '@') return read_prefixed(depth + 1);
    if (at_label()) return labels_.read(*this, depth + 1);
    int symbol = read_symbol(depth);
    for (; this->punctuation_ == '?' || this->punctuation_ == '*' || this->punctuation_ == '+';
         this->scan_word()) {
      if (++depth > max_group_depth) return fail_on_depth();
      note_spacing(this->word_start_);
      if (!skims_) symbol = lowering{*this}.repeat(symbol, this->punctuation_);
    }
    return symbol;
  }

  constexpr int read_prefixed(int depth) {
    if (depth > max_group_depth) return fail_on_depth();
    const char prefix = this->punctuation_;
    const int start = this->word_start_;
    this->scan_word();
    if (!at_symbol()) {
      this->word_start_ = start;
      this->fail("this operator comes before no symbol; the literal is written in quotes");
      return no_name;
    }
    const int item = read_operand(depth);
    return skims_ || this->problem ? item : lowering{*this}.prefixed(prefix, item);
  }

  constexpr bool at_label() const { return this->word_ == notation_word::name && this->peek() == '='; }

  /// Reads from '(' past its ')'.
  constexpr int read_group(int depth) {
    if (depth > max_group_depth) return fail_on_depth();
    const int opener = this->word_start_;
    const int first = symbols_.size, first_label = labels_.count;
    do {
      this->scan_word();
      read_sequence(depth, first);
      symbols_.push(bar);
    } while (this->punctuation_ == '|');
    if (this->word_ == notation_word::directive)
      this->fail(this->spelling() == "%dprec" ? "%dprec belongs to a whole alternative, not a group"
                                              : "%prec belongs to a whole alternative, not a group");
    if (this->punctuation_ != ')') {
      if (this->word_ == notation_word::punctuation) fail_on_word();
      this->word_start_ = opener;
      this->fail("this '(' is never closed");
      return no_name;
    }
    const bool single = symbols_.size == first + 2 && symbols_.at[first] != bar;
    if (single) note_spacing(opener);
    if (single) labels_.drop_step(first_label);
    const int group = single ? symbols_.at[first] : skims_ ? error_token : lowering{*this}.group(first);
    symbols_.size = first;
    this->scan_word();
    return group;
  }
};

} // namespace lrk::detail
