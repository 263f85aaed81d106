// What the readers of declarations other than rules share.
#pragma once

#include <lrk/grammar/rule_reader.hpp>
#include <lrk/support/work_meter.hpp>

namespace lrk::detail {

template <template <class> class Column>
struct remark_reader : rule_reader<Column> {
  work_meter work;

protected:
  constexpr bool at_word() const { return this->word_ != notation_word::end; }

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

  constexpr bool on_line(notation_word wanted) const { return this->word_ == wanted && !this->begins_line_; }
  constexpr bool at_token() const { return on_line(notation_word::name) || on_line(notation_word::literal); }

  /// Opens the member of a list that lies at `next` as a text of its own, unless there are no more. The one
  /// before must have been read to its end.
  constexpr bool open_member(const declaration& source, int& next) {
    if (at_word()) this->fail("each name is a template argument of its own");
    if (next == source.text_size || this->problem) return false;
    const std::string_view member = take_member(source.text, next);
    this->open(member.data(), static_cast<int>(member.size()));
    this->scan_word();
    return true;
  }

  /// Each member may be a name or a literal's text, so it is noted in all three spellings: 0 as it stands, 1
  /// quoted, 2 quoted and caseless. The remarks hold `level`, or the member's index if `level` is 0.
  constexpr void read_members(declaration_kind kind, int level = 0) {
    for (int index = 0; this->cursor_ < this->size_; ++index) {
      const std::string_view member = take_member(this->text_, this->cursor_);
      const std::size_t length = member.size();
      const int number = 4 * (level != 0 ? level : index);
      this->spell(member);
      add_remark(kind, this->intern(length > 2 && member[0] == '\'' ? literal_name : 0), this->here(), number);
      for (int form = 1; form <= 2; ++form) {
        this->spell("'");
        for (const char c : member) this->spell_byte(c, form == 2);
        this->spell(form == 2 ? "'i" : "'");
        add_remark(kind, this->intern(literal_name), this->here(), number + form);
      }
      work.fuel -= 30 + 8 * static_cast<int>(length);
    }
  }

  constexpr bool at_quoted() const {
    return !this->begins_line_ && (this->punctuation_ == '"' || this->punctuation_ == '/');
  }

  /// Reads "text" or /text/. Backslashes stay in it: to a pattern, `\"` and `\/` are those characters.
  constexpr void read_quoted(declaration_kind kind, int name) {
    if (!at_quoted()) return this->fail("expected text between double quotes, or a pattern between slashes");
    const int first = this->cursor_;
    pass_quoted();
    if (!this->problem)
      add_remark(kind, name, {this->declaration_, first}, 0, this->text_ + first, this->cursor_ - 1 - first);
    this->scan_word();
  }
  /// Moves the cursor past the text that the current word opens.
  constexpr void pass_quoted() {
    int close = this->cursor_;
    while (close < this->size_ && this->text_[close] != this->punctuation_ && this->text_[close] != '\n')
      close += this->text_[close] == '\\' ? 2 : 1;
    if (close >= this->size_ || this->text_[close] == '\n') return this->fail("this is not closed on its line");
    this->cursor_ = close + 1;
  }
};

} // namespace lrk::detail
