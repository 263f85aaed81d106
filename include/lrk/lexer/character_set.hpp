// Sets of characters, and the terms that match their encodings.
#pragma once

#include <utility>

#include <lrk/lexer/case_runs.hpp>
#include <lrk/lexer/terms.hpp>
#include <lrk/support/utf8.hpp>

namespace lrk::detail {

/// Collects the members of a set, and then encodes them a piece at a time.
///
/// A *piece* of UTF-8 is some fixed bytes, a set of bytes, and k arbitrary continuation bytes `c`. With Pk for
/// the choice of all such pieces less those k bytes, the term is `((P3 c | P2) c | P1) c | P0`: the pieces
/// share their suffixes, and so `.` takes seven more states, as it does in the minimal DFA.
///
/// A set with a Unicode property takes any character beyond ASCII, and then asks whether that was a member.
template <template <class> class Column>
struct character_set {
  bool bytes = false; ///< Whether a character is a byte and not a code point.

  constexpr int last_character() const { return bytes ? 255 : max_code_point; }
  constexpr int range_count() const { return ranges_.size; }
  constexpr void clear() {
    low_ = high_ = 0;
    ranges_.size = properties_.size = 0;
  }

  constexpr void add(int first, int last) {
    if (first < 64) low_ |= term_pool<Column>::bits_within(0, first, last);
    if (first < 128 && last >= 64) high_ |= term_pool<Column>::bits_within(1, first, last);
    if (last >= 128) ranges_.push(static_cast<word>(first < 128 ? 128 : first) << 32 | static_cast<word>(last));
  }
  /// Adds `\d`, `\s` or `\w`, or for a capital letter their complement.
  constexpr void add_named(int letter) {
    constexpr word digits = word{0x3FF} << '0', spaces = word{0x1F} << '\t' | word{1} << ' ';
    constexpr word letters = capitals | capitals << 32 | word{1} << ('_' - 64);
    const word flip = letter < 'a' ? ~word{0} : 0;
    low_ |= ((letter | 32) == 's' ? spaces : digits) ^ flip;
    high_ |= ((letter | 32) == 'w' ? letters : 0) ^ flip;
    if (flip != 0) add(128, last_character());
  }
  constexpr void add_other_case() { high_ |= (high_ & capitals) << 32 | (high_ >> 32 & capitals); }

  /// Adds characters beyond ASCII, and all that fold as they do. Gives the work that it took.
  constexpr int add_folded(int first, int last) {
    const int own = ranges_.size;
    add(first, last);
    add_images(first, last, 1);
    const int folded = ranges_.size;
    for (int i = own; i < folded; ++i)
      add_images(static_cast<int>(ranges_.at[i] >> 32), static_cast<int>(ranges_.at[i] & 0xFFFF'FFFF), -1);
    return (folded - own + 1) * run_count;
  }
  /// Adds a property or its complement, which case does not affect. Gives the work that it took.
  constexpr int add_property(const edge_list& edges, bool negated) {
    const edge_list all = combined(properties_, edges, negated, false);
    properties_.size = 0;
    push_all(properties_, all);
    return 4 * (all.size + edges.size);
  }

  /// The edges of the set, or of its complement.
  constexpr edge_list edges(bool negated) {
    edge_list listed;
    for (int code = 0; code <= 128; ++code)
      if (((code < 64 ? low_ >> code : code < 128 ? high_ >> (code - 64) : 0) & 1) != word(listed.size % 2))
        listed.push(code);
    bounds_.size = 0;
    find_bounds(false);
    for (int i = 0; i < bounds_.size; ++i) listed.push(bounds_.at[i] + i % 2);
    return combined(properties_, listed, false, negated);
  }

  /// Begins to encode the set, or its complement. Gives the work that it took.
  constexpr int close(term_pool<Column>& terms, bool negated) {
    is_member_ = empty_term;
    if (properties_.size != 0) ask_of_properties(terms, std::exchange(negated, false));
    if (negated) {
      low_ = ~low_;
      high_ = ~high_;
    }
    bounds_.size = piece_ = 0;
    if (negated || ranges_.size != 0) find_bounds(negated);
    for (int k = 0; k < 4 && bounds_.size != 0; ++k) {
      pieces_[k] = leads_[k] = nothing_term;
      prefix_[k] = -1;
    }
    leads_[0] = (low_ | high_) != 0 ? terms.byte_set(low_, high_) : nothing_term;
    return 8 * properties_.size;
  }
  constexpr bool encoded() const { return piece_ == bounds_.size; }

  constexpr void encode_piece(term_pool<Column>& terms) {
    int first = bounds_.at[piece_];
    const int last = bounds_.at[piece_ + 1];
    if (bytes) {
      terms.add_bytes(lead_set(terms, 0), first, last);
      first = last + 1;
    } else {
      first = is_surrogate(first) ? 0xE000 : encode_from(terms, first, last);
    }
    bounds_.at[piece_] = first;
    if (first > last) piece_ += 2;
  }

  /// The term of an encoded set.
  constexpr term_id term(term_pool<Column>& terms) const {
    if (bytes || bounds_.size == 0) return leads_[0];
    const term_id continuation = terms.byte_set();
    terms.add_bytes(continuation, 0x80, 0xBF);
    term_id result = nothing_term;
    for (int k = 3; k >= 0; --k)
      result = terms.choice(terms.choice(k == 0 ? nothing_term : leads_[k], pieces_[k]),
                            terms.sequence(result, continuation));
    return terms.choice(leads_[0], terms.sequence(result, is_member_));
  }

private:
  static constexpr word capitals = word{0x3FF'FFFF} << ('A' - 64);
  static constexpr int run_count = int{std::extent_v<decltype(case_runs)> / 3};
  word low_ = 0, high_ = 0; ///< The ASCII members.
  Column<word> ranges_;     ///< The others: a range's first character in the high 32 bits, its last in the low.
  Column<int> bounds_;      ///< The first and last characters of disjoint ranges, in order.
  Column<int> properties_;  ///< The edges of the union of the Unicode properties that were added.
  term_id is_member_ = empty_term;
  int piece_ = 0;
  term_id leads_[4]{};  ///< By k: the set of all the pieces that have no fixed bytes.
  term_id pieces_[4]{}; ///< By k: the choice of the others.
  int prefix_[4]{};     ///< By k: the bits that the latest of those fixes, and its set of bytes.
  term_id latest_[4]{};

  /// Adds what the characters from `first` to `last` fold to, or with a `direction` of -1 what folds to them.
  constexpr void add_images(int first, int last, int direction) {
    for (int run = 0; run < 3 * run_count; run += 3) {
      const int distance = case_runs[run + 2], shift = direction < 0 ? distance : 0;
      int from = case_runs[run] + shift, to = case_runs[run + 1] + shift;
      if (from > last || to < first) continue;
      // Distance 0 marks a run of pairs of a letter and its folded form: never cut inside a pair.
      const int whole = distance == 0 ? ~1 : ~0;
      if (from < first) from += (first - from) & whole;
      if (to > last) to -= (to - last) & whole;
      from += direction * distance;
      to += direction * distance;
      if (from < first || to > last) add(from, to);
    }
  }

  /// The edges of the union of two sets. The second, and the result, may be complemented.
  constexpr edge_list combined(const Column<int>& a, const edge_list& b, bool not_b, bool negated) const {
    const int end = last_character() + 1;
    edge_list edges;
    for (int i = 0, j = 0, code = 0; code != end;) {
      while (i < a.size && a.at[i] == code) ++i;
      while (j < b.size && b.at[j] == code) ++j;
      if (((i % 2 != 0 || (j % 2 != 0) != not_b) != negated) != (edges.size % 2 != 0)) edges.push(code);
      code = i < a.size ? a.at[i] : end;
      if (j < b.size && b.at[j] < code) code = b.at[j];
    }
    if (edges.size % 2 != 0) edges.push(end);
    return edges;
  }

  constexpr void ask_of_properties(term_pool<Column>& terms, bool negated) {
    const edge_list all = edges(negated);
    low_ = high_ = 0;
    ranges_.size = 0;
    for (int i = 0; i < all.size && all.at[i] < 128; i += 2)
      add(all.at[i], all.at[i + 1] > 128 ? 127 : all.at[i + 1] - 1);
    if (all.size == 0 || all.at[all.size - 1] <= 128) return;
    add(128, max_code_point);
    is_member_ = terms.answer(previous_character, all, true);
  }

  constexpr void find_bounds(bool negated) {
    sort_range(ranges_, 0, ranges_.size);
    int next = 128;
    for (int i = 0; i < ranges_.size; ++i) {
      const int first = static_cast<int>(ranges_.at[i] >> 32);
      const int last = static_cast<int>(ranges_.at[i] & 0xFFFF'FFFF);
      if (last < next) continue;
      if (!negated) push_record(bounds_, first < next ? next : first, last);
      if (negated && first > next) push_record(bounds_, next, first - 1);
      next = last + 1;
    }
    if (negated && next <= last_character()) push_record(bounds_, next, last_character());
  }

  constexpr term_id lead_set(term_pool<Column>& terms, int k) {
    if (leads_[k] == nothing_term) leads_[k] = terms.byte_set();
    return leads_[k];
  }

  /// Adds the largest piece that begins at `first`, and gives the code point after it.
  constexpr int encode_from(term_pool<Column>& terms, int first, int last) {
    const int band_end = first < 0x800 ? 0x7FF : first < 0xD800 ? 0xD7FF : first < 0x10000 ? 0xFFFF : last;
    if (last > band_end) last = band_end;
    const int length = utf8_length(first);
    int k = length - 1;
    while (first % (1 << 6 * k) != 0 || last - first + 1 < 1 << 6 * k) --k;
    const int prefix_end = first | ((64 << 6 * k) - 1);
    const int count = ((last < prefix_end ? last : prefix_end) - first + 1) >> 6 * k;
    const int fixed = length - 1 - k;
    if (fixed != 0 && prefix_[k] != prefix_end) {
      prefix_[k] = prefix_end;
      term_id piece = latest_[k] = terms.byte_set();
      for (int i = fixed - 1; i >= 0; --i) piece = terms.sequence(utf8_byte(first, i), piece);
      pieces_[k] = terms.choice(pieces_[k], piece);
    }
    const int byte = utf8_byte(first, fixed);
    terms.add_bytes(fixed == 0 ? lead_set(terms, k) : latest_[k], byte, byte + count - 1);
    return first + (count << 6 * k);
  }
};

} // namespace lrk::detail
