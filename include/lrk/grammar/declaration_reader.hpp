// The job that reads declarations, and the `%` lines of a grammar file, into a draft.
#pragma once

#include <lrk/grammar/rule_reader.hpp>
#include <lrk/support/work_meter.hpp>

namespace lrk::detail {

template <template <class> class Column>
struct declaration_reader : rule_reader<Column> {
  work_meter work;

  /// The declarations are reached through pointers, so that each can be a constant of its own.
  constexpr declaration_reader(const declaration* const* declarations, int count, settings defaults = {})
      : declarations_(declarations), count_(count) {
    this->options = defaults;
    this->spell("$end");
    this->intern(token_name);
    this->spell("error");
    this->intern(token_name);
  }

  constexpr void run() {
    while (work.step_while(!this->problem && (in_bnf() || this->declaration_ + 1 < count_))) {
      const int before = in_bnf() ? this->cursor_ : 0;
      in_bnf() ? read_statement() : read_declaration(*declarations_[++this->declaration_]);
      work.fuel -= 4 * (this->cursor_ - before) + 10;
    }
  }

private:
  const declaration* const* declarations_;
  int count_;

  constexpr bool in_bnf() const { return this->word_ != notation_word::end; }

  constexpr void add_remark(declaration_kind kind, int name, place where, int number = 0, const char* text = "",
                            int size = 0) {
    this->remark_kind.push(kind);
    this->remark_name.push(name);
    this->remark_number.push(number);
    this->remark_place.push(where);
    for (int i = 0; i < size; ++i) this->texts.push(text[i]);
    this->text_end.push(this->texts.size);
    work.fuel -= size;
  }

  constexpr void read_declaration(const declaration& source) {
    using enum declaration_kind;
    settings& chosen = this->options;
    this->open(source.text, source.text_size);
    switch (source.kind) {
    case rule:
      this->scan_word();
      this->read_rule();
      if (this->punctuation_ == ';') this->scan_word();
      if (in_bnf()) this->fail_on_word();
      break;
    case bnf:
      this->cursor_ =
          static_cast<int>(byte_order_mark({source.text, static_cast<std::size_t>(source.text_size)}));
      return this->scan_word();
    case level: return read_level(static_cast<associativity>(source.number));
    case skip: return add_remark(skip, no_name, this->here(), source.number, source.extra, source.extra_size);
    case method: chosen.method = {static_cast<method_family>(source.number), source.second_number}; break;
    case expect: set_expected(source.number, source.second_number); break;
    case bytes: chosen.bytes = true; break;
    case contextual_lexing: chosen.contextual_lexing = true; break;
    case fixed_stack: chosen.fixed_stack = true; [[fallthrough]];
    case max_depth: chosen.max_depth = source.number; break;
    case max_states: chosen.max_states = source.number; break;
    case back_end: chosen.back_end = static_cast<back_end_choice>(source.number); break;
    case precomputed: break;
    case invalid: this->problem.report(mistake_kind::not_a_declaration); break;
    default: return read_named(source);
    }
  }

  constexpr void set_expected(int shift_reduce, int reduce_reduce) {
    this->options.expected_shift_reduce = shift_reduce;
    this->options.expected_reduce_reduce = reduce_reduce;
    this->options.expects = true;
  }

  constexpr void read_named(const declaration& source) {
    this->scan_word();
    const bool quoted = source.kind == declaration_kind::display && this->word_ == notation_word::literal;
    if ((this->word_ != notation_word::name && !quoted) || this->cursor_ != this->size_)
      return this->fail("a name is a C identifier");
    this->word_ = notation_word::end;
    add_remark(source.kind, this->name_, this->here(), 0, source.extra, source.extra_size);
  }

  /// A member of a level may be a name or a literal's text, so it is noted in all three spellings, which
  /// the remark's number tells apart: 0 as it stands, 1 quoted, 2 quoted and caseless.
  constexpr void read_level(associativity side) {
    this->levels.push(side);
    while (this->cursor_ < this->size_) {
      const auto length = static_cast<std::size_t>(byte_of(this->text_[this->cursor_]));
      const std::string_view member(this->text_ + this->cursor_ + 1, length);
      this->cursor_ += static_cast<int>(length) + 1;
      this->spell(member);
      add_level_member(this->intern(length > 2 && member[0] == '\'' ? literal_name : 0), 0);
      for (int form = 1; form <= 2; ++form) {
        this->spell("'");
        for (const char c : member) this->spell_byte(c, form == 2);
        this->spell(form == 2 ? "'i" : "'");
        add_level_member(this->intern(literal_name), form);
      }
      work.fuel -= 30 + 8 * static_cast<int>(length);
    }
  }
  constexpr void add_level_member(int name, int form) {
    add_remark(declaration_kind::level, name, this->here(), 4 * this->levels.size + form);
  }

  constexpr void read_statement() {
    if (this->word_ == notation_word::directive) return read_directive();
    if (this->punctuation_ == ';') return this->scan_word();
    if (this->punctuation_ != 0) return this->fail_on_word();
    this->read_rule();
  }

  constexpr bool on_line(notation_word wanted) const { return this->word_ == wanted && !this->begins_line_; }

  constexpr void read_directive() {
    const std::string_view directive = this->spelling();
    const place where = this->here();
    const std::string_view sides[] = {"%left", "%right", "%nonassoc", "%precedence"};
    int side = 0;
    while (side < 4 && directive != sides[side]) ++side;
    this->scan_word();
    if (side < 4) {
      this->levels.push(static_cast<associativity>(side));
      for (; on_line(notation_word::name) || on_line(notation_word::literal); this->scan_word())
        add_level_member(this->name_, 0);
    } else if (directive == "%token") {
      read_tokens();
    } else if (directive == "%skip") {
      read_quoted(declaration_kind::skip, no_name);
    } else if (directive == "%start" || directive == "%display") {
      read_start_or_display(directive == "%start");
    } else if (!read_setting(directive)) {
      this->word_start_ = where.offset;
      this->fail("the directives are %token, %skip, %left, %right, %nonassoc, %precedence, %start, %display, "
                 "%method, %expect, %max_depth, %max_states, %bytes and %contextual_lexing");
    }
    if (in_bnf() && !this->begins_line_ && this->punctuation_ != ';' && this->word_ != notation_word::directive)
      this->fail("a directive ends with its line");
  }

  constexpr bool read_setting(std::string_view directive) {
    if (directive == "%expect") {
      const int shift_reduce = read_number(0);
      set_expected(shift_reduce,
                   on_line(notation_word::punctuation) && this->punctuation_ != ';' ? read_number(0) : 0);
    } else if (directive == "%method") {
      if (!on_line(notation_word::name) || !read_method(this->spelling(), this->options.method))
        this->fail("expected a method, such as lr0, slr1, lalr1, lalr2, ielr1, lr1 or strong1");
      this->scan_word();
    } else if (directive == "%max_depth") {
      this->options.max_depth = read_number(1);
    } else if (directive == "%max_states") {
      this->options.max_states = read_number(1);
    } else if (directive == "%bytes") {
      this->options.bytes = true;
    } else if (directive == "%contextual_lexing") {
      this->options.contextual_lexing = true;
    } else {
      return false;
    }
    return true;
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

  constexpr void read_start_or_display(bool start) {
    if (!on_line(notation_word::name) && !on_line(notation_word::literal)) return this->fail("expected a name");
    const int name = this->name_;
    if (start) add_remark(declaration_kind::start, name, this->here());
    this->scan_word();
    if (!start) read_quoted(declaration_kind::display, name);
  }

  constexpr bool at_quoted() const {
    return !this->begins_line_ && (this->punctuation_ == '"' || this->punctuation_ == '/');
  }

  /// Reads "text" or /text/. Backslashes stay in it: to a pattern, `\"` and `\/` are those characters.
  constexpr void read_quoted(declaration_kind kind, int name) {
    if (!at_quoted()) return this->fail("expected text between double quotes, or a pattern between slashes");
    const int first = this->cursor_;
    int close = first;
    while (close < this->size_ && this->text_[close] != this->punctuation_ && this->text_[close] != '\n')
      close += this->text_[close] == '\\' ? 2 : 1;
    if (close >= this->size_ || this->text_[close] == '\n') return this->fail("this is not closed on its line");
    add_remark(kind, name, {this->declaration_, first}, 0, this->text_ + first, close - first);
    this->cursor_ = close + 1;
    this->scan_word();
  }
};

} // namespace lrk::detail
