// Turns a grammar's patterns and literals into one NFA, and says what is wrong with any of them.
#pragma once

#include <lrk/grammar/model_builder.hpp>
#include <lrk/lexer/nfa.hpp>
#include <lrk/lexer/pattern_reader.hpp>

namespace lrk::detail {

template <template <class> class Column>
struct nfa_builder : nfa<Column> {
  pattern_reader<Column> reader;
  Column<int> pattern_of; ///< By rank: the exact literals, the caseless ones, and then the patterns.

  constexpr explicit nfa_builder(const declared_model<Column>& grammar) : grammar_(grammar) {}

  /// Passes of a job.
  constexpr void build(mistake& problem, work_meter& work) {
    if (work.once()) rank_patterns(work);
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
  }

  constexpr message& write_name(message& text, int rank) const {
    const int pattern = pattern_of.at[rank];
    if (grammar_.pattern_kinds.at[pattern] != pattern_kind::skip)
      return write_symbol(text << "the token ", grammar_, grammar_.pattern_symbol.at[pattern]);
    const int first = text_start(pattern);
    const int end = grammar_.pattern_end.at[pattern];
    int cut = end - first > 60 ? first + 60 : end;
    while (cut < end && cut > first && (grammar_.pattern_text.at[cut] & 0xC0) == 0x80) --cut;
    text << "the skip \"";
    for (int i = first; i < cut; ++i) {
      const char c = grammar_.pattern_text.at[i];
      (c & 0xE0) == 0 ? text << "\\x" << hex_digits[c >> 4] << hex_digits[c & 15] : text << c;
    }
    return text << (cut < end ? "...\"" : "\"");
  }

  /// Starts the description of a mistake with the name of its pattern.
  constexpr message& report(mistake& problem, mistake_kind kind, int rank, int offset = 0) const {
    const place where = grammar_.pattern_place[pattern_of.at[rank]];
    return write_name(problem.report(kind, {where.declaration, where.offset + offset}), rank);
  }

private:
  static constexpr int max_nodes = lexer_limits<Column>::nodes;
  const declared_model<Column>& grammar_;
  int rank_ = -1;
  Column<term_id> chain_;

  constexpr int text_start(int pattern) const {
    return pattern == 0 ? 0 : grammar_.pattern_end.at[pattern - 1];
  }

  constexpr void rank_patterns(work_meter& work) {
    const int count = grammar_.pattern_kinds.size;
    for (int pattern = 0; pattern < count; ++pattern)
      if (is_exact_literal(pattern)) pattern_of.push(pattern);
    for (int pattern = 0; pattern < count; ++pattern)
      if (!is_exact_literal(pattern)) pattern_of.push(pattern);
    this->resize(count);
    work.fuel -= 3 * count;
  }
  constexpr bool is_exact_literal(int pattern) const {
    return grammar_.pattern_kinds.at[pattern] == pattern_kind::literal &&
           grammar_.pattern_text.at[grammar_.pattern_end.at[pattern] - 1] == '\'';
  }

  constexpr void begin_pattern(mistake& problem, work_meter& work) {
    const int pattern = pattern_of.at[++rank_];
    const int first = text_start(pattern);
    const int size = grammar_.pattern_end.at[pattern] - first;
    const char* const text = size == 0 ? "" : grammar_.pattern_text.at + first;
    if (grammar_.pattern_kinds.at[pattern] != pattern_kind::literal)
      return reader.open(text, size, grammar_.options.bytes);
    const bool caseless = text[size - 1] == 'i';
    const int length = size - (caseless ? 3 : 2);
    work.fuel -= 4 * length;
    if (length > max_literal_length)
      write_name(problem.report(mistake_kind::too_large, grammar_.pattern_place[pattern])
                     << "a literal is at most " << max_literal_length << " bytes long, unlike ",
                 rank_);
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
        if (c == 'x') code = 16 * hex_value(text[i]) + hex_value(text[i + 1]), i += 2;
      } else if (code >= 0x80 && !grammar_.options.bytes) {
        const decoded character = decode_utf8(text + i - 1, static_cast<std::size_t>(length - i) + 1);
        if (character.code < 0) return false;
        code = character.code, i += character.length - 1;
      }
      if (code < 0x80 || grammar_.options.bytes)
        chain_.push(caseless && is_letter(code) ? reader.terms.either_case(code) : code);
      else
        for (int index = 0; index < utf8_length(code); ++index) chain_.push(utf8_byte(code, index));
    }
    this->add_chain(chain_, rank_);
    return true;
  }

  constexpr void read_pattern(mistake& problem, work_meter& work) {
    while (reader.reading && reader.fault.why == nullptr && work.fuel > 0 &&
           reader.terms.kind.size <= max_nodes) {
      const int before = reader.terms.kind.size;
      reader.step();
      work.fuel -= 12 + 4 * (reader.terms.kind.size - before);
    }
    if (const pattern_fault& fault = reader.fault; fault.why != nullptr)
      report(problem, fault.too_large ? mistake_kind::too_large : mistake_kind::malformed_pattern, rank_,
             fault.offset)
          << ", at offset " << fault.offset << " of its pattern: " << fault.why;
    else if (reader.reading)
      return;
    else if (reader.result == nothing_term)
      report(problem, mistake_kind::token_matches_nothing, rank_)
          << " matches nothing: it needs a character of a class that has none";
    else if (reader.terms.nullable.at[reader.result])
      report(problem, mistake_kind::token_matches_empty, rank_)
          << " matches the empty string; it must take at least one character";
    else
      this->add_pattern(reader.result, rank_, reader.lazy);
  }
};

} // namespace lrk::detail
