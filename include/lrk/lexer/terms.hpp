// Regular expressions over bytes: what patterns are parsed into.
#pragma once

#include <lrk/lexer/questions.hpp>
#include <lrk/support/sequence_pool.hpp>

namespace lrk::detail {

/// A term below 256 matches that byte.
using term_id = int;
inline constexpr term_id nothing_term = 256; ///< Matches no string.
inline constexpr term_id empty_term = 257;   ///< Matches the empty string.
inline constexpr int unbounded = -1;

enum class term_kind { bytes, answer, anchor, sequence, choice, plus, lazy_plus };

/// Terms may share parts. `nothing_term` is never a part of another, so every node of the NFA, and hence
/// every state of the DFA, leads to a match, given the right answers.
template <template <class> class Column>
struct term_pool {
  Column<term_kind> kind;
  /// The operands. A set of bytes is `words[first, first + 4)`; an answer has its question, and 0 or 1; an
  /// anchor has the answer that it stands for.
  Column<int> first, second;
  Column<int> nullable;
  Column<word> words;
  sequence_pool<Column> questions;

  constexpr term_pool() {
    kind.extend(empty_term);
    first.extend(empty_term);
    second.extend(empty_term);
    nullable.extend(empty_term);
    add(term_kind::bytes, 0, 0, true);
  }

  /// A set of the given ASCII bytes, which `add_bytes` can enlarge.
  constexpr term_id byte_set(word low = 0, word high = 0) {
    const int at = words.size;
    words.extend(4);
    words.at[at] = low;
    words.at[at + 1] = high;
    return add(term_kind::bytes, at, 0, false);
  }
  constexpr void add_bytes(term_id set, int low, int high) {
    for (int i = low >> 6; i <= high >> 6; ++i) words.at[first.at[set] + i] |= bits_within(i, low, high);
  }
  /// Word `index` of the set that holds `low` to `high`, which must reach into that word.
  static constexpr word bits_within(int index, int low, int high) {
    return ~word{0} << (low >> 6 < index ? 0 : low & 63) &
           ~word{0} >> (high >> 6 > index ? 0 : 63 - (high & 63));
  }
  constexpr term_id either_case(int letter) {
    term_id& term = either_case_[letter & 31];
    if (term == 0) term = byte_set(0, word{0x1'0000'0001} << (letter & 31));
    return term;
  }

  /// Matches the empty string where a question has that answer.
  constexpr term_id answer(question_subject subject, const edge_list& edges, bool wanted) {
    questions.items.push(subject);
    push_all(questions.items, edges);
    return add(term_kind::answer, questions.intern(), wanted ? 1 : 0, true);
  }

  /// Matches the empty string at the start of a line. It can only begin a pattern.
  constexpr term_id anchor() { return add(term_kind::anchor, answer(line_start, {}, true), 0, true); }

  constexpr term_id sequence(term_id left, term_id right) {
    if (left == nothing_term || right == empty_term) return left;
    if (right == nothing_term || left == empty_term) return right;
    return add(term_kind::sequence, left, right, nullable.at[left] && nullable.at[right]);
  }
  constexpr term_id choice(term_id preferred, term_id other) {
    if (other == nothing_term || other == preferred) return preferred;
    if (preferred == nothing_term) return other;
    return add(term_kind::choice, preferred, other, nullable.at[preferred] || nullable.at[other]);
  }
  /// `x{2,}` is `x x+`, and `x{1,3}` is `x (x x?)?`.
  constexpr term_id repeat(term_id body, int least, int most, bool lazy) {
    if (body == nothing_term || body == empty_term) return least == 0 ? empty_term : body;
    term_id rest = empty_term;
    if (most == unbounded) {
      rest = add(lazy ? term_kind::lazy_plus : term_kind::plus, body, 0, nullable.at[body]);
      if (least-- == 0) return optional(rest, lazy);
    }
    for (int count = least; count < most; ++count) rest = optional(sequence(body, rest), lazy);
    for (int count = 0; count < least; ++count) rest = sequence(body, rest);
    return rest;
  }

private:
  term_id either_case_[32]{};

  constexpr term_id optional(term_id body, bool lazy) {
    return lazy ? choice(empty_term, body) : choice(body, empty_term);
  }
  constexpr term_id add(term_kind what, int left, int right, bool matches_empty) {
    kind.push(what);
    first.push(left);
    second.push(right);
    nullable.push(matches_empty);
    return kind.size - 1;
  }
};

} // namespace lrk::detail
