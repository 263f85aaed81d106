// Parses a pattern into a term.
#pragma once

#include <lrk/grammar/fragment_table.hpp>
#include <lrk/lexer/character_set.hpp>
#include <lrk/lexer/limits.hpp>
#include <lrk/lexer/pattern_cursor.hpp>

namespace lrk::detail {

/// Reads a little at each `step()`, with an explicit stack of groups, so that it can stop anywhere.
template <template <class> class Column>
struct pattern_reader : pattern_cursor {
  term_pool<Column> terms;
  term_id result = nothing_term;
  bool lazy = false;     ///< Whether the pattern has a lazy repeat.
  bool anchored = false; ///< Whether it has a `^`.
  bool reading = false;
  int fragment = no_fragment; ///< The one whose text is being read.
  Column<int> is_read;        ///< By fragment.
  int effort = 0;             ///< What fragments have cost, in bytes read and names compared.
  int set_effort = 0;         ///< The fuel that properties and case have cost, until the caller clears it.

  constexpr pattern_reader(const fragment_table<Column>& fragments, property_finder properties)
      : fragments_(fragments), properties_(properties) {
    is_read.extend(fragments.count());
  }

  /// Reads a fragment on its own.
  constexpr void open_fragment(int own, bool bytes) {
    open("", 0, bytes);
    enter(own);
  }

  constexpr void open(const char* text, int size, bool bytes) {
    text_ = pattern_ = text;
    size_ = size;
    cursor_ = 0;
    bytes_ = set_.bytes = bytes;
    reading = true;
    lazy = anchored = is_literal_ = false;
    flags_ = 0;
    empty_repeat_ = -1;
    begin_group();
  }

  /// Reads the inside of a caseless literal, whose escapes are also those of patterns.
  constexpr void open_literal(const char* text, int size) {
    open(text, size, false);
    is_literal_ = true;
    flags_ = caseless;
  }

  constexpr void step() {
    if (terms.questions.items.size > lexer_limits<Column>::entries / 2)
      return refuse(cursor_, "too many different classes have a Unicode property or are a lookahead", true);
    if (mode_ == mode::members) return read_member();
    if (mode_ == mode::encoding) return encode();
    if (cursor_ == size_) return fragment == no_fragment ? finish() : leave();
    if (is_literal_) return read_atom();
    switch (text_[cursor_]) {
    case '\\': return peek(1) == 'b' ? read_boundary() : read_atom();
    case '(': return open_group();
    case ')': return close_group();
    case '|': ++cursor_; return end_alternative();
    case '[': return open_class();
    case '.': return read_dot();
    case '*': return read_repeat(cursor_++, 0, unbounded);
    case '+': return read_repeat(cursor_++, 1, unbounded);
    case '?': return read_repeat(cursor_++, 0, 1);
    case '{': return is_letter(peek(1)) || peek(1) == '_' ? read_fragment() : read_counts();
    case '^': return read_anchor();
    case '$':
      return refuse(cursor_, R"(the anchor $ is not supported; write (?![^\r\n]), or for the character \$)");
    default: return read_atom();
    }
  }

private:
  enum class mode { atoms, members, encoding };
  static constexpr int caseless = 1, dot_all = 2;
  static constexpr term_id no_atom = -1;

  mode mode_ = mode::atoms;
  int flags_ = 0;
  /// The innermost group so far is `alternatives_ | sequence_ atom_`.
  term_id alternatives_ = nothing_term, sequence_ = empty_term, atom_ = no_atom;
  bool repeated_ = false; ///< Whether `atom_` is a repeat.
  Column<int> outer_; ///< For each open group: its offset, and the flags, alternatives and sequence outside.
  int empty_repeat_ = -1; ///< The offset of a repeat whose body matches the empty string.
  character_set<Column> set_;
  int class_start_ = 0;
  bool negated_ = false;
  bool is_literal_ = false;
  int lookahead_ = -1; ///< The offset of the lookahead that is being read, or -1.

  const fragment_table<Column>& fragments_;
  property_finder properties_;
  const char* pattern_ = "";
  /// For each open fragment, what to restore when it ends: `fragment`, `size_`, `cursor_` and `floor_`.
  Column<int> callers_;
  int floor_ = 0; ///< How much of `outer_` the current text cannot close.

  constexpr void read_fragment() {
    const int start = cursor_++;
    while (is_letter(peek()) || is_digit(peek()) || peek() == '_') ++cursor_;
    const std::string_view name(text_ + start + 1, static_cast<std::size_t>(cursor_ - start - 1));
    if (!take('}')) return refuse(start, R"(expected {NAME} of a fragment; for the character, write \{)");
    const int named = fragments_.named(name);
    bool recurs = named == fragment;
    for (int i = 0; i < callers_.size; i += 4) recurs = recurs || callers_.at[i] == named;
    effort += (fragments_.count() + callers_.size) / 8 + 1;
    if (named == no_fragment) {
      fault = {"there is no fragment named ", start, mistake_kind::malformed_pattern, name};
    } else if (recurs) {
      fault = {"a fragment cannot hold itself, as does ", start, mistake_kind::endless_expansion, name};
    } else if (effort > lexer_limits<Column>::fragment_bytes) {
      fault = {"too much is repeated by fragments such as ", start, mistake_kind::too_large, name};
    } else {
      set_atom(no_atom);
      if (push_group(start, flags_)) enter(named);
    }
  }
  /// A fragment is read as a group.
  constexpr void enter(int named) {
    push_record(callers_, fragment, size_, cursor_, floor_);
    const std::string_view text = fragments_.pattern(fragment = named);
    text_ = text.data();
    size_ = static_cast<int>(text.size());
    cursor_ = 0;
    floor_ = outer_.size;
    is_read.at[named] = 1;
    effort += size_;
  }
  constexpr void leave() {
    if (outer_.size != floor_) return refuse(outer_.at[outer_.size - 4], "this ( is never closed");
    if (floor_ != 0) pop_group();
    const int frame = callers_.size -= 4;
    fragment = callers_.at[frame];
    size_ = callers_.at[frame + 1];
    cursor_ = callers_.at[frame + 2];
    floor_ = callers_.at[frame + 3];
    text_ = fragment == no_fragment ? pattern_ : fragments_.pattern(fragment).data();
  }

  constexpr void begin_group() {
    alternatives_ = nothing_term;
    sequence_ = empty_term;
    atom_ = no_atom;
  }
  constexpr void set_atom(term_id atom) {
    if (atom_ != no_atom) sequence_ = terms.sequence(sequence_, atom_);
    atom_ = atom;
    repeated_ = false;
  }
  constexpr void end_alternative() {
    set_atom(no_atom);
    alternatives_ = terms.choice(alternatives_, sequence_);
    sequence_ = empty_term;
  }
  constexpr void finish() {
    if (outer_.size != 0) refuse(outer_.at[outer_.size - 4], "this ( is never closed");
    // Perl leaves a loop after an iteration that matches nothing. The DFA cannot, so lazy matches would differ.
    if (lazy && empty_repeat_ >= 0)
      refuse(empty_repeat_,
             "in a pattern with a lazy repeat, what is repeated must not match the empty string");
    end_alternative();
    result = alternatives_;
    reading = false;
  }

  /// Whether an alternative of the whole pattern ends here, which is the only place for a lookahead or `\b`.
  constexpr bool ends_pattern() const {
    return outer_.size == 0 && fragment == no_fragment && (cursor_ == size_ || peek() == '|');
  }
  constexpr void read_anchor() {
    if (outer_.size != 0 || fragment != no_fragment || sequence_ != empty_term || atom_ != no_atom)
      return refuse(
          cursor_,
          R"(the anchor ^ only begins a pattern, in no group or fragment; for the character, write \^)");
    ++cursor_;
    sequence_ = terms.anchor();
    anchored = true;
  }
  constexpr void read_boundary() {
    cursor_ += 2;
    if (!ends_pattern()) {
      cursor_ -= 2;
      return read_atom();
    }
    set_atom(terms.answer(word_boundary, {}, true));
  }
  static constexpr const char* bad_lookahead =
      "a lookahead is one character or class, at the end of a pattern and in no group or fragment";
  constexpr void open_lookahead() {
    lookahead_ = cursor_;
    cursor_ += 3;
    if (cursor_ == size_ || std::string_view("()|*+?{^$").find(text_[cursor_]) != std::string_view::npos)
      return refuse(lookahead_, bad_lookahead);
    peek() == '[' ? open_class() : peek() == '.' ? read_dot() : read_atom();
  }
  constexpr void close_lookahead(bool negated) {
    const int start = std::exchange(lookahead_, -1);
    mode_ = mode::atoms;
    if (!take(')') || !ends_pattern()) return refuse(start, bad_lookahead);
    const edge_list edges = set_.edges(negated);
    set_atom(terms.answer(next_character, edges, text_[start + 2] == '='));
    set_effort += 300 + 8 * edges.size;
  }

  constexpr void open_group() {
    if (peek(1) == '?' && (peek(2) == '=' || peek(2) == '!')) return open_lookahead();
    const int start = cursor_++;
    const int outer_flags = flags_;
    set_atom(no_atom);
    if (take('?') && !read_flags(start)) return;
    push_group(start, outer_flags);
  }
  constexpr bool push_group(int start, int outer_flags) {
    if (outer_.size == 4 * max_pattern_depth) {
      refuse(start, "groups nest at most 200 deep", true);
      return false;
    }
    push_record(outer_, start, outer_flags, alternatives_, sequence_);
    begin_group();
    return true;
  }
  constexpr void close_group() {
    if (outer_.size == floor_) return refuse(cursor_, R"(this ) closes nothing; for the character, write \))");
    ++cursor_;
    pop_group();
  }
  constexpr void pop_group() {
    end_alternative();
    const int frame = outer_.size -= 4;
    set_atom(alternatives_);
    flags_ = outer_.at[frame + 1];
    alternatives_ = outer_.at[frame + 2];
    sequence_ = outer_.at[frame + 3];
  }

  /// Reads what follows `(?`, and tells whether a group begins.
  constexpr bool read_flags(int start) {
    flags_ |= read_flag_letters();
    if (peek() == '-' && (peek(1) == 'i' || peek(1) == 's')) {
      ++cursor_;
      flags_ &= ~read_flag_letters();
    }
    if (take(':')) return true;
    if (cursor_ == start + 2 || !take(')')) refuse(start, unsupported_group(peek(), peek(1)));
    return false;
  }
  constexpr int read_flag_letters() {
    int flags = 0;
    for (int count = 0; count < 2; ++count) flags |= take('i') ? caseless : take('s') ? dot_all : 0;
    return flags;
  }
  static constexpr const char* unsupported_group(int first, int second) {
    if (first == '<' && (second == '=' || second == '!')) return "lookbehind is not supported";
    if (first == '<' || first == 'P' || first == '\'') return "named groups are not supported";
    if (first == '>') return "atomic groups are not supported";
    if (first == '#') return "comments are not supported";
    if (first == '(') return "conditionals are not supported";
    if (first == 'R' || first == '&' || is_digit(first)) return "recursion is not supported";
    return "the only flags are i and s, as in (?i), (?-i) and (?is:...)";
  }

  constexpr void read_repeat(int start, int least, int most) {
    if (atom_ == no_atom) return refuse(start, "there is nothing to repeat; for the character, escape it");
    if (repeated_) return refuse(start, "a repeat of a repeat needs parentheses");
    if (take('+')) return refuse(start, "possessive repeats are not supported");
    const bool reluctant = take('?');
    lazy = lazy || reluctant;
    if (terms.nullable.at[atom_] && most != least && most != 1)
      empty_repeat_ = fragment == no_fragment ? start : callers_.at[2];
    atom_ = terms.repeat(atom_, least, most, reluctant);
    repeated_ = true;
  }
  constexpr void read_counts() {
    const int start = cursor_++;
    const int least = read_count();
    const int most = take(',') ? read_count() : least;
    if (least > max_repeat_count || most > max_repeat_count)
      return refuse(start, "a repeat count is at most 1000", true);
    if (least == unbounded || !take('}'))
      return refuse(start, R"(expected {m}, {m,} or {m,n}; for the character, write \{)");
    if (most != unbounded && most < least) return refuse(start, "the counts of this repeat are out of order");
    read_repeat(start, least, most);
  }
  constexpr int read_count() {
    if (!is_digit(peek())) return unbounded;
    int count = 0;
    while (is_digit(peek()) && count <= max_repeat_count) count = 10 * count + (text_[cursor_++] - '0');
    return count;
  }

  constexpr void read_atom() {
    const int start = cursor_;
    const int code = read_character();
    if (code >= 0 && (code < 0x80 || bytes_) && lookahead_ < 0)
      return set_atom((flags_ & caseless) && is_letter(code) ? terms.either_case(code) : code);
    set_.clear();
    add_members(start, code, code);
    close_set(false);
  }
  constexpr void read_dot() {
    ++cursor_;
    set_.clear();
    if (!(flags_ & dot_all)) set_.add('\n', '\n');
    close_set(true);
  }

  constexpr bool at_posix_class() const {
    if (peek(1) != ':' || peek() != '[') return false;
    int ahead = peek(2) == '^' ? 3 : 2;
    while (ahead < 16 && is_letter(peek(ahead))) ++ahead;
    return ahead > 2 && peek(ahead) == ':' && peek(ahead + 1) == ']';
  }
  constexpr void open_class() {
    if (at_posix_class()) return refuse(cursor_, "POSIX classes are not supported; list the ranges");
    class_start_ = cursor_++;
    negated_ = take('^');
    if (peek() == ']') return refuse(class_start_, R"(a class cannot be empty; for the character, write \])");
    set_.clear();
    mode_ = mode::members;
  }
  constexpr void read_member() {
    const int start = cursor_;
    if (start == size_) return refuse(class_start_, "this [ is never closed");
    const char c = text_[start];
    if (c == ']') {
      ++cursor_;
      return close_set(negated_);
    }
    if (c == '[' && at_posix_class()) return refuse(start, "POSIX classes are not supported; list the ranges");
    if ((c == '&' && peek(1) == '&' && peek(2) == '[') || (c == '-' && peek(1) == '-' && peek(2) == '['))
      return refuse(start, "operations on classes are not supported");
    const int first = read_character();
    if (cursor_ + 1 >= size_ || text_[cursor_] != '-' || text_[cursor_ + 1] == ']')
      return add_members(start, first, first);
    if (peek(1) == '-' && peek(2) == '[') return refuse(cursor_, "operations on classes are not supported");
    ++cursor_;
    const int last = read_character();
    if (first < 0 || last < 0) return refuse(start, R"(a class such as \d cannot bound a range)");
    if (last < first) return refuse(start, "this range is out of order");
    add_members(start, first, last);
  }
  constexpr void add_members(int start, int first, int last) {
    if (first == -'p' || first == -'P') return add_property(start, first == -'P');
    if ((flags_ & caseless) && !bytes_ && last >= 0x80) {
      set_effort += set_.add_folded(first < 0x80 ? 0x80 : first, last);
      if (first < 0x80) set_.add(first, 0x7F);
    } else {
      first < 0 ? set_.add_named(-first) : set_.add(first, last);
    }
    if (set_.range_count() > max_class_ranges)
      refuse(start, "a class has at most 1024 ranges beyond ASCII", true);
  }
  constexpr void add_property(int start, bool negated) {
    constexpr int categories = 3'500; // About how many ranges are searched to find a property.
    if (properties_ == nullptr) return refuse(start, "a Unicode property needs #include <lrk/unicode.hpp>");
    if (edge_list edges; properties_(property_, edges))
      set_effort += 2 * categories + set_.add_property(edges, negated);
    else
      fault = {
          "the properties are the general categories, the scripts, ID_Start, ID_Continue, XID_Start, XID_Continue, "
          "Alphabetic, White_Space, Emoji_Presentation and Extended_Pictographic, but not ",
          start, mistake_kind::malformed_pattern, property_};
  }
  constexpr void close_set(bool negated) {
    if (flags_ & caseless) set_.add_other_case();
    if (lookahead_ >= 0) return close_lookahead(negated);
    set_effort += set_.close(terms, negated);
    mode_ = mode::encoding;
  }
  constexpr void encode() {
    if (!set_.encoded()) return set_.encode_piece(terms);
    set_atom(set_.term(terms));
    mode_ = mode::atoms;
  }
};

} // namespace lrk::detail
