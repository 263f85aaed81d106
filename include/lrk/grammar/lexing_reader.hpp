// Reads the declarations of modes, indentation and the like, and their `%` lines.
#pragma once

#include <lrk/grammar/remark_reader.hpp>

namespace lrk::detail {

template <template <class> class Column>
struct lexing_reader : remark_reader<Column> {
protected:
  /// Reads one declaration. The caller has already called `open` on its text.
  constexpr void read_lexing(const declaration& source) {
    using enum declaration_kind;
    const declaration_kind kind = source.kind;
    const place where = this->here();
    this->has_lexing = true;
    if (kind == end_mode || kind == may_end) return this->add_remark(kind, no_name, where);
    if (kind == soft || kind == brackets) return this->read_members(kind);
    if (kind == terminator) {
      const int first = this->remark_kind.size;
      for (int next = 0; this->open_member(source, next);) read_terminator_member(first);
      if (this->problem) this->problem.text << ", not `" << this->open_text() << "` in terminator";
      return;
    }
    if (kind == uses || kind == indentation) {
      for (int next = 0, index = 0; this->open_member(source, next); ++index) read_member(kind, index);
      return;
    }
    const int name = read_whole(source.text, source.text_size, kind != begin_mode && kind != trivia);
    if (kind == trivia) return add_trivia(name, where, source.number, source.extra, source.extra_size);
    const bool has_second = kind == push_mode || kind == refine;
    this->add_remark(kind, name, where,
                     has_second ? read_whole(source.extra, source.extra_size, kind == refine) : 0);
  }

  /// Reads the rest of a `%` line; the current word is the one after `directive`. Gives false, and reads
  /// nothing, if the directive is not about lexing.
  constexpr bool read_lexing_line(std::string_view directive, place directive_place) {
    using enum declaration_kind;
    const place where = this->here();
    if (directive == "%mode") {
      end_mode_lines();
      this->add_remark(begin_mode, read_word(false), where);
      in_mode_lines_ = true;
    } else if (directive == "%push_mode") {
      const int pusher = read_word(true);
      this->add_remark(push_mode, pusher, where, read_word(false));
    } else if (directive == "%pop_mode") {
      this->add_remark(pop_mode, read_word(true), where);
    } else if (directive == "%may_end") {
      this->add_remark(may_end, no_name, directive_place);
    } else if (directive == "%terminator") {
      const int first = this->remark_kind.size;
      do read_terminator_member(first);
      while (this->at_token());
    } else if (directive == "%trivia") {
      const int name = read_word(false);
      this->roles.at[name] |= trivia_name;
      this->read_quoted(trivia, name);
    } else if (directive == "%indentation") {
      for (int index = 0; index < 3; ++index) read_member(indentation, index);
    } else if (directive == "%uses" || directive == "%soft" || directive == "%brackets") {
      int index = 0;
      do read_member(directive == "%uses" ? uses : directive == "%soft" ? soft : brackets, index++);
      while (this->at_token());
    } else {
      return false;
    }
    return this->has_lexing = true;
  }

  /// Reads the name or literal at `index` in a list, and adds its remark.
  constexpr void read_member(declaration_kind kind, int index) {
    const place where = this->here();
    this->add_remark(kind, read_word(kind != declaration_kind::indentation), where, 4 * index);
  }

  /// A `%mode` lasts until the next, or to the end of its text.
  constexpr void end_mode_lines() {
    if (in_mode_lines_) this->add_remark(declaration_kind::end_mode, no_name, this->here());
    in_mode_lines_ = false;
  }

  constexpr int read_word(bool may_be_literal) {
    if (!this->on_line(notation_word::name) && !(may_be_literal && this->on_line(notation_word::literal))) {
      this->fail(may_be_literal ? "expected a token's name, or a literal with its single quotes"
                                : "expected a name, which is a C identifier");
      return end_of_input;
    }
    const int name = this->name_;
    this->scan_word();
    return name;
  }
  constexpr int read_whole(const char* text, int size, bool may_be_literal) {
    if (this->problem) return end_of_input;
    this->open(text, size);
    this->scan_word();
    const int name = read_word(may_be_literal);
    if (this->at_word()) this->fail("expected one name");
    if (this->problem) this->problem.text << ", not `" << this->open_text() << '`';
    return name;
  }

private:
  bool in_mode_lines_ = false;

  /// Reads a name of the `terminator` whose remarks begin at `first`.
  constexpr void read_terminator_member(int first) {
    const place where = this->here();
    const bool is_first = this->remark_kind.size == first;
    this->add_remark(is_first ? declaration_kind::terminator : declaration_kind::terminated, read_word(true),
                     where);
    this->remark_number.at[first] = is_first ? 1 : 0;
  }
  constexpr void add_trivia(int name, place where, int has_function, const char* pattern, int size) {
    this->roles.at[name] |= trivia_name;
    this->add_remark(declaration_kind::trivia, name, where, has_function, pattern, size);
  }
};

} // namespace lrk::detail
