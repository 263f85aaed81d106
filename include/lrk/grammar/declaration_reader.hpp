// The job that reads declarations, and the `%` lines of a grammar file, into a draft.
#pragma once

#include <lrk/grammar/entry_rules.hpp>
#include <lrk/grammar/lexing_reader.hpp>
#include <lrk/grammar/part_remarks.hpp>
#include <lrk/grammar/rule_instances.hpp>

namespace lrk::detail {

template <template <class> class Column>
struct declaration_reader : lexing_reader<Column> {
  using base = lexing_reader<Column>;
  using base::work;

  /// The declarations are reached through pointers, so that each can be a constant of its own.
  constexpr declaration_reader(const declaration* const* declarations, int count, settings defaults = {})
      : declarations_(declarations), count_(count),
        has_parts_(count != 0 && declarations[0]->kind == declaration_kind::part_list) {
    this->options = defaults;
    this->spell("$end");
    this->intern(token_name);
    this->spell("error");
    this->intern(token_name);
  }

  constexpr void run() {
    if (has_parts_) part_rules_.survey(*this, declarations_, count_, work);
    while (work.step_while(!this->problem && (at_word() || this->declaration_ + 1 < count_))) {
      const int before = at_word() ? this->cursor_ : 0;
      at_word() ? read_statement() : read_declaration(*declarations_[++this->declaration_]);
      work.fuel -= 4 * (this->cursor_ - before) + 10;
    }
    if (this->definition_name.size + this->instance_name.size != 0) instances_.read(*this, declarations_, work);
    if (has_parts_) part_remarks_.decide({*this, this->parts_, part_rules_}, declarations_, work);
    if (this->lists_entries && !this->problem && work.once()) entries_.write(*this);
  }

private:
  const declaration* const* declarations_;
  int count_;
  bool has_parts_;
  bool lists_literals_ = false; ///< The current declaration is inside a `literals_of`.
  part_reader<Column> part_rules_;
  part_remarks<Column> part_remarks_;
  instance_reader<Column> instances_;
  entry_writer<Column> entries_;
  friend part_reader<Column>;
  friend instance_reader<Column>;
  friend entry_writer<Column>;
  using base::add_remark, base::at_quoted, base::at_token, base::at_word, base::on_line, base::read_number,
      base::read_quoted;

  constexpr void read_declaration(const declaration& source) {
    using enum declaration_kind;
    settings& chosen = this->options;
    if (this->has_lexing) this->end_mode_lines();
    this->open(source.text, source.text_size);
    if (!this->parts_.is_plain)
      lists_literals_ = this->parts_.enclosing(this->declaration_, begin_literals) != no_opener;
    if (lists_literals_) return source.kind == rule || source.kind == bnf ? begin_rules(source) : void();
    switch (source.kind) {
    case rule:
      this->scan_word();
      read_or_pass_rule();
      if (this->punctuation_ == ';') this->scan_word();
      if (at_word()) this->fail_on_word();
      break;
    case bnf: return begin_rules(source);
    case level:
      this->levels.push(static_cast<associativity>(source.number));
      return this->read_members(level, this->levels.size);
    case inlined:
    case hidden:
    case entries:
      for (int next = 0; this->open_member(source, next);) read_rule_name(source.kind);
      return;
    case never_insert:
      for (int next = 0; this->open_member(source, next);) this->read_member(never_insert, 0);
      return;
    case skip: return add_remark(skip, no_name, this->here(), source.number, source.extra, source.extra_size);
    case method: chosen.method = {static_cast<method_family>(source.number), source.second_number}; break;
    case expect: set_expected(source.number, source.second_number); break;
    case bytes: chosen.bytes = true; break;
    case contextual_lexing: chosen.contextual_lexing = true; break;
    case repair: chosen.repairs = true; break;
    case max_errors: chosen.max_errors = source.number; break;
    case max_repair_moves: chosen.max_repair_moves = source.number; break;
    case max_forest: chosen.max_forest = source.number; break;
    case for_forest:
      chosen.method = {method_family::glr, 1};
      chosen.repairs = chosen.fixed_stack = chosen.expects = false;
      break;
    case fixed_stack: chosen.fixed_stack = true; [[fallthrough]];
    case max_depth: chosen.max_depth = source.number; break;
    case max_states:
      chosen.max_states = source.number;
      chosen.limits_states = true;
      break;
    case back_end: chosen.back_end = static_cast<back_end_choice>(source.number); break;
    case precomputed:
    case part_list:
    case begin_part:
    case begin_scope:
    case begin_without:
    case begin_literals:
    case end_part: break;
    case invalid:
      this->problem.report(mistake_kind::not_a_declaration, this->here()) << "this is no sound declaration";
      break;
    default: return source.kind > invalid ? this->read_lexing(source) : read_named(source);
    }
  }

  constexpr void begin_rules(const declaration& source) {
    this->cursor_ =
        static_cast<int>(byte_order_mark({source.text, static_cast<std::size_t>(source.text_size)}));
    this->scan_word();
  }
  constexpr void read_or_pass_rule() {
    has_parts_ && !part_rules_.takes_rule(*this) ? part_rules_.pass_statement(*this) : this->read_rule();
  }

  constexpr void set_expected(int shift_reduce, int reduce_reduce) {
    this->options.expected_shift_reduce = shift_reduce;
    this->options.expected_reduce_reduce = reduce_reduce;
    this->options.expects = true;
  }

  /// Whether the name in such a declaration may be a nonterminal's.
  static constexpr bool names_symbol(declaration_kind kind) {
    using enum declaration_kind;
    return kind == start || kind == entered_at || kind == type || kind == merge;
  }
  constexpr void read_named(const declaration& source) {
    this->scan_word();
    const bool quoted = source.kind == declaration_kind::display && this->word_ == notation_word::literal;
    const bool instance = this->cursor_ != this->size_ && this->peek() == '<' && source.extra_size == 0;
    if ((this->word_ != notation_word::name && !quoted) || (this->cursor_ != this->size_ && !instance))
      return this->fail("a name is a C identifier");
    const place where = this->here();
    const int name = instance                    ? this->read_symbol(0)
                     : names_symbol(source.kind) ? this->full_name(this->name_)
                                                 : this->name_;
    if (instance && at_word()) this->fail_on_word();
    this->word_ = notation_word::end;
    add_remark(source.kind, name, where, 0, source.extra, source.extra_size);
  }

  static constexpr const char* name_wanted_by(declaration_kind kind) {
    switch (kind) {
    case declaration_kind::merge: return "expected the name of a rule to merge";
    case declaration_kind::inlined: return "expected the name of a rule to inline";
    case declaration_kind::hidden: return "expected the name of a rule to hide";
    default: return "expected the name of a rule to parse from";
    }
  }
  constexpr void read_rule_name(declaration_kind kind) {
    if (!on_line(notation_word::name)) return this->fail(name_wanted_by(kind));
    if (kind == declaration_kind::entries) this->lists_entries = true;
    const place where = this->here();
    add_remark(kind, this->read_symbol(0), where);
  }

  constexpr void read_rule_names(declaration_kind kind) {
    do read_rule_name(kind);
    while (on_line(notation_word::name));
  }

  constexpr void read_statement() {
    if (lists_literals_) return part_rules_.list_literals(*this);
    if (this->word_ == notation_word::directive) return read_directive();
    if (this->punctuation_ == ';') return this->scan_word();
    if (this->punctuation_ != 0) return this->fail_on_word();
    read_or_pass_rule();
  }

  constexpr void read_directive() {
    const std::string_view directive = this->spelling();
    const place where = this->here();
    const std::string_view sides[] = {"%left", "%right", "%nonassoc", "%precedence"};
    int side = 0;
    while (side < 4 && directive != sides[side]) ++side;
    this->scan_word();
    if (side < 4) {
      this->levels.push(static_cast<associativity>(side));
      for (; at_token(); this->scan_word())
        add_remark(declaration_kind::level, this->name_, this->here(), 4 * this->levels.size);
    } else if (directive == "%token") {
      read_tokens();
    } else if (directive == "%inline") {
      read_rule_names(declaration_kind::inlined);
    } else if (directive == "%hidden") {
      read_rule_names(declaration_kind::hidden);
    } else if (directive == "%merge") {
      read_rule_names(declaration_kind::merge);
    } else if (directive == "%entry") {
      read_rule_names(declaration_kind::entries);
    } else if (directive == "%never_insert") {
      do this->read_member(declaration_kind::never_insert, 0);
      while (at_token());
    } else if (directive == "%fragment") {
      read_fragment();
    } else if (directive == "%skip") {
      read_quoted(declaration_kind::skip, no_name);
    } else if (directive == "%start" || directive == "%display") {
      read_start_or_display(directive == "%start");
    } else if (!read_setting(directive) && !this->read_lexing_line(directive, where)) {
      this->word_start_ = where.offset;
      this->fail(
          "the directives are %token, %skip, %fragment, %left, %right, %nonassoc, %precedence, %start, "
          "%entry, %inline, %display, %method, %expect, %max_depth, %max_states, %bytes, %contextual_lexing, "
          "%mode, %push_mode, %pop_mode, %uses, %may_end, %soft, %indentation, %brackets, %terminator, "
          "%trivia, %hidden, %repair, %never_insert, %max_errors, %max_repair_moves, %merge and %max_forest");
    }
    if (at_word() && !this->begins_line_ && this->punctuation_ != ';' &&
        this->word_ != notation_word::directive)
      this->fail("a directive ends with its line");
  }

  constexpr bool read_setting(std::string_view directive) {
    if (directive == "%expect") {
      const int shift_reduce = read_number(0);
      set_expected(shift_reduce,
                   on_line(notation_word::punctuation) && this->punctuation_ != ';' ? read_number(0) : 0);
    } else if (directive == "%method") {
      if (!on_line(notation_word::name) || !read_method(this->spelling(), this->options.method))
        this->fail("expected a method, such as lr0, slr1, lalr1, lalr2, ielr1, lr1, strong1 or glr");
      this->scan_word();
    } else if (directive == "%max_depth") {
      this->options.max_depth = read_number(1);
    } else if (directive == "%max_states") {
      this->options.max_states = read_number(1);
      this->options.limits_states = true;
    } else if (directive == "%max_errors") {
      this->options.max_errors = read_number(1);
    } else if (directive == "%max_repair_moves") {
      const int moves = read_number(1);
      this->options.max_repair_moves = moves < most_repair_moves ? moves : most_repair_moves;
    } else if (directive == "%max_forest") {
      this->options.max_forest = read_number(1);
    } else if (directive == "%repair") {
      this->options.repairs = true;
    } else if (directive == "%bytes") {
      this->options.bytes = true;
    } else if (directive == "%contextual_lexing") {
      this->options.contextual_lexing = true;
    } else {
      return false;
    }
    return true;
  }

  constexpr void read_tokens() {
    if (!on_line(notation_word::name)) return this->fail("expected the name of a token");
    while (on_line(notation_word::name)) {
      const int name = this->name_;
      const place where = this->here();
      this->scan_word();
      at_quoted() ? read_quoted(declaration_kind::token, name)
                  : add_remark(declaration_kind::external_token, name, where);
    }
  }

  constexpr void read_fragment() {
    if (!on_line(notation_word::name)) return this->fail("expected the name of a fragment");
    const int name = this->name_;
    this->scan_word();
    read_quoted(declaration_kind::fragment, name);
  }

  constexpr void read_start_or_display(bool start) {
    if (!at_token()) return this->fail("expected a name");
    const int name = this->name_;
    if (start) add_remark(declaration_kind::start, this->full_name(name), this->here());
    this->scan_word();
    if (!start) read_quoted(declaration_kind::display, name);
  }
};

} // namespace lrk::detail
