// Lays sparse rows over each other in one array.
#pragma once

#include <lrk/support/config.hpp>
#include <lrk/support/sequence_pool.hpp>
#include <lrk/support/work_meter.hpp>

namespace lrk::detail {

/// A *comb* is a run of *teeth*, each an index and a value, sorted by index. Equal combs are one, and comb 0 is
/// empty.
template <template <class> class Column>
struct comb_layer {
  Column<int> index, value; ///< By tooth.
  Column<int> base;         ///< By comb, once they are laid.
  bool is_full = false;     ///< A column has no more room.

  constexpr comb_layer(const Column<int>& indices, const Column<int>& values) : index(indices), value(values) {
    first_.push(0);
    end_.push(0);
  }

  /// The comb of the teeth [first, end).
  constexpr int comb_of(int first, int end, work_meter& work) {
    if (first == end) return 0;
    auto &indices = index.at, &values = value.at;
    word hash = 0;
    for (int i = first; i < end; ++i)
      hash = (hash + static_cast<word>(values[i] * 8LL + indices[i])) * 0x9E3779B97F4A7C15U;
    hashes_.items.push(hash + static_cast<word>(end - first));
    work.fuel -= 16 + 2 * (end - first);
    if (const int known = hashes_.intern(); known == comb_with_hash_.size) {
      comb_with_hash_.push(first_.size);
    } else if (const int comb = comb_with_hash_.at[known]; end_.at[comb] - first_.at[comb] == end - first) {
      int i = first;
      for (int j = first_.at[comb]; i < end && indices[i] == indices[j] && values[i] == values[j]; ++j) ++i;
      if (i == end) return comb;
    }
    first_.push(first);
    end_.push(end);
    return first_.size - 1;
  }
  /// The same for the teeth from `first` to the end. If an equal comb is known, they are dropped.
  constexpr int comb_of_tail(int first, work_meter& work) {
    const int comb = comb_of(first, index.size, work);
    if (first_.at[comb] != first) index.size = value.size = first;
    is_full = is_full || index.size > room_in<Column>;
    return comb;
  }

  /// Lays all combs, as passes of the job that `work` belongs to. A tooth's value goes to
  /// `entry[base + index - bias]`, and its index to the same place in `check`; an unused place there holds
  /// `bias`. Combs with many teeth go first, while there is room.
  constexpr void lay(int bias, Column<int>& check, Column<int>& entry, work_meter& work) {
    if (work.once()) {
      base.extend(first_.size);
      next_as_long_.extend(first_.size);
      first_as_long_.extend(bias + 1);
    }
    while (work.step(first_.size - 1)) {
      const int comb = first_.size - 1 - work.index, length = end_.at[comb] - first_.at[comb];
      next_as_long_.at[comb] = first_as_long_.at[length];
      first_as_long_.at[length] = comb;
      length_ = length > length_ ? length : length_;
    }
    while (work.step_while(length_ > 0 && !is_full))
      if (const int comb = first_as_long_.at[length_]; comb == 0) {
        --length_;
      } else {
        first_as_long_.at[length_] = next_as_long_.at[comb];
        place(comb, find_base(comb, bias, check.size, work), bias, check, entry);
        work.fuel -= 16 + 6 * length_;
      }
  }

private:
  static constexpr int blocks_behind = 8;
  Column<int> first_, end_;
  sequence_pool<Column, word> hashes_;
  Column<int> comb_with_hash_;
  Column<int> first_as_long_, next_as_long_; ///< The combs that are still to be laid, listed by length.
  int length_ = 0;
  Column<word> occupied_, based_; ///< Bit i is about entry i - bias, and about base i.
  int first_gap_ = 0;             ///< No entry before this one is free.
  int latest_ = 0;                ///< The bit of the latest comb's first tooth.
  int sweep_length_ = 0;          ///< The length of the last comb that was tried from the first gap.

  /// First fit, trying 64 bases at a time. A comb seldom fits where one of about its length did not, so the
  /// search begins a little before the latest, and starts afresh only when the combs have grown shorter by a
  /// quarter.
  constexpr int find_base(int comb, int bias, int size, work_meter& work) {
    const int words = (size + 2 * bias) / 64 + 4;
    if (occupied_.size < words) {
      based_.extend(words - occupied_.size);
      occupied_.extend(words - occupied_.size);
    }
    if (sweep_length_ == 0 || 4 * length_ <= 3 * sweep_length_) {
      sweep_length_ = length_;
      latest_ = 0;
    }
    const auto& indices = index.at;
    const auto& occupied = occupied_.at;
    const int first = first_.at[comb], end = end_.at[comb];
    const int resumed = latest_ - 64 * blocks_behind;
    const int lowest = (resumed > first_gap_ + bias ? resumed : first_gap_ + bias) - indices[first];
    int block = lowest >> 6, tried = 0;
    word free = ~based_.at[block] & ~word{0} << (lowest & 63);
    for (;; free = ~based_.at[++block]) {
      for (int i = first; i < end && free != 0; ++i, ++tried) {
        const int tooth = indices[i], at = block + (tooth >> 6);
        free &= ~(occupied[at] >> (tooth & 63) | occupied[at + 1] << 1 << (63 - (tooth & 63)));
      }
      if (free != 0) break;
    }
    work.fuel -= 2 * tried;
    const int chosen = 64 * block + LRK_DETAIL_LOWEST_BIT(free);
    based_.at[block] |= word{1} << (chosen & 63);
    latest_ = chosen + indices[first];
    return chosen;
  }

  constexpr void place(int comb, int chosen, int bias, Column<int>& check, Column<int>& entry) {
    base.at[comb] = chosen;
    const auto &indices = index.at, &values = value.at;
    auto &checks = check.at, &entries = entry.at;
    const int size = check.size, offset = chosen - bias;
    if (const int more = offset + indices[end_.at[comb] - 1] + 1 - size; more > 0) {
      check.extend(more);
      entry.extend(more);
    }
    int filled = size, in_word = chosen >> 6;
    word bits = 0;
    for (int i = first_.at[comb], end = end_.at[comb]; i < end; ++i) {
      const int tooth = indices[i], at = offset + tooth, bit = chosen + tooth;
      if (at >= filled)
        for (++filled; filled <= at; ++filled) {
          checks[filled - 1] = bias;
          entries[filled - 1] = 0;
        }
      checks[at] = tooth;
      entries[at] = values[i];
      if (bit >> 6 != in_word) {
        occupied_.at[in_word] |= bits;
        in_word = bit >> 6;
        bits = 0;
      }
      bits |= word{1} << (bit & 63);
    }
    occupied_.at[in_word] |= bits;
    while (first_gap_ < check.size && checks[first_gap_] != bias) ++first_gap_;
    is_full = check.size > room_in<Column>;
  }
};

} // namespace lrk::detail
