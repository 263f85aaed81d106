// Tells keywords from names by a perfect hash.
#pragma once

#include <cstddef>
#include <string_view>
#include <type_traits>

#include <lrk/support/config.hpp>
#include <lrk/support/sequence_pool.hpp>
#include <lrk/support/work_meter.hpp>

namespace lrk::detail {

/// The bytes of a word that are hashed and compared.
inline constexpr int word_size = 16;
inline constexpr int case_bit = 0x20;
/// In place of a lexeme: the hash cannot tell, and the DFA must decide. Either the word is too long, or two
/// keywords differ only in case.
inline constexpr int undecided_word = 1;
inline constexpr int no_keyword = 0;

/// The first bytes of a word, the first lowest, padded with zeros.
struct word_bytes {
  word low, high;

  constexpr word_bytes folded() const { return {low | 0x2020202020202020U, high | 0x2020202020202020U}; }
};

/// A word is spelled so if it equals `bytes` once the bits of `either_case` are set in it.
struct keyword_spelling {
  word_bytes bytes, either_case;

  constexpr keyword_spelling with(int index, int byte, bool caseless) const {
    keyword_spelling longer = *this;
    (index < 8 ? longer.bytes.low : longer.bytes.high) |= static_cast<word>(byte) << 8 * (index & 7);
    if (caseless)
      (index < 8 ? longer.either_case.low : longer.either_case.high) |= word{case_bit} << 8 * (index & 7);
    return longer;
  }
};

/// Hash and displace (Pagh, "Hash and Displace", 1999): a word's hash gives a cell and a bucket, and each
/// bucket has a number that moves its words to free cells. A few keywords need no buckets.
struct keyword_hash {
  word multiplier = 0;
  int cell_bits = 0, bucket_bits = 0;
  bool folds = false;
  bool minds_case = false; ///< Folding can make some other word look like a keyword.
  bool needs_high = false; ///< Some keywords begin with the same eight bytes.
  bool is_long = false;    ///< Some keyword has eight bytes or more.

  constexpr bool has_case_bits() const { return folds && minds_case; }
  LRK_DETAIL_INLINE constexpr word of(word_bytes bytes) const {
    if (folds) bytes = bytes.folded();
    return bytes.low * multiplier + (needs_high ? bytes.high * (multiplier * multiplier + 2) : 0);
  }
  LRK_DETAIL_INLINE constexpr unsigned cell(word hash) const {
    return static_cast<unsigned>(hash >> (64 - cell_bits));
  }
  LRK_DETAIL_INLINE constexpr unsigned bucket(word hash) const {
    return static_cast<unsigned>(hash >> (64 - cell_bits - bucket_bits)) & ((1U << bucket_bits) - 1);
  }
};

template <template <class> class Column>
struct keyword_table {
  keyword_hash hash;
  Column<int> displacement;      ///< By bucket.
  Column<word> bytes, case_bits; ///< Two by cell. An empty cell has zeros, which no word has.
  Column<int> lexemes;           ///< By cell. Empty if there is no keyword, or no hash was found.
  bool has_undecided = false;

  constexpr void add(const keyword_spelling& text, int lexeme) {
    hash.folds = hash.folds || (text.either_case.low | text.either_case.high) != 0;
    listed_.push({text, lexeme});
  }

  /// Finds a hash that gives each keyword a cell of its own. Call it from a job, after the last `add`.
  constexpr void place(work_meter& work) {
    while (work.step(listed_.size)) {
      keep_unless_twin(listed_.at[work.index]);
      work.fuel -= 20;
    }
    while (work.step(kept_.size != 0 && lexemes.size == 0 ? 200 : 0)) work.fuel -= 12 * try_hash(work.index);
  }

private:
  struct keyword {
    keyword_spelling text;
    int lexeme;
  };
  Column<keyword> listed_, kept_;
  sequence_pool<Column, word> hashed_, lows_;

  constexpr void keep_unless_twin(const keyword& next) {
    const word_bytes key = hash.folds ? next.text.bytes.folded() : next.text.bytes;
    hashed_.items.push(key.low);
    hashed_.items.push(key.high);
    const int number = hashed_.intern();
    hash.is_long = hash.is_long || next.text.bytes.low >> 56 != 0;
    lows_.items.push(key.low);
    lows_.intern();
    hash.needs_high = lows_.count != hashed_.count;
    if (number == kept_.size)
      kept_.push(next);
    else
      kept_.at[number] = {{key, word_bytes{}.folded()}, undecided_word};
    has_undecided = has_undecided || kept_.at[number].lexeme == undecided_word;
  }

  /// Tries the next multiplier, and fills the cells if it works. Returns the fuel that this took.
  constexpr int try_hash(int attempt) {
    const bool direct = kept_.size <= 24 && attempt < 60;
    hash.multiplier = (hash.multiplier * 0x5851F42D4C957F2DU + 0x14057B7EF767814FU) | 1;
    for (hash.cell_bits = 2; 1 << hash.cell_bits < (direct ? 4 : 2) * kept_.size;) ++hash.cell_bits;
    hash.cell_bits += attempt / 100;
    hash.bucket_bits = direct ? 0 : hash.cell_bits - 1;

    heap_column<int> cell, latest, earlier, moves, taken; // `latest` and `earlier` list each bucket's words.
    latest.extend(1 << hash.bucket_bits);
    moves.extend(latest.size);
    taken.extend(1 << hash.cell_bits);
    for (int i = 0; i < kept_.size; ++i) {
      const word hashed = hash.of(kept_.at[i].text.bytes);
      cell.push(static_cast<int>(hash.cell(hashed)));
      earlier.push(latest.at[hash.bucket(hashed)]);
      latest.at[hash.bucket(hashed)] = i + 1;
      for (int other = earlier.at[i] - 1; other >= 0; other = earlier.at[other] - 1)
        if (cell.at[other] == cell.at[i]) return i + taken.size / 8;
    }
    for (int bucket = 0; bucket < latest.size; ++bucket) {
      int& move = moves.at[bucket];
      for (int i = latest.at[bucket] - 1; i >= 0;) {
        if (taken.at[cell.at[i] ^ move] == 0) {
          i = earlier.at[i] - 1;
        } else {
          ++move;
          i = latest.at[bucket] - 1;
        }
        if (move == taken.size) return 4 * kept_.size;
      }
      for (int i = latest.at[bucket] - 1; i >= 0; i = earlier.at[i] - 1) taken.at[cell.at[i] ^ move] = i + 1;
    }
    fill_cells(moves, taken);
    return 8 * kept_.size;
  }

  constexpr void fill_cells(const heap_column<int>& moves, const heap_column<int>& taken) {
    push_all(displacement, moves);
    bytes.extend(2 * taken.size);
    case_bits.extend(hash.has_case_bits() ? 2 * taken.size : 0);
    lexemes.extend(taken.size);
    for (int i = 0; i < taken.size; ++i) {
      if (taken.at[i] == 0) continue;
      const auto& [text, lexeme] = kept_.at[taken.at[i] - 1];
      const word_bytes kept = hash.folds && !hash.minds_case ? text.bytes.folded() : text.bytes;
      bytes.at[2 * i] = kept.low;
      bytes.at[2 * i + 1] = kept.high;
      lexemes.at[i] = lexeme;
      if (hash.has_case_bits()) {
        case_bits.at[2 * i] = text.either_case.low;
        case_bits.at[2 * i + 1] = text.either_case.high;
      }
    }
  }
};

/// Read from byte `longest_masked - n` on, `prefix_masks` has n bytes of ones and then zeros.
inline constexpr std::size_t longest_masked = 32;
inline constexpr word prefix_masks[6] = {~word{0}, ~word{0}, ~word{0}, ~word{0}, 0, 0};

LRK_DETAIL_INLINE word word_at(const char* bytes) {
  word loaded = 0;
  std::char_traits<char>::copy(reinterpret_cast<char*>(&loaded), bytes, sizeof loaded); // Spares <cstring>.
  return loaded;
}

/// The first bytes of the word at `begin`, where 16 can be read.
LRK_DETAIL_INLINE word_bytes load_padded_word(const char* begin, std::size_t length) {
  const char* const ones = reinterpret_cast<const char*>(prefix_masks) + longest_masked - length;
  return {word_at(begin) & word_at(ones), word_at(begin + 8) & word_at(ones + 8)};
}

/// The first bytes of the word [begin, at), in a text that ends at `end`.
LRK_DETAIL_INLINE word_bytes load_word(const char* begin, const char* at, const char* end) {
  const std::ptrdiff_t length = at - begin < word_size ? at - begin : word_size;
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
  if (!LRK_DETAIL_UNLIKELY(end - begin < word_size))
    return load_padded_word(begin, static_cast<std::size_t>(length));
#endif
  word_bytes loaded{};
  for (std::ptrdiff_t i = length; i-- > 0;)
    loaded = {loaded.low << 8 | static_cast<unsigned char>(begin[i]), loaded.high << 8 | loaded.low >> 56};
  return loaded;
}

/// The lexeme of a word that is a keyword, or else `no_keyword`. `Table` has the columns of a `keyword_table`
/// as constants.
template <class Table>
LRK_DETAIL_INLINE std::size_t keyword_of(word_bytes spelled) {
  constexpr keyword_hash hash = Table::hash;
  const word hashed = hash.of(spelled);
  std::size_t cell = hash.cell(hashed);
  if constexpr (hash.bucket_bits != 0) cell ^= Table::displacement.at[hash.bucket(hashed)];
  if constexpr (hash.has_case_bits())
    spelled = {spelled.low | Table::case_bits.at[2 * cell], spelled.high | Table::case_bits.at[2 * cell + 1]};
  else if constexpr (hash.folds)
    spelled = spelled.folded();
  const word differs = (Table::bytes.at[2 * cell] ^ spelled.low) |
                       (hash.is_long ? Table::bytes.at[2 * cell + 1] ^ spelled.high : 0);
  if (differs != 0) return no_keyword;
  if (Table::lexemes.at[cell] == no_keyword) LRK_DETAIL_UNREACHABLE();
  return Table::lexemes.at[cell];
}

} // namespace lrk::detail
