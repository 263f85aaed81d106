// Turns a grammar's patterns and literals into one NFA, and says what is wrong with any of them.
#pragma once

#include <lrk/grammar/model_builder.hpp>
#include <lrk/lexer/nfa.hpp>
#include <lrk/lexer/pattern_reader.hpp>

namespace lrk::detail {

template <template <class> class Column>
struct nfa_builder : nfa<Column> {
  pattern_reader<Column> reader;
  /// By rank: the exact literals; the caseless ones, with only ASCII folded; those of them that hold other
  /// characters, again and wholly folded; and then the patterns. So `'é'i` and `'É'i` each win their own text.
  Column<int> pattern_of;

  constexpr nfa_builder(const declared_model<Column>& grammar, property_finder properties)
      : reader(grammar.fragments, properties), grammar_(grammar) {}

  /// Passes of a job. It leaves out the patterns that are marked in `left_out`.
  constexpr void build(const Column<int>& left_out, mistake& problem, work_meter& work) {
    if (work.once()) rank_patterns(left_out, work);
    while (work.step_while(!problem && (reader.reading || !this->expanded() || rank_ + 1 < pattern_of.size))) {
      if (reader.reading) {
        read_pattern(problem, work);
      } else if (this->expanded()) {
        begin_pattern(problem, work);
      } else {
        this->expand(reader.terms);
      }
      if (!problem && (this->label.size > max_nodes || reader.terms.kind.size > max_nodes))
        report(problem, mistake_kind::too_large, rank_)
            << " takes the patterns past their limit of " << max_nodes << " nodes; lower the repeat counts";
    }
    while (work.step_while(!problem && (reader.reading || checked_ < reader.is_read.size)))
      check_fragment(problem, work);
  }

  constexpr bool is_exact_literal(int pattern) const {
    return grammar_.pattern_kinds.at[pattern] == pattern_kind::literal &&
           grammar_.pattern_text.at[grammar_.pattern_end.at[pattern] - 1] == '\'';
  }

  constexpr message& write_name(message& text, int pattern) const {
    if (grammar_.pattern_symbol.at[pattern] != no_symbol)
      return write_symbol(text << "the token ", grammar_, grammar_.pattern_symbol.at[pattern]);
    const int first = text_start(pattern);
    const int end = grammar_.pattern_end.at[pattern];
    int cut = end - first > 60 ? first + 60 : end;
    while (cut < end && cut > first && (grammar_.pattern_text.at[cut] & 0xC0) == 0x80) --cut;
    text << "the skip \"";
    for (int i = first; i < cut; ++i) {
      const char c = grammar_.pattern_text.at[i];
      (c & 0xE0) == 0 ? text << escaped_byte(c).view() : text << c;
    }
    return text << (cut < end ? "...\"" : "\"");
  }

  /// Starts the description of a mistake with the name of its pattern.
  constexpr message& report(mistake& problem, mistake_kind kind, int rank, int offset = 0) const {
    return report_pattern(problem, kind, pattern_of.at[rank], offset);
  }
  constexpr message& report_pattern(mistake& problem, mistake_kind kind, int pattern, int offset = 0) const {
    const place where = grammar_.pattern_place[pattern];
    return write_name(problem.report(kind, {where.declaration, where.offset + offset}), pattern);
  }

private:
  static constexpr int max_nodes = lexer_limits<Column>::nodes;
  const declared_model<Column>& grammar_;
  int rank_ = -1;
  int first_folded_ = 0; ///< The rank after the literals as they are spelled.
  int checked_ = 0;      ///< How many fragments `check_fragment` has taken up.
  Column<term_id> chain_;

  constexpr int text_start(int pattern) const {
    return pattern == 0 ? 0 : grammar_.pattern_end.at[pattern - 1];
  }

  constexpr bool leaves_ascii(int literal, work_meter& work) const {
    const auto& text = grammar_.pattern_text.at;
    for (int i = text_start(literal); i < grammar_.pattern_end.at[literal];
         i += text[i] == '\\' ? 2 : 1, --work.fuel)
      if ((text[i] & 0x80) != 0 || (text[i] == '\\' && text[i + 1] == 'x' && text[i + 2] >= '8')) return true;
    return false;
  }

  constexpr void rank_patterns(const Column<int>& left_out, work_meter& work) {
    const int count = grammar_.pattern_kinds.size;
    for (int pattern = 0; pattern < count; ++pattern)
      if (!left_out.at[pattern] && is_exact_literal(pattern)) pattern_of.push(pattern);
    const int first_caseless = pattern_of.size;
    for (int pattern = 0; pattern < count; ++pattern)
      if (!left_out.at[pattern] && grammar_.pattern_kinds.at[pattern] == pattern_kind::literal &&
          !is_exact_literal(pattern))
        pattern_of.push(pattern);
    first_folded_ = pattern_of.size;
    for (int rank = first_caseless; rank < first_folded_ && !grammar_.options.bytes; ++rank)
      if (leaves_ascii(pattern_of.at[rank], work)) pattern_of.push(pattern_of.at[rank]);
    for (int pattern = 0; pattern < count; ++pattern)
      if (grammar_.pattern_kinds.at[pattern] != pattern_kind::literal) pattern_of.push(pattern);
    this->resize(pattern_of.size);
    this->mode_count = grammar_.lexing.mode_count;
    for (int rank = 0; rank < pattern_of.size && this->mode_count > 1; ++rank)
      this->modes.push(grammar_.lexing.modes_of(pattern_of.at[rank]));
    work.fuel -= 3 * count;
  }

  constexpr void begin_pattern(mistake& problem, work_meter& work) {
    const int pattern = pattern_of.at[++rank_];
    const int first = text_start(pattern);
    const int size = grammar_.pattern_end.at[pattern] - first;
    const char* const text = size == 0 ? "" : grammar_.pattern_text.at + first;
    if (grammar_.pattern_kinds.at[pattern] != pattern_kind::literal)
      return reader.open(text, size, grammar_.options.bytes);
    if (rank_ >= first_folded_) return reader.open_literal(text + 1, size - 3);
    const bool caseless = text[size - 1] == 'i';
    const int length = size - (caseless ? 3 : 2);
    work.fuel -= 4 * length;
    if (length > max_literal_length)
      write_name(problem.report(mistake_kind::too_large, grammar_.pattern_place[pattern])
                     << "a literal is at most " << max_literal_length << " bytes long, unlike ",
                 pattern);
    else if (!add_literal(text + 1, length, caseless))
      report(problem, mistake_kind::malformed_pattern, rank_)
          << " is not well-formed UTF-8; to match bytes, declare bytes";
  }

  constexpr bool add_literal(const char* text, int length, bool caseless) {
    chain_.size = 0;
    for (int i = 0; i < length;) {
      int code = static_cast<unsigned char>(text[i++]);
      if (code == '\\') {
        const int c = byte_of(text[i++]);
        code = c == 'n' ? '\n' : c == 't' ? '\t' : c == 'r' ? '\r' : c;
        if (c == 'x') {
          code = 16 * hex_value(text[i]) + hex_value(text[i + 1]);
          i += 2;
        }
      } else if (code >= 0x80 && !grammar_.options.bytes) {
        const decoded character = decode_utf8(text + i - 1, static_cast<std::size_t>(length - i) + 1);
        if (character.code < 0) return false;
        code = character.code;
        i += character.length - 1;
      }
      if (code < 0x80 || grammar_.options.bytes)
        chain_.push(caseless && is_letter(code) ? reader.terms.either_case(code) : code);
      else
        for (int index = 0; index < utf8_length(code); ++index) chain_.push(utf8_byte(code, index));
    }
    this->add_chain(chain_, rank_);
    return true;
  }

  /// A fragment that no pattern uses is read for its mistakes alone.
  constexpr void check_fragment(mistake& problem, work_meter& work) {
    if (!reader.reading && !reader.is_read.at[checked_++])
      reader.open_fragment(checked_ - 1, grammar_.options.bytes);
    read_on(work);
    if (reader.fault.why != nullptr || reader.terms.kind.size > max_nodes)
      report_fault(problem, reader.fragment == no_fragment ? checked_ - 1 : reader.fragment);
  }

  constexpr void read_on(work_meter& work) {
    while (reader.reading && reader.fault.why == nullptr && work.fuel > 0 &&
           reader.terms.kind.size <= max_nodes) {
      const int before = 4 * reader.terms.kind.size + 8 * reader.effort;
      reader.step();
      work.fuel -= 12 + 4 * reader.terms.kind.size + 8 * reader.effort - before + reader.set_effort;
      reader.set_effort = 0;
    }
  }

  /// The fault lies in `fragment`, or else in the current pattern.
  constexpr void report_fault(mistake& problem, int fragment) const {
    const pattern_fault fault = reader.fault.why != nullptr
                                    ? reader.fault
                                    : pattern_fault{"it has too many nodes", 0, mistake_kind::too_large};
    if (fragment == no_fragment) {
      report(problem, fault.kind, rank_, fault.offset);
    } else {
      const place where = grammar_.fragments.where[fragment];
      problem.report(fault.kind, {where.declaration, where.offset + fault.offset})
          << "the fragment " << grammar_.fragments.name(fragment);
    }
    problem.text << ", at offset " << fault.offset << " of its pattern: " << fault.why << fault.name;
  }

  constexpr void read_pattern(mistake& problem, work_meter& work) {
    read_on(work);
    if (reader.fault.why != nullptr)
      report_fault(problem, reader.fragment);
    else if (reader.reading)
      return;
    else if (reader.result == nothing_term)
      report(problem, mistake_kind::token_matches_nothing, rank_)
          << " matches nothing: it needs a character of a class that has none";
    else if (reader.terms.nullable.at[reader.result])
      report(problem, mistake_kind::token_matches_empty, rank_)
          << " matches the empty string; it must take at least one character";
    else
      this->add_pattern(reader.result, rank_, reader.lazy, reader.anchored);
  }
};

} // namespace lrk::detail
