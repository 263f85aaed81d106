// Splits the rule notation into its words, and gives each name its one spelling.
#pragma once

#include <lrk/grammar/draft.hpp>
#include <lrk/support/appearance.hpp>
#include <lrk/support/utf8.hpp>

namespace lrk::detail {

inline constexpr int max_group_depth = 50;

enum class notation_word { end, name, literal, arrow, directive, empty, punctuation };

template <template <class> class Column>
struct notation_scanner : draft<Column> {
  constexpr notation_scanner() { name_cache_.extend(5 * remembered); }

protected:
  const char* text_ = "";
  int size_ = 0;
  int cursor_ = 0;
  int declaration_ = -1;

  notation_word word_ = notation_word::end; ///< The current word, which begins at `word_start_`.
  int word_start_ = 0;
  int name_ = no_name;
  char punctuation_ = 0;
  bool begins_line_ = false;

  constexpr void open(const char* text, int size) {
    text_ = text;
    size_ = size;
    cursor_ = word_start_ = 0;
  }
  constexpr place here() const { return {declaration_, word_start_}; }
  constexpr char peek(int ahead = 0) const { return cursor_ + ahead < size_ ? text_[cursor_ + ahead] : '\0'; }
  constexpr std::string_view open_text() const { return {text_, static_cast<std::size_t>(size_)}; }
  constexpr std::string_view spelling() const {
    return {text_ + word_start_, static_cast<std::size_t>(cursor_ - word_start_)};
  }

  /// Adds the code point to an error at a character beyond ASCII, since a pasted no-break space or curly quote
  /// looks like a valid character.
  constexpr void name_odd_character(message& text) const {
    if (word_start_ >= size_) return;
    const int code = decode_utf8(text_ + word_start_, static_cast<std::size_t>(size_ - word_start_)).code;
    if (code > 0x7F) text << " (found " << code_point_name(code).view() << ')';
  }

  /// Reports a malformed rule, unless something is wrong already, and ends the text.
  constexpr void fail(std::string_view why) {
    if (!this->problem) name_odd_character(this->problem.report(mistake_kind::malformed_rule, here()) << why);
    word_ = notation_word::end;
    punctuation_ = 0;
    cursor_ = size_;
  }

  /// Numbers the name that was pushed onto `names.items`.
  constexpr int intern(int role = 0) {
    const int name = this->names.intern();
    if (name == this->roles.size) {
      this->roles.push(role);
      this->first_seen.push(here());
    }
    return name;
  }
  constexpr void spell(std::string_view piece) {
    for (const char c : piece) this->names.items.push(c);
  }
  constexpr void spell_name(int name) {
    for (int i = this->names.start.at[name]; i < this->names.start.at[name + 1]; ++i)
      this->names.items.push(this->names.items.at[i]);
  }
  constexpr void spell_hex(int byte) { spell(escaped_byte(byte & 0xFF).view()); }
  /// Spells one byte of a literal.
  constexpr void spell_byte(char c, bool caseless) {
    const char escape = c == '\n' ? 'n' : c == '\t' ? 't' : c == '\r' ? 'r' : c == '\\' || c == '\'' ? c : '\0';
    if (escape != 0) {
      this->names.items.push('\\');
      this->names.items.push(escape);
    } else if ((c & 0xE0) == 0 || c == 0x7F) {
      spell_hex(c);
    } else {
      this->names.items.push(caseless && c >= 'A' && c <= 'Z' ? static_cast<char>(c | 32) : c);
    }
  }

  constexpr void skip_blanks() {
    begins_line_ = false;
    for (; cursor_ < size_; ++cursor_) {
      const char c = text_[cursor_];
      if (c == ' ' || c == '\t' || c == '\f') continue;
      if (is_line_end(c)) {
        begins_line_ = true;
      } else if (c == '#' || (c == '/' && peek(1) == '/')) {
        while (cursor_ + 1 < size_ && !is_line_end(peek(1))) ++cursor_;
      } else if (c == '/' && peek(1) == '*') {
        word_start_ = cursor_;
        for (cursor_ += 2; cursor_ < size_ && !(peek() == '*' && peek(1) == '/');) ++cursor_;
        if (cursor_ == size_) return fail("this comment is never closed");
        ++cursor_;
      } else {
        return;
      }
    }
  }

  /// The length of the arrow at the cursor, or 0.
  constexpr int arrow_length() const {
    const char c = cursor_ < size_ ? text_[cursor_] : '\0';
    if (c == ':') return peek(1) == ':' && peek(2) == '=' ? 3 : 1;
    if (c == '-') return peek(1) == '>' ? 2 : 0;
    return c == '\xE2' && peek(1) == '\x86' && peek(2) == '\x92' ? 3 : 0;
  }

  constexpr void scan_word() {
    punctuation_ = 0;
    const int gap = cursor_ < size_ && text_[cursor_] == ' ' ? 1 : 0;
    if (cursor_ + gap < size_ && scan_name(cursor_ + gap)) {
      begins_line_ = false;
      return;
    }
    skip_blanks();
    word_start_ = cursor_;
    word_ = notation_word::end;
    if (cursor_ == size_ || scan_name(cursor_)) return;
    const char c = text_[cursor_];
    if (const int length = arrow_length()) {
      cursor_ += length;
      word_ = notation_word::arrow;
    } else if (c == '%' && is_letter(peek(1))) {
      ++cursor_;
      spell_identifier();
      this->names.discard();
      word_ = spelling() == "%empty" ? notation_word::empty : notation_word::directive;
    } else if (c == '\xCE' && peek(1) == '\xB5') {
      cursor_ += 2;
      word_ = notation_word::empty;
    } else {
      ++cursor_;
      word_ = notation_word::punctuation;
      punctuation_ = c;
    }
  }

  /// Whether the byte at `offset` is the dot of a scoped name, such as `sql.expr`.
  constexpr bool joins_names(int offset) const {
    return offset + 1 < size_ && text_[offset] == '.' &&
           (is_letter(text_[offset + 1]) || text_[offset + 1] == '_');
  }
  constexpr void spell_identifier() {
    auto& spelled = this->names.items;
    for (char c = 0; cursor_ < size_ && ((c = text_[cursor_]) == '_' || ((c | 32) >= 'a' && (c | 32) <= 'z') ||
                                         (c >= '0' && c <= '9') || (c == '.' && joins_names(cursor_)));
         ++cursor_)
      spelled.push(c);
  }

private:
  /// A hash table of recent names. An entry is five words: four of the name's text, and its number. Most names
  /// occur many times, and finding one here makes no calls, which are slow in the constant evaluator.
  static constexpr int remembered = 2'048, longest_remembered = 32;
  Column<word> name_cache_;

  /// Reads the name or the literal at `first`, if there is one.
  constexpr bool scan_name(int first) {
    const char* const text = text_;
    const int size = size_;
    const char opener = text[first];
    const bool quoted = opener == '\'';
    if (!quoted && ((opener | 32) < 'a' || (opener | 32) > 'z') && opener != '_') return false;
    word pieces[longest_remembered / 8 + 1]{};
    word piece = static_cast<unsigned char>(opener);
    int end = first + 1;
    for (bool inside = quoted; end < size && end - first <= longest_remembered; ++end) {
      const char c = text[end];
      if ((c < 'a' || c > 'z') && (c < 'A' || c > 'Z') && c != '_' && (c < '0' || c > '9')) {
        if (inside ? c == '\\' || c == '\0' : c != '.' || quoted || !joins_names(end)) break;
        inside = inside && c != '\'';
      }
      if (((end - first) & 7) == 0) {
        pieces[(end - first) / 8] = piece;
        piece = 0;
      }
      piece = piece << 8 | static_cast<unsigned char>(c);
    }
    cursor_ = word_start_ = first;
    word_ = quoted ? notation_word::literal : notation_word::name;
    const int cell =
        5 * static_cast<int>((piece + 31 * pieces[1] + 961 * pieces[2]) * 0x9E3779B97F4A7C15U >> 53);
    auto& cache = name_cache_.at;
    if (cache[cell] == piece && cache[cell + 1] == pieces[1] && cache[cell + 2] == pieces[2] &&
        cache[cell + 3] == pieces[3] && end - first <= longest_remembered) {
      name_ = static_cast<int>(cache[cell + 4]);
      cursor_ = end;
      return true;
    }
    if (quoted) {
      scan_literal();
    } else {
      spell_identifier();
      name_ = intern();
    }
    // Remember the name only if the key, which ends at `end`, is exactly the text that was read.
    if (cursor_ == end && word_ != notation_word::end && end - first <= longest_remembered) {
      cache[cell] = piece;
      cache[cell + 1] = pieces[1];
      cache[cell + 2] = pieces[2];
      cache[cell + 3] = pieces[3];
      cache[cell + 4] = static_cast<word>(name_);
    }
    return true;
  }

  constexpr void scan_literal() {
    int close = ++cursor_;
    while (close < size_ && text_[close] != '\'' && text_[close] != '\n') close += text_[close] == '\\' ? 2 : 1;
    if (close >= size_ || text_[close] != '\'') return fail("this literal has no closing quote");
    if (close == cursor_) return fail("a literal cannot be empty; an empty alternative is written %empty");
    const char after = peek(close - cursor_ + 2);
    const bool caseless = peek(close - cursor_ + 1) == 'i' && !is_word_byte(after);
    this->names.items.push('\'');
    while (cursor_ < close) {
      const char c = text_[cursor_++];
      if (c >= 'a' && c <= 'z') {
        this->names.items.push(c);
      } else if (c != '\\') {
        spell_byte(c, caseless);
      } else if (!spell_escape(caseless)) {
        this->names.discard();
        return fail(R"(a literal's escapes are \\ \' \" \n \r \t \f \v \0 and \xHH)");
      }
    }
    this->names.items.push('\'');
    if (caseless) this->names.items.push('i');
    cursor_ = close + (caseless ? 2 : 1);
    word_ = notation_word::literal;
    name_ = intern(literal_name);
  }

  constexpr bool spell_escape(bool caseless) {
    const char c = text_[cursor_++];
    if (c == 'x' && hex_value(peek()) >= 0 && hex_value(peek(1)) >= 0) {
      const int byte = 16 * hex_value(peek()) + hex_value(peek(1));
      cursor_ += 2;
      byte < 0x80 ? spell_byte(static_cast<char>(byte), caseless) : spell_hex(byte);
      return true;
    }
    const std::size_t known = std::string_view("\\'\"nrtfv0").find(c);
    if (known == std::string_view::npos) return false;
    spell_byte("\\'\"\n\r\t\f\v"[known], caseless);
    return true;
  }
};

} // namespace lrk::detail
