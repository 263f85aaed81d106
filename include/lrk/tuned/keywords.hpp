// Keywords, found in the DFA and then told from names by a perfect hash instead of a branch for each letter.
#pragma once

#include <lrk/lexer/dfa.hpp>
#include <lrk/lexer/scanner.hpp>
#include <lrk/support/work_meter.hpp>

namespace lrk::detail {

/// Up to 16 bytes of a word, the first lowest, padded with zeros.
struct word_bytes {
  word low = 0, high = 0;

  constexpr void set(int index, int byte) {
    (index < 8 ? low : high) |= static_cast<word>(byte) << 8 * (index & 7);
  }
  constexpr unsigned hash(word multiplier, int bits) const {
    return static_cast<unsigned>((low + 3 * high) * multiplier >> (64 - bits));
  }
};

/// A *name state* accepts and has one edge, a loop. Some first bytes lead only to states that accept, go on
/// with just the bytes of that loop, and end in the name state. A token that begins so is a *word*: it ends
/// where those bytes do, and is a name unless it is one of the few keywords.
template <template <class> class Column>
struct keyword_table {
  static constexpr int longest = 15; ///< So that a longer word differs from them all in its 16th byte.
  int name_state = 0;                ///< 0 if there is no table.
  Column<int> begins_word;           ///< By edge out of the start.
  Column<word> low, high;            ///< By keyword. Keyword 0 is no word: it goes on after a zero byte.
  Column<int> lexeme;
  Column<int> by_hash; ///< By hash: the only keyword that has it, or 0.
  word multiplier = 0;
  int bits = 0;

  /// Several passes of a job.
  constexpr void find(const lexer_dfa<Column>& dfa, int terminal_count, work_meter& work) {
    const int first = dfa.edge_start.at[start_state];
    const int count = dfa.edge_start.at[start_state + 1] - first;
    if (work.once()) low.push(0), high.push(0x100), lexeme.push(0), begins_word.extend(count);
    while (work.step(count)) {
      const int known = lexeme.size;
      const int known_state = name_state;
      steps_ = 0;
      const bool is_word = follow(dfa, first + work.index, {}, 0, terminal_count) && lexeme.size < 256;
      begins_word.at[work.index] = is_word;
      if (!is_word) low.size = high.size = lexeme.size = known, name_state = known_state;
      work.fuel -= 30 * steps_;
    }
    while (work.step(lexeme.size > 1 && by_hash.size == 0 ? 200 : 0))
      try_multiplier(work.index), work.fuel -= 5 * lexeme.size;
    if (!work.once()) return;
    if (by_hash.size == 0) name_state = 0;
    for (int i = 0; i < count; ++i)
      begins_word.at[i] = name_state != 0 && (begins_word.at[i] || dfa.edge_target.at[first + i] == name_state);
  }

private:
  int steps_ = 0;
  Column<int> tried_;

  static constexpr word bytes_out(const lexer_dfa<Column>& dfa, int state, int part) {
    word all = 0;
    for (int edge = dfa.edge_start.at[state]; edge < dfa.edge_start.at[state + 1]; ++edge)
      all |= dfa.edge_bytes.at[4 * edge + part];
    return all;
  }

  /// Lists the keywords beyond `edge`, after the `length` bytes of `prefix`; false if the tokens there are not
  /// words.
  constexpr bool follow(const lexer_dfa<Column>& dfa, int edge, word_bytes prefix, int length,
                        int terminal_count) {
    const int state = dfa.edge_target.at[edge];
    const int token = dfa.accept.at[state];
    const int first = dfa.edge_start.at[state];
    const int last = dfa.edge_start.at[state + 1];
    if (token == 0 || token > terminal_count || dfa.finisher.at[token] >= 0 || first == last || ++steps_ > 600)
      return false;
    if (last - first == 1 && dfa.edge_target.at[first] == state) {
      if (name_state == 0 && length != 0) name_state = state;
      return state == name_state;
    }
    if (length == longest) return false;
    for (int part = 0; part < 4; ++part)
      for (word rest = dfa.edge_bytes.at[4 * edge + part]; rest != 0; rest &= rest - 1) {
        word_bytes spelled = prefix;
        spelled.set(length, 64 * part + LRK_DETAIL_LOWEST_BIT(rest));
        for (int next = first; next < last; ++next)
          if (!follow(dfa, next, spelled, length + 1, terminal_count)) return false;
        if (token != dfa.accept.at[name_state])
          low.push(spelled.low), high.push(spelled.high), lexeme.push(token);
      }
    for (int part = 0; part < 4; ++part)
      if (bytes_out(dfa, state, part) != bytes_out(dfa, name_state, part)) return false;
    return ((bytes_out(dfa, state, 0) | dfa.edge_bytes.at[4 * edge]) & 1) ==
           0; // A zero byte would look like padding.
  }

  constexpr void try_multiplier(int attempt) {
    bits = 4 + attempt / 40;
    while ((1 << bits) < lexeme.size * lexeme.size / 4) ++bits;
    multiplier = (multiplier * 0x5851F42D4C957F2DU + 0x14057B7EF767814FU) | 1;
    if (tried_.size < 1 << bits) tried_.extend((1 << bits) - tried_.size);
    for (int i = 1; i < lexeme.size; ++i) {
      int& last_attempt = tried_.at[word_bytes{low.at[i], high.at[i]}.hash(multiplier, bits)];
      if (last_attempt == attempt + 1) return;
      last_attempt = attempt + 1;
    }
    by_hash.extend(1 << bits);
    for (int i = 1; i < lexeme.size; ++i)
      by_hash.at[word_bytes{low.at[i], high.at[i]}.hash(multiplier, bits)] = i;
  }
};

/// 16 bytes of ones and 16 of zeros: from `16 - n` on, the mask of n bytes.
inline constexpr word prefix_masks[4] = {~word{0}, ~word{0}, 0, 0};

/// The first bytes of the word [begin, at), in a text that ends at `end`.
LRK_DETAIL_INLINE constexpr word_bytes load_word(const char* begin, const char* at, const char* end) {
  const std::ptrdiff_t length = at - begin < 16 ? at - begin : 16;
  word_bytes loaded;
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
  if (!std::is_constant_evaluated() && !LRK_DETAIL_UNLIKELY(end - begin < 16)) {
    word bytes[2]{};
    word mask[2]{};
    const char* const ones = reinterpret_cast<const char*>(prefix_masks) + 16 - length;
    __builtin_memcpy(&bytes[0], begin, 8), __builtin_memcpy(&bytes[1], begin + 8, 8);
    __builtin_memcpy(&mask[0], ones, 8), __builtin_memcpy(&mask[1], ones + 8, 8);
    return {bytes[0] & mask[0], bytes[1] & mask[1]};
  }
#endif
  for (std::ptrdiff_t i = length; i-- > 0;)
    loaded = {loaded.low << 8 | static_cast<word>(byte_of(begin[i])), loaded.high << 8 | loaded.low >> 56};
  return loaded;
}

} // namespace lrk::detail
